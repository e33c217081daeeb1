/* The events that come to a gen_statem from outside: whether its states take them, and what they
 * reply. */
#include "engine/process/statem.h"
#include "value/gen.h"

static Value contents_in_heads(Engine *e, const CoreModule *code) {
    Value contents = e->d->none;
    VEC_EACH (state, machine_states(e, code)) {
        VEC_EACH (clause, &state->callback->body->select->clauses) {
            Value shape = clause_shape(e, state->callback->body->select, clause);
            contents =
                value_join(e->d, contents, witnesses_in(e->d, value_element(e->d, shape, 1)));
        }
    }
    return contents;
}

void check_event_anywhere(Frame *f, const CoreModule *code, Demand demand, Value type,
                          Value contents) {
    Value handled = machine_reception(f->e, code, type, contents).handled;
    Value lost = handled->count ? messages_left(f->d, contents, handled) : contents;
    if (lost->count) {
        Atom tag = value_term(type) ? value_term(type)->tag : NO_ATOM;
        demand.topic = TOPIC_EVENT_UNTAKEN;
        demand.key = tag == ATOM_call ? value_of_atom(f->d, ATOM_call) : type;
        demand.expected = contents_in_heads(f->e, code);
        observe_lapse(f, &demand, lost);
    }
}

/* What the results reply to this From. One that does not leaves the reply to come later. */
static Value replies_to(Engine *e, Value from, Value results) {
    Domain *d = e->d;
    Value replies = d->none;
    Transitions transitions = transitions_in(e, results);
    VEC_EACH (transition, &transitions) {
        Value answer = d->none;
        EACH_TERM (action, witnesses_in(d, transition->actions)) {
            if (action->tag == ATOM_reply && action->count == 3 && action->parts[1] == from) {
                answer = value_join(d, answer, action->parts[2]);
            }
        }
        bool is_postponed = value_overlaps(d, witnesses_in(d, transition->actions),
                                           value_of_atom(d, ATOM_postpone));
        replies = value_join(d, replies, answer->count || is_postponed ? answer : d->unknown);
    }
    return replies;
}

static Value run_state(Frame *f, const MachineState *state, Delivery delivery, Value row) {
    CoreFunction *callback = state->callback;
    Call *call = delivery.call;
    if (!is_followed(callback)) {
        bool is_muted = f->is_muted;
        f->is_muted = true; /* a state need not take every event */
        Value results =
            run_callback(f, callback, demand_on(call, delivery.index, COMPLAINT_MESSAGE, NULL).at,
                         row, call->state);
        f->is_muted = is_muted;
        return results;
    }
    Value arguments[4];
    for (uint32_t i = 0; i < callback->arity; i++) {
        arguments[i] = value_element(f->d, row, i);
    }
    return call_elsewhere(f, value_of_atom(f->d, delivery.server),
                          value_of_atom(f->d, callback->name),
                          (Call){call->node, callback->arity, arguments, .state = call->state});
}

/* Which state the machine is in is not known, so none of their replies is a witness, unless only
 * one state takes the request. */
static Value run_states(Frame *f, const Server *server, Delivery delivery, Value type) {
    Domain *d = f->d;
    Value replies = server->may_throw ? d->unknown : d->none;
    uint32_t count = 0;
    VEC_EACH (state, machine_states(f->e, server->code)) {
        bool is_covered = state->name && state->callback->arity == 4;
        Value accepted =
            is_covered ? d->none : state_reception(f->e, state, type, delivery.message).accepted;
        Value row = event_row(d, state, type, accepted, d->dynamic, d->dynamic);
        if (row->count) {
            Value given = event_row(d, state, type, accepted, d->dynamic, state_data(f->e, state));
            Value answer =
                replies_to(f->e, from_with_reply(f->e, NULL), run_state(f, state, delivery, given));
            count += answer != replies;
            replies = value_join(d, replies,
                                 may_reply_otherwise(f->e, state->callback, row)
                                     ? value_join(d, answer, d->unknown)
                                     : answer);
        }
    }
    bool is_sure = count == 1 && value_grade(d, delivery.message) <= GRADE_LOOSE;
    return is_sure ? replies : uncorrelated(f->e, replies);
}

/* A request that no state accepts fails whenever it is sent. */
static Value refuse(Frame *f, const Server *server, Delivery delivery) {
    Demand demand = demand_on(delivery.call, delivery.index, COMPLAINT_MESSAGE, NULL);
    demand.expected =
        value_remove(f->d, contents_in_heads(f->e, server->code), delivery.message, MATCH_SETS);
    demand.is_value_of_at &= delivery.message == delivery.call->arguments[delivery.index];
    observe(f, &demand, delivery.message, true);
    return f->d->dynamic;
}

