/* What the clauses of an inbox take, and so what it is drafted to receive. */
#include "infer/flow/flowing.h"
#include "value/gen.h"

static const Place *parameter_place(const CoreFunction *function, uint32_t index) {
    const Place *place = function->row->first_child;
    while (place && place->index != index) {
        place = place->next_sibling;
    }
    return place;
}

bool intake_survey_clause(Flow *flow, Intake *intake, Clauses clauses, const Clause *clause) {
    bool is_head = clauses.select == clauses.function->body;
    ClauseSurvey *outer = flow->survey;
    flow->survey =
        &(ClauseSurvey){intake, is_head ? parameter_place(clauses.function, clauses.parameter)
                                        : clauses.select->select->subjects.items[0]};
    Exits exits = solver_try_clause(flow->s, clauses.function, clauses.select, clause, clauses.row);
    flow->survey = outer;
    bool takes_anything = exits.count > 0;
    VEC_EACH (exit, &exits) {
        Value taken = is_head ? value_element(flow->d, exit->row, clauses.parameter) : exit->row;
        taken = simplify(&flow->s->simplifier, taken, 0);
        intake->is_open |= is_unknown(taken);
        takes_anything &= is_unknown(taken);
        intake->taken =
            is_unknown(taken) ? intake->taken : value_join(flow->d, intake->taken, taken);
    }
    return takes_anything;
}

/* The callee's last clause may take anything, and would then hide the others from its caller. */
void intake_survey_callee(Flow *flow, CoreFunction *callee, const Call *call) {
    for (uint32_t i = 0; call->operands && i < call->count; i++) {
        const Place *place = call->operands[i]->place;
        if (!place || place != flow->survey->message || !is_unknown(call->arguments[i])) {
            continue;
        }
        Clauses clauses = {callee, callee->body,
                           value_of_tuple(flow->d, 0, call->arguments, call->count), i};
        uint64_t limit = flow->d->step_limit;
        uint64_t steps = flow->d->steps;
        VEC_EACH (clause, &callee->body->select->clauses) {
            intake_survey_clause(flow, flow->survey->intake, clauses, clause);
        }
        flow->d->step_limit = limit + flow->d->steps - steps;
    }
}

typedef struct Receiver {
    Flow *flow;
    CoreFunction *function;
} Receiver;

static void survey_receive(const Core *node, void *data) {
    const Receiver *receiver = data;
    Flow *flow = receiver->flow;
    if (!core_takes_messages(node)) {
        return;
    }
    Role *role = role_of(flow, receiver->function->owner);
    Clauses clauses = {receiver->function, node,
                       unknown_row(flow->d, receiver->function, flow->d->dynamic), 0};
    Intake own = {.taken = role->taken ? role->taken : flow->d->none};
    VEC_EACH (clause, &node->select->clauses) {
        intake_survey_clause(flow, &own, clauses, clause);
    }
    Intake *shared = &role->reads->lanes[LANE_MESSAGE];
    role->taken = own.taken;
    shared->taken = value_join(flow->d, shared->taken, own.taken);
    shared->is_open |= own.is_open;
}

void intake_survey_receives(Flow *flow) {
    VEC_EACH (function, &flow->module->functions) {
        if (role_of(flow, *function)->receives) {
            core_visit((*function)->body, survey_receive, &(Receiver){flow, *function});
        }
    }
}

/* What is received */

static Value runtime_message(Flow *flow, const char *name) {
    Domain *d = flow->d;
    const TypeDefinition *definition =
        library_type(d->library, d->arena, ATOM_erlang, atom_of(d->atoms, d->arena, name), 0);
    return definition ? definition_value(d, definition) : d->none;
}

/* A clause for a monitor's or a link's message is for all of them, whatever it looks at. */
static Value with_runtime_messages(Flow *flow, Value messages) {
    Domain *d = flow->d;
    Value named[] = {runtime_message(flow, "down_message"), runtime_message(flow, "exit_message")};
    Value all = d->none;
    EACH_TERM (term, messages) {
        Value one = term_value(term);
        for (size_t i = 0; term->tag && i < COUNT_OF(named); i++) {
            Value met = value_extract(d, named[i], term_value(term));
            one = met->count ? met : one;
        }
        all = value_join(d, all, one);
    }
    return all;
}

static Channel sent_to(const Inbox *inbox, Lane lane) {
    return channel_of(CHANNEL_SENT, inbox->label, NO_ATOM, lane);
}

