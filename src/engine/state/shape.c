#include "engine/state/shape.h"

#include "value/gen.h"
#include "value/map.h"

Value scalar_value(Domain *d, const Core *node) {
    TermHead head = {.kind = TERM_BITS};
    switch (node->kind) {
    case CORE_ATOM:
        return value_of_atom(d, node->atom);
    case CORE_INTEGER:
        return value_of_range(d, range_of(node->integer),
                              integer_is_finite(node->integer) ? GRADE_EXACT : GRADE_LOOSE);
    case CORE_FLOAT:
        return value_make(d, (TermHead){.kind = TERM_FLOAT, .real = {node->real, true}}, NULL, 0);
    case CORE_BYTES:
        head.bits.sizes.base = node->bytes.size;
        head.bits.literal = node->bytes.size ? node->bytes.text : NO_ATOM;
        return value_make(d, head, NULL, 0);
    default:
        return d->nil;
    }
}

static void fill(Value *parts, uint32_t count, Value value) {
    for (uint32_t i = 0; i < count; i++) {
        parts[i] = value;
    }
}

/* An unknown term that matches a record is taken to have its fields' types, except in followed
 * code: a stale type in one module must not give findings in another. */
static Value record_shape(Domain *d, const Core *node, Core *const *fields, uint32_t count) {
    const RecordDefinition *record = node->record;
    Value parts[record->count + 1];
    fill(parts, record->count + 1, d->any);
    parts[0] = value_of_atom(d, record->name);
    for (uint32_t i = 0; i < count; i++) {
        parts[fields[i]->index + 1] = shape_value(d, fields[i]->kids[0]);
    }
    TermHead head = gen_record_head(d, record);
    head.origin = node->unit == UNIT_CHECKED || record->is_native ? head.origin : 0;
    return value_make(d, head, parts, record->count + 1);
}

Value shape_of_record(Domain *d, const Core *node) {
    return record_shape(d, node, NULL, 0);
}

Value shape_of_tuple(Domain *d, uint32_t size) {
    Value parts[size + 1];
    fill(parts, size, d->any);
    return value_of_tuple(d, 0, parts, size);
}

/* Every fun accepts all of no arguments, so these are the parameters of the widest fun type. */
Value shape_of_fun(Domain *d, uint32_t arity) {
    Value parts[arity + 1];
    fill(parts, arity, d->none);
    parts[arity] = d->any;
    TermHead head = {.kind = TERM_FUN};
    head.fun.arity = arity;
    return value_make(d, head, parts, arity + 1);
}

Value shape_of_type_test(Domain *d, Atom name) {
    if (name == ATOM_is_boolean || name == ATOM_is_binary) {
        return name == ATOM_is_boolean ? d->boolean
                                       : value_of_bits(d, (BitSizes){0, 8}, GRADE_EXACT);
    }
    Kinds kinds = core_tested_kinds(name);
    return kinds ? value_of_kinds(d, kinds, GRADE_EXACT) : NULL;
}

static Value tuple_shape(Domain *d, const Core *shape) {
    Value parts[shape->count + 1];
    for (uint32_t i = 0; i < shape->count; i++) {
        parts[i] = shape_value(d, shape->kids[i]);
    }
    return value_of_tuple(d, 0, parts, shape->count);
}

static Value list_shape(Domain *d, const Core *shape) {
    Value list = shape_value(d, shape->kids[shape->count - 1]);
    for (uint32_t i = shape->count - 1; i-- > 0;) {
        Value cell[] = {shape_value(d, shape->kids[i]), list};
        list = value_make(d, (TermHead){.kind = TERM_CONS}, cell, 2);
    }
    return list;
}

static Value map_shape(Domain *d, const Core *shape) {
    MapEntry entries[shape->count];
    entries[0] = (MapEntry){d->any, d->any, false};
    for (uint32_t i = 1; i < shape->count; i++) {
        const Core *entry = shape->kids[i];
        entries[i] =
            (MapEntry){scalar_value(d, entry->kids[0]), shape_value(d, entry->kids[1]), true};
        for (uint32_t k = 1; k < i; k++) { /* a key that is written twice must match both ways */
            if (entries[k].key == entries[i].key) {
                entries[i].value = value_extract(d, entries[i].value, entries[k].value);
            }
        }
    }
    return map_make(d, (TermHead){0}, entries, shape->count);
}

Value shape_value(Domain *d, const Core *shape) {
    switch (shape->kind) {
    case CORE_KINDS:
        return shape->kinds == KINDS_ALL ? d->any : value_of_kinds(d, shape->kinds, GRADE_EXACT);
    case CORE_BIT_SIZES:
        return value_of_bits(d, (BitSizes){shape->bits.base, shape->bits.unit}, GRADE_EXACT);
    case CORE_FUN_ARITY:
        return shape_of_fun(d, shape->index);
    case CORE_BOTH:
    case CORE_EITHER: {
        Value left = shape_value(d, shape->kids[0]);
        Value right = shape_value(d, shape->kids[1]);
        return shape->kind == CORE_BOTH ? value_extract(d, left, right)
                                        : value_join(d, left, right);
    }
    case CORE_TUPLE:
        return tuple_shape(d, shape);
    case CORE_LIST:
        return list_shape(d, shape);
    case CORE_MAP:
        return map_shape(d, shape);
    case CORE_RECORD:
        return record_shape(d, shape, shape->kids, shape->count);
    default:
        return scalar_value(d, shape);
    }
}
