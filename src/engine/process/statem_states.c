/* The states of a gen_statem, as its text shows them, and the events that each takes. */
#include "engine/process/statem.h"

enum { MOST_NAMED_STATES = 24 }; /* of a handle_event/4; the rest share one */

Machine *machine_of(Engine *e) {
    if (!e->processes->machine) {
        e->processes->machine = NEW(e->arena, Machine);
        e->processes->machine->states = intmap_new(e->arena);
        e->processes->machine->caused.value = e->d->none;
    }
    return e->processes->machine;
}

bool machine_has_mode(const CoreModule *code, Atom mode) {
    const CoreFunction *function = core_function(code, ATOM_callback_mode, 0);
    return function && mentions_atom(function->body, mode);
}

bool machine_may_enter(const CoreModule *code) {
    bool is_written = machine_has_mode(code, ATOM_state_functions) ||
                      machine_has_mode(code, ATOM_handle_event_function);
    return !is_written || machine_has_mode(code, ATOM_state_enter);
}

bool machine_may_hand_over(const CoreModule *code) {
    return !code->is_whole || module_mentions_atom(code, ATOM_change_callback_module) ||
           module_mentions_atom(code, ATOM_push_callback_module) ||
           module_mentions_atom(code, ATOM_pop_callback_module);
}

static void note_state_name(const Core *node, void *names) {
    if (node->kind == CORE_TUPLE && node->count >= 3 && node->kids[1]->kind == CORE_ATOM &&
        (core_is_atom(node->kids[0], ATOM_next_state) || core_is_atom(node->kids[0], ATOM_ok))) {
        intmap_put(names, node->kids[1]->atom, true);
    }
}

static bool has_clause_for_event(Engine *e, const CoreFunction *function) {
    static const Atom types[] = {ATOM_call,  ATOM_cast,     ATOM_info,
                                 ATOM_enter, ATOM_internal, ATOM_state_timeout};
    Value shapes = select_shapes(e, function->body->select);
    EACH_TERM (type, value_expand(e->d, value_element(e->d, shapes, 0))) {
        for (size_t i = 0; i < COUNT_OF(types); i++) {
            if (term_leading_atom(type) == types[i]) {
                return true;
            }
        }
    }
    return false;
}

/* A state function is one that the module moves to by name, or that has a clause for an event. */
static void find_state_functions(Engine *e, const CoreModule *code, MachineStates *states) {
    IntMap *names = intmap_new(e->arena);
    VEC_EACH (each, &code->functions) {
        core_visit((*each)->body, note_state_name, names);
    }
    VEC_EACH (each, &code->functions) {
        CoreFunction *function = *each;
        if (function->is_entry && function->arity == 3 && function->name != ATOM_terminate &&
            (intmap_get(names, function->name) || has_clause_for_event(e, function))) {
            VEC_PUSH(e->arena, states,
                     (MachineState){function->name, function,
                                    .names = value_of_atom(e->d, function->name)});
        }
    }
}

static void find_named_states(Engine *e, CoreFunction *callback, MachineStates *states) {
    Domain *d = e->d;
    const Select *head = callback->body->select;
    Value named = d->none;
    VEC_EACH (clause, &head->clauses) {
        Atom name = value_atom(value_element(d, clause_shape(e, head, clause), 2));
        Value state = name ? value_of_atom(d, name) : d->none;
        if (name && !value_overlaps(d, named, state) && states->count < MOST_NAMED_STATES) {
            named = value_join(d, named, state);
            VEC_PUSH(e->arena, states, (MachineState){name, callback, .names = state});
        }
    }
    Variable *others = NEW(e->arena, Variable);
    others->value = d->none;
    VEC_PUSH(e->arena, states,
             (MachineState){NO_ATOM, callback, value_of_variable(d, others), .others = others});
}

MachineStates *machine_states(Engine *e, const CoreModule *code) {
    MachineStates *states = intmap_get_pointer(machine_of(e)->states, code->unit);
    if (!states) {
        states = NEW(e->arena, MachineStates);
        CoreFunction *callback = exported_function(code, ATOM_handle_event, 4);
        if (callback && !machine_has_mode(code, ATOM_state_functions)) {
            find_named_states(e, callback, states);
        } else {
            find_state_functions(e, code, states);
        }
        VEC_EACH (state, states) {
            state->data.value = e->d->none;
        }
        intmap_put_pointer(machine_of(e)->states, code->unit, states);
    }
    return states;
}

Value names_in_state(Engine *e, const MachineState *state, Value names) {
    if (state->name) {
        return value_overlaps(e->d, names, state->names) ? state->names : e->d->none;
    }
    VEC_EACH (other, machine_states(e, state->callback->module)) {
        names = other->name ? value_remove(e->d, names, other->names, MATCH_SETS) : names;
    }
    return names;
}

Value event_type(Engine *e, ProcessAspect aspect, const Type *reply) {
    Domain *d = e->d;
    if (aspect != ASPECT_CALL) {
        return value_of_atom(d, aspect == ASPECT_CAST ? ATOM_cast : ATOM_info);
    }
    return value_of_tuple(d, 0, (Value[]){value_of_atom(d, ATOM_call), from_with_reply(e, reply)},
                          2);
}

Value event_row(Domain *d, const MachineState *state, Value type, Value content, Value names,
                Value data) {
    Value parts[] = {type, content, names, data};
    parts[state->callback->arity - 1] = data;
    return value_of_tuple(d, 0, parts, state->callback->arity);
}

Reception state_reception(Engine *e, const MachineState *state, Value type, Value contents) {
    Domain *d = e->d;
    Value row =
        event_row(d, state, type, contents, state->name ? state->names : d->dynamic, d->dynamic);
    return reception_of(e, state->callback, row, 1);
}

Reception machine_reception(Engine *e, const CoreModule *code, Value type, Value contents) {
    const MachineStates *states = machine_states(e, code);
    Value unseen = states->count ? e->d->none : contents;
    Reception all = {unseen, unseen};
    VEC_EACH (state, states) {
        if (!state->name || state->callback->arity == 3) { /* the others' covers the named ones */
            Reception one = state_reception(e, state, type, contents);
            all.accepted = value_join(e->d, all.accepted, one.accepted);
            all.handled = value_join(e->d, all.handled, one.handled);
        }
    }
    return all;
}
