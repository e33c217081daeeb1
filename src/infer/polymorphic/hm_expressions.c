/* Hindley-Milner inference: the expressions that are neither calls nor clauses. */
#include "infer/polymorphic/polymorphic.h"

void bind_place(Inference *h, const Place *place, Mono *type) {
    if (place) {
        intmap_put_pointer(h->places, (uintptr_t)place, type);
    }
}

const Place *child_place(const Place *place, PlaceKind kind, uint32_t index) {
    const Place *child = place ? place->first_child : NULL;
    while (child && (child->kind != kind || child->index != index)) {
        child = child->next_sibling;
    }
    return child;
}

static Mono *unknown(Inference *h) {
    return mono_variable(h->u, MONO_IS_UNKNOWN);
}

static Mono *type_of_read(Inference *h, const Place *place) {
    Mono *type = intmap_get_pointer(h->places, (uintptr_t)place);
    return type ? mono_instantiate(h->u, type) : unknown(h);
}

/* A variable that is bound to a fun is polymorphic. */
static Mono *type_of_let(Inference *h, const Core *node) {
    bool is_fun = node->kids[0]->kind == CORE_CLOSURE || node->kids[0]->kind == CORE_FUN_NAME;
    h->u->level += is_fun;
    Mono *type = infer_type(h, node->kids[0]);
    h->u->level -= is_fun;
    if (is_fun) {
        mono_generalise(h->u, type);
    }
    bind_place(h, node->place, type);
    return mono_instantiate(h->u, type);
}

static Mono *type_of_constant(Inference *h, const Core *node) {
    Unifier *u = h->u;
    Mono *character = NULL;
    switch (node->kind) {
    case CORE_ATOM:
        return mono_atom(u, node->atom, 0);
    case CORE_INTEGER:
        return mono_number(u, KINDS_NUMBER, KIND_INTEGER);
    case CORE_FLOAT:
        return mono_number(u, KINDS_NUMBER, KIND_FLOAT);
    case CORE_NIL:
        return mono_list(u, mono_variable(u, 0));
    case CORE_STRING:
        character = mono_number(u, KIND_INTEGER, KIND_INTEGER);
        character->flags = MONO_IS_CHARACTER;
        return mono_list(u, character);
    case CORE_BYTES:
        return mono_base(u, KIND_BITS);
    default:
        return unknown(h);
    }
}

static Mono *type_of_tuple(Inference *h, const Core *node) {
    Mono **elements = NEW_ARRAY(h->u->d->arena, Mono *, node->count);
    for (uint32_t i = 0; i < node->count; i++) {
        elements[i] = infer_type(h, node->kids[i]);
    }
    Atom tag = node->count && node->kids[0]->kind == CORE_ATOM ? node->kids[0]->atom : NO_ATOM;
    return mono_tuple(h->u, tag, elements, node->count, 0);
}

static Mono *type_of_list(Inference *h, const Core *node) {
    Mono *element = mono_variable(h->u, 0);
    for (uint32_t i = 0; i + 1 < node->count; i++) {
        mono_unify(h->u, element, infer_type(h, node->kids[i]));
    }
    return mono_unify(h->u, mono_list(h->u, element), infer_type(h, node->kids[node->count - 1]));
}

Mono *type_of_field(Inference *h, const RecordDefinition *record, uint32_t index, bool is_taken) {
    return mono_of_type(h->u, record->fields[index].type, NULL, is_taken);
}

static Mono *type_of_record(Inference *h, const Core *node) {
    bool has_base = node->kind != CORE_RECORD;
    if (has_base) {
        mono_unify(h->u, infer_type(h, node->kids[0]),
                   mono_record(h->u, node->record, MONO_IS_MATCHED));
    }
    for (uint32_t i = has_base; i < node->count; i++) {
        const Core *field = node->kids[i];
        mono_unify(h->u, infer_type(h, field->kids[0]),
                   type_of_field(h, node->record, field->index, true));
    }
    return node->kind == CORE_ACCESS ? type_of_field(h, node->record, node->place->index - 1, false)
                                     : mono_record(h->u, node->record, 0);
}

/* A map with computed keys is a table; one with constant keys is more like a record. */
static Mono *type_of_map(Inference *h, const Core *node) {
    Unifier *u = h->u;
    Mono *map = mono_new(u, MONO_MAP, (Mono *[]){mono_variable(u, 0), mono_variable(u, 0)}, 2);
    for (uint32_t i = 1; i < node->count; i++) {
        const Core *entry = node->kids[i];
        bool is_field = entry->kids[0]->kind <= CORE_BYTES;
        for (uint32_t k = 0; k < 2; k++) {
            mono_unify(u, is_field ? mono_variable(u, MONO_IS_PASSED_ON) : map->parts[k],
                       infer_type(h, entry->kids[k]));
        }
        map->flags |= is_field ? MONO_IS_UNWRITABLE | MONO_IS_UNKNOWN : 0;
    }
    return node->kids[0] ? mono_unify(u, map, infer_type(h, node->kids[0])) : map;
}

static Mono *type_of_segment(Inference *h, const Core *node) {
    Unifier *u = h->u;
    bool is_built = node->kind == CORE_SEGMENT;
    Kinds floats = is_built ? KINDS_NUMBER : KIND_FLOAT;
    Kinds kinds = node->segment->type == SEGMENT_FLOAT ? floats : KIND_INTEGER;
    Kinds produced = is_built ? 0 : kinds;
    Mono *type = node->segment->type == SEGMENT_BITS ? mono_base(u, KIND_BITS)
                                                     : mono_number(u, kinds, produced);
    mono_unify(u, infer_type(h, node->kids[0]), is_built ? type : mono_base(u, KIND_BITS));
    if (node->kids[1]) {
        mono_unify(u, infer_type(h, node->kids[1]), mono_number(u, KIND_INTEGER, 0));
    }
    return type;
}