Value machine_deliver(Frame *f, Server *server, Delivery delivery) {
    Engine *e = f->e;
    Value type = event_type(e, delivery.aspect, NULL);
    Demand demand = demand_on(delivery.call, delivery.index, COMPLAINT_MESSAGE, NULL);
    if (machine_may_hand_over(server->code)) {
        return NULL;
    }
    Reception reception = machine_reception(e, server->code, type, delivery.message);
    if (!reception.accepted->count && !delivery.is_guess && is_own_code(f)) {
        return refuse(f, server, delivery);
    }
    mark_passed(f, demand.at, COMPLAINT_MESSAGE);
    bool may_be_dropped =
        delivery.aspect == ASPECT_MBOX && !runs_in_server(e, f->context->function->owner);
    Value judged =
        messages_left(f->d, delivery.message, may_be_dropped ? reception.accepted : f->d->none);
    if (is_own_code(f) && judged->count) {
        check_event_anywhere(f, server->code, demand, type, judged);
    }
    Value replies = reception.handled->count && e->level->trusts_code
                        ? run_states(f, server, delivery, type)
                        : f->d->none;
    return replies->count ? replies : NULL;
}

static Lapse lapse_in_state(const MachineState *state, Topic topic, Value value) {
    return (Lapse){{.topic = topic, .key = state->names},
                   value,
                   state->callback,
                   state->callback->body->select->clauses.items[0].span,
                   false};
}

/* Those of the declared requests that this state refuses, though another takes them. */
static Value refused_in(Engine *e, const MachineState *state, const ProcessDeclaration *requests) {
    Domain *d = e->d;
    Value all = requests->type ? gen_type(d, requests->type, NULL) : arrows_keys(d, requests);
    Value contents = value_extract(d, all, process_messages_taken(e, requests));
    Value type = event_type(e, requests->aspect, NULL);
    Value row = event_row(d, state, type, contents, state->names, d->dynamic);
    Value refused = messages_left(d, contents, reception_of(e, state->callback, row, 1).accepted);
    return refused->count || !e->level->seeks_proof || !row->count
               ? refused
               : value_element(d, try_head(e, state->callback, row, NULL).missed, 1);
}

/* A state that has a clause for an inserted event, and none for any request, is only passed
 * through. The others' state may have been entered only to check its clauses. */
static bool waits_for_requests(Engine *e, const MachineState *state) {
    Domain *d = e->d;
    if (!state->has_roots || (state->others && value_has_dynamic(d, state->names) &&
                              machine_states(e, e->module)->count > 1)) {
        return false;
    }
    return !state_reception(e, state, value_of_atom(d, ATOM_internal), d->dynamic)
                .accepted->count ||
           state_reception(e, state, event_type(e, ASPECT_CALL, NULL), d->dynamic)
               .accepted->count ||
           state_reception(e, state, event_type(e, ASPECT_CAST, NULL), d->dynamic).accepted->count;
}

/* Returns whether there are any. */
static bool add_refusals_of(Engine *e, Lapses *lapses, const MachineState *state) {
    uint32_t before = lapses->count;
    VEC_EACH (each, &e->request->interface->process_declarations) {
        const ProcessDeclaration *requests = *each;
        bool is_request = requests->aspect == ASPECT_CALL || requests->aspect == ASPECT_CAST ||
                          (requests->aspect == ASPECT_MBOX && e->level->seeks_proof);
        Value refused =
            is_request && !requests->function ? refused_in(e, state, requests) : e->d->none;
        if (refused->count) {
            VEC_PUSH(e->arena, lapses, lapse_in_state(state, TOPIC_STATE_REFUSES, refused));
            VEC_LAST(lapses).demand.declaration = requests->span;
        }
    }
    return lapses->count > before;
}

/* A machine may rely on its clients to know which state it is in. Where all of its other states
 * take every request, it does not, and the one that refuses some has lost a clause. */
static void add_refusals(Engine *e, Lapses *lapses) {
    uint32_t first = lapses->count;
    uint32_t waiting = 0;
    uint32_t refusing = 0;
    VEC_EACH (state, machine_states(e, e->module)) {
        if (waits_for_requests(e, state) || (state->has_roots && e->level->seeks_proof)) {
            waiting++;
            refusing += add_refusals_of(e, lapses, state);
        }
    }
    for (uint32_t i = first; i < lapses->count; i++) {
        lapses->items[i].may_be_meant = refusing > 1 || waiting < 2;
    }
}

void add_machine_lapses(Engine *e, Lapses *lapses) {
    Domain *d = e->d;
    Value enter = value_of_atom(d, ATOM_enter);
    VEC_EACH (state, machine_states(e, e->module)) {
        Value row = event_row(d, state, enter, d->dynamic, state->names, d->dynamic);
        if (machine_has_mode(e->module, ATOM_state_enter) && state->has_roots &&
            !reception_of(e, state->callback, row, 1).accepted->count) {
            VEC_PUSH(e->arena, lapses, lapse_in_state(state, TOPIC_NO_ENTER, enter));
        }
    }
    add_refusals(e, lapses);
}
