/* Which of a module's functions are callbacks, and of what. */
#include "engine/process/processes.h"

bool starts_itself(const Engine *e, const Core *call) {
    const Builtin *builtin = builtin_of(e, call);
    return builtin && builtin->traits & BUILTIN_STARTS_BEHAVIOUR &&
           core_is_atom(call->kids[call->count - builtin->argument], node_module(e, call)->name);
}

/* The attribute is optional: a module that starts itself as a gen_server is one. */
void behaviours_init(Engine *e) {
    VEC_EACH (behaviour, &e->request->interface->behaviours) {
        VEC_PUSH(e->arena, &e->processes->behaviours, *behaviour);
    }
    VEC_EACH (remote, &e->module->remote_calls) {
        Atom behaviour = remote->call->target.module;
        if (starts_itself(e, remote->call) && !has_behaviour(e, behaviour)) {
            VEC_PUSH(e->arena, &e->processes->behaviours, behaviour);
        }
    }
}

bool has_behaviour(const Engine *e, Atom name) {
    VEC_EACH (behaviour, &e->processes->behaviours) {
        if (*behaviour == name) {
            return true;
        }
    }
    return false;
}

const Spec *callback_named(Engine *e, Atom behaviour, Atom name, uint32_t arity) {
    return behaviour == e->module->name
               ? interface_callback(e->request->interface, name, arity)
               : library_callback(e->request->library, e->arena, behaviour, name, arity);
}

static const Spec *callback_in(Engine *e, Atom behaviour, const CoreFunction *function) {
    const Spec *callback = NULL;
    for (const Behaviour *const *known = known_behaviours; *known; known++) {
        if ((*known)->name == behaviour && (*known)->callback_for) {
            callback = (*known)->callback_for(e, function);
        }
    }
    return callback ? callback : callback_named(e, behaviour, function->name, function->arity);
}

const Spec *callback_of(Engine *e, const CoreFunction *function) {
    for (uint32_t i = 0; function->is_entry && i < e->processes->behaviours.count; i++) {
        const Spec *callback = callback_in(e, e->processes->behaviours.items[i], function);
        if (callback && callback->count) {
            return callback;
        }
    }
    return NULL;
}
