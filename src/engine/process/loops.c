/* Messages to and from plain receive loops, where no declaration says who takes them.
 *
 * Nothing says which process a pid is, but a module that spawns a loop usually has both ends of its
 * protocol: client functions that send to the pid they are given, and a loop that answers a pid out
 * of the message. Where the text shows all of those messages to be received but one, that one is a
 * slip. */
#include "engine/process/routes.h"
#include "value/gen.h"

typedef enum Direction { TO_LOOP, TO_CLIENT, TO_OTHERS } Direction;

typedef struct Pattern {
    Value shape;
    const Select *receive;
    const Clause *clause;
    Direction end; /* that it stands at */
    bool is_sent;
} Pattern;

/* One message, as some route to a send writes it. */
typedef struct Sending {
    Value message;
    const Core *blamed;
    const CoreFunction *function;
    Direction direction;
} Sending;

typedef struct Protocol {
    Engine *e;
    Direction end; /* of the function in hand */
    VEC(const CoreFunction *) loops;
    VEC(Pattern) patterns;
    IntMap *counted; /* by blamed node */
    uint32_t received[TO_OTHERS], missed[TO_OTHERS];
    Sending misses[TO_OTHERS];
} Protocol;

static void collect_patterns(const Core *node, void *data) {
    Protocol *p = data;
    for (uint32_t i = 0; core_takes_messages(node) && i < node->select->clauses.count; i++) {
        const Clause *clause = &node->select->clauses.items[i];
        Value shape = clause_shape(p->e, node->select, clause);
        VEC_PUSH(
            p->e->arena, &p->patterns,
            (Pattern){shape->count ? shape : p->e->d->any, node->select, clause, p->end, false});
    }
}

static bool is_registered(Engine *e, const Core *name) {
    VEC_EACH (remote, &e->module->remote_calls) {
        if (core_is_remote(remote->call, ATOM_erlang, ATOM_register) &&
            core_is_atom(remote->call->kids[0], name->atom)) {
            return true;
        }
    }
    return false;
}

/* A function that goes on to loop is the process itself, and what it is given is its parent. */
static bool is_client(const Protocol *p, const CoreFunction *function) {
    bool loops = leads_to(p->e, function, function);
    VEC_EACH (loop, &p->loops) {
        loops |= leads_to(p->e, function, *loop);
    }
    return function->is_entry && !loops;
}

static bool is_from_message(Routed address) {
    address = routed_source(address);
    const Route *route = address.route;
    uint32_t index = argument_under(address.node, route->function);
    if (route->call && index < route->call->count) {
        return is_from_message((Routed){route->call->kids[index], route->outer});
    }
    const Place *place = address.node->kind == CORE_READ ? address.node->place : NULL;
    while (place && place->parent) {
        place = place->parent;
    }
    return place && place->source && place->source->kind == CORE_MESSAGE;
}

static Direction direction_of(const Protocol *p, Routed address) {
    if (is_from_message(address)) {
        return TO_CLIENT;
    }
    address = routed_source(address);
    const CoreFunction *function = address.route->function;
    bool is_given = is_client(p, function) && !argument_read(address.node, function);
    return is_given || (address.node->kind == CORE_ATOM && is_registered(p->e, address.node))
               ? TO_LOOP
               : TO_OTHERS;
}

static Atom tag_of(Value value) {
    return term_leading_atom(value->terms[0]);
}

/* A message has to have a tag. A request may hold one instead, as `{self(), stop}` does. */
static bool is_recognisable(Value message, Direction direction) {
    const Term *term = message->terms[0];
    bool found = false;
    for (uint32_t i = 1; term_is(term, TERM_TUPLE) && i < term->count; i++) {
        found |= tag_of(term->parts[i]) != NO_ATOM;
    }
    return tag_of(message) || (found && direction == TO_LOOP);
}

/* A pattern with no tag, as `{Ref, Reply}` is, is meant for messages that have none. A client's
 * would take any request of that size. */
