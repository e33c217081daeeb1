/* Extract: the part of a value that lies inside a type. */
#include "value/algebra.h"
#include "value/gen.h"
#include "value/map.h"

/* That a list which a test has found may be improper is no witness: no type names that. */
static Value any_of_kind(Domain *d, const Term *any, Kinds kind) {
    Value inside = term_inside_any(d, any);
    Value whole = value_of_kind(d, kind, &any->head, inside);
    return kind == KIND_CONS && !d->seeks_proof
               ? term_with_part(d, whole->terms[0], 1,
                                value_downgrade(d, inside, GRADE_APPROXIMATE))
               : whole;
}

static Value narrow_any(Domain *d, const Term *any, Kinds kinds) {
    kinds &= any->alone.kinds;
    if (__builtin_popcount(kinds) > 2) {
        TermHead head = any->head;
        head.any_kinds = kinds;
        return term_with_head(d, any, head);
    }
    Value lowest = any_of_kind(d, any, kinds & -kinds);
    kinds &= kinds - 1;
    return kinds ? value_join(d, lowest, any_of_kind(d, any, kinds)) : lowest;
}

/* An unknown term that has a record's tag and size is taken to obey the record's field types. */
static Value unknown_part(Domain *d, Value unknown, const Term *shape, uint32_t index) {
    const RecordDefinition *record = d->origins.items[shape->head.origin].record;
    if (unknown != d->dynamic || !record || !index || !record->fields[index - 1].type) {
        return unknown;
    }
    return value_downgrade(d, gen_field(d, record, index - 1), GRADE_DYNAMIC);
}

static Value extract_inside(Domain *d, Value type, void *inside) {
    return value_extract(d, inside, type);
}

/* The part of a TERM_ANY that has the type's shape. */
static Value adopt(Domain *d, const Term *any, const Term *type) {
    Value inside = term_inside_any(d, any);
    TermHead head = type->head;
    head.grade = any->head.grade > head.grade ? any->head.grade : head.grade;
    head.brand = any->head.brand || domain_is_parameter(d, type) ? any->head.brand : head.brand;
    if (term_is(type, TERM_CLOSURE) || term_is(type, TERM_FUN_NAME)) {
        return narrow_any(d, any, KIND_FUN);
    }
    if (term_is(type, TERM_PID)) {
        return term_with_head(d, type, head);
    }
    if (term_is(type, TERM_MAP) || term_is(type, TERM_ABSTRACT)) {
        return term_map_parts(d, type, head, extract_inside, (void *)inside);
    }
    Value parts[type->count + 1];
    for (uint32_t i = 0; i < type->count; i++) {
        bool is_open_parameter =
            term_is(type, TERM_FUN) && i + 1 < type->count && !type->parts[i]->count;
        parts[i] = is_open_parameter
                       ? d->dynamic
                       : value_extract(d, unknown_part(d, inside, type, i), type->parts[i]);
    }
    return value_make(d, head, parts, type->count);
}

static Value extract_fun(Domain *d, const Term *fun, const Term *type) {
    uint32_t arity = term_arity(type);
    if (term_arity(fun) != ANY_ARITY || arity == ANY_ARITY) {
        return arity == ANY_ARITY || arity == term_arity(fun) ? term_value(fun) : d->none;
    }
    Value parts[arity + 1];
    for (uint32_t i = 0; i < arity; i++) {
        parts[i] = d->dynamic;
    }
    parts[arity] = fun->parts[0];
    TermHead head = fun->head;
    head.fun.arity = arity;
    return value_make(d, head, parts, arity + 1);
}

static Value extract_bits(Domain *d, const Term *bits, const Term *type) {
    TermHead head = bits->head;
    Atom literal = type->head.bits.literal;
    if ((literal && head.bits.literal && literal != head.bits.literal) ||
        !bit_sizes_meet(bits->head.bits.sizes, type->head.bits.sizes, &head.bits.sizes)) {
        return d->none;
    }
    head.bits.literal = literal ? literal : head.bits.literal;
    return term_with_head(d, bits, head);
}

static Value extract_scalar(Domain *d, const Term *term, const Term *type) {
    TermHead head = term->head;
    if (term_is(term, TERM_INTEGER)) {
        head.range = range_meet(head.range, type->head.range);
        return head.range.low > head.range.high ? d->none : term_with_head(d, term, head);
    }
    if (!term_is_singleton(type)) {
        return term_value(term);
    }
    if (term_is_singleton(term)) {
        bool differ = term_is(term, TERM_FLOAT) && head.real.value != type->head.real.value;
        return differ ? d->none : term_value(term);
    }
    head.words[0] = type->head.words[0];
    head.words[1] = type->head.words[1];
    return term_with_head(d, term, head);
}

