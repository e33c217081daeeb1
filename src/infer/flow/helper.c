/* The `call(Server, Request)` of a plain receive loop: finding it, and the reply to each request.
 */
#include "infer/flow/flowing.h"

/* Finding them */

typedef struct Search {
    Flow *flow;
    Helper helper;
    bool receives;
    uint32_t requests; /* calls of it whose last argument is written as one */
} Search;

static bool holds_self(const Core *node) {
    node = core_source(node);
    bool found = core_is_remote(node, ATOM_erlang, ATOM_self);
    for (uint32_t i = 0; node->kind == CORE_TUPLE && i < node->count; i++) {
        found |= holds_self(node->kids[i]);
    }
    return found;
}

static Value envelope_part(const Flow *flow, const Core *node) {
    if (node->kind == CORE_ATOM) {
        return value_of_atom(flow->d, node->atom);
    }
    return core_is_remote(core_source(node), ATOM_erlang, ATOM_self) ? flow->s->e->pid
                                                                     : flow->d->any;
}

/* The function's arity if the node is not one of its parameters. */
static uint32_t parameter_read(const CoreFunction *function, const Core *node) {
    return node->place && node->place->parent == function->row ? node->place->index
                                                               : function->arity;
}

static void look_for_envelope(const Core *node, void *data) {
    Search *search = data;
    const CoreFunction *function = search->helper.function;
    search->receives |= core_takes_messages(node);
    const Core *message = core_is_remote(node, ATOM_erlang, ATOM_op_send) ? node->kids[1] : NULL;
    if (!message || message->kind != CORE_TUPLE || !holds_self(message)) {
        return;
    }
    Value parts[message->count];
    for (uint32_t i = 0; i < message->count; i++) {
        parts[i] = envelope_part(search->flow, message->kids[i]);
    }
    for (uint32_t i = 0; i < message->count; i++) {
        if (parameter_read(function, message->kids[i]) + 1 == function->arity) {
            search->helper.envelope = value_of_tuple(search->flow->d, 0, parts, message->count);
            search->helper.position = i;
            search->helper.receiver = parameter_read(function, node->kids[0]);
        }
    }
}

static void count_request(const Core *node, void *data) {
    Search *search = data;
    if (node->kind == CORE_CALL && node->function == search->helper.function) {
        const Core *last = node->kids[node->count - 1];
        const Core *tag = last->kind == CORE_TUPLE && last->count ? last->kids[0] : last;
        search->requests += tag->kind == CORE_ATOM;
    }
}

void helpers_find(Flow *flow) {
    VEC_EACH (function, &flow->named) {
        Search search = {flow, .helper = {.function = *function}};
        core_visit((*function)->body, look_for_envelope, &search);
        if (!search.receives || !search.helper.envelope) {
            continue;
        }
        VEC_EACH (caller, &flow->module->functions) {
            core_visit((*caller)->body, count_request, &search);
        }
        if (search.requests) {
            VEC_PUSH(flow->d->arena, &flow->helpers, search.helper);
        }
    }
}

const Helper *helper_for(const Flow *flow, const CoreFunction *function) {
    VEC_EACH (helper, &flow->helpers) {
        if (helper->function == function) {
            return helper;
        }
    }
    return NULL;
}

/* Envelopes */

static Value envelopes_in(Domain *d, const Helper *helper, Value messages) {
    const Term *shape = helper->envelope->terms[0];
    Value found = d->none;
    EACH_TERM (term, messages) {
        if (term_is(term, TERM_TUPLE) && term->tag == shape->tag &&
            value_overlaps(d, term_value(term), helper->envelope)) {
            found = value_join(d, found, term_value(term));
        }
    }
    return found;
}

Value without_envelopes(const Flow *flow, const Inbox *inbox, Value messages) {
    Domain *d = flow->d;
    Value rest = d->none;
    EACH_TERM (term, messages) {
        bool is_envelope = false;
        VEC_EACH (helper, &flow->helpers) {
            is_envelope |=
                helper->server == inbox && envelopes_in(d, helper, term_value(term))->count;
        }
        rest = is_envelope ? rest : value_join(d, rest, term_value(term));
    }
    return rest;
}

/* Replies */

