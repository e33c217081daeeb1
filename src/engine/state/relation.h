/* Relations: what tests have shown that no one place's value can say. They are kept only at
 * `strict`, where they prove guards exhaustive, differences positive and keys present.
 *
 * They are about expressions that have the same value each time: places, constants, and guard
 * functions of those. A state has a list of them, which it shares with the states forked from it.
 */
#ifndef SOFTCHECK_ENGINE_STATE_RELATION_H
#define SOFTCHECK_ENGINE_STATE_RELATION_H

#include "engine/state/state.h"

/* The ways in which two terms can compare. 1 and 1.0 are equal without being the same. */
enum { LESS = 1, SAME = 2, EQUAL = 4, GREATER = 8, ANY_ORDER = 15 };

static inline unsigned orders_mirrored(unsigned orders) {
    return (orders & (SAME | EQUAL)) | (orders & LESS ? GREATER : 0) |
           (orders & GREATER ? LESS : 0);
}

void relate_order(Domain *d, State *state, const Core *left, const Core *right, unsigned orders);
/* The ways in which they may still compare. */
unsigned related_orders(const State *state, const Core *left, const Core *right);

/* For an expression with no place, such as `N rem 2`. */
void relate_value(Domain *d, State *state, const Core *node, Value value);
/* The part of `value` that the expression may still have. */
Value related_value(Domain *d, const State *state, const Core *node, Value value);

void relate_key(Domain *d, State *state, const Core *key, const Core *map);
bool related_key(const State *state, const Core *key, const Core *map);

/* What two states both know. */
const Relation *relations_shared(const Relation *a, const Relation *b);

#endif
