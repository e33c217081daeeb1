/* Plain receive loops with no declaration.
 *
 * Nothing says which process a pid is, but a module that spawns a loop usually has both ends of its
 * protocol: client functions that send to the pid they are given, and a loop that answers a pid out
 * of the message. Where the text shows all of those messages to be received but one, that one is a
 * slip. */
#include "engine/process/processes.h"

typedef enum Direction { TO_LOOP, TO_CLIENT, TO_OTHERS } Direction;

typedef struct Pattern {
    Value shape;
    const Clause *clause;
    const CoreFunction *function;
    bool is_sent;
} Pattern;

typedef struct Protocol {
    Engine *e;
    const CoreFunction *function; /* in hand */
    VEC(Pattern) patterns;
    VEC(RemoteCall) sends;
    uint32_t received[TO_OTHERS], missed[TO_OTHERS];
    const RemoteCall *misses[TO_OTHERS];
} Protocol;

static void collect_ends(const Core *node, void *data) {
    Protocol *p = data;
    if (core_is_remote(node, ATOM_erlang, ATOM_op_send)) {
        VEC_PUSH(p->e->arena, &p->sends, (RemoteCall){node, p->function});
    }
    for (uint32_t i = 0; takes_messages(node) && i < node->select->clauses.count; i++) {
        const Clause *clause = &node->select->clauses.items[i];
        Value shape = clause_shape(p->e, node->select, clause);
        if (shape->count && !(shape->flags & VALUE_UNIVERSAL)) {
            VEC_PUSH(p->e->arena, &p->patterns, (Pattern){shape, clause, p->function, false});
        }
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
static bool is_client(const CoreFunction *function) {
    bool loops = function->is_recursive;
    VEC_EACH (callee, &function->callees) {
        loops |= (*callee)->is_recursive && function_receives(*callee);
    }
    return function->is_entry && !loops;
}

static Direction direction_of(Engine *e, const RemoteCall *send) {
    const Core *address = send->call->kids[0];
    const Place *place = address->kind == CORE_READ ? address->place : NULL;
    while (place && place->parent) {
        place = place->parent;
    }
    if (place && place->source && place->source->kind == CORE_MESSAGE) {
        return TO_CLIENT;
    }
    bool is_given = is_client(send->caller) && !argument_read(address, send->caller);
    return is_given || (address->kind == CORE_ATOM && is_registered(e, address)) ? TO_LOOP
                                                                                 : TO_OTHERS;
}

/* A pattern with no tag, as `{Ref, Reply}` is, is meant for messages that have none. */
static void add_send(Protocol *p, const RemoteCall *send) {
    Value message = written_value(p->e, send->call->kids[1]);
    bool is_received = false;
    if (!term_leading_atom(message->terms[0])) {
        return;
    }
    VEC_EACH (pattern, &p->patterns) {
        bool takes = term_leading_atom(pattern->shape->terms[0]) &&
                     value_overlaps(p->e->d, message, pattern->shape);
        pattern->is_sent |= takes;
        is_received |= takes;
    }
    Direction direction = direction_of(p->e, send);
    if (direction != TO_OTHERS) {
        ++*(is_received ? &p->received[direction] : &p->missed[direction]);
        p->misses[direction] = is_received ? p->misses[direction] : send;
    }
}

/* A clause for a message that the module never sends: in a loop, or else in a client function. */
static const Pattern *idle_pattern(const Protocol *p, Direction direction) {
    VEC_EACH (pattern, &p->patterns) {
        Atom tag = term_leading_atom(pattern->shape->terms[0]);
        bool is_signal = tag == ATOM_down_tag || tag == ATOM_exit_tag || tag == ATOM_system ||
                         tag == ATOM_timeout;
        if (tag && !is_signal && !pattern->is_sent &&
            pattern->function->is_recursive == (direction == TO_LOOP)) {
            return pattern;
        }
    }
    return NULL;
}

static bool spawns(const Engine *e) {
    VEC_EACH (remote, &e->module->remote_calls) {
        Atom name = remote->call->target.name;
        if (name == ATOM_spawn || name == ATOM_spawn_link || name == ATOM_spawn_monitor ||
            name == ATOM_spawn_opt) {
            return true;
        }
    }
    return false;
}

/* A loop may send its clients more than they wait for, so there a clause must be waiting in vain.
 */
static void add_slip(const Protocol *p, Direction direction, Lapses *lapses) {
    const Pattern *idle = idle_pattern(p, direction);
    uint32_t needed = idle ? direction == TO_LOOP : 2;
    if (p->missed[direction] != 1 || p->received[direction] < needed ||
        (direction == TO_CLIENT && !idle)) {
        return;
    }
    const Core *message = p->misses[direction]->call->kids[1];
    Demand demand = {COMPLAINT_MESSAGE, .topic = TOPIC_NEVER_RECEIVED};
    demand.expected = idle ? idle->shape : NULL;
    demand.declaration = idle ? idle->clause->span : (Span){0};
    VEC_PUSH(p->e->arena, lapses,
             (Lapse){demand, written_value(p->e, message), p->misses[direction]->caller,
                     message->span, false});
}

void add_loop_lapses(Engine *e, Lapses *lapses) {
    if (process_is_server(e) || e->request->interface->process_declarations.count || !spawns(e)) {
        return;
    }
    Protocol p = {.e = e};
    VEC_EACH (function, &e->module->functions) {
        p.function = *function;
        core_visit((*function)->body, collect_ends, &p);
    }
    bool has_loop = false;
    VEC_EACH (pattern, &p.patterns) {
        has_loop |= pattern->function->is_recursive;
    }
    for (uint32_t i = 0; has_loop && i < p.sends.count; i++) {
        add_send(&p, &p.sends.items[i]);
    }
    add_slip(&p, TO_LOOP, lapses);
    add_slip(&p, TO_CLIENT, lapses);
}
