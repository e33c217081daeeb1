/* What the callbacks of a gen_statem return: a next state, data, and actions. */
#include "engine/process/statem.h"
#include "value/list.h"

/* The positions of the parts; 0 where there is none. */
typedef struct Form {
    Atom tag;
    uint8_t size, next, data, actions, reason;
} Form;

static const Form forms[] = {
    {ATOM_ok, 3, 1, 2, 0, 0},
    {ATOM_ok, 4, 1, 2, 3, 0},
    {ATOM_next_state, 3, 1, 2, 0, 0},
    {ATOM_next_state, 4, 1, 2, 3, 0},
    {ATOM_keep_state, 2, .data = 1},
    {ATOM_keep_state, 3, .data = 1, .actions = 2},
    {ATOM_repeat_state, 2, .data = 1},
    {ATOM_repeat_state, 3, .data = 1, .actions = 2},
    {ATOM_keep_state_and_data, .size = 0},
    {ATOM_keep_state_and_data, 2, .actions = 1},
    {ATOM_repeat_state_and_data, .size = 0},
    {ATOM_repeat_state_and_data, 2, .actions = 1},
    {ATOM_stop, 2, .reason = 1},
    {ATOM_stop, 3, .reason = 1},
    {ATOM_stop_and_reply, 3, .actions = 2, .reason = 1},
    {ATOM_stop_and_reply, 4, .actions = 2, .reason = 1},
};

static Value part_at(Domain *d, const Term *result, uint32_t index) {
    return index ? value_element(d, term_value(result), index) : NULL;
}

/* An action may stand alone, in place of a list. */
static Value each_action(Domain *d, Value actions) {
    Value lists = value_of_kinds(d, KINDS_LIST, GRADE_EXACT);
    return value_join(d, list_parts(d, actions).elements,
                      value_remove(d, actions, lists, MATCH_SETS));
}

Transitions transitions_in(Engine *e, Value results) {
    Domain *d = e->d;
    Transitions transitions = {0};
    for (const Form *form = forms; form < forms + COUNT_OF(forms); form++) {
        Value shape =
            form->size ? tagged_shape(d, form->tag, form->size) : value_of_atom(d, form->tag);
        EACH_TERM (result, value_expand(d, value_extract(d, results, shape))) {
            Value actions = part_at(d, result, form->actions);
            VEC_PUSH(e->arena, &transitions,
                     (Transition){part_at(d, result, form->next), part_at(d, result, form->data),
                                  actions ? each_action(d, actions) : d->none,
                                  part_at(d, result, form->reason), form->data,
                                  result->head.grade <= GRADE_LOOSE});
        }
    }
    return transitions;
}

/* One transition, in the run that returns it. */
typedef struct Step {
    Frame *f;
    const Core *tail;
    const State *at_tail;
    const Transition *transition;
    Value row;  /* of the callback, as the way to the tail has narrowed it */
    Value here; /* the state that it is in; `none` in init/1 */
} Step;

/* The state that the step surely goes to; NULL if that is not known. */
static MachineState *only_next_state(const Step *step) {
    Engine *e = step->f->e;
    Value next = step->transition->next ? step->transition->next : step->here;
    MachineState *found = NULL;
    VEC_EACH (state, machine_states(e, e->module)) {
        if (!value_is_empty(e->d, names_in_state(e, state, next))) {
            if (found) {
                return NULL;
            }
            found = state;
        }
    }
    return found;
}

/* The state's callback is run for the event, which shows what its content fails on. */
static void deliver_to_next(const Step *step, MachineState *state, Demand demand, Value type,
                            Value content) {
    Frame *f = step->f;
    Domain *d = f->d;
    const Transition *transition = step->transition;
    Value names = transition->next ? transition->next : step->here;
    Value accepted = judge_reception(
        f, state->callback, event_row(d, state, type, content, names, d->dynamic), 1, demand);
    if (accepted->count && !state->callback->spec) {
        bool is_muted = f->is_muted;
        f->is_muted = true; /* its head has been judged */
        run_callback(f, state->callback, step->tail,
                     event_row(d, state, type, accepted, names, state_data(f->e, state)),
                     state_fork(&f->e->scratch, step->at_tail));
        f->is_muted = is_muted;
    }
}

