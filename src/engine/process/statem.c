/* The callbacks of a gen_statem, as the roots of a loop. A state gets its roots when it is first
 * entered, and each root is given only the events that the state's clauses accept. What a state
 * refuses is judged where the event is caused or declared. */
#include "engine/process/statem.h"
#include "value/gen.h"

static MachineState *state_with_callback(Engine *e, const CoreFunction *function) {
    VEC_EACH (state, machine_states(e, e->module)) {
        if (state->callback == function) {
            return state;
        }
    }
    return NULL;
}

/* The releases of OTP spell the name of that -callback in two ways. */
static const Spec *state_callback(Engine *e, const CoreFunction *function) {
    if (function->arity != 3 || !state_with_callback(e, function)) {
        return NULL;
    }
    const Spec *callback = callback_named(e, ATOM_gen_statem, ATOM_StateName, 3);
    return callback ? callback : callback_named(e, ATOM_gen_statem, ATOM_state_name, 3);
}

/* The states for which a function is exported. NULL if states need none, or if another module may
 * take over and have them. */
static Value exported_states(Engine *e) {
    const CoreModule *code = e->module;
    if (machine_may_hand_over(code) || !machine_has_mode(code, ATOM_state_functions) ||
        core_function(code, ATOM_handle_event, 4)) {
        return NULL;
    }
    Value states = e->d->none;
    VEC_EACH (function, &code->functions) {
        if ((*function)->is_entry && (*function)->arity == 3) {
            states = value_join(e->d, states, value_of_atom(e->d, (*function)->name));
        }
    }
    return states;
}

static Value data_of(Engine *e, MachineState *state) {
    Value declared = declared_state_of(e, state->callback);
    return declared ? declared : value_of_variable(e->d, &state->data);
}

/* With unknown data, an event would get past the clauses that are written for it, to those that
 * are not. The state for all the others stands for the named ones too. */
Value state_data(Engine *e, MachineState *state) {
    if (is_followed(state->callback) || e->request->excerpt.source) {
        return e->d->dynamic;
    }
    Value data = data_of(e, state);
    VEC_EACH (other, machine_states(e, e->module)) {
        data = state->name ? data : value_join(e->d, data, data_of(e, other));
    }
    return data;
}

static Context *add_event_root(Engine *e, MachineState *state, Value events,
                               const ProcessDeclaration *requests) {
    Domain *d = e->d;
    uint32_t begin = value_begin(d);
    EACH_TERM (event, events) {
        value_add(d, event_row(d, state, event->parts[0], event->parts[1], state->names,
                               data_of(e, state)));
    }
    Value rows = value_end(d, begin);
    Context *root = rows->count ? add_callback_root(e, state->callback, rows, requests) : NULL;
    if (root) {
        root->is_head_excused = true;
    }
    return root;
}

/* The pair of the type and those contents that the state accepts with it. */
static Value accepted_events(Engine *e, const MachineState *state, Value type, Value contents,
                             const ProcessDeclaration *requests) {
    Reception reception = state_reception(e, state, type, contents);
    if (requests) {
        note_messages_taken(e, requests, reception.handled);
    }
    bool is_whole = !requests || !messages_left(e->d, contents, reception.accepted)->count;
    Value accepted = is_whole && reception.accepted->count ? contents : reception.accepted;
    return value_of_tuple(e->d, 0, (Value[]){type, accepted}, 2);
}

static void add_declared_roots(Engine *e, MachineState *state, const ProcessDeclaration *requests) {
    Domain *d = e->d;
    if (requests->aspect != ASPECT_CALL) {
        Value type = event_type(e, requests->aspect, NULL);
        Value contents = gen_type(d, requests->type, NULL);
        add_event_root(e, state, accepted_events(e, state, type, contents, requests), requests);
    }
    Value earlier = d->none;
    VEC_EACH (arrow, &requests->arrows) {
        Value request = gen_type(d, arrow->from, NULL);
        Value own = value_remove(d, request, earlier, MATCH_SETS);
        Value type = event_type(e, ASPECT_CALL, arrow->to);
        add_event_root(e, state, accepted_events(e, state, type, own, requests), requests);
        earlier = value_join(d, earlier, request);
    }
}

