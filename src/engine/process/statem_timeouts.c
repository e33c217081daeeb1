/* Named timeouts that outlive the state which waits for them.
 *
 * Unlike a state timeout, a named one goes on running when the state changes. Which are running is
 * not tracked, but one is sure to be if entering a state starts it, and the module has no other
 * action for it. */
#include "engine/process/statem.h"

typedef struct Search {
    Engine *e;
    Value type; /* `{timeout, Name}` */
    uint32_t count;
} Search;

/* The type of the timeout that the node starts, changes or cancels; NULL if it is no such action.
 */
static Value timeout_type(Engine *e, const Core *node) {
    bool may_be = node->kind == CORE_TUPLE && !(node->flags & CORE_SHAPE) && node->count >= 2;
    const Term *type = may_be ? written_value(e, node->kids[0])->terms[0] : NULL;
    return type && type->tag == ATOM_timeout && type->count == 2 ? term_value(type) : NULL;
}

static void count_actions(const Core *node, void *data) {
    Search *s = data;
    Value type = timeout_type(s->e, node);
    s->count += type && value_overlaps(s->e->d, type, s->type);
}

static bool is_only_action(Engine *e, Value type) {
    Search search = {e, type, 0};
    VEC_EACH (function, &e->module->functions) {
        core_visit((*function)->body, count_actions, &search);
    }
    return search.count == 1;
}

/* The action of the result that starts a named timeout; NULL if there is none. */
static const Core *timeout_started(Engine *e, const Core *result) {
    const Core *actions =
        result->kind == CORE_TUPLE && result->count > 1 ? result->kids[result->count - 1] : NULL;
    bool is_list = actions && actions->kind == CORE_LIST;
    for (uint32_t i = 0; actions && i < (is_list ? actions->count : 1); i++) {
        const Core *action = is_list ? actions->kids[i] : actions;
        if (timeout_type(e, action) && action->count == 3 &&
            action->kids[1]->kind == CORE_INTEGER) {
            return action;
        }
    }
    return NULL;
}

static const Core *timeout_on_entering(Engine *e, const MachineState *state) {
    Domain *d = e->d;
    const Select *head = state->callback->body->select;
    bool *entered = NEW_ARRAY(e->arena, bool, head->clauses.count);
    Value row =
        event_row(d, state, value_of_atom(d, ATOM_enter), d->dynamic, state->names, d->dynamic);
    try_head(e, state->callback, row, entered);
    for (uint32_t i = 0; i < head->clauses.count; i++) {
        if (entered[i]) {
            return timeout_started(e, core_last_expression(head->clauses.items[i].body));
        }
    }
    return NULL;
}

static const MachineState *state_named(Engine *e, Value names) {
    Atom name = value_single_atom(e->d, names);
    VEC_EACH (state, machine_states(e, e->module)) {
        if (name && state->name == name) {
            return state;
        }
    }
    return NULL;
}

void check_running_timeouts(Frame *f, const Core *tail, Value row, Value here, Value next) {
    Engine *e = f->e;
    const MachineState *from = state_named(e, here);
    const MachineState *to = state_named(e, next);
    if (!from || !to || from == to || !machine_has_mode(e->module, ATOM_state_enter)) {
        return;
    }
    const Core *action = timeout_on_entering(e, from);
    Value type = action ? timeout_type(e, action) : NULL;
    if (type && !value_overlaps(f->d, value_element(f->d, row, 0), type) &&
        !state_reception(e, to, type, written_value(e, action->kids[2])).accepted->count &&
        is_only_action(e, type)) {
        Demand demand = {COMPLAINT_MESSAGE, tail, .key = type, .declaration = action->span,
                         .topic = TOPIC_TIMEOUT_OUTLIVES};
        observe_lapse(f, &demand, next);
    }
}
