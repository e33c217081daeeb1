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

/* Where several modules start under one name, they take turns, and none is sure to be the one. */
static Atom only_holder(Frame *f, const Term *address, uint64_t name) {
    ModuleNames holders = modules_holding(f->e, name ? module_like(f->d, address) : NO_ATOM);
    Atom found = NO_ATOM;
    uint32_t count = 0;
    VEC_EACH (holder, &holders) {
        if (is_started_as(f, *holder, name)) {
            found = *holder;
            count++;
        }
    }
    return count == 1 ? found : NO_ATOM;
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
    return only_holder(f, address, name);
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
