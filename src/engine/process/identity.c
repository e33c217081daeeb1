/* Which kind of server a module is, and which of its functions that server runs. */
#include "engine/process/statem.h"

enum { BY_SERVER = 1, BY_CLIENT = 2 };

/* A module that only declares requests is taken for a gen_server. */
static Atom own_behaviour(Engine *e) {
    for (const Behaviour *const *each = known_behaviours; *each; each++) {
        if ((*each)->is_server && has_behaviour(e, (*each)->name)) {
            return (*each)->name;
        }
    }
    if (exported_function(e->module, ATOM_callback_mode, 0) &&
        declares_requests(e, e->module->name)) {
        return ATOM_gen_statem;
    }
    bool is_declared = declares_requests(e, e->module->name) || process_declared_state(e);
    return is_declared ? ATOM_gen_server : NO_ATOM;
}

static Atom behaviour_by_exports(const CoreModule *code) {
    if (!exported_function(code, ATOM_init, 1)) {
        return NO_ATOM;
    }
    if (exported_function(code, ATOM_callback_mode, 0)) {
        return ATOM_gen_statem;
    }
    if (exported_function(code, ATOM_handle_call, 3)) {
        return ATOM_gen_server;
    }
    return exported_function(code, ATOM_handle_event, 2) ? ATOM_gen_event : NO_ATOM;
}

static void read_call(Engine *e, Server *server, const Core *call) {
    server->may_throw |= core_is_remote(call, ATOM_erlang, ATOM_throw);
    if (call->count == 4 && call_has_trait(e, call, BUILTIN_NAMES_SERVER) &&
        starts_itself(e, call)) {
        uint64_t name = name_key(e->d, written_value(e, call->kids[0])->terms[0]);
        VEC_PUSH(e->arena, &server->names, name);
    }
}

Server *server_of(Engine *e, const CoreModule *code) {
    Server *server = intmap_get_pointer(e->processes->servers, code->unit);
    if (server) {
        return server;
    }
    server = NEW(e->arena, Server);
    server->code = code;
    server->own_requests = intmap_new(e->arena);
    /* Inference makes no use of a server's callbacks, since any module may register its name. */
    if (!e->inference) {
        server->behaviour =
            code->name == e->module->name ? own_behaviour(e) : behaviour_by_exports(code);
    }
    VEC_EACH (remote, &code->remote_calls) {
        read_call(e, server, remote->call);
    }
    intmap_put_pointer(e->processes->servers, code->unit, server);
    return server;
}

Server *server_named(Frame *f, Atom module) {
    Engine *e = f->e;
    const CoreModule *code = f->context->function->module;
    if (module != code->name) {
        bool can_read = follows_code(e) && !e->inference &&
                        library_is_in_project(e->request->library, e->arena, module);
        code = can_read ? program_code(e, module) : NULL;
    }
    Server *server = code && !e->processes->is_learning ? server_of(e, code) : NULL;
    return server && server->behaviour ? server : NULL;
}

Value server_pid(Domain *d, Atom module) {
    TermHead head = {.kind = TERM_PID};
    head.atom = module;
    return value_make(d, head, NULL, 0);
}

FunctionName server_callback_name(const Server *server, ProcessAspect aspect) {
    Atom module = server->code->name;
    bool is_handler = server->behaviour == ATOM_gen_event;
    if (aspect == ASPECT_CALL) {
        return (FunctionName){module, ATOM_handle_call, is_handler ? 2 : 3};
    }
    Atom for_casts = is_handler ? ATOM_handle_event : ATOM_handle_cast;
    return (FunctionName){module, aspect == ASPECT_CAST ? for_casts : ATOM_handle_info, 2};
}

CoreFunction *server_callback(const Server *server, ProcessAspect aspect) {
    FunctionName name = server_callback_name(server, aspect);
    return server->behaviour == ATOM_gen_statem
               ? NULL
               : exported_function(server->code, name.name, name.arity);
}

typedef struct Spread {
    Engine *e;
    uint8_t *reach;
    uint8_t by;
    VEC(const CoreFunction *) waiting;
} Spread;

static void add_reached(Spread *s, const CoreFunction *function, uint8_t by) {
    if ((s->reach[function->index] | by) != s->reach[function->index]) {
        s->reach[function->index] |= by;
        VEC_PUSH(s->e->arena, &s->waiting, function);
    }
}

/* A fun stays in the process only where it is plainly applied there and then. */
static void spread_to_callees(const Core *node, void *data) {
    Spread *s = data;
    bool applies = node->kind == CORE_REMOTE &&
                   (node->target.module == ATOM_lists || node->target.module == ATOM_maps);
    if (node->kind == CORE_CALL) {
        add_reached(s, node->function, s->by);
    }
    for (uint32_t i = 0; i < node->count; i++) {
        if (node->kids[i] && node->kids[i]->kind == CORE_CLOSURE) {
            add_reached(s, node->kids[i]->function, applies ? s->by : BY_CLIENT);
        }
    }
}

static bool is_server_callback(Engine *e, const CoreFunction *function) {
    return callback_of(e, function) && function->name != ATOM_format_status;
}

static uint8_t *find_reach(Engine *e) {
    Spread spread = {e, NEW_ARRAY(e->arena, uint8_t, e->module->functions.count), 0, {0}};
    VEC_EACH (function, &e->module->functions) {
        if ((*function)->is_entry) {
            add_reached(&spread, *function,
                        is_server_callback(e, *function) ? BY_SERVER : BY_CLIENT);
        }
    }
    while (spread.waiting.count) {
        const CoreFunction *function = spread.waiting.items[--spread.waiting.count];
        spread.by = spread.reach[function->index];
        core_visit(function->body, spread_to_callees, &spread);
    }
    return spread.reach;
}

bool runs_in_server(Engine *e, const CoreFunction *function) {
    Server *server = e->processes->loop->server;
    if (!server->behaviour || is_followed(function)) {
        return false;
    }
    server->reach = server->reach ? server->reach : find_reach(e);
    return server->reach[function->index] == BY_SERVER ||
           (function->is_entry && is_server_callback(e, function));
}

typedef struct Receiving {
    Engine *e;
    Value shapes;
} Receiving;

static void add_received(const Core *node, void *data) {
    Receiving *r = data;
    if (core_takes_messages(node)) {
        r->shapes = value_join(r->e->d, r->shapes, select_shapes(r->e, node->select));
    }
}

Value received_directly(Engine *e, Server *server) {
    if (!server->received) {
        Receiving receiving = {e, e->d->none};
        VEC_EACH (function, &server->code->functions) {
            core_visit((*function)->body, add_received, &receiving);
        }
        server->received = receiving.shapes;
    }
    return server->received;
}
