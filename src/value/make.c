/* Constructors for terms. */
#include "value/map.h"

#include <string.h>

bool term_is_singleton(const Term *term) {
    const TermHead *head = &term->head;
    switch (head->kind) {
    case TERM_ATOM:
        return head->atom != NO_ATOM;
    case TERM_INTEGER:
        return range_is_single(head->range);
    case TERM_FLOAT:
        return head->real.is_known;
    case TERM_BITS:
        return head->bits.literal || (!head->bits.sizes.base && !head->bits.sizes.unit);
    case TERM_NIL:
        return true;
    case TERM_TUPLE:
        for (uint32_t i = 0; i < term->count; i++) {
            const Term *part = value_term(term->parts[i]);
            if (!part || term->alone.height > 4 || !term_is_singleton(part)) {
                return false;
            }
        }
        return true;
    default:
        return false;
    }
}

static bool needs_all_parts(TermKind kind) {
    return kind == TERM_TUPLE || kind == TERM_CONS || kind == TERM_LIST || kind == TERM_NATIVE;
}

Value value_make(Domain *d, TermHead head, const Value *parts, uint32_t count) {
    for (uint32_t i = 0; needs_all_parts(head.kind) && i < count; i++) {
        if (!parts[i]->count) {
            return d->none;
        }
    }
    if (head.kind == TERM_ARRAY && count && !parts[0]->count) {
        head.kind = TERM_TUPLE;
        head.atom = NO_ATOM;
        count = 0;
    }
    return term_value(term_intern(d, &head, parts, count));
}

Value value_of_atom(Domain *d, Atom atom) {
    TermHead head = {.kind = TERM_ATOM};
    head.atom = atom;
    return value_make(d, head, NULL, 0);
}

Value value_of_range(Domain *d, Range range, Grade grade) {
    return range.low > range.high
               ? d->none
               : value_make(d, (TermHead){.kind = TERM_INTEGER, .grade = grade, .range = range},
                            NULL, 0);
}

Value value_of_kinds(Domain *d, Kinds kinds, Grade grade) {
    TermHead head = {.kind = TERM_ANY, .grade = grade};
    head.any_kinds = kinds;
    return kinds ? value_make(d, head, NULL, 0) : d->none;
}

Value value_of_bits(Domain *d, BitSizes sizes, Grade grade) {
    TermHead head = {.kind = TERM_BITS, .grade = grade};
    head.bits.sizes = sizes;
    return value_make(d, head, NULL, 0);
}

Value value_of_variable(Domain *d, Variable *variable) {
    TermHead head = {.kind = TERM_VARIABLE};
    head.variable = variable;
    return value_make(d, head, NULL, 0);
}

Value value_of_tuple(Domain *d, OriginId origin, const Value *elements, uint32_t count) {
    return value_make(d, (TermHead){.kind = TERM_TUPLE, .origin = origin}, elements, count);
}

Value value_of_kind(Domain *d, Kinds kind, const TermHead *like, Value parts) {
    static const struct {
        Kinds kind;
        TermKind term;
        uint32_t count;
    } shapes[] = {
        {KIND_INTEGER, TERM_INTEGER, 0},   {KIND_FLOAT, TERM_FLOAT, 0},
        {KIND_ATOM, TERM_ATOM, 0},         {KIND_REFERENCE, TERM_REFERENCE, 0},
        {KIND_FUN, TERM_FUN, 1},           {KIND_PORT, TERM_PORT, 0},
        {KIND_PID, TERM_PID, 0},           {KIND_TUPLE, TERM_ARRAY, 1},
        {KIND_MAP, TERM_MAP, 3},           {KIND_NIL, TERM_NIL, 0},
        {KIND_CONS, TERM_CONS, 2},         {KIND_BITS, TERM_BITS, 0},
        {KIND_NATIVE_RECORD, TERM_ANY, 0},
    };
    size_t at = 0;
    while (shapes[at].kind != kind && at + 1 < COUNT_OF(shapes)) {
        at++;
    }
    TermHead head = {.kind = shapes[at].term, .grade = like->grade, .brand = like->brand};
    if (kind == KIND_INTEGER) {
        head.range = ALL_INTEGERS;
    } else if (kind == KIND_FUN) {
        head.fun.arity = ANY_ARITY;
    } else if (kind == KIND_BITS) {
        head.bits.sizes.unit = 1;
    } else if (kind == KIND_NATIVE_RECORD) {
        head.any_kinds = kind;
    }
    return value_make(d, head, (Value[]){parts, parts, d->none}, shapes[at].count);
}

Value term_with_head(Domain *d, const Term *term, TermHead head) {
    return term_value(heads_are_same(&head, &term->head)
                          ? term
                          : term_intern(d, &head, term->parts, term->count));
}

Value term_with_part(Domain *d, const Term *term, uint32_t index, Value part) {
    if (term->parts[index] == part) {
        return term_value(term);
    }
    Value parts[term->count];
    memcpy(parts, term->parts, sizeof parts);
    parts[index] = part;
    return value_make(d, term->head, parts, term->count);
}

/* A set of keys that has shrunk to one now has the last word on it, so it speaks for all entries.
 */
static void gather_entries(Domain *d, MapEntry *entries, uint32_t count, MapEntry *own) {
    for (uint32_t i = 0; i < count; i++) {
        if (value_overlaps(d, entries[i].key, own->key)) {
            own->value = value_join(d, own->value, entries[i].value);
        }
    }
}

static Value map_entries(Domain *d, const Term *term, TermHead head, ValueMapper map, void *data) {
    uint32_t count = map_size(term);
    MapEntry entries[count + 1];
    for (uint32_t i = 0; i < count; i++) {
        entries[i] = map_entry(term, i);
        if (!map_key_is_constant(entries[i].key)) {
            entries[i].key = map(d, entries[i].key, data);
        }
        entries[i].value = map(d, entries[i].value, data);
    }
    for (uint32_t i = 0; i < count; i++) {
        if (entries[i].key != map_entry(term, i).key && map_key_is_constant(entries[i].key)) {
            gather_entries(d, entries, count, &entries[i]);
        }
    }
    return map_make(d, head, entries, count);
}

Value term_map_parts(Domain *d, const Term *term, TermHead head, ValueMapper map, void *data) {
    if (term_is(term, TERM_MAP)) {
        return map_entries(d, term, head, map, data);
    }
    Value parts[term->count + 1];
    bool is_same = heads_are_same(&head, &term->head);
    for (uint32_t i = 0; i < term->count; i++) {
        parts[i] = map(d, term->parts[i], data);
        is_same &= parts[i] == term->parts[i];
    }
    return is_same ? term_value(term) : value_make(d, head, parts, term->count);
}