static bool is_meant_for(const Pattern *pattern, const Sending *sending) {
    if (pattern->shape->flags & VALUE_UNIVERSAL || tag_of(pattern->shape)) {
        return true;
    }
    return !tag_of(sending->message) && (pattern->end == TO_LOOP || sending->direction != TO_LOOP);
}

static bool is_received(Protocol *p, const Sending *sending) {
    bool found = false;
    VEC_EACH (pattern, &p->patterns) {
        bool takes = is_meant_for(pattern, sending) &&
                     clause_takes(p->e, pattern->receive, pattern->clause, sending->message);
        pattern->is_sent |= takes;
        found |= takes;
    }
    return found;
}

bool is_in_some_mailbox(Engine *e, Value message) {
    VEC_EACH (each, &e->request->interface->process_declarations) {
        if ((*each)->aspect == ASPECT_MBOX &&
            value_overlaps(e->d, message, gen_type(e->d, (*each)->type, NULL))) {
            return true;
        }
    }
    return false;
}

/* A declaration that has the message, or that the send was held to, has findings of its own. */
static bool is_declared(Engine *e, const RemoteCall *send, Value message) {
    return send->caller->is_call_helper || intmap_get(e->processes->typed_sends, send->call->id) ||
           is_in_some_mailbox(e, message);
}

static void count(Protocol *p, const Sending *sending, bool is_missed) {
    Direction direction = sending->direction;
    if (direction == TO_OTHERS || intmap_get(p->counted, sending->blamed->id)) {
        return;
    }
    intmap_put(p->counted, sending->blamed->id, true);
    ++*(is_missed ? &p->missed[direction] : &p->received[direction]);
    p->misses[direction] = is_missed ? *sending : p->misses[direction];
}

static Sending sending_by(const Protocol *p, const RemoteCall *send, const Route *route) {
    Routed message = {send->call->kids[1], route};
    Sending sending = {routed_value(p->e, message, p->e->pid), message.node, send->caller,
                       direction_of(p, (Routed){send->call->kids[0], route})};
    const Core *request = routed_request(message);
    for (; request && route; route = route->outer) {
        if (contains_node(route->function->body, request)) {
            sending.blamed = request;
            sending.function = route->function;
        }
    }
    return sending;
}

static bool has_envelope_for(const Protocol *p, const RemoteCall *send) {
    Value envelope = written_value(p->e, send->call->kids[1]);
    VEC_EACH (pattern, &p->patterns) {
        if (pattern->end == TO_LOOP && tag_of(envelope) && tag_of(pattern->shape) &&
            value_overlaps(p->e->d, envelope, pattern->shape)) {
            return true;
        }
    }
    return false;
}

/* A helper in another module serves other loops too, so only this module's request is judged. */
static void add_call(Protocol *p, const RemoteCall *call) {
    Engine *e = p->e;
    const Target *target = call->call->kind == CORE_REMOTE ? target_of_call(e, call->call) : NULL;
    bool is_read = target && !target->local && target->is_in_project && !target->is_call_helper &&
                   e->request->code.find;
    const CoreFunction *helper = is_read ? target_code(e, target) : NULL;
    Calls sends = helper ? sends_in(e, helper) : (Calls){0};
    Routes routes = sends.count == 1 ? routes_through(e, call, helper, sends.items[0].call->kids[1])
                                     : (Routes){0};
    VEC_EACH (route, &routes) {
        Sending sending = sending_by(p, &sends.items[0], *route);
        if (sending.direction == TO_LOOP && !is_followed(sending.function) &&
            has_envelope_for(p, &sends.items[0])) {
            count(p, &sending, !is_received(p, &sending) && !is_declared(e, call, sending.message));
        }
    }
}

