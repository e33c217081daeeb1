/* The messages that the runtime sends a server because of what that has asked for: 'DOWN' for a
 * monitor, 'EXIT' under trap_exit, and the end of an active socket. */
#include "engine/process/statem.h"

#include "value/gen.h"

typedef struct Causes {
    const RemoteCall *monitor, *trap, *link;
} Causes;

bool is_monitor(const Core *call) {
    return (core_is_remote(call, ATOM_erlang, ATOM_monitor) && call->count == 2 &&
            core_is_atom(call->kids[0], ATOM_process)) ||
           core_is_remote(call, ATOM_erlang, ATOM_spawn_monitor);
}

static bool is_trap(const Core *call) {
    return core_is_remote(call, ATOM_erlang, ATOM_process_flag) && call->count == 2 &&
           core_is_atom(call->kids[0], ATOM_trap_exit) && core_is_atom(call->kids[1], ATOM_true);
}

static bool is_link(const Core *call) {
    return call->kind == CORE_REMOTE &&
           (call->target.name == ATOM_spawn_link || call->target.name == ATOM_start_link ||
            core_is_remote(call, ATOM_erlang, ATOM_link));
}

static Causes find_causes(Engine *e) {
    Causes causes = {0};
    VEC_EACH (remote, &e->module->remote_calls) {
        const Core *call = remote->call;
        const RemoteCall **cause = is_monitor(call) ? &causes.monitor : NULL;
        cause = is_trap(call) ? &causes.trap : cause;
        cause = is_link(call) ? &causes.link : cause;
        if (cause && !*cause && runs_in_server(e, remote->caller) &&
            remote->caller->owner->name != ATOM_terminate) {
            *cause = remote;
        }
    }
    return causes;
}

/* A tuple with this tag, of which nothing more is known. */
static Value notice(Domain *d, Atom tag, uint32_t size) {
    Value parts[] = {value_of_atom(d, tag), d->dynamic, d->dynamic, d->dynamic, d->dynamic};
    parts[2] = tag == ATOM_down_tag ? value_of_atom(d, ATOM_process) : parts[2];
    return value_of_tuple(d, 0, parts, size);
}

Value down_notice(Domain *d) {
    return notice(d, ATOM_down_tag, 5);
}

Value implied_messages(Engine *e) {
    Causes causes = find_causes(e);
    return value_join(e->d, causes.monitor ? down_notice(e->d) : e->d->none,
                      causes.trap ? notice(e->d, ATOM_exit_tag, 3) : e->d->none);
}

Reception info_reception(Engine *e, Value message) {
    const Server *server = e->processes->loop->server;
    CoreFunction *callback = server_callback(server, ASPECT_MBOX);
    if (server->behaviour == ATOM_gen_statem) {
        return machine_reception(e, e->module, event_type(e, ASPECT_MBOX, NULL), message);
    }
    Value row = value_of_tuple(e->d, 0, (Value[]){message, e->d->dynamic}, 2);
    return callback ? reception_of(e, callback, row, 0) : (Reception){e->d->none, e->d->none};
}

/* A declared message has a finding of its own. `may_be_dropped`: losing it can be harmless. */
static void need_clause(Engine *e, Lapses *lapses, Value message, const RemoteCall *cause,
                        bool may_be_dropped) {
    Server *server = e->processes->loop->server;
    const ProcessDeclaration *mailbox = module_declaration(e, ASPECT_MBOX, e->module->name);
    Reception reception = info_reception(e, message);
    if (reception.handled->count || value_overlaps(e->d, message, received_directly(e, server)) ||
        (mailbox && value_overlaps(e->d, message, gen_type(e->d, mailbox->type, NULL)))) {
        return;
    }
    const CoreFunction *callback = server_callback(server, ASPECT_MBOX);
    Lapse lapse = {{.topic = TOPIC_IMPLIED_MESSAGE},
                   message,
                   callback,
                   .may_be_meant = may_be_dropped && reception.accepted->count};
    if (callback) {
        lapse.span = callback->body->select->clauses.items[0].span;
        lapse.demand.declaration = cause ? cause->call->span : (Span){0};
    } else if (cause) {
        lapse.span = cause->call->span;
        lapse.function = cause->caller;
    } else {
        lapse.function = machine_states(e, e->module)->items[0].callback;
        lapse.span = lapse.function->body->select->clauses.items[0].span;
    }
    VEC_PUSH(e->arena, lapses, lapse);
}

/* A server that has a clause for a socket's data has an active socket. After an error that is
 * closed too, so the clause for unexpected messages will do for the error. */
static void need_socket_clauses(Engine *e, Lapses *lapses, Atom data, Atom closed, Atom error) {
    Domain *d = e->d;
    if (!info_reception(e, notice(d, data, 3)).handled->count ||
        !module_mentions_atom(e->module, data)) {
        return;
    }
    uint32_t before = lapses->count;
    need_clause(e, lapses, notice(d, closed, 2), NULL, false);
    if (lapses->count == before && !info_reception(e, notice(d, error, 3)).accepted->count) {
        need_clause(e, lapses, notice(d, error, 3), NULL, true);
    }
}

/* The parent's 'EXIT' is taken by the behaviour, so only another link calls for a clause. */
void add_implied_lapses(Engine *e, Lapses *lapses) {
    Causes causes = find_causes(e);
    if (causes.monitor) {
        need_clause(e, lapses, down_notice(e->d), causes.monitor, false);
    }
    if (causes.trap && causes.link) {
        need_clause(e, lapses, notice(e->d, ATOM_exit_tag, 3), causes.link, false);
    }
    need_socket_clauses(e, lapses, ATOM_tcp, ATOM_tcp_closed, ATOM_tcp_error);
    need_socket_clauses(e, lapses, ATOM_ssl, ATOM_ssl_closed, ATOM_ssl_error);
}