/* Timeouts and internal events come only if the module asks for them, and so names them. */
static Value undeclared_types(Engine *e) {
    static const Atom own[] = {ATOM_internal, ATOM_state_timeout, ATOM_timeout};
    Domain *d = e->d;
    Value types = d->none;
    for (ProcessAspect aspect = 0; aspect < ASPECT_STATE; aspect++) {
        bool is_event = aspect == ASPECT_MBOX || aspect >= ASPECT_CALL;
        if (is_event && !module_declaration(e, aspect, e->module->name)) {
            types = value_join(d, types, event_type(e, aspect, NULL));
        }
    }
    for (size_t i = 0; i < COUNT_OF(own); i++) {
        if (module_mentions_atom(e->module, own[i])) {
            types = value_join(d, types, value_of_atom(d, own[i]));
        }
    }
    if (value_overlaps(d, types, value_of_atom(d, ATOM_timeout))) {
        types = value_join(
            d, types,
            value_of_tuple(d, 0, (Value[]){value_of_atom(d, ATOM_timeout), d->dynamic}, 2));
    }
    return types;
}

/* What the machine causes itself is run where it is caused, so here nothing is known of it. */
static Value undeclared_events(Engine *e, const MachineState *state) {
    Domain *d = e->d;
    Value events = d->none;
    EACH_TERM (type, machine_of(e)->undeclared_types) {
        Atom name = term_leading_atom(type);
        bool is_foreign = name == ATOM_call || name == ATOM_cast || name == ATOM_info;
        Value contents =
            state_reception(e, state, term_value(type), is_foreign ? d->unknown : d->dynamic)
                .accepted;
        Value event[] = {uncorrelated(e, term_value(type)), contents};
        events = value_join(d, events, value_of_tuple(d, 0, event, 2));
    }
    return events;
}

static void add_roots(Engine *e, MachineState *state) {
    Domain *d = e->d;
    for (size_t i = 0; i < COUNT_OF(message_aspects); i++) {
        const ProcessDeclaration *requests =
            module_declaration(e, message_aspects[i], e->module->name);
        if (requests) {
            add_declared_roots(e, state, requests);
        }
    }
    if (state->callback->spec) {
        return;
    }
    add_event_root(e, state, undeclared_events(e, state), NULL);
    if (machine_may_enter(e->module)) {
        add_event_root(e, state,
                       accepted_events(e, state, value_of_atom(d, ATOM_enter), d->dynamic, NULL),
                       NULL);
    }
}

/* Returns whether anything has grown. */
static bool enter_state(Engine *e, MachineState *state, Value names, Value data) {
    names = names_in_state(e, state, names);
    if (value_is_empty(e->d, names) || value_is_empty(e->d, data)) {
        return false;
    }
    bool is_new = !state->has_roots;
    state->has_roots = true;
    bool has_grown = !process_declared_state(e) && loop_grow(e, &state->data, data);
    has_grown |= state->others && loop_grow(e, state->others, names);
    if (is_new) {
        add_roots(e, state);
    }
    return has_grown || is_new;
}

static bool enter_states(Engine *e, Value names, Value data) {
    bool has_grown = false;
    VEC_EACH (state, machine_states(e, e->module)) {
        has_grown |= enter_state(e, state, names, data);
        state->is_entered |= !value_is_empty(e->d, names_in_state(e, state, names));
    }
    return has_grown;
}

void machine_enter_anywhere(Engine *e, Value data) {
    Machine *machine = machine_of(e);
    machine->from_outside =
        value_join(e->d, machine->from_outside ? machine->from_outside : e->d->none,
                   value_outline(e->d, data));
}

static void note_late_replies(Engine *e, const MachineState *state,
                              const ProcessDeclaration *calls) {
    Domain *d = e->d;
    VEC_EACH (arrow, &calls->arrows) {
        Value row = event_row(d, state, event_type(e, ASPECT_CALL, arrow->to),
                              gen_type(d, arrow->from, NULL), d->dynamic, d->dynamic);
        note_late_reply(e, state->callback, row, 0, arrow->to);
    }
}

/* An exported function that is not seen to be a state may be one all the same, and lead anywhere.
 */
static bool is_open(Engine *e) {
    bool found = e->processes->loop->server->may_throw || machine_may_hand_over(e->module);
    VEC_EACH (function, &e->module->functions) {
        found |= (*function)->is_entry && (*function)->arity == 3 &&
                 !state_with_callback(e, *function) &&
                 mentions_atom((*function)->body, ATOM_next_state);
    }
    return found;
}

static void statem_begin(Engine *e) {
    Machine *machine = machine_of(e);
    const ProcessDeclaration *calls = module_declaration(e, ASPECT_CALL, e->module->name);
    machine->exported = exported_states(e);
    machine->undeclared_types = undeclared_types(e);
    e->processes->loop->own_messages = implied_messages(e);
    CoreFunction *init = exported_function(e->module, ATOM_init, 1);
    if (init) {
        add_entry_roots(e, init);
    }
    VEC_EACH (state, machine_states(e, e->module)) {
        if (state->callback->spec && !function_facts(e, state->callback)->is_checked) {
            add_entry_roots(e, state->callback);
        }
        if (calls) {
            note_late_replies(e, state, calls);
        }
    }
    if (is_open(e)) {
        enter_states(e, e->d->dynamic, e->d->unknown);
    }
}

