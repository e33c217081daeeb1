#include "value/gen.h"

#include "value/algebra.h"
#include "value/map.h"

/* An argument that has grown this tall, as in t(X) = {X, t({X, X})}, turns approximate. */
enum { TALLEST_ARGUMENT = 14 };

typedef struct Instance {
    const Value *variables;
    OriginId site;
} Instance;

static Value gen(Domain *d, const Type *type, const Instance *instance);

static OriginId origin_of(Domain *d, const void *declaration, Origin origin) {
    OriginId id = (OriginId)intmap_get(d->type_origins, (uintptr_t)declaration);
    if (!id) {
        id = domain_origin(d, origin);
        intmap_put(d->type_origins, (uintptr_t)declaration, id);
    }
    return id;
}

static TermHead head_for(Domain *d, TermKind kind, const Type *type, const Instance *instance) {
    OriginId origin = origin_of(d, type, (Origin){.span = type->span});
    return (TermHead){.kind = kind,
                      .origin =
                          domain_origin_at(d, origin, type->has_variables ? instance->site : 0)};
}

static Value gen_compound(Domain *d, TermHead head, const Type *type, const Instance *instance) {
    Value parts[type->count + 1];
    for (uint32_t i = 0; i < type->count; i++) {
        parts[i] = gen(d, type->kids[i], instance);
    }
    return value_make(d, head, parts, type->count);
}

static Value gen_cons(Domain *d, const Type *type, const Instance *instance) {
    Value list = gen(d, type->kids[type->count - 1], instance);
    bool is_literal = list == d->nil;
    for (uint32_t i = type->count - 1; i-- > 0;) {
        Origin origin = {.span = type->span, .is_literal_cell = is_literal};
        TermHead head = {.kind = TERM_CONS, .origin = origin_of(d, &type->kids[i], origin)};
        list = value_make(d, head, (Value[]){gen(d, type->kids[i], instance), list}, 2);
    }
    return list;
}

static Value gen_map(Domain *d, const Type *type, const Instance *instance) {
    TermHead head = head_for(d, TERM_MAP, type, instance);
    MapEntry entries[type->count + 1];
    for (uint32_t i = 0; i < type->count; i++) {
        const Type *entry = type->kids[i];
        Value key = gen(d, entry->kids[0], instance);
        Value constant = entry->kids[0]->has_variables ? NULL : map_constant_key(d, key);
        /* In a type, the first entry for a key is the one that counts. */
        entries[type->count - 1 - i] = (MapEntry){
            constant ? constant : key, gen(d, entry->kids[1], instance), entry->required};
    }
    return map_make(d, head, entries, type->count);
}

static Value gen_union(Domain *d, const Type *type, const Instance *instance) {
    uint32_t begin = value_begin(d);
    for (uint32_t i = 0; i < type->count; i++) {
        value_add(d, gen(d, type->kids[i], instance));
    }
    return value_end(d, begin);
}

static const TypeDefinition *definition_of(Domain *d, const Type *type) {
    const TypeDefinition *definition = type->definition;
    if (type->module == d->interface->module &&
        (!definition || definition->nature == NATURE_ABSTRACT)) {
        const TypeDefinition *own = interface_type(d->interface, type->name, type->count);
        definition = own ? own : definition;
    }
    return definition ? definition
                      : library_type(d->library, d->arena, type->module, type->name, type->count);
}

