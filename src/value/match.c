/* Match: whether a value lies inside a type.
 *
 * A term fits if one alternative holds it part by part. If several overlap it, it may still be
 * covered by them together, as {a + b} is by {a} + {b}; Remove decides that. On a cycle, success is
 * assumed. Unions are flattened first, so every cycle passes through a constructor. */
#include "value/algebra.h"
#include "value/gen.h"
#include "value/list.h"
#include "value/map.h"

enum { PLAIN_STEPS = 100 };

static bool fits_fun(Domain *d, const Term *fun, const Term *type, MatchMode mode) {
    uint32_t arity = term_arity(type);
    if (!term_is(type, TERM_FUN)) {
        return false;
    }
    bool is_open = term_arity(fun) == ANY_ARITY && mode >= MATCH_WITNESS;
    if (arity != ANY_ARITY && arity != term_arity(fun) && !is_open) {
        return false;
    }
    if (!term_is(fun, TERM_FUN)) {
        return true;
    }
    for (uint32_t i = 0; arity == term_arity(fun) && i + 1 < type->count; i++) {
        if (!value_fits(d, type->parts[i], fun->parts[i], mode)) {
            return false;
        }
    }
    return value_fits(d, fun->parts[fun->count - 1], type->parts[type->count - 1], mode);
}

static bool fits_abstract(Domain *d, const Term *term, const Term *type, MatchMode mode) {
    if (!term_is(term, TERM_ABSTRACT) || !gen_same_definition(term, type)) {
        return false;
    }
    for (uint32_t i = 0; i < term->count; i++) {
        Variance variance = gen_variance(d, type->head.definition, i);
        if ((variance & VARIES_WITH && !value_fits(d, term->parts[i], type->parts[i], mode)) ||
            (variance & VARIES_AGAINST && !value_fits(d, type->parts[i], term->parts[i], mode))) {
            return false;
        }
    }
    return true;
}

static bool fits_parts(Domain *d, const Term *term, const Term *type, MatchMode mode) {
    Pairing pairing;
    if (!term_pair(d, term, type, &pairing) || !pairing.left_step) {
        return false;
    }
    for (uint32_t i = 0; i < pairing.count; i++) {
        MatchMode inner = i == 1 && term_is_cell(term) ? list_tail_mode(mode) : mode;
        if (!value_fits(d, pairing_left(&pairing, i), pairing_right(&pairing, i), inner)) {
            return false;
        }
    }
    return true;
}

static bool fits_same_kind(Domain *d, const Term *term, const Term *type, MatchMode mode) {
    const TermHead *a = &term->head;
    const TermHead *b = &type->head;
    switch (term->alone.kinds) {
    case KIND_INTEGER:
        return a->range.low >= b->range.low && a->range.high <= b->range.high;
    case KIND_FLOAT:
        /* From OTP 27, 0.0 does not match -0.0, so these are compared as bits. */
        return !b->real.is_known || (a->real.is_known && a->words[0] == b->words[0]);
    case KIND_ATOM:
        return !b->atom || a->atom == b->atom;
    case KIND_BITS:
        return b->bits.literal && b->bits.sizes.base
                   ? a->bits.literal == b->bits.literal
                   : bit_sizes_within(a->bits.sizes, b->bits.sizes);
    case KIND_PID:
        return !type->count || (term->count ? value_fits(d, type->parts[0], term->parts[0], mode)
                                            : mode >= MATCH_WITNESS);
    case KIND_FUN:
        return fits_fun(d, term, type, mode);
    case KIND_MAP:
        return map_fits(d, term, type, mode);
    case KIND_TUPLE:
    case KIND_CONS:
    case KIND_NATIVE_RECORD:
        return fits_parts(d, term, type, mode);
    default:
        return true;
    }
}

static bool fits_alternative(Domain *d, const Term *term, const Term *type, MatchMode mode) {
    if (type->head.brand && (domain_is_parameter(d, type) ? term->head.brand != type->head.brand
                                                          : term_brands_clash(d, term, type))) {
        return false;
    }
    if (term_is(type, TERM_ANY)) {
        Value terms =
            term_is(term, TERM_ABSTRACT) ? value_expand(d, gen_unfold(d, term)) : term_value(term);
        return type->alone.kinds == KINDS_ALL || !(terms->kinds & ~type->alone.kinds);
    }
    if (term_is(type, TERM_ABSTRACT)) {
        return fits_abstract(d, term, type, mode);
    }
    return term->alone.kinds == type->alone.kinds && !term_is(term, TERM_ANY) &&
           fits_same_kind(d, term, type, mode);
}