/* `is_next`: the event comes before the state can change again. */
static void cause_event(const Step *step, Value type, Value content, bool is_next) {
    Frame *f = step->f;
    MachineState *state = is_next ? only_next_state(step) : NULL;
    Demand demand = {COMPLAINT_MESSAGE, step->tail, .key = type};
    content = value_has_dynamic(f->d, content) ? f->d->dynamic : content;
    if (!witnesses_in(f->d, type)->count || machine_may_hand_over(f->e->module)) {
        return;
    }
    if (f->e->level->seeks_proof) {
        loop_grow(f->e, &machine_of(f->e)->caused,
                  value_of_tuple(f->d, 0, (Value[]){type, content}, 2));
    }
    if (state) {
        deliver_to_next(step, state, demand, witnesses_in(f->d, type), content);
    } else {
        check_event_anywhere(f, f->e->module, demand, witnesses_in(f->d, type), content);
    }
}

/* A state timeout and an event timeout end with the state. A named one may come in any. */
static void check_timeout(const Step *step, const Term *action, bool has_next_event) {
    Domain *d = step->f->d;
    Atom name = action->tag;
    const Term *type = value_term(value_expand(d, action->parts[0]));
    bool is_named = type && type->tag == ATOM_timeout;
    bool is_set = value_overlaps(d, action->parts[1], d->integer);
    if (is_set && (is_named || name == ATOM_state_timeout || name == ATOM_timeout)) {
        cause_event(step, action->parts[0], action->parts[2], !is_named && !has_next_event);
    }
}

static void check_action(const Step *step, const Term *action, uint32_t next_events) {
    Frame *f = step->f;
    if (term_is(action, TERM_INTEGER) && !next_events) {
        cause_event(step, value_of_atom(f->d, ATOM_timeout), term_value(action), true);
    } else if (!term_is(action, TERM_TUPLE) || action->count < 3) {
        return;
    } else if (action->tag == ATOM_reply) {
        check_reply(f, (Demand){.at = step->tail}, action->parts[1], action->parts[2]);
    } else if (action->tag == ATOM_next_event) {
        cause_event(step, action->parts[1], action->parts[2], next_events == 1);
    } else {
        check_timeout(step, action, next_events > 0);
    }
}

static void check_actions(const Step *step) {
    Domain *d = step->f->d;
    Value actions = value_expand(d, step->transition->actions);
    uint32_t next_events = 0;
    EACH_TERM (action, actions) {
        next_events += action->tag == ATOM_next_event ? 1 : 2 * term_is(action, TERM_ANY);
    }
    EACH_TERM (action, witnesses_in(d, actions)) {
        check_action(step, action, next_events);
    }
}

/* Where the clauses of handle_event/4 name their states, one that is written nowhere else in the
 * module can have no clause of its own. */
static void check_state_is_known(const Step *step, Value next) {
    Engine *e = step->f->e;
    const MachineStates *states = machine_states(e, e->module);
    const MachineState *others =
        states->count > 2 && VEC_LAST(states).others ? &VEC_LAST(states) : NULL;
    Atom name = others ? value_atom(witnesses_in(e->d, names_in_state(e, others, next))) : NO_ATOM;
    if (name && atom_is_written_once(e->module, name)) {
        Demand demand = {COMPLAINT_STATE, step->tail, .topic = TOPIC_UNKNOWN_STATE,
                         .callee = {e->module->name, ATOM_handle_event, 4}};
        demand.expected = value_element(e->d, select_shapes(e, others->callback->body->select), 2);
        observe_lapse(step->f, &demand, value_of_atom(e->d, name));
    }
}

static void check_next_state(const Step *step, Value next) {
    Frame *f = step->f;
    Value exported = machine_of(f->e)->exported;
    /* Below `strict`, a state that is just some atom is taken to be one that exists. */
    if (exported && value_grade(f->d, next) != GRADE_DYNAMIC &&
        !(f->e->level->trusts_code && value_fits(f->d, f->d->atom, next, MATCH_SETS))) {
        Demand demand = {COMPLAINT_STATE, step->tail, false,
                         exported,        .index = 1, .shown_as = "a state function"};
        demand_value(f, &demand, next, NULL);
    }
    check_state_is_known(step, next);
    bool is_enter =
        step->here->count && value_atom(value_element(f->d, step->row, 0)) == ATOM_enter;
    if (is_enter && !value_overlaps(f->d, next, step->here) && witnesses_in(f->d, next)->count) {
        observe_lapse(f, &(Demand){COMPLAINT_STATE, step->tail, .topic = TOPIC_ENTER_MOVES}, next);
    }
}