/* If no request gets through a helper, it is the helper's envelope that is wrong. */
static void add_send(Protocol *p, const RemoteCall *send) {
    Routes routes = routes_to(p->e, send->caller, send->call->kids[1]);
    VEC(Sending) missed = {0};
    bool has_received = false;
    VEC_EACH (route, &routes) {
        Sending sending = sending_by(p, send, *route);
        if (!is_recognisable(sending.message, sending.direction)) {
            continue;
        }
        if (is_received(p, &sending) || is_declared(p->e, send, sending.message)) {
            has_received = true;
            count(p, &sending, false);
        } else {
            VEC_PUSH(p->e->arena, &missed, sending);
        }
    }
    VEC_EACH (sending, &missed) {
        if (!has_received && missed.count > 1) {
            sending->blamed = send->call->kids[1];
            sending->function = send->caller;
        }
        count(p, sending, true);
    }
}

/* The clause that the message was meant for: one for a message that the module never sends, or else
 * one with its tag. */
static const Pattern *idle_pattern(const Protocol *p, const Sending *miss) {
    const Pattern *namesake = NULL;
    VEC_EACH (pattern, &p->patterns) {
        Atom tag = tag_of(pattern->shape);
        bool is_signal = tag == ATOM_down_tag || tag == ATOM_exit_tag || tag == ATOM_system ||
                         tag == ATOM_timeout;
        if (!is_recognisable(pattern->shape, pattern->end) || is_signal ||
            pattern->end != miss->direction) {
            continue;
        }
        bool is_namesake = tag && tag == tag_of(miss->message);
        if (!pattern->is_sent && (is_namesake || !namesake)) {
            return pattern;
        }
        namesake = is_namesake && !namesake ? pattern : namesake;
    }
    return namesake;
}

static bool spawns(const Engine *e) {
    VEC_EACH (remote, &e->module->remote_calls) {
        Atom name = remote->call->target.name;
        if (name == ATOM_spawn || name == ATOM_spawn_link || name == ATOM_spawn_monitor ||
            name == ATOM_spawn_opt || core_is_remote(remote->call, ATOM_proc_lib, ATOM_start) ||
            core_is_remote(remote->call, ATOM_proc_lib, ATOM_start_link)) {
            return true;
        }
    }
    return false;
}

/* A loop may send its clients more than they wait for, so there a clause must be waiting in vain.
 * So must one in a module that declares its mailboxes, where a plain pid may be any process. */
static void add_slip(const Protocol *p, Direction direction, Lapses *lapses) {
    const Sending *miss = &p->misses[direction];
    if (p->missed[direction] != 1) {
        return;
    }
    const Pattern *idle = idle_pattern(p, miss);
    uint32_t needed = idle ? direction == TO_LOOP : 2;
    bool needs_idle =
        direction == TO_CLIENT || p->e->request->interface->process_declarations.count;
    if (p->received[direction] < needed || (needs_idle && !idle)) {
        return;
    }
    Demand demand = {COMPLAINT_MESSAGE, .topic = TOPIC_NEVER_RECEIVED};
    demand.expected = idle ? idle->shape : NULL;
    demand.declaration = idle ? idle->clause->span : (Span){0};
    VEC_PUSH(p->e->arena, lapses,
             (Lapse){demand, miss->message, miss->function, miss->blamed->span, false});
}

void add_loop_lapses(Engine *e, Lapses *lapses) {
    if (process_is_server(e) || !spawns(e)) {
        return;
    }
    Protocol p = {.e = e, .counted = intmap_new(e->arena)};
    VEC_EACH (function, &e->module->functions) {
        p.end = process_is_loop(e, *function) ? TO_LOOP : TO_CLIENT;
        if (p.end == TO_LOOP) {
            VEC_PUSH(e->arena, &p.loops, *function);
            add_monitor_lapse(e, *function, lapses);
        }
        core_visit((*function)->body, collect_patterns, &p);
    }
    Calls sends = p.loops.count ? plain_sends(e) : (Calls){0};
    VEC_EACH (send, &sends) {
        add_send(&p, send);
    }
    for (uint32_t i = 0; p.loops.count && i < e->module->remote_calls.count; i++) {
        add_call(&p, &e->module->remote_calls.items[i]);
    }
    add_slip(&p, TO_LOOP, lapses);
    add_slip(&p, TO_CLIENT, lapses);
}