static Value gen_named(Domain *d, const Type *type, const Instance *instance) {
    const TypeDefinition *definition = definition_of(d, type);
    if (!definition) {
        return d->unknown;
    }
    if (definition->module == ATOM_erlang && definition->name == ATOM_unsure && type->count == 1) {
        return value_downgrade(d, gen(d, type->kids[0], instance),
                               d->seeks_proof ? GRADE_EXACT : GRADE_APPROXIMATE);
    }
    bool is_closed =
        definition->nature == NATURE_ABSTRACT && definition->module != d->interface->module;
    TypeKind body = definition->body->kind;
    if (!is_closed && body <= TYPE_DYNAMIC) {
        return gen(d, definition->body, instance);
    }
    d->has_abstract_terms |= is_closed;
    TermHead head = {.kind = is_closed ? TERM_ABSTRACT : TERM_DECLARED, .definition = definition};
    head.origin = type->has_variables ? instance->site : 0;
    Value arguments[type->count + 1];
    for (uint32_t i = 0; i < type->count; i++) {
        arguments[i] = gen(d, type->kids[i], instance);
        if (arguments[i]->height > TALLEST_ARGUMENT) {
            arguments[i] = value_downgrade(d, d->unknown, GRADE_APPROXIMATE);
        }
    }
    return value_make(d, head, arguments, type->count);
}

TermHead gen_record_head(Domain *d, const RecordDefinition *record) {
    TermHead head = {.kind = record->is_native ? TERM_NATIVE : TERM_TUPLE,
                     .origin = origin_of(d, record, (Origin){record->span, record, false})};
    head.record = record->is_native ? record : NULL;
    return head;
}

Value gen_field(Domain *d, const RecordDefinition *record, uint32_t index) {
    const Type *type = record->fields[index].type;
    return type ? value_downgrade(d, gen_type(d, type, NULL), d->field_grade) : d->unknown;
}

/* `refined` is NULL for the record as declared. */
static Value gen_fields(Domain *d, const RecordDefinition *record, const Type *refined,
                        const Instance *instance) {
    TermHead head = gen_record_head(d, record);
    Value parts[record->count + 1];
    parts[0] = value_of_atom(d, record->name);
    for (uint32_t i = 0; i < record->count; i++) {
        parts[i + 1] = gen_field(d, record, i);
    }
    for (uint32_t i = 0; refined && i < refined->count; i++) {
        head.origin = origin_of(d, refined, (Origin){refined->span, record, false});
        parts[refined->kids[i]->index + 1] = gen(d, refined->kids[i]->kids[0], instance);
    }
    return value_make(d, head, parts, record->count + 1);
}

static Value gen_record(Domain *d, const Type *type, const Instance *instance) {
    const RecordDefinition *record = type->record;
    if (!record) {
        record = type->module == d->interface->module
                     ? interface_record(d->interface, type->name)
                     : library_record(d->library, d->arena, type->module, type->name);
    }
    if (!record) {
        return value_of_kinds(d, KIND_NATIVE_RECORD, value_grade(d, d->unknown));
    }
    if (type->count && type->record && d->depth < DOMAIN_MAX_DEPTH / 8) {
        return gen_fields(d, record, type, instance);
    }
    return value_make(d, (TermHead){.kind = TERM_DECLARED, .record = record}, NULL, 0);
}

static Value gen_fun(Domain *d, const Type *type, const Instance *instance) {
    TermHead head = {.kind = TERM_FUN};
    head.fun.arity = type->kind == TYPE_FUN ? type->count - 1 : ANY_ARITY;
    return gen_compound(d, head, type, instance);
}

static Value gen_structure(Domain *d, const Type *type, const Instance *instance) {
    TermHead head;
    switch (type->kind) {
    case TYPE_PID:
        return gen_compound(
            d, type->count ? head_for(d, TERM_PID, type, instance) : (TermHead){.kind = TERM_PID},
            type, instance);
    case TYPE_CONS:
        return gen_cons(d, type, instance);
    case TYPE_LIST:
        return gen_compound(d, head_for(d, TERM_LIST, type, instance), type, instance);
    case TYPE_TUPLE:
        return gen_compound(d, head_for(d, TERM_TUPLE, type, instance), type, instance);
    case TYPE_ARRAY: /* a bare tuple() is written to say "don't know", as term() is */
        head = head_for(d, TERM_ARRAY, type, instance);
        head.grade = type->kids[0]->kind == TYPE_UNKNOWN ? GRADE_LOOSE : GRADE_EXACT;
        return gen_compound(d, head, type, instance);
    case TYPE_MAP:
        return gen_map(d, type, instance);
    case TYPE_FUN:
    case TYPE_FUN_ANY_ARITY:
        return gen_fun(d, type, instance);
    case TYPE_UNION:
        return gen_union(d, type, instance);
    case TYPE_NAMED:
        return gen_named(d, type, instance);
    case TYPE_RECORD:
        return gen_record(d, type, instance);
    default:
        return d->unknown;
    }
}

