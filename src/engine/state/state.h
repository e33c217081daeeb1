/* The state room: what is known, at one point in a function, of the values in its slots.
 *
 *     state.h     states, and reading and narrowing the places in them
 *     relation.h  what tests have shown of two expressions together
 *     shape.h     the values of literals and patterns
 *
 * It may touch only policy, and knows nothing of calls or findings.
 *
 * Tests narrow a state. Where the outcome of a test cannot be said with one state (either A was not
 * an atom, or it was and B was not), a few are kept side by side, and joined only past a limit.
 *
 * States live on a stack of scratch memory that is released as each expression ends. */
#ifndef SOFTCHECK_ENGINE_STATE_STATE_H
#define SOFTCHECK_ENGINE_STATE_STATE_H

#include "core/core.h"
#include "value/algebra.h"

typedef struct Relation Relation; /* relation.h */

/* A message that the process has sent to itself on the way here. */
typedef struct SelfSend {
    const Core *node;
    Value message;
    bool is_written_here; /* the node is in the function in hand, and has that value */
    const struct SelfSend *next;
} SelfSend;

#define NO_CLAUSE UINT32_MAX

typedef struct State {
    /* As one outcome of an expression: its value, the clause that gave it, and the next outcome. */
    Value value;
    uint32_t clause;
    struct State *next;

    const Relation *relations;
    const SelfSend *sent;
    uint32_t count, capacity;
    Value slots[];
} State;

typedef struct ScratchMark {
    uint32_t chunk;
    size_t used;
} ScratchMark;

typedef struct ScratchChunk {
    char *memory;
    size_t size;
} ScratchChunk;

typedef struct Scratch {
    Arena *arena;
    VEC(ScratchChunk) chunks;
    ScratchMark top; /* save it, and put it back to release */
} Scratch;

enum { MOST_STATES = 12 };

typedef struct States {
    uint32_t count;
    bool is_lossy; /* some had to be joined, so not every combination in them is real */
    State *items[MOST_STATES];
} States;

typedef enum FilterKind {
    FILTER_EXTRACT,
    FILTER_REMOVE,
    FILTER_LOOSEN, /* the ends of integer ranges are no longer witnesses */
    FILTER_EXCUSE, /* what lies outside the type is no longer a witness */
    FILTER_REPLACE,
} FilterKind;

typedef struct Filter {
    FilterKind kind;
    Value type;
    MatchMode mode; /* for FILTER_REMOVE */
} Filter;

State *state_new(Scratch *scratch, uint32_t capacity);
State *state_fork(Scratch *scratch, const State *state);
void state_set(Domain *d, State *state, uint32_t slot, Value value);

/* Adds a state, which the set then owns. NULL is ignored. */
void states_add(Domain *d, States *states, State *state);
/* Joins them all into one of them; NULL if there are none. */
State *states_join(Domain *d, States *states);
/* Makes `state` the join of a list of outcomes that were forked from it. */
void state_rejoin(Domain *d, State *state, const State *outcomes, uint32_t live_slots);
/* The join of one slot over the outcomes. `before` is what it held before them, or NULL. */
Value outcomes_slot(Domain *d, const State *outcomes, uint32_t slot, Value before);
Value outcomes_value(Domain *d, const State *outcomes);

void note_self_send(Arena *arena, State *state, SelfSend send);
/* Adds what a callee has sent. */
void inherit_self_sends(Arena *arena, State *state, const SelfSend *sends);

/* place.c */

Value place_read(Domain *d, const State *state, const Place *place);
/* What the value's terms have at one step of a place. */
Value place_project(Domain *d, Value value, const Place *step);
Value value_element(Domain *d, Value tuples, uint32_t index);

Value filter_apply(Domain *d, Filter filter, Value value);
/* Filters the value at a place, and so all that it is a part of. False if nothing is left. */
bool place_narrow(Domain *d, State *state, const Place *place, Filter filter);

#endif