static Atom label_of(Flow *flow, const Helper *helper) {
    Domain *d = flow->d;
    return atom_of(
        d->atoms, d->arena,
        text_format(d->arena, "$call %.100s:%.100s/%u", atom_name(d->atoms, flow->module->name),
                    atom_name(d->atoms, helper->function->name), helper->function->arity));
}

/* NULL unless a loop of the module takes the envelope. */
static Inbox *loop_behind(const Flow *flow, const Helper *helper) {
    VEC_EACH (inbox, &flow->inboxes) {
        if ((*inbox)->kind == INBOX_LOOP &&
            envelopes_in(flow->d, helper, (*inbox)->lanes[LANE_MESSAGE].taken)->count) {
            return *inbox;
        }
    }
    return NULL;
}

Value helper_reply(Flow *flow, Frame *f, const Helper *helper, Call *call) {
    const Inbox *loop = loop_behind(flow, helper);
    if (loop && helper->receiver < call->count) {
        take_address_for(f, call, helper->receiver, labelled_pid(flow->d, loop->label));
    }
    Value requests = value_expand(flow->d, call->arguments[call->count - 1]);
    return answers_hear(flow, label_of(flow, helper), requests);
}

static void probe_loop(Flow *flow, Probe *probe, Inbox *loop, Value messages) {
    flow->probe = probe;
    intake_deliver(flow, loop, messages);
    VEC_EACH (function, &loop->receivers) {
        solver_try(flow->s, *function, summary_of(flow->s, *function)->input, NULL);
    }
    intake_deliver(flow, loop, loop->lanes[LANE_MESSAGE].received);
    flow->probe = NULL;
}

/* What the helper makes of the messages that it is sent back. */
static Value opened(Flow *flow, const Helper *helper, Value messages) {
    Inbox *inbox = role_of(flow, helper->function)->reads;
    flow->probe = &(Probe){flow->d->none, flow->d->none, false};
    intake_deliver(flow, inbox, messages);
    Value row = unknown_row(flow->d, helper->function, flow->d->dynamic);
    Value reply = solver_try(flow->s, helper->function, row, NULL).result;
    intake_deliver(flow, inbox, inbox->lanes[LANE_MESSAGE].received);
    flow->probe = NULL;
    return reply->count ? flow_join(flow, flow->d->none, reply) : flow->d->dynamic;
}

static void find_answers(Flow *flow, Helper *helper, const Term *envelope) {
    Domain *d = flow->d;
    Value waiter = labelled_pid(d, role_of(flow, helper->function)->reads->label);
    Value marked = with_pid_replaced(d, term_value(envelope), waiter, probe_pid(flow));
    Value requests = value_expand(d, envelope->parts[helper->position]);
    if (marked == term_value(envelope) || is_unknown(requests)) {
        return;
    }
    Probe *probes = NEW_ARRAY(d->arena, Probe, requests->count);
    Probe rest = {d->none, d->none, false};
    for (uint32_t i = 0; i < requests->count; i++) {
        probes[i] = (Probe){d->none, d->none, false};
        probe_loop(
            flow, &probes[i], helper->server,
            term_with_part(d, marked->terms[0], helper->position, term_value(requests->terms[i])));
        rest.deferred = value_join(d, rest.deferred, probes[i].deferred);
    }
    Value others =
        without_envelopes(flow, helper->server, helper->server->lanes[LANE_MESSAGE].received);
    if (others->count) {
        probe_loop(flow, &rest, helper->server, others);
    }
    for (uint32_t i = 0; i < requests->count; i++) {
        Value reply = opened(flow, helper, probe_reply(flow, &probes[i], rest.deferred));
        VEC_PUSH(d->arena, &helper->answers, (Answer){term_value(requests->terms[i]), reply});
    }
}

void answers_of_helpers(Flow *flow) {
    VEC_EACH (helper, &flow->helpers) {
        helper->server = loop_behind(flow, helper);
        Value messages =
            helper->server ? helper->server->lanes[LANE_MESSAGE].received : flow->d->none;
        const Term *envelope = value_term(envelopes_in(flow->d, helper, messages));
        if (envelope) {
            find_answers(flow, helper, envelope);
        }
        helper->server = helper->answers.count ? helper->server : NULL;
        answers_tell(flow, label_of(flow, helper), &helper->answers);
    }
}