/* NULL if the type has parts. */
static Value gen_simple(Domain *d, const Type *type, const Instance *instance) {
    switch (type->kind) {
    case TYPE_NONE:
        return d->none;
    case TYPE_ANY:
        return d->any;
    case TYPE_UNKNOWN:
        return d->unknown;
    case TYPE_DYNAMIC:
        return d->dynamic;
    case TYPE_ATOM:
        return value_of_atom(d, type->name);
    case TYPE_INTEGER:
        return value_of_range(
            d, (Range){range_of(type->range.low).low, range_of(type->range.high).high},
            GRADE_EXACT);
    case TYPE_FLOAT:
        return d->any_float;
    case TYPE_FLOAT_LITERAL:
        return value_make(d, (TermHead){.kind = TERM_FLOAT, .real = {type->real, true}}, NULL, 0);
    case TYPE_BITS:
        return value_of_bits(d, (BitSizes){type->bits.base, type->bits.unit}, GRADE_EXACT);
    case TYPE_PORT:
        return value_make(d, (TermHead){.kind = TERM_PORT}, NULL, 0);
    case TYPE_REFERENCE:
        return value_make(d, (TermHead){.kind = TERM_REFERENCE}, NULL, 0);
    case TYPE_NIL:
        return d->nil;
    case TYPE_NATIVE_RECORD:
        return value_of_kinds(d, KIND_NATIVE_RECORD, GRADE_EXACT);
    case TYPE_VARIABLE:
        return instance->variables ? instance->variables[type->index] : d->unknown;
    default:
        return NULL;
    }
}

static Value gen(Domain *d, const Type *type, const Instance *instance) {
    Value value = gen_simple(d, type, instance);
    if (!value && !type->has_variables) {
        value = intmap_get_pointer(d->generated, (uintptr_t)type);
    }
    if (value || d->depth >= DOMAIN_MAX_DEPTH) {
        return value ? value : d->unknown;
    }
    d->depth++;
    d->steps++;
    d->tasks_run[TASK_GEN]++;
    value = gen_structure(d, type, instance);
    d->depth--;
    if (!type->has_variables) {
        intmap_put_pointer(d->generated, (uintptr_t)type, value);
    }
    return value;
}

Value gen_type(Domain *d, const Type *type, const Value *variables) {
    return gen(d, type, &(Instance){variables, 0});
}

static Value with_brand(Domain *d, Value value, Brand brand) {
    uint32_t begin = value_begin(d);
    EACH_TERM (term, value_expand(d, value)) {
        TermHead head = term->head;
        if (!domain_is_parameter(d, term) && !term_is(term, TERM_META)) {
            brand.parent = brand.nominal ? head.brand : 0;
            head.brand = domain_brand(d, brand);
        }
        value_add(d, term_with_head(d, term, head));
    }
    return value_end(d, begin);
}

Value gen_unfold(Domain *d, const Term *term) {
    if (term->unfolded) {
        return term->unfolded;
    }
    ((Term *)term)->unfolded = d->none; /* types of two modules may be defined as each other */
    const TypeDefinition *definition = term->head.definition;
    Instance instance = {term->parts, term->head.origin};
    Value value = definition ? gen(d, definition->body, &instance)
                             : gen_fields(d, term->head.record, NULL, &instance);
    if (definition && definition->nature == NATURE_NOMINAL) {
        value = with_brand(d, value, (Brand){.nominal = definition});
    }
    ((Term *)term)->unfolded = value_downgrade(d, value, term->head.grade);
    return term->unfolded;
}

