/* Library functions that code uses as tests. Each answer is an outcome with a state of its own. */
#include "engine/analysis.h"
#include "value/list.h"
#include "value/map.h"

static Value sure_members(Domain *d, Value list) {
    Value members = d->none;
    for (const Term *cell = value_term(list); cell && term_is(cell, TERM_CONS);
         cell = value_term(cell->parts[1])) {
        const Term *member = value_term(cell->parts[0]);
        members =
            member && term_is_singleton(member) ? value_join(d, members, cell->parts[0]) : members;
    }
    return members;
}

/* lists:member/2 narrows its first argument, but either answer is still taken to be possible. */
static void split_membership(Frame *f, const Core *node, State *state, State **outcomes) {
    Domain *d = f->d;
    Value value = analyze(f, node, state);
    if (!value->count || !only_reads(node->kids[1], 2)) {
        add_outcome(outcomes, state, value);
        return;
    }
    Value list = analyze(f, node->kids[1], state);
    Filter filters[] = {{FILTER_EXTRACT, list_parts(d, list).elements, RIGOUR_SETS},
                        {FILTER_REMOVE, sure_members(d, list), RIGOUR_SETS}};
    State *states[] = {state_fork(&f->e->scratch, state), state};
    for (size_t i = 0; i < COUNT_OF(states); i++) {
        if (!value_has_dynamic(d, place_read(d, states[i], node->kids[0]->place))) {
            place_narrow(d, states[i], node->kids[0]->place, filters[i]);
        }
        add_outcome(outcomes, states[i], i ? d->no : d->yes);
    }
}

static bool looks_up_key(const Core *node) {
    bool may_miss = (core_is_remote(node, ATOM_maps, ATOM_find) && node->count == 2) ||
                    (core_is_remote(node, ATOM_maps, ATOM_get) && node->count == 3);
    return may_miss && node->kids[0]->kind == CORE_ATOM && node->kids[1]->kind == CORE_READ &&
           only_reads(node->kids[node->count - 1], 2);
}

/* Whether a lookup finds its key tells one shape of map from another. */
static void split_lookup(Frame *f, const Core *node, State *state, State **outcomes) {
    const Place *maps = node->kids[1]->place;
    Value having = map_having(f->d, node_shape(f->e, node->kids[0]), f->d->any);
    Value all = value_expand(f->d, place_read(f->d, state, maps));
    if (all->kinds == KIND_MAP && !(all->flags & VALUE_INEXACT)) {
        State *lacking = state_fork(&f->e->scratch, state);
        if (place_narrow(f->d, lacking, maps, (Filter){FILTER_REMOVE, having, RIGOUR_SETS})) {
            add_outcome(outcomes, lacking, analyze(f, node, lacking));
        }
        if (!place_narrow(f->d, state, maps, (Filter){FILTER_EXTRACT, having, RIGOUR_SETS})) {
            return;
        }
    }
    add_outcome(outcomes, state, analyze(f, node, state));
}

bool split_library_test(Frame *f, const Core *node, State *state, State **outcomes) {
    bool is_membership =
        core_is_remote(node, ATOM_lists, ATOM_member) && node->count == 2 && node->kids[0]->place;
    if (!is_membership && !looks_up_key(node)) {
        return false;
    }
    (is_membership ? split_membership : split_lookup)(f, node, state, outcomes);
    return true;
}
