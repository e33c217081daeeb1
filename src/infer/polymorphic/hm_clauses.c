/* Hindley-Milner inference: patterns, guards and clauses. */
#include "infer/polymorphic/polymorphic.h"

/* How a condition bears on the types of what it tests. */
typedef struct Test {
    Inference *h;
    bool must_hold;   /* it is a pattern or a guard, and not a question that the code asks */
    const Core *last; /* the test of the last clause, unless that only raises */
    bool has_catch_all;
} Test;

static void match(Test t, const Core *shape, const Place *place, Mono *type);

static bool is_wildcard(const Core *shape) {
    return shape->kind == CORE_KINDS && shape->kinds == KINDS_ALL;
}

static Mono *type_of_kinds(Unifier *u, Kinds kinds) {
    Mono *variable = mono_variable(u, 0);
    if (!(kinds & ~KINDS_NUMBER)) {
        return mono_number(u, kinds, 0);
    }
    switch (kinds) {
    case KIND_ATOM:
        return mono_atom(u, NO_ATOM, MONO_IS_MATCHED);
    case KINDS_LIST:
        return mono_list(u, variable);
    case KIND_MAP:
        return mono_new(u, MONO_MAP, (Mono *[]){variable, mono_variable(u, 0)}, 2);
    case KIND_PID:
    case KIND_PORT:
    case KIND_REFERENCE:
    case KIND_BITS:
        return mono_base(u, kinds);
    default:
        variable->allowed = kinds;
        return variable;
    }
}

static Mono *type_of_type_test(Unifier *u, const Core *shape) {
    if (shape->kind == CORE_FUN_ARITY) {
        Mono *parts[shape->index + 1];
        for (uint32_t i = 0; i <= shape->index; i++) {
            parts[i] = mono_variable(u, 0);
        }
        return mono_new(u, MONO_FUN, parts, shape->index + 1);
    }
    return shape->kind == CORE_EITHER ? mono_boolean(u) : type_of_kinds(u, shape->kinds);
}

static Mono *match_tuple(Test t, const Core *shape, const Place *place) {
    Unifier *u = t.h->u;
    Mono **elements = NEW_ARRAY(u->d->arena, Mono *, shape->count);
    Atom tag = shape->count && shape->kids[0]->kind == CORE_ATOM ? shape->kids[0]->atom : NO_ATOM;
    for (uint32_t i = 0; i < shape->count; i++) {
        elements[i] = mono_variable(u, 0);
        match(t, shape->kids[i], child_place(place, PLACE_ELEMENT, i), elements[i]);
    }
    return mono_tuple(u, tag, elements, shape->count, MONO_IS_MATCHED);
}

static Mono *match_list(Test t, const Core *shape, const Place *place) {
    Mono *element = mono_variable(t.h->u, 0);
    Mono *list = mono_list(t.h->u, element);
    for (uint32_t i = 0; i + 1 < shape->count; i++) {
        match(t, shape->kids[i], child_place(place, PLACE_HEAD, 0), element);
        place = child_place(place, PLACE_TAIL, 0);
    }
    match(t, shape->kids[shape->count - 1], place, list);
    return list;
}

static Mono *match_record(Test t, const Core *shape, const Place *place) {
    const RecordDefinition *record = shape->record;
    for (const Place *child = place ? place->first_child : NULL; child;
         child = child->next_sibling) {
        if (child->kind == PLACE_ELEMENT && child->index && child->index <= record->count) {
            bind_place(t.h, child, type_of_field(t.h, record, child->index - 1, false));
        }
    }
    for (uint32_t i = 0; i < shape->count; i++) {
        uint32_t index = shape->kids[i]->index;
        match(t, shape->kids[i]->kids[0], child_place(place, PLACE_ELEMENT, index + 1),
              type_of_field(t.h, record, index, false));
    }
    return mono_record(t.h->u, record, MONO_IS_MATCHED);
}

