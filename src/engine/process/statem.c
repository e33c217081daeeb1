/* gen_statem: its state callbacks, what they are given, and the states and data that they return.
 */
#include "engine/process/processes.h"
#include "value/gen.h"

static void note_state_name(const Core *node, void *names) {
    bool names_state = node->kind == CORE_TUPLE && node->flags & CORE_TAIL && node->count >= 3 &&
                       node->kids[0]->kind == CORE_ATOM && node->kids[1]->kind == CORE_ATOM;
    if (names_state && (node->kids[0]->atom == ATOM_next_state || node->kids[0]->atom == ATOM_ok)) {
        intmap_put(names, node->kids[1]->atom, true);
    }
}

/* A gen_statem's state functions go by the names of the states that the module moves to. */
static bool is_state_function(Engine *e, const CoreFunction *function) {
    if (function->arity != 3 || core_function(e->module, ATOM_handle_event, 4)) {
        return false;
    }
    if (!e->processes->state_names) {
        e->processes->state_names = intmap_new(e->arena);
        VEC_EACH (each, &e->module->functions) {
            core_visit((*each)->body, note_state_name, e->processes->state_names);
        }
    }
    return intmap_get(e->processes->state_names, function->name);
}

/* The releases of OTP spell the name of that -callback in two ways. */
static const Spec *state_callback(Engine *e, const CoreFunction *function) {
    if (!is_state_function(e, function)) {
        return NULL;
    }
    const Spec *callback = callback_named(e, ATOM_gen_statem, ATOM_StateName, 3);
    return callback ? callback : callback_named(e, ATOM_gen_statem, ATOM_state_name, 3);
}

/* Whether callback_mode/0 is written with the atom. */
static bool has_mode(const Engine *e, Atom mode) {
    const CoreFunction *function = core_function(e->module, ATOM_callback_mode, 0);
    return function && mentions_atom(function->body, mode);
}

static bool takes_events(Engine *e, const CoreFunction *function) {
    return function->is_entry && (is_state_function(e, function) ||
                                  function == core_function(e->module, ATOM_handle_event, 4));
}

/* The states for which a function is exported. NULL if states need none, or if another module may
 * take over and have them. */
static Value exported_states(Engine *e) {
    bool may_hand_over = module_mentions_atom(e, ATOM_change_callback_module) ||
                         module_mentions_atom(e, ATOM_push_callback_module) ||
                         module_mentions_atom(e, ATOM_pop_callback_module);
    if (may_hand_over || !e->module->is_whole || !has_mode(e, ATOM_state_functions) ||
        core_function(e->module, ATOM_handle_event, 4)) {
        return NULL;
    }
    Value states = e->d->none;
    VEC_EACH (function, &e->module->functions) {
        if ((*function)->is_entry && (*function)->arity == 3) {
            states = value_join(e->d, states, value_of_atom(e->d, (*function)->name));
        }
    }
    return states;
}

/* The -callback names every type of event, though only those that are caused ever come. Among them
 * is `enter`, which callback_mode/0 has to ask for. */
static void statem_begin(Engine *e) {
    Domain *d = e->d;
    const ProcessDeclaration *data = declared_state(e);
    e->processes->next_states = exported_states(e);
    VEC_EACH (each, &e->module->functions) {
        CoreFunction *function = *each;
        const Spec *callback =
            takes_events(e, function) && !function->spec ? callback_of(e, function) : NULL;
        if (!callback) {
            continue;
        }
        Value types = declared_argument(d, callback, 0);
        if (!has_mode(e, ATOM_state_enter) && e->level->trusts_code) {
            types = value_remove(d, types, value_of_atom(d, ATOM_enter), MATCH_SETS);
        }
        Value parts[] = {uncorrelated(e, types), d->unknown, d->unknown, d->unknown};
        parts[function->arity - 1] = data ? gen_type(d, data->type, NULL) : d->unknown;
        check_as_callback(e, function, value_of_tuple(d, 0, parts, function->arity));
        function_facts(e, function)->is_only_callback = true;
        function_facts(e, function)->is_checked = true;
    }
}

