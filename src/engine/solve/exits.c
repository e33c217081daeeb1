/* Exits: which of a function's results go with which of its arguments.
 *
 * `serve(peek) -> {ok, 1}; serve(drop) -> ok.` has two. Its caller goes on from each in a state of
 * its own, just as if the clauses were written out in place. A type test is the case in which the
 * results are `true` and `false`. */
#include "engine/solve/solve.h"

typedef struct Exits {
    uint32_t count;
    uint64_t keys[MOST_EXITS];
    Exit items[MOST_EXITS];
} Exits;

/* Results share an exit if they have the same tag and kind. If that makes too many, they are told
 * apart only as successes and others. */
static uint64_t key_of(const Engine *e, const Term *result, bool is_coarse) {
    if (is_coarse) {
        return value_overlaps(e->d, term_value(result), e->success);
    }
    Kinds kinds = result->alone.kinds;
    return intmap_pair(term_leading_atom(result), kinds);
}

static bool add_exit(Domain *d, Exits *exits, uint64_t key, Exit added) {
    uint32_t at = 0;
    while (at < exits->count && exits->keys[at] != key) {
        at++;
    }
    if (at == MOST_EXITS) {
        return false;
    }
    if (at == exits->count) {
        exits->keys[exits->count++] = key;
        exits->items[at] = (Exit){d->none, d->none};
    }
    Exit *exit = &exits->items[at];
    *exit =
        (Exit){value_join(d, exit->result, added.result), value_join(d, exit->rows, added.rows)};
    return true;
}

static bool gather(Frame *f, const State *outcomes, bool is_coarse, Exits *exits) {
    exits->count = 0;
    for (const State *outcome = outcomes; outcome; outcome = outcome->next) {
        EACH_TERM (term, outcome->value) {
            if (!add_exit(f->d, exits, key_of(f->e, term, is_coarse),
                          (Exit){term_value(term), outcome->slots[0]})) {
                return false;
            }
        }
    }
    return true;
}

static bool are_told_apart(const State *outcomes) {
    uint32_t count = 0;
    bool differ = false;
    for (const State *outcome = outcomes; outcome; outcome = outcome->next) {
        differ |= outcome->slots[0] != outcomes->slots[0];
        count++;
    }
    return differ && count <= MOST_NARROWINGS;
}

static Value exits_of(Frame *f, const State *outcomes) {
    Exits exits;
    if (!are_told_apart(outcomes) ||
        (!gather(f, outcomes, false, &exits) && !gather(f, outcomes, true, &exits)) ||
        exits.count < 2) {
        return f->d->any;
    }
    Value parts[2 * MOST_EXITS];
    for (size_t i = 0; i < exits.count; i++) {
        parts[2 * i] = exits.items[i].result;
        parts[2 * i + 1] = exits.items[i].rows;
    }
    return value_of_tuple(f->d, 0, parts, 2 * exits.count);
}

/* A recursion's results come through links and widening, so only a test's are kept apart. */
void publish_exits(Frame *f, Value row, const State *outcomes) {
    Context *context = f->context;
    Domain *d = f->d;
    bool narrows = context->runs <= NARROWING_RUNS;
    bool has_exits = narrows && !context->function->is_setting &&
                     (!context->function->is_recursive || context->function->is_predicate);
    store_set(&d->store, &context->success_rows,
              narrows ? outcomes_slot(d, outcomes, 0, row) : d->any);
    store_set(&d->store, &context->exits, has_exits ? exits_of(f, outcomes) : d->any);
}

uint32_t context_exits(Engine *e, Context *context, Exit *exits) {
    const Term *all = value_term(store_lookup(&e->d->store, &context->exits));
    uint32_t count = all && term_is(all, TERM_TUPLE) ? all->count / 2 : 0;
    for (size_t i = 0; i < count; i++) {
        exits[i] = (Exit){all->parts[2 * i], all->parts[2 * i + 1]};
    }
    return count;
}
