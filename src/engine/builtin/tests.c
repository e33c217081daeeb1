/* Library functions that code uses as tests. Each answer is an outcome with a state of its own. */
#include "engine/builtin/builtin.h"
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
bool builtin_test_member(Frame *f, const Core *node, State *state, State **outcomes) {
    Domain *d = f->d;
    if (!node->kids[0]->place || !only_reads(node->kids[1], 2)) {
        return false;
    }
    if (!analyze(f, node, state)->count) {
        return true;
    }
    Value list = analyze(f, node->kids[1], state);
    Filter filters[] = {{FILTER_EXTRACT, list_parts(d, list).elements, MATCH_SETS},
                        {FILTER_REMOVE, sure_members(d, list), MATCH_SETS}};
    State *states[] = {state_fork(&f->e->scratch, state), state};
    for (size_t i = 0; i < COUNT_OF(states); i++) {
        if (!value_has_dynamic(d, place_read(d, states[i], node->kids[0]->place))) {
            place_narrow(d, states[i], node->kids[0]->place, filters[i]);
        }
        add_outcome(outcomes, states[i], i ? d->no : d->yes);
    }
    return true;
}

/* Whether a lookup finds its key tells one shape of map from another. */
bool builtin_test_lookup(Frame *f, const Core *node, State *state, State **outcomes) {
    if (node->kids[0]->kind != CORE_ATOM || node->kids[1]->kind != CORE_READ ||
        !only_reads(node->kids[node->count - 1], 2)) {
        return false;
    }
    const Place *maps = node->kids[1]->place;
    Value having = map_having(f->d, node_shape(f->e, node->kids[0]), f->d->any);
    Value all = value_expand(f->d, place_read(f->d, state, maps));
    if (all->kinds == KIND_MAP && !(all->flags & VALUE_INEXACT)) {
        State *lacking = state_fork(&f->e->scratch, state);
        if (place_narrow(f->d, lacking, maps, (Filter){FILTER_REMOVE, having, MATCH_SETS})) {
            add_outcome(outcomes, lacking, analyze(f, node, lacking));
        }
        if (!place_narrow(f->d, state, maps, (Filter){FILTER_EXTRACT, having, MATCH_SETS})) {
            return true;
        }
    }
    add_outcome(outcomes, state, analyze(f, node, state));
    return true;
}

/* If lists:all/2 is true, or lists:any/2 false, the fun gave that answer for every element. The
 * row's `argument` is that answer. */
bool builtin_test_each(Frame *f, const Core *node, State *state, State **outcomes) {
    Domain *d = f->d;
    const Core *fun = node->kids[0];
    const Place *list = node->kids[1]->kind == CORE_READ ? node->kids[1]->place : NULL;
    if (!list ||
        (fun->kind != CORE_CLOSURE && fun->kind != CORE_FUN_NAME && fun->kind != CORE_READ)) {
        return false;
    }
    if (!analyze(f, node, state)->count) {
        return true;
    }
    bool answer = builtin_of(f->e, node)->argument;
    Value test = analyze(f, fun, state);
    Value elements = list_parts(d, place_read(d, state, list)).elements;
    Value passing =
        elements_answering(f, &(Call){node, 1, &test, .state = state}, elements, answer);
    State *uniform = state_fork(&f->e->scratch, state);
    Filter keep = {FILTER_EXTRACT, list_of(d, passing, GRADE_EXACT, 0), MATCH_SETS};
    place_narrow(d, uniform, list, keep);
    add_outcome(outcomes, uniform, answer ? d->yes : d->no);
    add_outcome(outcomes, state, answer ? d->no : d->yes);
    return true;
}