/* Part 1 of a transition is its state, and part 2 its data. */
static Value transition_part(Domain *d, Value results, uint32_t index) {
    uint32_t begin = value_begin(d);
    for (uint32_t size = 3; size <= 4; size++) {
        value_add(d, result_part(d, results, ATOM_next_state, size, index));
        value_add(d, result_part(d, results, ATOM_ok, size, index));
    }
    return value_end(d, begin);
}

static Value contents_taken_by(Engine *e, const CoreFunction *state, Value type) {
    Domain *d = e->d;
    const Select *head = state->body->select;
    Value contents = d->none;
    VEC_EACH (clause, &head->clauses) {
        Value shape = clause_shape(e, head, clause);
        if (!clause->test || !shape->count || shape->flags & VALUE_UNIVERSAL) {
            return d->any;
        }
        if (value_overlaps(d, value_element(d, shape, 0), type)) {
            contents = value_join(d, contents, value_element(d, shape, 1));
        }
    }
    return contents;
}

/* The contents that some clause of some state takes with an event of this type. A state's name may
 * be computed, so any exported function of three arguments could be one. */
static Value contents_taken(Engine *e, Value type) {
    Value contents = e->d->none;
    VEC_EACH (each, &e->module->functions) {
        const CoreFunction *function = *each;
        bool may_be_state =
            function->is_entry && function->arity == 3 && function->name != ATOM_terminate;
        if (may_be_state || takes_events(e, function)) {
            contents = value_join(e->d, contents, contents_taken_by(e, function, type));
        }
    }
    return contents;
}

/* An event is held to +call or +cast. With neither, one for the machine that is named after this
 * module has to suit some clause of some state. */
Value builtin_statem_event(Frame *f, const Target *target, Call *call) {
    Engine *e = f->e;
    Domain *d = f->d;
    bool is_call = target->name.name == ATOM_call;
    ProcessAspect aspect = is_call ? ASPECT_CALL : ASPECT_CAST;
    Atom name = value_single_atom(d, call->arguments[0]);
    Atom machine = name ? name : e->module->name;
    if (declaration_for(e, aspect, (FunctionName){machine, NO_ATOM, 0})) {
        Value reply = server_deliver(f, machine, aspect, call, 1, call->arguments[1]);
        return is_call ? reply : NULL;
    }
    Demand demand = demand_on(call, 1, COMPLAINT_MESSAGE, d->any);
    if (name == e->module->name && process_is_statem(e) && e->module->is_whole &&
        e->level->trusts_code) {
        Value from_call = value_of_tuple(d, 0, (Value[]){value_of_atom(d, ATOM_call), d->any}, 2);
        demand.expected = contents_taken(e, is_call ? from_call : value_of_atom(d, ATOM_cast));
    }
    demand_value(f, &demand, call->arguments[1], NULL);
    return NULL;
}

static void statem_after_return(Frame *f, const Core *tail, Value value, const State *state,
                                bool is_clean) {
    (void)state;
    Engine *e = f->e;
    Domain *d = f->d;
    const CoreFunction *function = f->context->function;
    if (!is_clean ||
        !(takes_events(e, function) || function == core_function(e->module, ATOM_init, 1))) {
        return;
    }
    Value next = transition_part(d, value, 1);
    if (next->count && e->processes->next_states) {
        Demand demand = {COMPLAINT_STATE, tail, false, e->processes->next_states,
                         .shown_as = "a state function"};
        demand_value(f, &demand, next, NULL);
    }
    Value kept = value_join(d, result_part(d, value, ATOM_keep_state, 2, 1),
                            result_part(d, value, ATOM_keep_state, 3, 1));
    check_state(f, tail, value_join(d, kept, transition_part(d, value, 2)));
}

const Behaviour gen_statem_behaviour = {ATOM_gen_statem, .callback_for = state_callback,
                                        .begin = statem_begin, .after_return = statem_after_return};
