/* Requests whose address does not say which server it is, but that evidently go to the module's
 * own: those to the pid that a client function is given, bare or in a record, and those to a name
 * that is computed as the server's own is. */
#include "engine/process/routes.h"
#include "engine/process/statem.h"

enum { DEEPEST_NAME_HELPER = 2 };

/* What the text shows of a name, which a function with one clause may build. */
static Value written_name(Engine *e, const Core *node) {
    node = core_source(node);
    for (uint32_t depth = 0; depth < DEEPEST_NAME_HELPER && node->kind == CORE_CALL &&
                             node->function->body->select->clauses.count == 1;
         depth++) {
        node = core_source(node->function->body->select->clauses.items[0].body);
    }
    return written_value(e, node);
}

static bool is_own_name(Engine *e, const CoreModule *code, const Core *address) {
    Value name = written_name(e, address);
    Atom tag = name->terms[0]->tag;
    for (uint32_t i = 0; (tag == ATOM_via || tag == ATOM_global) && i < code->remote_calls.count;
         i++) {
        const Core *call = code->remote_calls.items[i].call;
        if (call->count == 4 && starts_itself(e, call) && written_name(e, call->kids[0]) == name) {
            return true;
        }
    }
    return false;
}

/* Whether it is a field of a record in the first argument. */
static bool is_in_handle(Engine *e, const Core *address, const CoreFunction *function) {
    const Place *field = address->place;
    const Select *head = function->body->select;
    if (argument_under(address, function) != 0 || field->kind != PLACE_ELEMENT ||
        field->parent->parent != function->row || head->clauses.count != 1) {
        return false;
    }
    Value handle = value_element(e->d, clause_shape(e, head, &head->clauses.items[0]), 0);
    const Term *record = value_term(handle);
    return address->kind == CORE_ACCESS ||
           (record && record->tag &&
            library_record(e->request->library, e->arena, function->module->name, record->tag));
}

static OwnAddress address_on(Engine *e, Routed address) {
    address = routed_source(address);
    const CoreFunction *function = address.route->function;
    if (function->is_entry && argument_read(address.node, function) == 0) {
        return ADDRESS_GIVEN;
    }
    if (function->is_entry && is_in_handle(e, address.node, function)) {
        return ADDRESS_HELD;
    }
    return is_own_name(e, function->module, address.node) ? ADDRESS_COMPUTED : ADDRESS_OTHER;
}

/* A local helper has the address that all of its callers agree on. */
static OwnAddress address_of(Engine *e, const Server *server, const RemoteCall *remote) {
    const Core *call = remote->call;
    const Builtin *builtin = call->kind == CORE_REMOTE && call->target.module == server->behaviour
                                 ? builtin_of(e, call)
                                 : NULL;
    if (!builtin || !(builtin->traits & BUILTIN_REQUESTS)) {
        return ADDRESS_OTHER;
    }
    OwnAddress address = address_on(e, (Routed){call->kids[0], route_from(e, remote->caller)});
    Routes routes =
        address == ADDRESS_OTHER ? routes_to(e, remote->caller, call->kids[0]) : (Routes){0};
    for (uint32_t i = 0; i < routes.count; i++) {
        OwnAddress one = address_on(e, (Routed){call->kids[0], routes.items[i]});
        one = one == ADDRESS_HELD ? ADDRESS_OTHER : one; /* its field cannot be told from here */
        address = !i || one == address ? one : ADDRESS_OTHER;
    }
    return address;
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
static bool owns(Engine *e, const Server *server, OwnAddress address) {
    uint32_t handled = 0;
    uint32_t missed = 0;
    IntMap *counted = intmap_new(e->arena);
    VEC_EACH (remote, &server->code->remote_calls) {
        Routes routes = address_of(e, server, remote) == address
                            ? routes_to(e, remote->caller, remote->call->kids[1])
                            : (Routes){0};
        VEC_EACH (route, &routes) {
            Routed written = routed_source((Routed){remote->call->kids[1], *route});
            Value request = routed_value(e, written, e->d->dynamic);
            if (term_leading_atom(request->terms[0]) && !intmap_get(counted, written.node->id)) {
                intmap_put(counted, written.node->id, true);
                ++*(is_handled(e, server, remote->call, request) ? &handled : &missed);
            }
        }
    }
    return handled > missed && missed <= 1;
}

/* A handle that holds the pids of several processes does not say which is the module's own. */
static bool handle_has_one_pid(Engine *e, const Server *server) {
    const Place *first = NULL;
    VEC_EACH (remote, &server->code->remote_calls) {
        if (address_of(e, server, remote) == ADDRESS_HELD) {
            const Place *field = core_source(remote->call->kids[0])->place;
            if (first && first->index != field->index) {
                return false;
            }
            first = field;
        }
    }
    return true;
}

static bool goes_to_own_server(Engine *e, Server *server, const RemoteCall *remote) {
    OwnAddress address = address_of(e, server, remote);
    if (address != ADDRESS_OTHER && !server->owns[address]) {
        bool is_plain = address != ADDRESS_HELD || handle_has_one_pid(e, server);
        server->owns[address] = is_plain && owns(e, server, address) ? 1 : -1;
    }
    return address != ADDRESS_OTHER && server->owns[address] > 0;
}

bool is_for_own_server(Frame *f, const Core *call) {
    const CoreFunction *caller = f->context->function;
    Server *server = f->e->level->reports_warnings ? server_named(f, caller->module->name) : NULL;
    if (!server) {
        return false;
    }
    enum { IS_OTHER = 1, IS_OWN };
    if (!intmap_get(server->own_requests, call->id)) {
        bool is_own = goes_to_own_server(f->e, server, &(RemoteCall){call, caller});
        intmap_put(server->own_requests, call->id, is_own ? IS_OWN : IS_OTHER);
    }
    return intmap_get(server->own_requests, call->id) == IS_OWN;
}