static bool any_fits_kind_by_kind(Domain *d, const Term *any, Value type, MatchMode mode) {
    if (any->alone.kinds & ~type->kinds || any->alone.kinds & KIND_NATIVE_RECORD) {
        return false;
    }
    for (Kinds kinds = any->alone.kinds; kinds; kinds &= kinds - 1) {
        Value one = value_of_kind(d, kinds & -kinds, &any->head, term_inside_any(d, any));
        if (!value_fits(d, one, type, mode)) {
            return false;
        }
    }
    return true;
}

/* Remove lets a pattern take a closed type that it only overlaps, which would prove nothing. */
static bool is_covered(Domain *d, const Term *term, Value type, MatchMode mode) {
    bool is_closed = mode == MATCH_PROOF && value_holds_abstract(d, term_value(term));
    return !term_remove(d, term, type, is_closed ? MATCH_SETS : mode)->count;
}

bool term_fits(Domain *d, const Term *term, Value type, MatchMode mode) {
    uint32_t candidates = 0;
    EACH_TERM (alternative, type) {
        if (term_may_overlap(term, alternative)) {
            if (term == alternative || fits_alternative(d, term, alternative, mode)) {
                return true;
            }
            candidates++;
        }
    }
    if (term_is(term, TERM_ANY)) {
        return any_fits_kind_by_kind(d, term, type, mode);
    }
    return candidates > 1 && !term_is(term, TERM_ABSTRACT) && is_covered(d, term, type, mode);
}

/* What the tuples of the type that could be this one have at `index`; an array's at any index. */
static Value tuple_column(Domain *d, const Term *tuple, Value type, uint32_t index) {
    uint32_t begin = value_begin(d);
    EACH_TERM (alternative, type) {
        Pairing pairing;
        if (!term_pair(d, tuple, alternative, &pairing)) {
            continue;
        }
        for (uint32_t i = 0; i < pairing.count; i++) {
            if (i == index || term_is(tuple, TERM_ARRAY)) {
                value_add(d, pairing_right(&pairing, i));
            }
        }
    }
    return value_end(d, begin);
}

static bool tuple_fits_loosely(Domain *d, const Term *tuple, Value type, MatchMode mode) {
    for (uint32_t i = 0; i < tuple->count; i++) {
        if (!value_fits(d, tuple->parts[i], tuple_column(d, tuple, type, i), mode)) {
            return false;
        }
    }
    return true;
}

static bool list_fits_loosely(Domain *d, const Term *list, Value type, MatchMode mode) {
    if (!(type->kinds & KINDS_LIST) || term_is(list, TERM_NIL) || !(type->kinds & KIND_CONS)) {
        return type->kinds & KINDS_LIST;
    }
    ListParts have = list_parts(d, term_value(list));
    ListParts want =
        list_parts(d, value_extract(d, type, value_of_kinds(d, KIND_CONS, GRADE_EXACT)));
    return value_fits(d, have.elements, want.elements, mode) &&
           value_fits(d, have.ends, want.ends, mode);
}

/* A spec's variable may stand for a type that has none of what the code computes. */
static Value without_other_parameters(Domain *d, const Term *term, Value type) {
    uint32_t begin = value_begin(d);
    EACH_TERM (alternative, type) {
        bool is_other =
            domain_is_parameter(d, alternative) && alternative->head.brand != term->head.brand;
        value_add(d, is_other ? d->none : term_value(alternative));
    }
    return value_end(d, begin);
}

static bool fits_loosely(Domain *d, const Term *term, Value type, MatchMode mode) {
    type = without_other_parameters(d, term, type);
    if (term->alone.kinds & KINDS_LIST && !term_is(term, TERM_ABSTRACT)) {
        return list_fits_loosely(d, term, type, mode);
    }
    if (term_is(term, TERM_MAP) || !value_overlaps(d, term_value(term), type)) {
        return false; /* map_fits() has already made allowances */
    }
    return term->alone.kinds != KIND_TUPLE || tuple_fits_loosely(d, term, type, mode);
}