/* A result that names no state, or no data, keeps what its root was given. */
static bool feed_root(Engine *e, const Context *root) {
    Domain *d = e->d;
    Value given = root->arguments.value;
    uint32_t arity = root->function->arity;
    const MachineState *from = arity == 3 ? state_with_callback(e, root->function) : NULL;
    if (from && !from->is_entered && !root->signature) {
        return false; /* it is run only to be checked, and what it returns never comes about */
    }
    bool has_grown = false;
    Transitions transitions = transitions_in(e, root->result.value);
    VEC_EACH (transition, &transitions) {
        if (transition->reason || (arity == 1 && (!transition->next || !transition->data))) {
            continue;
        }
        Value here =
            arity == 3 ? value_of_atom(d, root->function->name) : value_element(d, given, 2);
        Value data = transition->data ? transition->data : value_element(d, given, arity - 1);
        has_grown |= enter_states(e, transition->next ? transition->next : here, data);
    }
    return has_grown;
}

/* With no +mbox, each state is given any message already. */
static bool feed_own_messages(Engine *e) {
    Value messages = e->processes->loop->own_messages;
    bool has_grown = false;
    VEC_EACH (state, machine_states(e, e->module)) {
        if (state->has_roots && state->own_messages != messages &&
            module_declaration(e, ASPECT_MBOX, e->module->name)) {
            state->own_messages = messages;
            Value accepted =
                state_reception(e, state, event_type(e, ASPECT_MBOX, NULL), messages).accepted;
            Value events =
                value_of_tuple(e->d, 0, (Value[]){event_type(e, ASPECT_MBOX, NULL), accepted}, 2);
            has_grown |= add_event_root(e, state, events, NULL) != NULL;
        }
    }
    return has_grown;
}

/* A proof must follow what the machine causes itself into the results of any state that takes it.
 */
static bool feed_caused_events(Engine *e, MachineState *state) {
    Value caused = machine_of(e)->caused.value;
    if (!state->has_roots || !caused->count || state->caused == caused) {
        return false;
    }
    state->caused = caused;
    Value events = e->d->none;
    EACH_TERM (event, value_expand(e->d, caused)) {
        Value type = value_element(e->d, term_value(event), 0);
        Value content = value_element(e->d, term_value(event), 1);
        events = value_join(e->d, events, accepted_events(e, state, type, content, NULL));
    }
    return add_event_root(e, state, events, NULL) != NULL;
}

static bool feed_back(Engine *e) {
    const Loop *loop = e->processes->loop;
    Value from_outside = machine_of(e)->from_outside;
    bool has_grown = from_outside && enter_states(e, e->d->dynamic, from_outside);
    for (uint32_t i = 0; i < loop->roots.count; i++) {
        has_grown |= feed_root(e, loop->roots.items[i]);
    }
    VEC_EACH (state, machine_states(e, e->module)) {
        has_grown |= feed_caused_events(e, state);
    }
    return feed_own_messages(e) || has_grown;
}

static bool has_unreached_clause(Engine *e, const CoreFunction *callback) {
    VEC_EACH (clause, &callback->body->select->clauses) {
        if (!(*clause_marks(e, callback->body, clause) & MARK_REACHED)) {
            return true;
        }
    }
    return false;
}

/* A state that nothing is seen to enter is checked all the same, with nothing known of its data. */
static bool enter_unreached(Engine *e) {
    bool has_grown = false;
    VEC_EACH (state, machine_states(e, e->module)) {
        if (state->name ? !state->has_roots
                        : !has_grown && has_unreached_clause(e, state->callback)) {
            has_grown |= enter_state(e, state, e->d->dynamic, e->d->dynamic);
        }
    }
    return has_grown;
}

static void statem_settle(Engine *e) {
    context_run_pending(e);
    for (uint32_t round = 0; round <= MOST_STATE_ROUNDS; round++) {
        if (!feed_back(e) && !enter_unreached(e)) {
            return;
        }
        if (round == MOST_STATE_ROUNDS) {
            enter_states(e, e->d->dynamic, e->d->dynamic);
        }
        context_run_pending(e);
    }
}

static void statem_after_return(Frame *f, const Core *tail, Value value, const State *state,
                                bool is_clean) {
    const CoreFunction *function = f->context->function;
    if (is_clean && (state_with_callback(f->e, function) ||
                     function == exported_function(f->e->module, ATOM_init, 1))) {
        check_transitions(f, tail, value, state);
    }
}

const Behaviour gen_statem_behaviour = {ATOM_gen_statem, true,          state_callback,
                                        statem_begin,    statem_settle, statem_after_return};