/* The type of what has the shape, with its places bound on the way. */
static Mono *type_of_shape(Test t, const Core *shape, const Place *place) {
    Unifier *u = t.h->u;
    Mono *map = NULL;
    switch (shape->kind) {
    case CORE_ATOM:
        return mono_atom(u, shape->atom, MONO_IS_MATCHED);
    case CORE_INTEGER:
    case CORE_FLOAT:
        return mono_number(u, shape->kind == CORE_FLOAT ? KIND_FLOAT : KIND_INTEGER, 0);
    case CORE_TUPLE:
        return match_tuple(t, shape, place);
    case CORE_LIST:
        return match_list(t, shape, place);
    case CORE_RECORD:
        return match_record(t, shape, place);
    case CORE_MAP:
        map = type_of_kinds(u, KIND_MAP);
        map->flags = shape->count > 1 ? MONO_IS_UNWRITABLE | MONO_IS_UNKNOWN : 0;
        return map;
    case CORE_BIT_SIZES:
        return mono_base(u, KIND_BITS);
    case CORE_KINDS:
    case CORE_EITHER:
    case CORE_FUN_ARITY:
        return t.has_catch_all ? mono_variable(u, 0) : type_of_type_test(u, shape);
    default:
        return infer_type(t.h, shape);
    }
}

static void match(Test t, const Core *shape, const Place *place, Mono *type) {
    bind_place(t.h, place, type);
    if (shape->kind == CORE_BOTH) {
        match(t, shape->kids[0], place, type);
        match(t, shape->kids[1], place, type);
    } else if (!is_wildcard(shape)) {
        Mono *own = type_of_shape(t, shape, place);
        own->flags |= t.has_catch_all && own->kind == MONO_VARIANT ? MONO_IS_OPEN : 0;
        mono_unify(t.h->u, type, own);
    }
}

/* A head is matched argument by argument, as the last clause may take anything in just one. */
static void match_row(Test t, const Core *shape, const Place *row) {
    const Core *last = t.last && t.last->kind == CORE_MATCH ? t.last->kids[1] : NULL;
    for (uint32_t i = 0; i < shape->count; i++) {
        const Place *argument = child_place(row, PLACE_ELEMENT, i);
        Mono *type = argument ? intmap_get_pointer(t.h->places, (uintptr_t)argument) : NULL;
        Test own = t;
        own.has_catch_all |= last && t.last->kids[0]->place == row && is_wildcard(last->kids[i]);
        if (type) {
            match(own, shape->kids[i], argument, type);
        }
    }
}

static void test_match(Test t, const Core *node) {
    const Core *operand = node->kids[0];
    const Place *place = operand->place;
    Mono *type = infer_type(t.h, operand);
    if (!t.must_hold) {
        return;
    }
    if (place && !place->parent && !place->source) {
        match_row(t, node->kids[1], place);
    } else {
        Mono *scheme = place ? intmap_get_pointer(t.h->places, (uintptr_t)place) : NULL;
        match(t, node->kids[1], place, type);
        bind_place(t.h, scheme ? place : NULL, scheme);
    }
}

/* A comparison with an atom tells it from other values, of which nothing is known. */
static void test_operands_alike(Test t, const Core *node) {
    Mono *sides[2];
    for (uint32_t i = 0; i < 2; i++) {
        const Core *side = node->kids[i];
        sides[i] = side->kind == CORE_ATOM ? mono_atom(t.h->u, side->atom, MONO_IS_MATCHED)
                                           : infer_type(t.h, side);
        sides[i]->flags |= side->kind == CORE_ATOM ? MONO_IS_OPEN : 0;
    }
    Mono *left = mono_find(sides[0]);
    Mono *right = mono_find(sides[1]);
    bool is_match = node->atom == ATOM_op_same && t.must_hold;
    if (!is_match && (left->kind == MONO_NUMBER || right->kind == MONO_NUMBER)) {
        mono_unify(t.h->u, left, mono_number(t.h->u, KINDS_NUMBER, 0));
        mono_unify(t.h->u, right, mono_number(t.h->u, KINDS_NUMBER, 0));
    } else if (!((left->flags | right->flags) & MONO_IS_UNKNOWN)) {
        Mono *both = mono_unify(t.h->u, left, right);
        both->allowed &= is_match && both->seen && !both->count ? both->seen : KINDS_ALL;
    }
}

