/* Calls and casts: held to the server's declaration, or else to its callbacks. */
#include "engine/process/statem.h"
#include "value/gen.h"
#include "value/list.h"

static Demand demand_for(Delivery delivery) {
    Demand demand = demand_on(delivery.call, delivery.index, COMPLAINT_MESSAGE, NULL);
    demand.is_value_of_at &= delivery.message == delivery.call->arguments[delivery.index];
    return demand;
}

Value deliver_as_declared(Frame *f, const ProcessDeclaration *declaration, Delivery delivery) {
    Domain *d = f->d;
    bool is_call = declaration->aspect == ASPECT_CALL;
    Demand demand = demand_for(delivery);
    demand.expected = is_call ? arrows_keys(d, declaration) : gen_type(d, declaration->type, NULL);
    demand.declaration = declaration->span;
    Value message = demand_value(f, &demand, delivery.message, NULL);
    if (!is_call || !message->count) {
        return message;
    }
    note_declared_value(f->e, delivery.call->node, declaration);
    ArrowLookup reply = arrows_lookup(d, declaration, message);
    return reply.is_guess ? value_downgrade(d, reply.values, f->e->level->guessed) : reply.values;
}

Value run_callback(Frame *f, CoreFunction *callback, const Core *at, Value row, State *state) {
    Value caught = f->caught;
    f->caught = f->d->any;
    Call call = {at, .state = state, .scope = scope_outermost(f->e)};
    Value results = context_call(f, callback, NULL, &call, row, COMPLAINT_REQUEST);
    f->caught = caught;
    return results;
}

/* Where another clause answers too, the one for unexpected requests is seldom reached, and its
 * reply is no witness. */
static Value doubt_fallback(Engine *e, const CoreFunction *callback, Value replies) {
    Domain *d = e->d;
    const Clause *last = &VEC_LAST(&callback->body->select->clauses);
    const Core *result = core_last_expression(last->body);
    if (last->test || result->kind != CORE_TUPLE || result->count < 3) {
        return replies;
    }
    Value fallback = written_value(e, result->kids[1]);
    Value others =
        value_has_dynamic(d, fallback) ? d->none : value_remove(d, replies, fallback, MATCH_SETS);
    return others->count
               ? value_join(d, others, uncorrelated(e, value_extract(d, replies, fallback)))
               : replies;
}

/* A result with no reply in it leaves that to come later, and to be anything. */
static Value replies_in(Frame *f, CoreFunction *callback, Value row, Value results) {
    Domain *d = f->d;
    Value replies = doubt_fallback(f->e, callback, result_part(d, callback, results, PART_REPLY));
    if (value_grade(d, value_element(d, row, 0)) >= GRADE_APPROXIMATE) {
        replies = uncorrelated(f->e, replies);
    }
    bool is_open = value_overlaps(d, results, tagged_shape(d, ATOM_noreply, 2)) ||
                   value_overlaps(d, results, tagged_shape(d, ATOM_noreply, 3)) ||
                   value_overlaps(d, results, tagged_shape(d, ATOM_stop, 3)) ||
                   (results->count && !replies->count) || may_reply_otherwise(f->e, callback, row);
    return is_open ? value_join(d, replies, d->unknown) : replies;
}

/* An inline spec that leaves a request out is stale if the callback's clauses take it. */
static Value hold_to_spec(Frame *f, CoreFunction *callback, Demand demand, Value message) {
    const Spec *spec = callback->spec;
    demand.expected = declared_argument(f->d, spec, 0);
    demand.declaration = spec->signatures[0].parameters[0]->span;
    Value excluded = value_remove(f->d, message, demand.expected, MATCH_EXACT);
    demand.is_advisory =
        spec->source == SPEC_INLINE && excluded->count &&
        try_head(f->e, callback, server_row(f->e, callback, excluded), NULL).may_match;
    return demand_value(f, &demand, message, NULL);
}

/* Any state will do, since a request is not blamed for the one that the server is in. */
static Value request_row(Domain *d, const CoreFunction *callback, Value message) {
    return value_of_tuple(d, 0, (Value[]){message, d->dynamic, d->dynamic}, callback->arity);
}

/* An event may be meant for another handler, and a stranger's message for any kind of process. */
static bool may_be_dropped(Frame *f, const CoreFunction *callback, Delivery delivery) {
    bool is_own = !is_followed(callback) && runs_in_server(f->e, f->context->function->owner);
    return callback->name == ATOM_handle_event || (delivery.aspect == ASPECT_MBOX && !is_own);
}

/* What the callback refuses is found when it is run for the message. */
static Value deliver_to_own(Frame *f, CoreFunction *callback, Delivery delivery) {
    Demand demand = demand_for(delivery);
    Value message = delivery.message;
    demand.callee = (FunctionName){delivery.server, callback->name, callback->arity};
    if (callback->spec && callback->spec->count) {
        message = hold_to_spec(f, callback, demand, message);
    }
    if (!message->count) {
        return message;
    }
    Value accepted = reception_of(f->e, callback, request_row(f->d, callback, message), 0).accepted;
    if (!may_be_dropped(f, callback, delivery)) {
        judge_reception(f, callback, request_row(f->d, callback, accepted), 0, demand);
    }
    Value row = server_row(f->e, callback, message);
    return replies_in(f, callback, row,
                      run_callback(f, callback, demand.at, row, delivery.call->state));
}

