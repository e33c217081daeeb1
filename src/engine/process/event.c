/* The clients of gen_event. Every handler of a manager gets every event, so an event is held to
 * each handler that is known to be added there. */
#include "engine/process/server.h"

/* A handler is a module, or a module with an identifier. */
static Atom handler_module(Domain *d, Value handler) {
    const Term *term = value_term(value_expand(d, handler));
    return term ? term_leading_atom(term) : NO_ATOM;
}

Value builtin_add_handler(Frame *f, const Target *target, Call *call) {
    (void)target;
    call_init(f, handler_module(f->d, call->arguments[1]), call, 1);
    return NULL;
}

Value builtin_event_call(Frame *f, const Target *target, Call *call) {
    (void)target;
    Domain *d = f->d;
    Delivery delivery = {
        handler_module(d, call->arguments[1]), ASPECT_CALL, call, 2, call->arguments[2], false};
    let_escape(f, call->node, delivery.message, call->state);
    Value failure = value_downgrade(d, tagged_shape(d, ATOM_error, 2), GRADE_DYNAMIC);
    Value replies = deliver_or_pass(f, delivery);
    return replies->count ? value_join(d, replies, failure) : replies;
}

typedef VEC(Atom) Handlers;

/* `manager` is as it is written, and so dynamic for one that is passed in. */
static void add_handlers_in(Engine *e, const CoreModule *code, Value manager, Handlers *handlers) {
    VEC_EACH (remote, &code->remote_calls) {
        const Core *call = remote->call;
        bool adds = core_is_remote(call, ATOM_gen_event, ATOM_add_handler) ||
                    core_is_remote(call, ATOM_gen_event, ATOM_add_sup_handler);
        if (adds && call->count == 3 && written_value(e, call->kids[0]) == manager) {
            VEC_PUSH(e->arena, handlers, handler_module(e->d, written_value(e, call->kids[1])));
        }
    }
}

/* A named manager's handlers may be added by any module that has a .spec for its processes. */
static Handlers handlers_of(Frame *f, const Call *call) {
    Engine *e = f->e;
    Handlers handlers = {0};
    Atom name = value_single_atom(f->d, call->arguments[0]);
    Value manager = name ? value_of_atom(f->d, name) : f->d->dynamic;
    add_handlers_in(e, e->module, manager, &handlers);
    const ModuleNames *declaring = library_process_modules(e->request->library, e->arena);
    for (uint32_t i = 0; name && e->request->code.find && i < declaring->count; i++) {
        const CoreModule *code =
            declaring->items[i] == e->module->name ? NULL : program_code(e, declaring->items[i]);
        if (code) {
            add_handlers_in(e, code, manager, &handlers);
        }
    }
    return handlers;
}

/* With no handler in sight, the +cast of the manager's namesake counts, or else that of this module
 * if it is a handler. */
static Atom likely_handler(Frame *f, const Call *call) {
    Engine *e = f->e;
    Atom name = value_single_atom(f->d, call->arguments[0]);
    if (name && module_declaration(e, ASPECT_CAST, name)) {
        return name;
    }
    bool is_handler = e->processes->loop->server->behaviour == ATOM_gen_event;
    return is_handler && module_declaration(e, ASPECT_CAST, e->module->name) ? e->module->name
                                                                             : NO_ATOM;
}

/* Where there are several handlers, each may declare only the events that it cares for. */
Value builtin_notify(Frame *f, const Target *target, Call *call) {
    (void)target;
    Delivery delivery = {NO_ATOM, ASPECT_CAST, call, 1, call->arguments[1], false};
    Handlers handlers = f->e->inference ? (Handlers){0} : handlers_of(f, call);
    VEC_EACH (handler, &handlers) {
        delivery.server = *handler;
        bool is_declared = *handler && module_declaration(f->e, ASPECT_CAST, *handler);
        if (is_declared && handlers.count > 1) {
            deliver_to_code(f, delivery);
        } else {
            deliver_or_pass(f, delivery);
        }
    }
    if (!handlers.count) {
        delivery.server = likely_handler(f, call);
        deliver_or_pass(f, delivery);
    }
    return NULL;
}
