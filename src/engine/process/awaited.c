/* The answers of a plain receive loop, held to the specs of its client functions.
 *
 * A function that sends `self()` and returns a part of what it then receives returns whatever the
 * loop answers. So its spec, or that of a function which ends in a call of it, is the type of that
 * answer. The loop is given each such message, with a pid whose origin says who is waiting. */
#include "engine/process/routes.h"
#include "value/gen.h"

typedef struct Waiter {
    const CoreFunction *function; /* whose spec it is */
    Value message;
    OriginId origin;
    Value shape;    /* of the answers that it returns a part of */
    Value expected; /* those with a right part, and what its other clauses take */
} Waiter;

typedef struct Waiters {
    VEC(Waiter) list;
} Waiters;

static const CoreFunction *specified_caller(const Route *route) {
    const CoreFunction *outer =
        route->call && route->call->flags & CORE_TAIL ? specified_caller(route->outer) : NULL;
    const Spec *spec = route->function->spec;
    bool is_plain = spec && spec->count == 1 && !spec->signatures[0].result->has_variables;
    return outer || !is_plain ? outer : route->function;
}

static void add_waiter(Engine *e, Routed sent, const Core *receive, const Clause *answer) {
    Domain *d = e->d;
    Waiter waiter = {.function = specified_caller(sent.route)};
    if (!waiter.function) {
        return;
    }
    const Type *result = waiter.function->spec->signatures[0].result;
    waiter.origin = domain_origin(d, (Origin){.span = result->span});
    Value self = value_make(d, (TermHead){.kind = TERM_PID, .origin = waiter.origin}, NULL, 0);
    const Term *message = routed_value(e, sent, self)->terms[0];
    if (!term_is(message, TERM_TUPLE) || term_value(message) == routed_value(e, sent, e->pid)) {
        return;
    }
    waiter.message = value_of_tuple(d, waiter.origin, message->parts, message->count);
    waiter.shape = clause_shape(e, receive->select, answer);
    waiter.expected = answer_with(e, receive, answer, gen_type(d, result, NULL));
    for (const Clause *other = receive->select->clauses.items; other < answer; other++) {
        waiter.expected = value_join(d, waiter.expected, clause_shape(e, receive->select, other));
    }
    VEC_PUSH(e->arena, &e->processes->waiters->list, waiter);
}

/* The `receive` that the function's only clause ends in; NULL if there is none. */
static const Core *final_receive(const CoreFunction *function) {
    const Select *head = function->body->select;
    const Core *last =
        head->clauses.count == 1 ? core_last_expression(head->clauses.items[0].body) : NULL;
    return last && core_takes_messages(last) && !function->is_call_helper ? last : NULL;
}

static void add_waiters_at(Engine *e, const RemoteCall *send) {
    const Core *receive = final_receive(send->caller);
    const Clause *answer = receive ? answer_clause(receive) : NULL;
    if (!answer || contains_node(receive, send->call) || process_is_loop(e, send->caller)) {
        return;
    }
    Routes routes = routes_to(e, send->caller, send->call->kids[1]);
    VEC_EACH (route, &routes) {
        add_waiter(e, (Routed){send->call->kids[1], *route}, receive, answer);
    }
}

static const Waiters *waiters_of(Engine *e) {
    if (!e->processes->waiters) {
        e->processes->waiters = NEW(e->arena, Waiters);
        Calls sends = plain_sends(e);
        VEC_EACH (send, &sends) {
            add_waiters_at(e, send);
        }
    }
    return e->processes->waiters;
}

static bool has_clause_for(Engine *e, const Select *receive, Value message) {
    VEC_EACH (clause, &receive->clauses) {
        if (clause_takes(e, receive, clause, message)) {
            return true;
        }
    }
    return false;
}

Value awaited_messages(Frame *f, const Core *receive) {
    Engine *e = f->e;
    const ProcessDeclaration *mailbox = f->context->scope->mailbox;
    Value messages = f->d->none;
    if (!is_own_code(f) || e->inference || !e->level->reports_warnings) {
        return messages;
    }
    VEC_EACH (waiter, &waiters_of(e)->list) {
        if (process_is_loop(e, f->context->function) &&
            has_clause_for(e, receive->select, waiter->message) &&
            (!mailbox ||
             value_overlaps(f->d, waiter->message, gen_type(f->d, mailbox->type, NULL)))) {
            messages = value_join(f->d, messages, waiter->message);
        }
    }
    return messages;
}

/* The loop may keep the pid and send it other things, so only what has the form of an answer
 * counts. Where answers have no tag, a message that has one is something else. */
static Value answers_among(Domain *d, const Waiter *waiter, Value messages) {
    uint32_t begin = value_begin(d);
    EACH_TERM (message, value_expand(d, messages)) {
        bool is_answer = message->tag == waiter->shape->terms[0]->tag &&
                         value_overlaps(d, term_value(message), waiter->shape);
        value_add(d, is_answer ? term_value(message) : d->none);
    }
    return value_end(d, begin);
}

void check_awaited(Frame *f, const Call *call, uint32_t index) {
    const Waiters *waiters = f->e->processes->waiters;
    const Term *pid = waiters ? value_term(call->arguments[index - 1]) : NULL;
    for (uint32_t i = 0; pid && term_is(pid, TERM_PID) && i < waiters->list.count; i++) {
        const Waiter *waiter = &waiters->list.items[i];
        if (waiter->origin == pid->head.origin && waiter->shape->count) {
            const CoreFunction *client = waiter->function;
            Demand demand = demand_on(call, index, COMPLAINT_MESSAGE, waiter->expected);
            demand.topic = TOPIC_AWAITED;
            demand.callee = (FunctionName){client->module->name, client->name, client->arity};
            demand.declaration = client->spec->signatures[0].result->span;
            demand_value(f, &demand, answers_among(f->d, waiter, call->arguments[index]), NULL);
        }
    }
}
