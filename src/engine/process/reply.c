/* Replies to calls.
 *
 * Each request in a +call gets a From with an origin of its own. A term keeps its origin wherever
 * it is stored, so the From still says which reply its caller waits for. One that has been through
 * a declared type has lost that, and may be the From of any request that is answered late. */
#include "engine/process/server.h"
#include "value/gen.h"

Value from_with_reply(Engine *e, const Type *reply) {
    Domain *d = e->d;
    Loop *loop = e->processes->loop;
    Value from = intmap_get_pointer(loop->froms, (uintptr_t)reply);
    if (!from) {
        OriginId origin = reply ? domain_origin(d, (Origin){.span = reply->span}) : 0;
        from = value_of_tuple(d, origin, (Value[]){e->pid, d->dynamic}, 2);
        intmap_put_pointer(loop->replies, origin, reply);
        intmap_put_pointer(loop->froms, (uintptr_t)reply, from);
    }
    return from;
}

typedef struct Uses {
    const CoreFunction *callback;
    uint32_t index;
    uint32_t all, in_replies;
} Uses;

static bool is_reply_call(const Core *node) {
    return core_is_remote(node, ATOM_gen_server, ATOM_reply) ||
           core_is_remote(node, ATOM_gen_statem, ATOM_reply);
}

static void count_uses(const Core *node, void *data) {
    Uses *uses = data;
    bool is_action =
        node->kind == CORE_TUPLE && node->count == 3 && core_is_atom(node->kids[0], ATOM_reply);
    const Core *target = is_action ? node->kids[1] : NULL;
    target = is_reply_call(node) && node->count == 2 ? node->kids[0] : target;
    uses->all += argument_under(node, uses->callback) == uses->index;
    uses->in_replies += argument_under(target, uses->callback) == uses->index;
}

static bool *clauses_for(Engine *e, CoreFunction *callback, Value row) {
    bool *entered = NEW_ARRAY(e->arena, bool, callback->body->select->clauses.count);
    if (row->count) {
        try_head(e, callback, row, entered);
    }
    return entered;
}

void note_late_reply(Engine *e, CoreFunction *callback, Value row, uint32_t index,
                     const Type *reply) {
    const Select *head = callback->body->select;
    const bool *entered = clauses_for(e, callback, row);
    Uses uses = {callback, index, 0, 0};
    for (uint32_t i = 0; i < head->clauses.count; i++) {
        const Clause *clause = &head->clauses.items[i];
        bool hands_on = clause->body->kind == CORE_CALL && !clause->test;
        core_visit(entered[i] && !hands_on ? clause->body : NULL, count_uses, &uses);
    }
    Loop *loop = e->processes->loop;
    if (uses.all > uses.in_replies) {
        loop->late_replies = value_join(e->d, loop->late_replies, gen_type(e->d, reply, NULL));
    }
}

void check_reply(Frame *f, Demand demand, Value from, Value reply) {
    Domain *d = f->d;
    const Loop *loop = f->e->processes->loop;
    const ProcessDeclaration *calls = module_declaration(f->e, ASPECT_CALL, f->e->module->name);
    if (!calls || !reply->count || !is_own_code(f)) {
        return;
    }
    Value late =
        loop->late_replies->count ? loop->late_replies : arrows_lookup(d, calls, d->any).values;
    demand.complaint = COMPLAINT_REPLY;
    demand.expected = d->none;
    Value callers = value_expand(d, from);
    EACH_TERM (caller, callers) {
        const Type *declared = term_is(caller, TERM_TUPLE)
                                   ? intmap_get_pointer(loop->replies, caller->head.origin)
                                   : NULL;
        demand.expected =
            value_join(d, demand.expected, declared ? gen_type(d, declared, NULL) : late);
        demand.declaration = declared && callers->count == 1 ? declared->span : calls->span;
    }
    if (callers->count) {
        demand_value(f, &demand, reply, NULL);
    }
}

Value builtin_reply(Frame *f, const Target *target, Call *call) {
    (void)target;
    check_reply(f, demand_on(call, 1, COMPLAINT_REPLY, NULL), call->arguments[0],
                call->arguments[1]);
    return NULL;
}

static const Clause *head_clause_of(const CoreFunction *function, const Core *node) {
    VEC_EACH (clause, &function->body->select->clauses) {
        if (contains_node(clause->body, node)) {
            return clause;
        }
    }
    return NULL;
}

/* Counts the uses in all that runs on the way to `tail`, and not in the branches beside it. */
static void count_uses_before(const Core *node, const Core *tail, Uses *uses) {
    if (!node || node == tail || !contains_node(node, tail)) {
        core_visit(node, count_uses, uses);
        return;
    }
    for (uint32_t i = 0; i < node->count; i++) {
        count_uses_before(node->kids[i], tail, uses);
    }
    for (uint32_t i = 0; node->kind == CORE_SELECT && i < node->select->clauses.count; i++) {
        const Core *body = node->select->clauses.items[i].body;
        count_uses_before(contains_node(body, tail) ? body : NULL, tail, uses);
    }
}

/* A clause for any request at all may leave an unexpected caller to its timeout. */
void check_unanswered(Frame *f, const CoreFunction *callback, const Core *tail, uint32_t index,
                      Topic topic) {
    const Clause *clause = head_clause_of(callback, tail);
    Uses uses = {callback, index, 0, 0};
    if (!clause || takes_any_message(f->e, callback->body->select, clause, !index)) {
        return;
    }
    count_uses_before(clause->body, tail, &uses);
    if (!uses.all) {
        observe_lapse(
            f,
            &(Demand){COMPLAINT_REPLY, tail, .topic = topic,
                      .callee = {callback->module->name, callback->name, callback->arity}},
            f->d->none);
    }
}

bool stops_quietly(Domain *d, Value reasons) {
    Value quiet = value_join(d, value_of_atom(d, ATOM_normal), value_of_atom(d, ATOM_shutdown));
    return value_overlaps(d, witnesses_in(d, reasons), quiet);
}

typedef struct Search {
    Engine *e;
    bool found;
} Search;

static void look_for_other_reply(const Core *node, void *data) {
    Search *s = data;
    if (node->kind != CORE_REMOTE || s->found) {
        return;
    }
    const Target *target = target_of_call(s->e, node);
    const CoreFunction *code =
        target->is_in_project && s->e->request->code.find ? target_code(s->e, target) : NULL;
    s->found = is_reply_call(node) || (code && server_of(s->e, code->module)->may_throw);
}

bool may_reply_otherwise(Engine *e, CoreFunction *callback, Value row) {
    const Select *head = callback->body->select;
    Search search = {e, server_of(e, callback->module)->may_throw};
    const bool *entered = search.found ? NULL : clauses_for(e, callback, row);
    for (uint32_t i = 0; !search.found && i < head->clauses.count; i++) {
        core_visit(entered[i] ? head->clauses.items[i].body : NULL, look_for_other_reply, &search);
    }
    return search.found;
}
