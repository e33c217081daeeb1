/* Which reply goes with which request.
 *
 * Once the state has settled, the server is probed with one request at a time, from a caller whose
 * pid is marked. What that caller is sent is the reply. If the server keeps the caller for later,
 * the request may also get whatever is ever sent to a caller that was kept. */
#include "infer/flow/flowing.h"
#include "value/gen.h"

Value probe_pid(const Flow *flow) {
    return labelled_pid(flow->d, atom_of(flow->d->atoms, flow->d->arena, "$probe"));
}

static bool holds_probe(Flow *flow, Value value) {
    return (value->height || value->kinds & KIND_PID) &&
           with_pid_replaced(flow->d, value, probe_pid(flow), flow->s->e->pid) != value;
}

void probe_loses(Flow *flow, Value value) {
    flow->probe->may_defer = flow->probe->may_defer || holds_probe(flow, value);
}

static void note_reply(Flow *flow, Value from, Value reply) {
    Value *replies = holds_probe(flow, from) ? &flow->probe->direct : &flow->probe->deferred;
    *replies = value_join(flow->d, *replies, reply);
}

/* A probe does not enter recursions, so the replies that they send are gathered as the code runs.
 */
Value use_reply(const Use *use) {
    Flow *flow = use->flow;
    if (flow->probe) {
        note_reply(flow, use->call->arguments[0], use->call->arguments[1]);
    } else if (flow_is_live(flow) && use->f->context->function->is_recursive) {
        flow->late_replies = flow_join(flow, flow->late_replies, use->call->arguments[1]);
    }
    return use->result;
}

static void probe_with(Flow *flow, Probe *probe, Deliveries all) {
    Domain *d = flow->d;
    flow->probe = probe;
    VEC_EACH (delivery, &all) {
        Value results = solver_try(flow->s, delivery->callback, delivery->row, NULL).result;
        Returned returned = returned_by(d, server_behaviour(flow), delivery->callback, results);
        probe->direct = value_join(d, probe->direct, returned.replies);
        EACH_TERM (action, value_expand(d, tagged(d, returned.actions, ATOM_reply, 3))) {
            if (term_is(action, TERM_TUPLE)) {
                note_reply(flow, action->parts[1], action->parts[2]);
                probe->direct = is_unknown(action->parts[1]) ? d->dynamic : probe->direct;
            }
        }
        probe_loses(flow, returned.states);
        probe->may_defer |= returned.may_not_reply && !probe->direct->count;
    }
    flow->probe = NULL;
}

Value probe_reply(Flow *flow, const Probe *probe, Value deferred) {
    Domain *d = flow->d;
    Value reply = probe->direct;
    if (probe->may_defer || !reply->count) {
        reply = value_join(d, reply, deferred->count ? deferred : d->dynamic);
    }
    reply = with_pid_replaced(d, reply, probe_pid(flow), flow->s->e->pid);
    return flow_join(flow, d->none, reply);
}

void answers_of_server(Flow *flow) {
    Domain *d = flow->d;
    Value requests = value_expand(d, server_inbox(flow)->lanes[LANE_CALL].received);
    Value from = pair_of(d, probe_pid(flow), d->dynamic);
    Probe *probes = NEW_ARRAY(d->arena, Probe, requests->count);
    Probe rest = {d->none, flow->late_replies, false};
    for (uint32_t i = 0; i < requests->count; i++) {
        probes[i] = (Probe){d->none, d->none, false};
        probe_with(flow, &probes[i],
                   deliveries_of_call(flow, term_value(requests->terms[i]), from));
        rest.deferred = value_join(d, rest.deferred, probes[i].deferred);
    }
    if (requests->count) {
        probe_with(flow, &rest, deliveries_of_rest(flow));
    }
    Answers *answers = server_answers_to_fill(flow);
    for (uint32_t i = 0; i < requests->count; i++) {
        Answer answer = {term_value(requests->terms[i]),
                         probe_reply(flow, &probes[i], rest.deferred)};
        VEC_PUSH(d->arena, answers, answer);
    }
    answers_tell(flow, server_inbox(flow)->label, answers);
}

/* The ledger */

/* The fact starts with `[]`, or an atom request would be taken for its tag. */
void answers_tell(Flow *flow, Atom label, const Answers *answers) {
    VEC_EACH (answer, answers) {
        Value sides[] = {flow->d->nil, answer->request, answer->reply};
        flow_tell_apart(flow, channel_of(CHANNEL_ANSWERS, label, NO_ATOM, 0),
                        value_of_tuple(flow->d, 0, sides, 3));
    }
}

/* An earlier round may have known the request's parts less well, so only its tag is compared. */
static bool is_same_request(const Term *request, Value answered) {
    EACH_TERM (term, answered) {
        if (term_may_overlap(request, term)) {
            return true;
        }
    }
    return false;
}

Value answers_hear(Flow *flow, Atom label, Value requests) {
    Domain *d = flow->d;
    Facts facts = flow_ask(flow, channel_of(CHANNEL_ANSWERS, label, NO_ATOM, 0));
    Value all = d->none;
    EACH_TERM (request, requests) {
        Value replies = d->none;
        VEC_EACH (fact, &facts) {
            Value answer = gen_type(d, fact->type, NULL);
            if (is_same_request(request, value_expand(d, value_element(d, answer, 1)))) {
                replies = value_join(d, replies, value_element(d, answer, 2));
            }
        }
        all = value_join(d, all, replies->count ? replies : d->dynamic);
    }
    return is_unknown(all) ? d->dynamic : all;
}
