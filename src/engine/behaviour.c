/* Which of a module's functions are callbacks, and of what. */
#include "engine/process.h"

static bool starts_itself_as(const Engine *e, const Core *call, Atom behaviour) {
    Atom name = call->target.name;
    bool is_start = name == ATOM_start || name == ATOM_start_link || name == ATOM_start_monitor;
    const Core *module = is_start && call->count >= 3 ? call->kids[call->count - 3] : NULL;
    return module && call->target.module == behaviour && module->kind == CORE_ATOM &&
           module->atom == e->module->name;
}

/* The attribute is optional: a module that starts itself as a gen_server is one. */
void behaviours_init(Engine *e) {
    static const Atom startable[] = {ATOM_gen_server, ATOM_gen_statem};
    VEC_EACH (behaviour, &e->request->interface->behaviours) {
        VEC_PUSH(e->arena, &e->behaviours, *behaviour);
    }
    for (size_t i = 0; i < COUNT_OF(startable); i++) {
        VEC_EACH (remote, &e->module->remote_calls) {
            if (starts_itself_as(e, remote->call, startable[i]) &&
                !has_behaviour(e, startable[i])) {
                VEC_PUSH(e->arena, &e->behaviours, startable[i]);
            }
        }
    }
}

bool has_behaviour(const Engine *e, Atom name) {
    VEC_EACH (behaviour, &e->behaviours) {
        if (*behaviour == name) {
            return true;
        }
    }
    return false;
}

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
    if (!e->state_names) {
        e->state_names = intmap_new(e->arena);
        VEC_EACH (each, &e->module->functions) {
            core_visit((*each)->body, note_state_name, e->state_names);
        }
    }
    return intmap_get(e->state_names, function->name);
}

static const Spec *callback_named(Engine *e, Atom behaviour, Atom name, uint32_t arity) {
    return behaviour == e->module->name
               ? interface_callback(e->request->interface, name, arity)
               : library_callback(e->request->library, e->arena, behaviour, name, arity);
}

const Spec *callback_of(Engine *e, const CoreFunction *function) {
    for (uint32_t i = 0; function->is_entry && i < e->behaviours.count; i++) {
        Atom behaviour = e->behaviours.items[i];
        const Spec *callback = callback_named(e, behaviour, function->name, function->arity);
        if (behaviour == ATOM_gen_statem && is_state_function(e, function)) {
            callback = callback_named(e, behaviour, ATOM_StateName, 3); /* the releases differ */
            callback = callback ? callback : callback_named(e, behaviour, ATOM_state_name, 3);
        }
        if (callback && callback->count) {
            return callback;
        }
    }
    return NULL;
}
