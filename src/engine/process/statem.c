/* gen_statem: which functions are its state callbacks. */
#include "engine/process/processes.h"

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

const Behaviour gen_statem_behaviour = {ATOM_gen_statem, .callback_for = state_callback};
