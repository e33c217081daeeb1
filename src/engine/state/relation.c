#include "engine/state/relation.h"

#include "engine/policy/budget.h"

typedef enum RelationKind { RELATION_ORDER, RELATION_VALUE, RELATION_KEY } RelationKind;

struct Relation {
    RelationKind kind;
    const Core *left, *right;
    unsigned orders;
    Value value;
    uint32_t length; /* of the list from here on */
    const Relation *next;
};

#define EACH_RELATION(known, state)                                                                \
    for (const Relation *known = (state)->relations;                                               \
         known && known->length + MOST_RELATIONS > (state)->relations->length;                     \
         known = known->next)

static void add(Domain *d, State *state, Relation relation) {
    if (core_same_value(relation.left, relation.left) &&
        core_same_value(relation.right, relation.right)) {
        relation.length = state->relations ? state->relations->length + 1 : 1;
        relation.next = state->relations;
        state->relations = arena_copy(d->arena, &relation, sizeof relation);
    }
}

static bool is_about(const Relation *known, RelationKind kind, const Core *one, const Core *other) {
    return known->kind == kind && core_same_value(known->left, one) &&
           core_same_value(known->right, other);
}

void relate_order(Domain *d, State *state, const Core *left, const Core *right, unsigned orders) {
    add(d, state, (Relation){RELATION_ORDER, left, right, .orders = orders});
}

unsigned related_orders(const State *state, const Core *left, const Core *right) {
    unsigned orders = ANY_ORDER;
    EACH_RELATION (known, state) {
        if (is_about(known, RELATION_ORDER, left, right)) {
            orders &= known->orders;
        } else if (is_about(known, RELATION_ORDER, right, left)) {
            orders &= orders_mirrored(known->orders);
        }
    }
    return orders;
}

void relate_value(Domain *d, State *state, const Core *node, Value value) {
    add(d, state, (Relation){RELATION_VALUE, node, node, .value = value});
}

Value related_value(Domain *d, const State *state, const Core *node, Value value) {
    EACH_RELATION (known, state) {
        if (is_about(known, RELATION_VALUE, node, node)) {
            return value_extract(d, value, known->value);
        }
    }
    return value;
}

void relate_key(Domain *d, State *state, const Core *key, const Core *map) {
    add(d, state, (Relation){RELATION_KEY, key, .right = map});
}

bool related_key(const State *state, const Core *key, const Core *map) {
    EACH_RELATION (known, state) {
        if (is_about(known, RELATION_KEY, key, map)) {
            return true;
        }
    }
    return false;
}

const Relation *relations_shared(const Relation *a, const Relation *b) {
    while (a && b && a != b) {
        const Relation **longer = a->length > b->length ? &a : &b;
        *longer = (*longer)->next;
    }
    return a == b ? a : NULL;
}