/* The callback is called as any function of another module is, with its state unknown. */
static Value deliver_to_other(Frame *f, CoreFunction *callback, Delivery delivery) {
    Domain *d = f->d;
    Value row = request_row(d, callback, delivery.message);

    Reception reception = reception_of(f->e, callback, row, 0);
    if (is_own_code(f)) {
        Value judged = may_be_dropped(f, callback, delivery)
                           ? messages_left(d, delivery.message, reception.accepted)
                           : delivery.message;
        judge_reception(f, callback, request_row(d, callback, judged), 0, demand_for(delivery));
    }
    if (!reception.handled->count) {
        return NULL;
    }
    Value arguments[] = {reception.accepted, from_with_reply(f->e, NULL), NULL};
    arguments[callback->arity - 1] = d->dynamic;
    Call call = {delivery.call->node, callback->arity, arguments, .state = delivery.call->state};
    Value results = call_elsewhere(f, value_of_atom(d, delivery.server),
                                   value_of_atom(d, callback->name), call);
    Value replies = results->count ? replies_in(f, callback, row, results) : NULL;
    /* Beside what the unknown state holds, a reply is a default that this caller may never get. */
    return replies && value_has_dynamic(d, replies) ? uncorrelated(f->e, replies) : replies;
}

/* A guess makes no error: what the callback refuses is a lapse, and it is run only for the rest. */
static Value deliver_on_guess(Frame *f, CoreFunction *callback, Delivery delivery) {
    Value row = request_row(f->d, callback, delivery.message);
    Value handled = reception_of(f->e, callback, row, 0).handled;
    if (messages_left(f->d, delivery.message, handled)->count || !handled->count) {
        judge_reception(f, callback, row, 0, demand_for(delivery));
        return NULL;
    }
    Value replies = deliver_to_own(f, callback, delivery);
    return f->e->level->trusts_code ? replies : NULL;
}

Value deliver_to_code(Frame *f, Delivery delivery) {
    Server *server = server_named(f, delivery.server);
    if (!server || !server->code->is_whole) {
        return NULL;
    }
    if (server->behaviour == ATOM_gen_statem) {
        return machine_deliver(f, server, delivery);
    }
    CoreFunction *callback = server_callback(server, delivery.aspect);
    bool is_own = server->code == f->e->module;
    if (!callback) {
        Demand demand = demand_for(delivery);
        demand.topic = TOPIC_NO_CALLBACK;
        demand.callee = server_callback_name(server, delivery.aspect);
        if (delivery.aspect != ASPECT_MBOX || runs_in_server(f->e, f->context->function->owner)) {
            observe_lapse(f, &demand, delivery.message);
        }
        return NULL;
    }
    if (is_own) {
        return (delivery.is_guess ? deliver_on_guess : deliver_to_own)(f, callback, delivery);
    }
    return deliver_to_other(f, callback, delivery);
}

Value server_deliver(Frame *f, Delivery delivery) {
    const ProcessDeclaration *declaration =
        module_declaration(f->e, delivery.aspect, delivery.server);
    return declaration ? deliver_as_declared(f, declaration, delivery)
                       : deliver_to_code(f, delivery);
}

Value deliver_or_pass(Frame *f, Delivery delivery) {
    Value reply = delivery.server ? server_deliver(f, delivery) : NULL;
    if (!reply || delivery.is_guess) {
        const Core *at = demand_for(delivery).at;
        mark_passed(f, at, COMPLAINT_MESSAGE);
        mark_passed(f, at, COMPLAINT_REQUEST);
    }
    return reply ? reply : f->d->unknown;
}

/* The server is argument `index`, and the request comes next. Returns the replies. */
static Value deliver_request(Frame *f, ProcessAspect aspect, Call *call, uint32_t index) {
    Delivery delivery = {
        ATOM_underscore, aspect, call, index + 1, call->arguments[index + 1], false};
    Value replies = f->d->none;
    EACH_TERM (address, value_expand(f->d, call->arguments[index])) {
        Atom server = server_at(f, address);
        delivery.is_guess = !server && !name_key(f->d, address) && is_for_own_server(f, call->node);
        server = delivery.is_guess ? f->context->function->module->name : server;
        if (server != delivery.server) {
            delivery.server = server;
            replies = value_join(f->d, replies, deliver_or_pass(f, delivery));
        }
    }
    let_escape(f, call->node, delivery.message, call->state);
    return replies;
}

Value builtin_request(Frame *f, const Target *target, Call *call) {
    Atom name = target->name.name;
    bool is_cast = name == ATOM_cast || name == ATOM_abcast;
    uint32_t index = name == ATOM_abcast ? call->count - 2 : 0;
    Value replies = deliver_request(f, is_cast ? ASPECT_CAST : ASPECT_CALL, call, index);
    if (name == ATOM_cast) {
        return value_of_atom(f->d, ATOM_ok);
    }
    if (name == ATOM_send_request) {
        return request_identifier(f, target, call, replies);
    }
    return name == ATOM_call ? replies : NULL;
}

Value builtin_multi_call(Frame *f, const Target *target, Call *call) {
    (void)target;
    Domain *d = f->d;
    OriginId origin = node_origin(f->e, call->node);
    Value node = value_downgrade(d, d->atom, f->e->level->uncorrelated);
    Value answer[] = {node, deliver_request(f, ASPECT_CALL, call, call->count > 2)};
    Value lists[] = {list_of(d, value_of_tuple(d, 0, answer, 2), GRADE_LOOSE, origin),
                     list_of(d, node, GRADE_LOOSE, 0)};
    return value_of_tuple(d, origin, lists, 2);
}