Value gen_parameter(Domain *d, const TypeVariable *variable) {
    Value bound = variable->bound ? gen_type(d, variable->bound, NULL) : d->any;
    return with_brand(d, bound == d->dynamic ? d->any : bound,
                      (Brand){.parameter = variable->name});
}

Value gen_widest(Domain *d, const TypeVariable *variable) {
    return variable->bound ? gen_type(d, variable->bound, NULL) : d->dynamic;
}

Value gen_meta(Domain *d, uint32_t index) {
    TermHead head = {.kind = TERM_META};
    head.index = index;
    return value_make(d, head, NULL, 0);
}

static Value substitute(Domain *d, Value type, void *data) {
    const Instance *instance = data;
    if (!(type->flags & VALUE_HAS_META)) {
        return type;
    }
    uint32_t begin = value_begin(d);
    EACH_TERM (term, type) {
        TermHead head = term->head;
        if (term_is(term, TERM_META)) {
            value_add(d, value_downgrade(d, instance->variables[head.index],
                                         head.grade == GRADE_LOOSE ? GRADE_EXACT : head.grade));
        } else if (term->alone.flags & VALUE_HAS_META) {
            bool is_named = term_is(term, TERM_DECLARED) || term_is(term, TERM_ABSTRACT);
            if (is_named) {
                head.origin = instance->site;
            } else if (head.origin) {
                head.origin = domain_origin_at(d, head.origin, instance->site);
            }
            value_add(d, term_map_parts(d, term, head, substitute, data));
        } else {
            value_add(d, term_value(term));
        }
    }
    return value_end(d, begin);
}

Value gen_substitute(Domain *d, Value type, const Value *variables, OriginId site) {
    return substitute(d, type, &(Instance){variables, site});
}

bool gen_same_definition(const Term *a, const Term *b) {
    return a->head.definition->module == b->head.definition->module &&
           a->head.definition->name == b->head.definition->name && a->count == b->count;
}

static unsigned flipped(unsigned variance) {
    return (variance & VARIES_WITH ? VARIES_AGAINST : 0) |
           (variance & VARIES_AGAINST ? VARIES_WITH : 0);
}

Variance gen_variance_in(Domain *d, const Type *type, uint32_t index) {
    if (!type->has_variables || type->kind == TYPE_VARIABLE) {
        return type->has_variables && type->index == index ? VARIES_WITH : 0;
    }
    const TypeDefinition *definition = type->kind == TYPE_NAMED ? definition_of(d, type) : NULL;
    unsigned variance = 0;
    for (uint32_t i = 0; i < type->count; i++) {
        unsigned inner = gen_variance_in(d, type->kids[i], index);
        bool is_input = type->kind == TYPE_PID || (type->kind == TYPE_FUN && i + 1 < type->count);
        unsigned by_position = is_input ? VARIES_AGAINST : VARIES_WITH;
        unsigned outer = definition && inner ? gen_variance(d, definition, i) : by_position;
        variance |=
            (outer & VARIES_WITH ? inner : 0) | (outer & VARIES_AGAINST ? flipped(inner) : 0);
    }
    return variance;
}

Variance gen_variance(Domain *d, const TypeDefinition *definition, uint32_t index) {
    enum { KNOWN = 4 };
    uint64_t key = (uint64_t)(uintptr_t)definition << 8 | (index & 0xFF);
    uint64_t known = intmap_get(d->variances, key);
    if (!known) { /* a recursive use sees what is known so far, which grows to a fixpoint */
        uint64_t grown = KNOWN;
        while (grown != known) {
            known = grown;
            intmap_put(d->variances, key, known);
            grown |= gen_variance_in(d, definition->body, index);
        }
    }
    return (Variance)(known & ~(uint64_t)KNOWN);
}
