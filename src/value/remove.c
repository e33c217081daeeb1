/* Remove: the part of a value that lies outside a type. It takes away only what must be inside. */
#include "value/algebra.h"
#include "value/gen.h"
#include "value/list.h"
#include "value/map.h"

/* The most single sizes that taking sizes out of a bit string type may leave. */
enum { MOST_SIZES = 64, MOST_FRAGMENTS = 256 };

static Value with_range(Domain *d, const Term *term, Range range) {
    TermHead head = term->head;
    head.range = range;
    return range.low > range.high ? d->none : term_with_head(d, term, head);
}

static Value remove_range(Domain *d, const Term *term, Range taken) {
    Range range = term->head.range;
    if (taken.low > range.high || taken.high < range.low) {
        return term_value(term);
    }
    Value below =
        taken.low > range.low ? with_range(d, term, (Range){range.low, taken.low - 1}) : d->none;
    Value above = taken.high < range.high ? with_range(d, term, (Range){taken.high + 1, range.high})
                                          : d->none;
    return value_join(d, below, above);
}

static Value with_sizes(Domain *d, const Term *term, BitSizes sizes) {
    TermHead head = term->head;
    head.bits.sizes = sizes;
    return term_with_head(d, term, head);
}

static Value remove_sizes(Domain *d, const Term *term, const Term *type) {
    BitSizes have = term->head.bits.sizes;
    BitSizes shared = {0, 0};
    bool is_literal = type->head.bits.literal && type->head.bits.sizes.base;
    if (is_literal || !have.unit || !bit_sizes_meet(have, type->head.bits.sizes, &shared) ||
        (shared.unit && shared.unit != have.unit) || shared.base < have.base ||
        (shared.base - have.base) / have.unit > MOST_SIZES) {
        return term_value(term);
    }
    uint32_t begin = value_begin(d);
    for (uint32_t size = have.base; size < shared.base; size += have.unit) {
        value_add(d, with_sizes(d, term, (BitSizes){size, 0}));
    }
    if (!shared.unit) {
        value_add(d, with_sizes(d, term, (BitSizes){shared.base + have.unit, have.unit}));
    }
    return value_end(d, begin);
}

static Value without_kinds(Domain *d, const Term *any, Kinds kinds) {
    TermHead head = any->head;
    head.any_kinds &= (Kinds)~kinds;
    return head.any_kinds ? term_with_head(d, any, head) : d->none;
}

static Value remove_from_any(Domain *d, const Term *any, const Term *type, MatchMode mode) {
    if (term_is(type, TERM_ANY)) {
        return without_kinds(d, any, type->alone.kinds);
    }
    if (any->head.grade == GRADE_DYNAMIC || type->alone.kinds & KIND_NATIVE_RECORD) {
        return term_value(any);
    }
    Value whole = value_of_kind(d, type->alone.kinds, &any->head, term_inside_any(d, any));
    Value rest = value_remove(d, whole, term_value(type), mode);
    return rest == whole ? term_value(any)
                         : value_join(d, without_kinds(d, any, type->alone.kinds), rest);
}

/* The terms whose first part is outside, those whose first is inside and second outside, and so on.
 * When only witnesses count, an inexact part is left whole. Narrowed to the alternative that fails,
 * it would be mistaken for a witness. */
static Value remove_by_parts(Domain *d, const Term *term, const Pairing *pairing, MatchMode mode) {
    Value parts[pairing->count + 1];
    Value outside[pairing->count + 1];
    uint32_t ways_out = 0;
    for (uint32_t i = 0; i < pairing->count; i++) {
        MatchMode inner = i == 1 && term_is_cell(term) ? list_tail_mode(mode) : mode;
        parts[i] = pairing_left(pairing, i);
        outside[i] = value_remove(d, parts[i], pairing_right(pairing, i), inner);
        if (outside[i] == parts[i]) {
            return term_value(term);
        }
        ways_out += outside[i]->count > 0;
    }
    if (ways_out > 1 && term->head.grade == GRADE_LOOSE && mode >= MATCH_WITNESS) {
        return d->none;
    }
    uint32_t begin = value_begin(d);
    for (uint32_t i = 0; i < pairing->count; i++) {
        Value part = parts[i];
        if (outside[i]->count) {
            parts[i] = outside[i];
            value_add(d, value_make(d, pairing->head, parts, pairing->count));
            bool is_plain = !(value_expand(d, part)->flags & (VALUE_INEXACT | VALUE_UNSETTLED));
            parts[i] = mode == MATCH_SETS || is_plain
                           ? value_extract(d, part, pairing_right(pairing, i))
                           : part;
        }
    }
    return value_end(d, begin);
}