static void test_lookup(Test t, const Core *node) {
    Unifier *u = t.h->u;
    Mono *map = infer_type(t.h, node->kids[0]);
    Mono *parts[] = {infer_type(t.h, node->kids[1]), mono_variable(u, 0)};
    mono_unify(u, map, mono_new(u, MONO_MAP, parts, 2));
    bind_place(t.h, node->place, parts[1]);
}

static void test_condition(Test t, const Core *node) {
    if (node->kind == CORE_MATCH) {
        test_match(t, node);
    } else if (node->kind == CORE_COMPARE) {
        test_operands_alike(t, node);
    } else if (node->kind == CORE_LOOKUP) {
        test_lookup(t, node);
    } else if (node->kind == CORE_BIND) {
        infer_type(t.h, node->kids[0]);
    } else if (core_is_condition(node)) {
        t.must_hold &= node->kind != CORE_NOT;
        for (uint32_t i = 0; i < node->count; i++) {
            test_condition(t, node->kids[i]);
        }
    } else {
        mono_unify(t.h->u, infer_type(t.h, node), mono_boolean(t.h->u));
    }
}

Mono *type_of_condition(Inference *h, const Core *node) {
    test_condition((Test){.h = h}, node);
    return mono_boolean(h->u);
}

/* A variable that leaves the clauses has one type in all of them. */
static void export_variables(Inference *h, const Phi *phi, uint32_t clause) {
    for (uint32_t i = 0; i < phi->columns.count; i++) {
        const PhiColumn *column = phi->columns.items[i];
        const Place *outside = child_place(phi->row, PLACE_ELEMENT, i + 1);
        if (column->tested || !column->is_used) {
            continue;
        }
        Mono *own = intmap_get_pointer(h->places, (uintptr_t)column->bound[clause]);
        own = own ? mono_instantiate(h->u, own) : mono_variable(h->u, MONO_IS_UNKNOWN);
        Mono *shared = clause ? intmap_get_pointer(h->places, (uintptr_t)outside) : own;
        bind_place(h, outside, mono_unify(h->u, shared, own));
    }
}

static bool only_raises(const Core *body) {
    return body && (core_is_remote(body, ATOM_erlang, ATOM_error) ||
                    core_is_remote(body, ATOM_erlang, ATOM_exit) ||
                    core_is_remote(body, ATOM_erlang, ATOM_throw));
}

Mono *type_of_select(Inference *h, const Core *node, const Phi *phi) {
    const Select *select = node->select;
    Mono *subject = NULL;
    for (uint32_t i = 0; i < node->count; i++) {
        subject = infer_type(h, node->kids[i]);
    }
    Mono *result = node->place && subject ? subject : mono_variable(h->u, 0);
    if (!select->clauses.count) {
        return result;
    }
    bool counts = !only_raises(VEC_LAST(&select->clauses).body);
    const Core *last = counts ? VEC_LAST(&select->clauses).test : NULL;
    Test test = {h, select->kind != SELECT_FILTER, last, counts && !last};
    for (uint32_t i = 0; i < select->clauses.count; i++) {
        const Clause *clause = &select->clauses.items[i];
        if (clause->test) {
            test_condition(test, clause->test);
        }
        if (clause->body) {
            mono_unify(h->u, result, infer_type(h, clause->body));
        }
        if (phi) {
            export_variables(h, phi, i);
        }
    }
    return result;
}