/* `{keep_state, [{reply, From, ok}]}` has left out the data. */
static void check_data_is_no_action(const Step *step) {
    Frame *f = step->f;
    const Core *tail = step->tail;
    if (tail->kind != CORE_TUPLE || tail->count != step->transition->data_index + 1 ||
        process_declared_state(f->e)) {
        return;
    }
    const Core *data = tail->kids[tail->count - 1];
    const Core *action = data->kind == CORE_LIST ? data->kids[0] : data;
    Atom tag = action->kind == CORE_TUPLE && action->count == 3
                   ? written_value(f->e, action)->terms[0]->tag
                   : NO_ATOM;
    if (tag == ATOM_reply || tag == ATOM_next_event || tag == ATOM_state_timeout) {
        observe_lapse(f, &(Demand){COMPLAINT_STATE, tail, .topic = TOPIC_ACTIONS_AS_DATA},
                      step->transition->data);
    }
}

/* A call that is postponed is answered in another state. */
static bool may_postpone(Domain *d, const Transition *transition) {
    return value_overlaps(
        d, transition->actions,
        value_join(d, value_of_atom(d, ATOM_postpone), tagged_shape(d, ATOM_postpone, 2)));
}
static void check_answered(const Step *step) {
    Frame *f = step->f;
    Domain *d = f->d;
    const Transition *transition = step->transition;
    const Term *type = value_term(value_expand(d, value_element(d, step->row, 0)));

    if (!type || type->tag != ATOM_call || may_postpone(d, transition)) {
        return;
    }
    if (!transition->reason) {
        check_unanswered(f, f->context->function, step->tail, 0, TOPIC_NO_REPLY);
    } else if (stops_quietly(d, transition->reason)) {
        check_unanswered(f, f->context->function, step->tail, 0, TOPIC_STOPS_UNANSWERED);
    }
}

/* The states often hand what they share to one function. A clause of that for a call is judged by
 * its text. */
static void check_shared_clauses(Frame *f, const Core *tail) {
    const CoreFunction *shared = tail->kind == CORE_CALL && tail->count > 1 ? tail->function : NULL;
    if (!shared || argument_read(tail->kids[0], f->context->function)) {
        return;
    }
    const Select *head = shared->body->select;
    VEC_EACH (clause, &head->clauses) {
        const Term *type = value_term(value_element(f->d, clause_shape(f->e, head, clause), 0));
        const Core *result = core_last_expression(clause->body);
        Transitions written =
            type && type->tag == ATOM_call
                ? transitions_in(f->e, witnesses_in(f->d, written_value(f->e, result)))
                : (Transitions){0};
        if (written.count == 1 && !written.items[0].reason && !may_postpone(f->d, written.items)) {
            check_unanswered(f, shared, result, 0, TOPIC_NO_REPLY);
        }
    }
}

static Value state_in_hand(Domain *d, const CoreFunction *callback, Value row) {
    if (callback->arity == 1) {
        return d->none;
    }
    return callback->arity == 3 ? value_of_atom(d, callback->name) : value_element(d, row, 2);
}

void check_transitions(Frame *f, const Core *tail, Value results, const State *at_tail) {
    const CoreFunction *callback = f->context->function;
    Value row = place_read(f->d, at_tail, callback->row);
    Transitions transitions = transitions_in(f->e, results);
    check_shared_clauses(f, tail);
    VEC_EACH (transition, &transitions) {
        Step step = {f, tail, at_tail, transition, row, state_in_hand(f->d, callback, row)};
        if (transition->next) {
            check_next_state(&step, transition->next);
            check_running_timeouts(f, tail, row, step.here, transition->next);
        }
        if (transition->data) {
            check_state(f, tail, transition->data, transition->data_index);
            check_data_is_no_action(&step);
        }
        check_actions(&step);
        if (transition->is_witness && step.here->count) {
            check_answered(&step);
        }
    }
}