static Value remove_alternative(Domain *d, const Term *term, const Term *type, MatchMode mode) {
    Pairing pairing;
    if (term_fits(d, term, term_value(type), mode)) {
        return d->none;
    }
    if (domain_is_parameter(d, type) || term_brands_clash(d, term, type) ||
        term_is(type, TERM_ABSTRACT)) {
        return term_value(term);
    }
    if (term_is(term, TERM_ANY)) {
        return remove_from_any(d, term, type, mode);
    }
    if (term_is(term, TERM_ABSTRACT)) { /* a pattern that looks inside has a finding of its own */
        bool is_gone = mode == MATCH_SETS
                           ? value_fits(d, gen_unfold(d, term), term_value(type), mode)
                           : value_overlaps(d, term_value(term), term_value(type));
        return is_gone ? d->none : term_value(term);
    }
    switch (term->alone.kinds == type->alone.kinds ? term->head.kind : TERM_ANY) {
    case TERM_INTEGER:
        return remove_range(d, term, type->head.range);
    case TERM_BITS:
        return remove_sizes(d, term, type);
    case TERM_MAP:
        return map_remove(d, term, type, mode);
    default:
        /* A list of a + b is neither a list of a nor a list of b, and an array has every size. */
        return term_pair(d, term, type, &pairing) && pairing.left_step &&
                       pairing.head.kind != TERM_LIST && pairing.head.kind != TERM_ARRAY
                   ? remove_by_parts(d, term, &pairing, mode)
                   : term_value(term);
    }
}

static Value remove_from_each(Domain *d, Value terms, const Term *type, MatchMode mode) {
    uint32_t begin = value_begin(d);
    EACH_TERM (term, terms) {
        value_add(d, term_may_overlap(term, type) ? remove_alternative(d, term, type, mode)
                                                  : term_value(term));
    }
    return value_end(d, begin);
}

Value term_remove(Domain *d, const Term *term, Value type, MatchMode mode) {
    Value rest = term_value(term);
    EACH_TERM (alternative, type) {
        if (!rest->count || rest->count > MOST_FRAGMENTS || domain_is_spent(d)) {
            break;
        }
        if (term_may_overlap(term, alternative)) {
            rest = remove_from_each(d, rest, alternative, mode);
        }
    }
    return rest;
}

static Value remove_terms(Domain *d, Value value, Value type, MatchMode mode) {
    Value terms = value_expand(d, value);
    Value alternatives = value_expand(d, type);
    d->steps += (uint64_t)terms->count * alternatives->count / 16;
    uint32_t begin = value_begin(d);
    bool is_all = true;
    EACH_TERM (term, terms) {
        Value rest = term_is_excused(d, term, terms, alternatives, mode)
                         ? d->none
                         : term_remove(d, term, alternatives, mode);
        is_all &= rest == term_value(term);
        value_add(d, rest);
    }
    if (is_all) {
        d->pending.count = begin;
        return value;
    }
    return value_end(d, begin);
}

OUT_OF_LINE static Value remove_anew(Domain *d, Value value, Value type, MatchMode mode) {
    if (domain_is_spent(d)) {
        return mode == MATCH_SETS ? value : d->none;
    }
    Query query = domain_query(d, OPERATION_REMOVE + mode, value, type);
    if (type->flags & VALUE_INDIRECT && value_fits(d, value, type, mode)) {
        return d->none; /* only Match can assume its way round a cycle */
    }
    d->depth++;
    d->steps++;
    if ((value->flags | type->flags) & VALUE_INDIRECT) {
        memo_guess(&d->memo, &query, value);
    }
    Value rest = domain_answer(d, &query, remove_terms(d, value, type, mode), true);
    d->depth--;
    return rest;
}

Value value_remove(Domain *d, Value value, Value type, MatchMode mode) {
    if (value == type || type->flags & VALUE_UNIVERSAL || !value->count) {
        return d->none;
    }
    if (mode == MATCH_SETS && !(value->kinds & type->kinds)) {
        return value;
    }
    Query query = domain_query(d, OPERATION_REMOVE + mode, value, type);
    Value rest = memo_find(&query);
    return rest ? rest : remove_anew(d, value, type, mode);
}