static Value extract_parts(Domain *d, const Term *term, const Term *type) {
    Pairing pairing;
    if (!term_pair(d, term, type, &pairing)) {
        return d->none;
    }
    Value parts[pairing.count + 1];
    bool is_same = pairing.left_step;
    for (uint32_t i = 0; i < pairing.count; i++) {
        Value part = pairing_left(&pairing, i);
        part = pairing.left_step ? part : unknown_part(d, part, type, i);
        parts[i] = value_extract(d, part, pairing_right(&pairing, i));
        if (!parts[i]->count && pairing.head.kind != TERM_ARRAY) {
            return d->none;
        }
        is_same &= parts[i] == part;
    }
    return is_same ? term_value(term) : value_make(d, pairing.head, parts, pairing.count);
}

/* A closed type is not looked into, but its representation still decides what it could match. */
static Value extract_abstract(Domain *d, const Term *term, const Term *type) {
    if (term_is(term, TERM_ABSTRACT) && term_is(type, TERM_ABSTRACT)) {
        return gen_same_definition(term, type) ? term_value(term) : d->none;
    }
    if (d->takes_form_of_type && term_is(term, TERM_ABSTRACT) &&
        __builtin_popcount(type->alone.kinds) <= 2) {
        return value_extract(d, gen_unfold(d, term), term_value(type));
    }
    bool may_meet = term_is(term, TERM_ABSTRACT)
                        ? value_overlaps(d, gen_unfold(d, term), term_value(type))
                        : value_overlaps(d, term_value(term), gen_unfold(d, type));
    bool is_renamed = d->takes_form_of_type && term_is(type, TERM_ABSTRACT);
    const Term *kept = is_renamed ? type : term;
    return may_meet ? term_value(kept) : d->none;
}

static Value extract_term(Domain *d, const Term *term, const Term *type) {
    if (term_brands_clash(d, term, type)) {
        return d->none;
    }
    if (term_is(term, TERM_ANY)) {
        return term_is(type, TERM_ANY) ? narrow_any(d, term, type->alone.kinds)
                                       : adopt(d, term, type);
    }
    if (term_is(term, TERM_ABSTRACT) || term_is(type, TERM_ABSTRACT)) {
        return extract_abstract(d, term, type);
    }
    if (term_is(type, TERM_ANY) || term_is(term, TERM_META)) {
        return term_value(term);
    }
    switch (term->alone.kinds) {
    case KIND_INTEGER:
    case KIND_FLOAT:
    case KIND_ATOM:
        return extract_scalar(d, term, type);
    case KIND_BITS:
        return extract_bits(d, term, type);
    case KIND_FUN:
        return extract_fun(d, term, type);
    case KIND_MAP:
        return map_extract(d, term, type);
    case KIND_TUPLE:
    case KIND_CONS:
    case KIND_NATIVE_RECORD:
        return extract_parts(d, term, type);
    default:
        return term_value(term);
    }
}

/* Adds the part of the term that is in the type. Returns whether that is all of it. */
static bool add_extracted(Domain *d, const Term *term, Value type) {
    uint32_t begin = value_begin(d);
    EACH_TERM (alternative, type) {
        if (term_may_overlap(term, alternative)) {
            Value inside = extract_term(d, term, alternative);
            if (inside == term_value(term)) {
                d->pending.count = begin;
                value_add(d, inside);
                return true;
            }
            value_add(d, inside);
        }
    }
    return false;
}

static Value extract(Domain *d, Value value, Value type) {
    bool is_named = type->flags & VALUE_INDIRECT && !(type->flags & VALUE_HAS_META);
    if (is_named && (value == d->dynamic || value == d->any)) {
        return value_is_empty(d, type) ? d->none : value_downgrade(d, type, value_grade(d, value));
    }
    Value terms = value_expand(d, value);
    Value alternatives = value_expand(d, type);
    if (alternatives->flags & VALUE_UNIVERSAL) {
        return value;
    }
    d->steps += (uint64_t)terms->count * alternatives->count / 16;
    uint32_t begin = value_begin(d);
    bool is_all = true;
    EACH_TERM (term, terms) {
        is_all &= term->alone.kinds & alternatives->kinds && add_extracted(d, term, alternatives);
    }
    if (is_all && terms->count) {
        d->pending.count = begin;
        return value;
    }
    Value inside = value_end(d, begin);
    return inside == terms && terms->count ? value : inside;
}

OUT_OF_LINE static Value extract_anew(Domain *d, Value value, Value type) {
    if (domain_is_spent(d)) {
        return value;
    }
    Query query = domain_query(d, OPERATION_EXTRACT, value, type);
    d->depth++;
    d->steps++;
    if ((value->flags | type->flags) & VALUE_INDIRECT) {
        memo_guess(&d->memo, &query, value); /* too much is safe */
    }
    Value inside = domain_answer(d, &query, extract(d, value, type), true);
    d->depth--;
    return inside;
}

Value value_extract_meeting(Domain *d, Value value, Value type) {
    const Term *term = value_term(value);
    const Term *alternative = value_term(type);
    if (term && alternative && !term_may_overlap(term, alternative)) {
        return d->none;
    }
    Query query = domain_query(d, OPERATION_EXTRACT, value, type);
    Value inside = memo_find(&query);
    return inside ? inside : extract_anew(d, value, type);
}