/* `taken` is those of its alternatives that are to be received. */
static Value received_by(Flow *flow, Inbox *inbox, Lane lane, Value taken, Value sent) {
    Domain *d = flow->d;
    const Intake *intake = &inbox->lanes[lane];
    if (inbox->kind == INBOX_WAIT && intake->is_open && !sent->count) {
        return d->none;
    }
    Value received = informed(d, taken, sent);
    bool takes_rest = intake->is_open || inbox->kind == INBOX_CALLER || inbox->kind == INBOX_WAIT;
    EACH_TERM (term, takes_rest ? sent : d->none) {
        if (!value_overlaps(d, term_value(term), intake->taken)) {
            inbox->is_shared |= inbox->kind == INBOX_WAIT && !intake->is_open;
            received = value_join(d, received, term_value(term));
        }
    }
    if (inbox->kind != INBOX_CALLER) {
        received = with_pid_replaced(d, simplify(&flow->s->simplifier, received, 0),
                                     flow->s->e->pid, pid_of_stranger(flow));
    }
    received = lane == LANE_MESSAGE ? with_runtime_messages(flow, received) : received;
    return simplify(&flow->s->simplifier, received, 0);
}

/* A server often sends itself what it has been sent, as a retry does. Such a message would stay
 * unknown if it started so. So a clause gets nothing until something is sent to it, or until the
 * rest has settled. Those that the last round saw no sender for are then let in first. */
static bool refresh_lane(Flow *flow, Inbox *inbox, Lane lane, Patience patience) {
    Domain *d = flow->d;
    Intake *intake = &inbox->lanes[lane];
    Value sent = value_join(d, flow_hear_others(flow, sent_to(inbox, lane)), intake->own_sent);
    Value expected =
        patience == AWAITS_KNOWN_SENDERS ? flow_hear(flow, sent_to(inbox, lane)) : d->none;
    Value taken = d->none;
    EACH_TERM (term, intake->taken) {
        bool is_due = patience != AWAITS_ALL && !value_overlaps(d, expected, term_value(term));
        if (is_due || value_overlaps(d, sent, term_value(term))) {
            taken = value_join(d, taken, term_value(term));
        }
    }
    Value before = intake->received;
    intake->received = simplify_join(&flow->s->simplifier, before,
                                     received_by(flow, inbox, lane, taken, sent), true);
    return intake->received != before;
}

void intake_refresh_server(Flow *flow, Patience patience) {
    for (Lane lane = 0; lane < LANE_COUNT; lane++) {
        flow->growth += refresh_lane(flow, server_inbox(flow), lane, patience);
    }
}

/* The engine reads a mailbox from a declaration, so this makes one that stands for the value. */
void intake_deliver(Flow *flow, Inbox *inbox, Value messages) {
    Domain *d = flow->d;
    ProcessDeclaration *mailbox = NEW(d->arena, ProcessDeclaration);
    mailbox->type = type_make(d->arena, TYPE_UNION, NULL, 0);
    intmap_put_pointer(d->generated, (uintptr_t)mailbox->type, messages);
    inbox->scope.mailbox = mailbox;
}

static void connect_receivers(Flow *flow) {
    VEC_EACH (function, &flow->module->functions) {
        Inbox *inbox = role_of(flow, (*function)->owner)->reads;
        Context *context = &summary_of(flow->s, *function)->context;
        if (inbox && !context->scope->mailbox) {
            context->scope = &inbox->scope;
        }
    }
}

Channel takers_of(Atom behaviour, Lane lane, const Term *message) {
    Atom tag = term_leading_atom(message);
    return tag ? channel_of(CHANNEL_TAKERS, behaviour, tag, message->count * LANE_COUNT + lane) : 0;
}

static void tell_what_is_taken(Flow *flow, const Inbox *inbox, Lane lane) {
    Value taken = simplify(&flow->s->simplifier, inbox->lanes[lane].taken, 0);
    if (taken->count) {
        flow_tell_apart(flow, channel_of(CHANNEL_TAKEN, inbox->label, NO_ATOM, lane), taken);
    }
    EACH_TERM (term, taken) {
        Channel takers =
            takers_of(lane == LANE_MESSAGE ? NO_ATOM : server_behaviour(flow), lane, term);
        if (takers) {
            flow_tell_apart(flow, takers, value_of_atom(flow->d, inbox->label));
        }
    }
}

void intake_settle(Flow *flow) {
    VEC_EACH (each, &flow->inboxes) {
        Inbox *inbox = *each;
        for (Lane lane = 0; lane < (inbox->kind == INBOX_SERVER ? LANE_COUNT : 1); lane++) {
            tell_what_is_taken(flow, inbox, lane);
        }
        if (inbox->kind != INBOX_SERVER) {
            Intake *intake = &inbox->lanes[LANE_MESSAGE];
            intake->received = received_by(flow, inbox, LANE_MESSAGE, intake->taken,
                                           flow_hear(flow, sent_to(inbox, LANE_MESSAGE)));
            intake_deliver(flow, inbox, intake->received);
        }
    }
    connect_receivers(flow);
}