static bool is_no_alternative(const Term *term, Value type, MatchMode mode) {
    Kinds kinds = term->alone.kinds;
    if (kinds == KIND_NIL || (kinds == KIND_CONS && mode == MATCH_KINDS)) {
        return type->kinds & KINDS_LIST;
    }
    return (kinds == KIND_INTEGER || kinds == KIND_FLOAT || kinds == KIND_BITS) &&
           type->kinds & kinds;
}

bool term_is_excused(Domain *d, const Term *term, Value value, Value type, MatchMode mode) {
    Grade excused = mode == MATCH_PROOF ? GRADE_DYNAMIC : GRADE_APPROXIMATE;
    if (mode == MATCH_SETS) {
        return false;
    }
    if (mode >= MATCH_ELEMENTS && is_no_alternative(term, type, mode)) {
        return true;
    }
    if (term->head.grade < excused) {
        return term->head.grade == GRADE_LOOSE && mode != MATCH_PROOF &&
               fits_loosely(d, term, type, mode);
    }
    return mode != MATCH_WITNESS || value->flags & VALUE_UNIVERSAL ||
           value_overlaps(d, value, type);
}

static bool all_terms_fit(Domain *d, Value value, Value type, MatchMode mode) {
    d->tasks_run[TASK_MATCH]++;
    Value terms = value_expand(d, value);
    Value alternatives = value_expand(d, type);
    if (terms == alternatives || alternatives->flags & VALUE_UNIVERSAL) {
        return true;
    }
    d->steps += (uint64_t)terms->count * alternatives->count / 16;
    EACH_TERM (term, terms) {
        bool is_approximate =
            term->head.grade >= GRADE_APPROXIMATE; /* the likelier test goes first */
        bool passes = is_approximate ? term_is_excused(d, term, terms, alternatives, mode) ||
                                           term_fits(d, term, alternatives, mode)
                                     : term_fits(d, term, alternatives, mode) ||
                                           term_is_excused(d, term, terms, alternatives, mode);
        if (!passes) {
            return false;
        }
    }
    return true;
}

OUT_OF_LINE static bool fits_anew(Domain *d, Value value, Value type, MatchMode mode) {
    if (domain_is_spent(d)) {
        return mode != MATCH_SETS;
    }
    Query query = domain_query(d, OPERATION_FITS + mode, value, type);
    d->depth++;
    d->steps++;
    memo_guess(&d->memo, &query, d->yes);
    bool fits = all_terms_fit(d, value, type, mode);
    domain_answer(d, &query, fits ? d->yes : d->no, fits);
    d->depth--;
    return fits;
}

bool value_fits(Domain *d, Value value, Value type, MatchMode mode) {
    if (value == type || type->flags & VALUE_UNIVERSAL || !value->count) {
        return true;
    }
    if (value == d->dynamic && !(type->flags & VALUE_INDIRECT && mode == MATCH_SETS)) {
        return mode != MATCH_SETS;
    }
    if (!((value->flags | type->flags) & (VALUE_INDIRECT | VALUE_UNSETTLED)) &&
        (uint64_t)value->count * type->count <= 8 && !term_is(value->terms[0], TERM_ANY)) {
        return all_terms_fit(d, value, type, mode); /* quicker than the memo */
    }
    Query query = domain_query(d, OPERATION_FITS + mode, value, type);
    Value known = memo_find(&query);
    return known ? known == d->yes : fits_anew(d, value, type, mode);
}

bool value_plainly_fits(Domain *d, Value value, Value type) {
    Query query = domain_query(d, OPERATION_PLAINLY_FITS, value, type);
    Value known = memo_find(&query);
    if (known) {
        return known == d->yes;
    }
    uint64_t limit = d->step_limit;
    uint64_t allowance = d->steps + PLAIN_STEPS + 4 * (uint64_t)type->count;
    d->step_limit = allowance < limit ? allowance : limit;
    bool fits = value_fits(d, value, type, MATCH_SETS);
    d->step_limit = limit;
    memo_enter(&d->memo, &query, fits ? d->yes : d->no);
    return fits;
}
