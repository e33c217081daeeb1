#include "engine/state/state.h"

#include "engine/policy/budget.h"
#include "engine/state/relation.h"

#include <string.h>

enum { CHUNK_SIZE = 32 * 1024 };

static void *scratch_take(Scratch *scratch, size_t size) {
    ScratchMark *top = &scratch->top;
    while (top->chunk >= scratch->chunks.count ||
           top->used + size > scratch->chunks.items[top->chunk].size) {
        if (top->chunk < scratch->chunks.count) {
            *top = (ScratchMark){top->chunk + 1, 0};
        } else {
            size_t room = size * 4 > CHUNK_SIZE ? size * 4 : CHUNK_SIZE;
            VEC_PUSH(scratch->arena, &scratch->chunks,
                     (ScratchChunk){arena_take(scratch->arena, room), room});
        }
    }
    top->used += size;
    return scratch->chunks.items[top->chunk].memory + top->used - size;
}

State *state_new(Scratch *scratch, uint32_t capacity) {
    State *state = scratch_take(scratch, sizeof(State) + capacity * sizeof(Value));
    *state = (State){.capacity = capacity};
    return state;
}

State *state_fork(Scratch *scratch, const State *state) {
    State *fork = scratch_take(scratch, sizeof(State) + state->capacity * sizeof(Value));
    return memcpy(fork, state, sizeof(State) + state->count * sizeof(Value));
}

void state_set(Domain *d, State *state, uint32_t slot, Value value) {
    while (state->count <= slot) {
        state->slots[state->count++] = d->dynamic;
    }
    state->slots[slot] = value;
}

static uint32_t shared_slots(const State *a, const State *b) {
    return a->count < b->count ? a->count : b->count;
}

static void join_into(Domain *d, State *state, const State *other) {
    state->count = shared_slots(state, other);
    for (uint32_t i = 0; i < state->count; i++) {
        state->slots[i] = value_join(d, state->slots[i], other->slots[i]);
    }
    state->relations = relations_shared(state->relations, other->relations);
    state->sent = state->sent ? state->sent : other->sent;
}

static bool join_loses_no_value(const State *a, const State *b) {
    uint32_t differing = 0;
    for (uint32_t i = shared_slots(a, b); i-- > 0 && differing < 2;) {
        differing += a->slots[i] != b->slots[i];
    }
    return differing < 2;
}

void states_add(Domain *d, States *states, State *state) {
    bool is_full = states->count == MOST_STATES;
    for (uint32_t i = 0; state && i < states->count; i++) {
        State *other = states->items[i];
        bool is_last_chance = i + 1 == MOST_STATES;
        if (is_last_chance || ((is_full || other->relations == state->relations) &&
                               join_loses_no_value(other, state))) {
            states->is_lossy |= is_last_chance;
            join_into(d, other, state);
            return;
        }
    }
    if (state) {
        states->items[states->count++] = state;
    }
}

State *states_join(Domain *d, States *states) {
    for (uint32_t i = 1; i < states->count; i++) {
        join_into(d, states->items[0], states->items[i]);
    }
    return states->count ? states->items[0] : NULL;
}

/* If the outcomes together hold all that the slot held before, the old value is kept: it is the
 * same set, and still has its type's name, as `boolean()` does after clauses for `true` and
 * `false`. */
Value outcomes_slot(Domain *d, const State *outcomes, uint32_t slot, Value before) {
    uint32_t begin = value_begin(d);
    uint32_t count = 0;
    for (const State *outcome = outcomes; outcome; outcome = outcome->next) {

        if (outcome->slots[slot] == before || (before && count == MOST_NARROWINGS)) {
            d->pending.count = begin;
            return before;
        }
        value_add(d, outcome->slots[slot]);
        count++;
    }
    Value joined = value_end(d, begin);
    return before && count > 1 && value_plainly_fits(d, before, joined) ? before : joined;
}

void state_rejoin(Domain *d, State *state, const State *outcomes, uint32_t live_slots) {
    uint32_t count = live_slots;
    const Relation *relations = outcomes->relations;
    for (const State *outcome = outcomes; outcome; outcome = outcome->next) {
        count = outcome->count < count ? outcome->count : count;
        relations = relations_shared(relations, outcome->relations);
        state->sent = outcome->sent != state->sent && outcome->sent ? outcome->sent : state->sent;
    }
    state->relations = relations;
    if (!outcomes->next) {
        memcpy(state->slots, outcomes->slots, count * sizeof(Value));
    }
    for (uint32_t i = 0; outcomes->next && i < count; i++) {
        state->slots[i] = outcomes_slot(d, outcomes, i, i < state->count ? state->slots[i] : NULL);
    }
    state->count = count;
}

Value outcomes_value(Domain *d, const State *outcomes) {
    if (outcomes && !outcomes->next) {
        return outcomes->value;
    }
    uint32_t begin = value_begin(d);
    for (const State *outcome = outcomes; outcome; outcome = outcome->next) {
        value_add(d, outcome->value);
    }
    return value_end(d, begin);
}

void note_self_send(Arena *arena, State *state, SelfSend send) {
    if (!(send.message->kinds & KIND_TUPLE)) {
        return;
    }
    for (const SelfSend *sent = state->sent; sent; sent = sent->next) {
        if (sent->node == send.node) {
            return;
        }
    }
    send.next = state->sent;
    state->sent = arena_copy(arena, &send, sizeof send);
}

void inherit_self_sends(Arena *arena, State *state, const SelfSend *sends) {
    for (const SelfSend *sent = sends; sent; sent = sent->next) {
        note_self_send(arena, state, (SelfSend){sent->node, sent->message, false, NULL});
    }
}
