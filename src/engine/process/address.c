/* Which server a request goes to. */
#include "engine/process/statem.h"

bool declares_requests(Engine *e, Atom module) {
    return module_declaration(e, ASPECT_CALL, module) || module_declaration(e, ASPECT_CAST, module);
}

static bool is_started_as(Frame *f, Atom module, uint64_t name) {
    const Server *server = module && name ? server_named(f, module) : NULL;
    for (uint32_t i = 0; server && i < server->names.count; i++) {
        if (server->names.items[i] == name) {
            return true;
        }
    }
    return false;
}

/* The atom in `name`, `{name, Node}` or `{global, name}`. */
static Atom module_like(Domain *d, const Term *address) {
    return address->tag == ATOM_global && address->count == 2
               ? value_single_atom(d, address->parts[1])
               : term_leading_atom(address);
}

Atom server_started_as(Frame *f, const Term *address) {
    Atom here = f->context->function->module->name;
    uint64_t name = name_key(f->d, address);
    Atom namesake = name ? module_like(f->d, address) : NO_ATOM;
    if (is_started_as(f, here, name)) {
        return here;
    }
    if (is_started_as(f, namesake, name)) {
        return namesake;
    }
    const ModuleNames *declaring = library_process_modules(f->e->request->library, f->e->arena);
    for (uint32_t i = 0; name && i < declaring->count; i++) {
        if (is_started_as(f, declaring->items[i], name)) {
            return declaring->items[i];
        }
    }
    return NO_ATOM;
}

/* A name that nothing is seen to start is taken for that of its module, if that declares its
 * requests. Such a module's requests to any other address go to its own server. */
Atom server_at(Frame *f, const Term *address) {
    Value pids = receiver_of(f->e, address);
    const Term *pid = pids ? value_term(pids) : NULL;
    if (pid && term_is(pid, TERM_PID) && pid->head.atom) {
        return pid->head.atom;
    }
    Atom started = server_started_as(f, address);
    bool is_name = term_is(address, TERM_ATOM) && address->head.atom;
    Atom module = is_name ? address->head.atom : f->context->function->module->name;
    return started || !declares_requests(f->e, module) ? started : module;
}

static bool is_to_argument(Engine *e, const Server *server, const RemoteCall *remote) {
    const Core *call = remote->call;
    const Builtin *builtin = call->kind == CORE_REMOTE && call->target.module == server->behaviour
                                 ? builtin_of(e, call)
                                 : NULL;
    return builtin && builtin->traits & BUILTIN_REQUESTS && remote->caller->is_entry &&
           argument_read(call->kids[0], remote->caller) == 0;
}

static bool is_handled(Engine *e, const Server *server, const Core *call, Value request) {
    Domain *d = e->d;
    ProcessAspect aspect = call->target.name == ATOM_cast ? ASPECT_CAST : ASPECT_CALL;
    if (server->behaviour == ATOM_gen_statem) {
        return machine_reception(e, server->code, event_type(e, aspect, NULL), request)
            .handled->count;
    }
    CoreFunction *callback = server_callback(server, aspect);
    Value parts[] = {request, d->dynamic, d->dynamic};
    return callback && reception_of(e, callback, value_of_tuple(d, 0, parts, callback->arity), 0)
                           .handled->count;
}

/* The requests go to the module's own server if that has a clause for all of them, or for all but
 * the one that is then the slip. */
static bool owns_any_pid(Engine *e, const Server *server) {
    uint32_t handled = 0;
    uint32_t missed = 0;
    VEC_EACH (remote, &server->code->remote_calls) {
        Value request = is_to_argument(e, server, remote) ? written_value(e, remote->call->kids[1])
                                                          : e->d->dynamic;
        if (term_leading_atom(request->terms[0])) {
            ++*(is_handled(e, server, remote->call, request) ? &handled : &missed);
        }
    }
    return handled > missed && missed <= 1;
}

bool is_for_own_server(Frame *f, const Core *call) {
    const CoreFunction *caller = f->context->function;
    Server *server = f->e->level->reports_warnings ? server_named(f, caller->module->name) : NULL;
    if (!server || !is_to_argument(f->e, server, &(RemoteCall){call, caller})) {
        return false;
    }
    if (!server->owns_any_pid) {
        server->owns_any_pid = owns_any_pid(f->e, server) ? 1 : -1;
    }
    return server->owns_any_pid > 0;
}
