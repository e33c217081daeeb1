/* What the text of a gen_server's callbacks shows about the requests that they take. */
#include "engine/process/processes.h"

typedef struct Search {
    Engine *e;
    const CoreFunction *callback;
    bool found;
} Search;

static bool reads_argument(const Core *node, const CoreFunction *callback, uint32_t index) {
    return node && node->kind == CORE_READ && node->place->parent == callback->row &&
           node->place->index == index;
}

static void look_for_dispatch(const Core *node, void *data) {
    Search *s = data;
    bool is_logged = call_has_trait(s->e, node, BUILTIN_LOGS | BUILTIN_FORMATS);
    bool hands_on = node->kind == CORE_SELECT || node->kind == CORE_CALL ||
                    node->kind == CORE_APPLY || node->kind == CORE_META_CALL ||
                    (node->kind == CORE_REMOTE && !is_logged);
    for (uint32_t i = 0; hands_on && i < node->count; i++) {
        s->found |= reads_argument(node->kids[i], s->callback, 0);
    }
}

static void look_for_change(const Core *node, void *data) {
    Search *s = data;
    bool keeps_state =
        node->kind == CORE_TUPLE && node->count &&
        reads_argument(node->kids[node->count - 1], s->callback, s->callback->arity - 1);
    s->found |= node->flags & CORE_TAIL && !keeps_state;
}

bool is_for_unexpected(Engine *e, const CoreFunction *callback, const Clause *clause) {
    if (clause->test || callback->body->select->clauses.count < 2) {
        return false;
    }
    Search search = {e, callback, false};
    core_visit(clause->body, look_for_dispatch, &search);
    core_visit(clause->body, look_for_change, &search);
    return !search.found;
}

bool module_throws(const CoreModule *module) {
    VEC_EACH (remote, &module->remote_calls) {
        if (core_is_remote(remote->call, ATOM_erlang, ATOM_throw)) {
            return true;
        }
    }
    return false;
}

static void look_for_other_reply(const Core *node, void *data) {
    Search *s = data;
    if (node->kind != CORE_REMOTE || s->found) {
        return;
    }
    const Target *target = target_of_call(s->e, node);
    const CoreFunction *code =
        target->is_in_project && s->e->request->code.find ? target_code(s->e, target) : NULL;
    s->found =
        core_is_remote(node, ATOM_gen_server, ATOM_reply) || (code && module_throws(code->module));
}

bool may_reply_otherwise(Engine *e, CoreFunction *callback, Value row) {
    const Select *head = callback->body->select;
    bool *entered = NEW_ARRAY(e->arena, bool, head->clauses.count);
    try_head(e, callback, row, entered);
    Search search = {e, callback, e->processes->may_throw};
    for (uint32_t i = 0; i < head->clauses.count; i++) {
        core_visit(entered[i] ? head->clauses.items[i].body : NULL, look_for_other_reply, &search);
    }
    return search.found;
}

static void add_received(const Core *node, void *data) {
    Engine *e = data;
    if (takes_messages(node)) {
        e->processes->received =
            value_join(e->d, e->processes->received, select_shapes(e, node->select));
    }
}

Value received_directly(Engine *e) {
    if (!e->processes->received) {
        e->processes->received = e->d->none;
        VEC_EACH (function, &e->module->functions) {
            core_visit((*function)->body, add_received, e);
        }
    }
    return e->processes->received;
}

static bool may_take(Engine *e, CoreFunction *callback, Value message) {
    Value row = value_of_tuple(e->d, 0, (Value[]){message, e->d->dynamic}, 2);
    return try_head(e, callback, row, NULL).may_match;
}

Value process_closings_missed(Engine *e, CoreFunction **callback) {
    static const Atom sockets[][2] = {{ATOM_tcp, ATOM_tcp_closed}, {ATOM_ssl, ATOM_ssl_closed}};
    Domain *d = e->d;
    Value missed = d->none;
    *callback = e->processes->is_server ? core_function(e->module, ATOM_handle_info, 2) : NULL;
    for (size_t i = 0; *callback && i < COUNT_OF(sockets); i++) {
        Value data = value_of_tuple(
            d, 0, (Value[]){value_of_atom(d, sockets[i][0]), d->dynamic, d->dynamic}, 3);
        Value closed =
            value_of_tuple(d, 0, (Value[]){value_of_atom(d, sockets[i][1]), d->dynamic}, 2);
        if (mentions_atom((*callback)->body, sockets[i][0]) && may_take(e, *callback, data) &&
            !may_take(e, *callback, closed)) {
            missed = value_join(d, missed, closed);
        }
    }
    return missed;
}
