/* Operands that are parts of one value. Where `{Tag, Value}` has been taken from a union of tagged
 * tuples, `{Tag, Value}` or `f(Tag, Value)` is worked out once for each alternative, so that no tag
 * meets another's value. */
#include "engine/eval/forms.h"

static bool is_within(const Place *place, const Place *whole) {
    while (place && place != whole) {
        place = place->parent;
    }
    return place != NULL;
}

/* Whether an operand other than the tag is a part of `whole` that differs among its alternatives.
 */
static bool has_dependent(Domain *d, const Core *node, const Value *values, uint32_t tag,
                          const Place *whole) {
    for (uint32_t i = 0; i < node->count; i++) {
        if (i != tag && is_within(node->kids[i]->place, whole) &&
            value_expand(d, values[i])->count > 1) {
            return true;
        }
    }
    return false;
}

static bool is_tag_like(Value value) {
    return value->count > 1 && value->kinds & KIND_ATOM;
}

/* The union that a tag and another operand are both parts of; NULL if there is none. */
static const Place *shared_union(Domain *d, const Core *node, const Value *values,
                                 const State *state) {
    for (uint32_t i = 0; i < node->count; i++) {
        const Place *place = node->kids[i]->place;
        if (!place || !is_tag_like(value_expand(d, values[i]))) {
            continue;
        }
        for (const Place *whole = place->parent; whole; whole = whole->parent) {
            if (has_dependent(d, node, values, i, whole)) {
                Value all = value_expand(d, place_read(d, state, whole));
                if (all->count > 1 && all->count <= MOST_ALTERNATIVES &&
                    !(all->flags & VALUE_INEXACT)) {
                    return whole;
                }
                break;
            }
        }
    }
    return NULL;
}

Value for_each_alternative(Frame *f, const Core *node, const Value *values, State *state,
                           Evaluator *operation) {
    Domain *d = f->d;
    const Place *whole = f->e->inference || f->raised ? NULL : shared_union(d, node, values, state);
    if (!whole) {
        return NULL;
    }
    State *outcomes = NULL;
    Value own[node->count];
    EACH_TERM (alternative, value_expand(d, place_read(d, state, whole))) {
        State *fork = state_fork(&f->e->scratch, state);
        bool is_left = place_narrow(d, fork, whole,
                                    (Filter){FILTER_EXTRACT, term_value(alternative), MATCH_SETS});
        for (uint32_t i = 0; is_left && i < node->count; i++) {
            const Place *place = node->kids[i]->place;
            own[i] = is_within(place, whole) ? place_read(d, fork, place) : values[i];
            is_left = own[i]->count > 0;
        }
        add_outcome(&outcomes, fork, is_left ? operation(f, node, own, fork) : d->none);
    }
    if (outcomes) {
        state_rejoin(d, state, outcomes, state->count);
    }
    return outcomes_value(d, outcomes);
}