/* Returns the type of the last; unknown if there is none. */
static Mono *type_of_each(Inference *h, const Core *node, uint32_t count) {
    Mono *type = NULL;
    for (uint32_t i = 0; i < count; i++) {
        type = node->kids[i] ? infer_type(h, node->kids[i]) : type;
    }
    return type ? type : unknown(h);
}

static Mono *type_of_draw(Inference *h, const Core *node) {
    Unifier *u = h->u;
    Mono *source = infer_type(h, node->kids[0]);
    Mono *parts[] = {mono_variable(u, 0), mono_variable(u, 0)};
    if (node->kinds == KIND_BITS) {
        return mono_unify(u, source, mono_base(u, KIND_BITS));
    }
    bool is_map = node->kinds == KIND_MAP;
    mono_unify(u, source, is_map ? mono_new(u, MONO_MAP, parts, 2) : mono_list(u, parts[0]));
    return is_map ? mono_tuple(u, NO_ATOM, parts, 2, 0) : parts[0];
}

static Mono *type_of_comprehension(Inference *h, const Core *node) {
    Unifier *u = h->u;
    type_of_each(h, node, node->count - 1);
    const Core *yields = node->kids[node->count - 1];
    Mono *parts[] = {mono_variable(u, 0), mono_variable(u, 0)};
    bool is_map = node->kinds == KIND_MAP;
    for (uint32_t i = 0; i < yields->count; i++) {
        for (uint32_t k = 0; k <= is_map; k++) {
            mono_unify(u, parts[k],
                       infer_type(h, is_map ? yields->kids[i]->kids[k] : yields->kids[i]));
        }
    }
    if (is_map) {
        return mono_new(u, MONO_MAP, parts, 2);
    }
    return node->kinds == KIND_BITS ? mono_unify(u, parts[0], mono_base(u, KIND_BITS))
                                    : mono_list(u, parts[0]);
}

static Mono *type_of_try(Inference *h, const Core *node) {
    Mono *type = infer_type(h, node->kids[0]);
    type = node->kids[1] ? mono_unify(h->u, type, infer_type(h, node->kids[1])) : type;
    if (node->kids[2]) {
        infer_type(h, node->kids[2]);
    }
    return type;
}

static Mono *type_of_maybe(Inference *h, const Core *node) {
    Mono *outer = h->escaped;
    h->escaped = mono_variable(h->u, 0);
    Mono *type = infer_type(h, node->kids[0]);
    type = mono_unify(h->u, type, node->kids[1] ? infer_type(h, node->kids[1]) : h->escaped);
    h->escaped = outer;
    return type;
}

static Mono *type_of_tie(Inference *h, const Core *node) {
    const Core *value = node->kids[0];
    Mono *type =
        value->kind == CORE_SELECT ? type_of_select(h, value, node->phi) : infer_type(h, value);
    bind_place(h, node->place, type);
    return type;
}

static Mono *type_of_control(Inference *h, const Core *node) {
    switch (node->kind) {
    case CORE_LET:
        return type_of_let(h, node);
    case CORE_PHI:
        return type_of_tie(h, node);
    case CORE_SEQUENCE:
        return type_of_each(h, node, node->count);
    case CORE_SELECT:
        return type_of_select(h, node, NULL);
    case CORE_TRY:
        return type_of_try(h, node);
    case CORE_MAYBE:
        return type_of_maybe(h, node);
    case CORE_ESCAPE:
        mono_unify(h->u, h->escaped, infer_type(h, node->kids[0]));
        return mono_variable(h->u, 0);
    case CORE_ESCAPED:
        return h->escaped;
    case CORE_COLLECT:
        return type_of_comprehension(h, node);
    case CORE_DRAW:
        return type_of_draw(h, node);
    default: /* a message or an exception */
        type_of_each(h, node, node->count);
        return unknown(h);
    }
}

static Mono *type_of_data(Inference *h, const Core *node) {
    switch (node->kind) {
    case CORE_READ:
        return type_of_read(h, node->place);
    case CORE_TUPLE:
        return type_of_tuple(h, node);
    case CORE_LIST:
        return type_of_list(h, node);
    case CORE_RECORD:
    case CORE_UPDATE:
    case CORE_ACCESS:
        return type_of_record(h, node);
    case CORE_MAP:
        return type_of_map(h, node);
    case CORE_BINARY:
        type_of_each(h, node, node->count);
        return mono_base(h->u, KIND_BITS);
    case CORE_SEGMENT:
    case CORE_UNPACKED:
        return type_of_segment(h, node);
    case CORE_CLOSURE:
        return type_of_closure(h, node);
    default:
        return type_of_call(h, node);
    }
}

Mono *infer_type(Inference *h, const Core *node) {
    if (h->u->has_failed || node->kind <= CORE_BYTES) {
        return type_of_constant(h, node);
    }
    if (core_is_condition(node)) {
        return type_of_condition(h, node);
    }
    Mono *type = node->kind <= CORE_APPLY ? type_of_data(h, node) : type_of_control(h, node);
    if (node->kind == CORE_REMOTE || node->kind == CORE_ACCESS) {
        bind_place(h, node->place, type); /* as in `X = hd(L)` */
    }
    return type;
}
