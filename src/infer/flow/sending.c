/* Messages and requests, and where they go.
 *
 * A pid from self() or a spawn carries the label of its inbox. Where the receiver is not known, as
 * in a function that only users call, the message itself tells: it goes to the one inbox that has
 * a clause for it, in this module or else in the project. The receiver is then taken to be that. */
#include "engine/builtin/builtin.h"
#include "infer/flow/flowing.h"
#include "value/gen.h"
#include "value/list.h"

typedef struct Parcel {
    const Use *use;
    Lane lane;
    Atom behaviour; /* NO_ATOM for a plain message */
    Value message;
} Parcel;

static Inbox *inbox_running(const Flow *flow, const Core *node) {
    const CoreFunction *function = intmap_get_pointer(flow->selves, node->id);
    return function ? role_of(flow, function)->runs_in : NULL;
}

Value use_self(const Use *use) {
    const Inbox *inbox = inbox_running(use->flow, use->call->node);
    return inbox ? labelled_pid(use->f->d, inbox->label) : use->f->e->pid;
}

/* Spawning */

static const CoreFunction *spawned_code(const Use *use, const Value *code, uint32_t count) {
    Domain *d = use->f->d;
    if (count == 1) {
        const Term *fun = value_term(*code);
        return fun && term_is(fun, TERM_CLOSURE) ? function_numbered(use->f->e, fun->head.fun.code)
                                                 : NULL;
    }
    Range arity = list_lengths(d, code[2]);
    bool is_own =
        value_single_atom(d, code[0]) == use->flow->module->name && range_is_single(arity);
    return is_own ? core_function(use->flow->module, value_single_atom(d, code[1]),
                                  (uint32_t)arity.low)
                  : NULL;
}

/* Whatever the code does, the caller goes on. */
static void run_apart(const Use *use, uint32_t first, uint32_t count) {
    Call apart = *use->call;
    apart.state = state_fork(&use->f->e->scratch, apart.state);
    apply_arguments(use->f, &apart, first, count);
}

Value use_run_elsewhere(const Use *use) {
    run_apart(use, 0, 3);
    return use->result;
}

/* The arguments are an optional node, a fun or a module, function and list, then any options. */
Value use_spawn(const Use *use) {
    uint32_t operands = use->call->count - (use->callee.name == ATOM_spawn_opt);
    uint32_t first = operands % 2 == 0;
    run_apart(use, first, operands - first);
    const CoreFunction *code = spawned_code(use, use->call->arguments + first, operands - first);
    const Inbox *inbox = code ? inbox_reached(use->flow, code) : NULL;
    Domain *d = use->f->d;
    return inbox ? with_pid_replaced(d, simplify(&use->flow->s->simplifier, use->result, 0),
                                     use->f->e->pid, labelled_pid(d, inbox->label))
                 : use->result;
}

/* What is known of an operand */

/* The general pass does not, since a caller may yet pass a registered name. */
void take_address_for(Frame *f, const Call *call, uint32_t index, Value pid) {
    Flow *flow = f->e->inference->data;
    const Place *place = call->operands ? call->operands[index]->place : NULL;
    Value known = call->arguments[index];
    if (place && flow->s->is_refining && (is_unknown_address(f->d, known) || known == f->e->pid)) {
        flow->sends = true;
        place_narrow(f->d, call->state, place, (Filter){FILTER_REPLACE, pid, MATCH_SETS});
    }
}

Value pid_of_stranger(Flow *flow) {
    Atom label = flow->callers ? flow->callers->label : NO_ATOM;
    bool is_sent_to =
        label && flow_hear(flow, channel_of(CHANNEL_SENT, label, NO_ATOM, LANE_MESSAGE))->count;
    return is_sent_to ? labelled_pid(flow->d, label) : flow->s->e->pid;
}

Value use_monitor(const Use *use) {
    if (value_atom(use->call->arguments[0]) == ATOM_process &&
        is_unknown_address(use->f->d, use->call->arguments[1])) {
        take_address_for(use->f, use->call, 1, pid_of_stranger(use->flow));
    }
    return use->result;
}

/* Finding the receiver */

static Value taken_by(Flow *flow, Atom label, Lane lane) {
    const Inbox *own = flow->s->is_refining ? inbox_labelled(flow, label) : NULL;
    return own ? own->lanes[lane].taken
               : flow_hear(flow, channel_of(CHANNEL_TAKEN, label, NO_ATOM, lane));
}

/* A process that waits for an answer does not send it, and one that sends itself a message uses
 * self(), unless the module gives it a name. */
static bool may_receive(const Parcel *parcel, const Inbox *inbox, const Term *message) {
    Flow *flow = parcel->use->flow;
    if (parcel->lane != LANE_MESSAGE) {
        return inbox->kind == INBOX_SERVER && parcel->behaviour == server_behaviour(flow);
    }
    const Inbox *sender = inbox_running(flow, parcel->use->call->node);
    bool is_sender = sender && sender->label == inbox->label;
    return !is_sender || (inbox->kind != INBOX_WAIT && term_leading_atom(message));
}

static bool has_clause_for(const Parcel *parcel, const Inbox *inbox, const Term *message) {
    EACH_TERM (term, inbox->lanes[parcel->lane].taken) {
        if (term_leading_atom(term) == term_leading_atom(message) &&
            value_overlaps(parcel->use->f->d, term_value(message), term_value(term))) {
            return may_receive(parcel, inbox, message);
        }
    }
    return false;
}

static Atom own_taker(const Parcel *parcel, const Term *message) {
    Atom found = NO_ATOM;
    VEC_EACH (inbox, &parcel->use->flow->inboxes) {
        if (has_clause_for(parcel, *inbox, message)) {
            if (found) {
                return NO_ATOM;
            }
            found = (*inbox)->label;
        }
    }
    return found;
}

static Facts takers(const Parcel *parcel, const Term *message) {
    Channel channel = takers_of(parcel->behaviour, parcel->lane, message);
    return channel ? flow_ask(parcel->use->flow, channel) : (Facts){0};
}

/* NO_ATOM unless it is clear. Before the module's own inboxes are known, the ledger stands in. */
static Atom guess_taker(const Parcel *parcel, const Term *message) {
    Flow *flow = parcel->use->flow;
    Atom own = flow->s->is_refining ? own_taker(parcel, message) : NO_ATOM;
    Facts all = own ? (Facts){0} : takers(parcel, message);
    uint32_t owns = 0;
    VEC_EACH (fact, &all) {
        owns += fact->author == flow->module->name;
        own = fact->author == flow->module->name ? fact->type->name : own;
    }
    if (own) {
        return !owns || (owns == 1 && !flow->s->is_refining) ? own : NO_ATOM;
    }
    Atom tag = term_leading_atom(message);
    return all.count == 1 && tag != ATOM_ok && tag != ATOM_error ? all.items[0].type->name
                                                                 : NO_ATOM;
}

/* Delivery */

static void deliver(const Parcel *parcel, Atom label, Value message) {
    Flow *flow = parcel->use->flow;
    if (!flow_is_live(flow)) {
        return;
    }
    flow_tell(flow, channel_of(CHANNEL_SENT, label, NO_ATOM, parcel->lane),
              round_value(flow->s, message));
    if (flow->server && label == server_inbox(flow)->label) {
        Value *sent = &server_inbox(flow)->lanes[parcel->lane].own_sent;
        Value before = *sent;
        *sent = flow_join(flow, before, message);
        flow->growth += *sent != before;
    }
}

/* The receiver's code says more of the message's parts, as a callee's does of its arguments. */
static void hold_to_clauses(const Parcel *parcel, Atom label) {
    const Use *use = parcel->use;
    Value kept =
        value_extract(use->f->d, parcel->message, taken_by(use->flow, label, parcel->lane));
    if (kept->count && kept != parcel->message && parcel->message->count == 1 &&
        parcel->message == use->call->arguments[use->argument]) {
        use->f->e->inference->narrow(use->f, use->call->operands[use->argument], kept,
                                     use->call->state);
    }
}

/* Returns the inbox that all of the message goes to; NO_ATOM if there is no such one. */
static Atom deliver_by_guess(const Parcel *parcel, Atom otherwise) {
    Atom common = NO_ATOM;
    bool is_first = true;
    EACH_TERM (term, value_expand(parcel->use->f->d, parcel->message)) {
        Atom label = guess_taker(parcel, term);
        if (label || otherwise) {
            deliver(parcel, label ? label : otherwise, term_value(term));
        }
        common = is_first || label == common ? label : NO_ATOM;
        is_first = false;
    }
    if (common) {
        hold_to_clauses(parcel, common);
    }
    return common;
}

static void note_for_probe(Flow *flow, const Term *pid, Value message) {
    Probe *probe = flow->probe;
    probe_loses(flow, message);
    if (term_value(pid) == probe_pid(flow)) {
        probe->direct = value_join(flow->d, probe->direct, message);
    }
    VEC_EACH (helper, &flow->helpers) {
        if (pid_label(flow->d, pid) == role_of(flow, helper->function)->reads->label) {
            probe->deferred = value_join(flow->d, probe->deferred, message);
        }
    }
}

/* Returns whether they have a clause for it. If not, the process may read it in other code. */
static bool deliver_to_labels(const Parcel *parcel, Value addresses) {
    Flow *flow = parcel->use->flow;
    bool is_sure = true;
    EACH_TERM (address, addresses) {
        Atom label = pid_label(flow->d, address);
        if (label) {
            deliver(parcel, label, parcel->message);
        }
        if (label && flow->probe) {
            note_for_probe(flow, address, parcel->message);
        }
        is_sure &=
            label ? value_overlaps(flow->d, parcel->message, taken_by(flow, label, LANE_MESSAGE))
                  : term_leading_atom(address) == ATOM_undefined;
    }
    return is_sure;
}

static Value message_sent(const Use *use) {
    Domain *d = use->f->d;
    Value message = use->call->arguments[use->argument];
    Value parts[] = {value_of_atom(d, ATOM_timeout),
                     value_make(d, (TermHead){.kind = TERM_REFERENCE}, NULL, 0), message};
    return use->callee.name == ATOM_start_timer ? value_of_tuple(d, 0, parts, 3) : message;
}

Value use_send(const Use *use) {
    Flow *flow = use->flow;
    Domain *d = flow->d;
    Parcel parcel = {use, LANE_MESSAGE, NO_ATOM, message_sent(use)};
    Value addresses = value_expand(d, use->call->arguments[use->argument - 1]);
    if (!flow->probe && is_unknown(value_expand(d, parcel.message))) {
        return use->result;
    }
    if (!deliver_to_labels(&parcel, addresses)) {
        bool is_anyone =
            flow->callers && (addresses == use->f->e->pid || is_unknown_address(d, addresses));
        Atom taker = deliver_by_guess(&parcel, is_anyone ? flow->callers->label : NO_ATOM);
        if (taker || (is_anyone && flow->s->is_refining)) {
            take_address_for(use->f, use->call, use->argument - 1,
                             labelled_pid(d, taker ? taker : flow->callers->label));
        }
    } else if (addresses->count == 1 && pid_label(d, addresses->terms[0])) {
        hold_to_clauses(&parcel, pid_label(d, addresses->terms[0]));
    }
    bool returns_message = use->callee.name == ATOM_op_send ||
                           (use->callee.name == ATOM_send && use->call->count == 2);
    return returns_message ? parcel.message : use->result;
}

/* Requests */

static Parcel request_of(const Use *use, Lane lane) {
    return (Parcel){use, lane, use->callee.module, use->call->arguments[use->argument]};
}

/* A request that only a last clause takes is the module's own, unless it names another server. */
static Atom own_server_if_open(const Parcel *parcel) {
    const Flow *flow = parcel->use->flow;
    Atom name = value_atom(parcel->use->call->arguments[parcel->use->argument - 1]);
    bool is_own =
        server_behaviour(flow) == parcel->behaviour && (!name || name == flow->module->name);
    return is_own ? server_inbox(flow)->label : NO_ATOM;
}

Value use_call(const Use *use) {
    Parcel parcel = request_of(use, LANE_CALL);
    Value requests = value_expand(use->f->d, parcel.message);
    if (is_unknown(requests)) {
        return use->result;
    }
    Atom taker = deliver_by_guess(&parcel, own_server_if_open(&parcel));
    return taker ? answers_hear(use->flow, taker, requests) : use->result;
}

/* An event goes to every handler that has a clause for it. */
static void deliver_to_handlers(const Parcel *parcel, Value events) {
    EACH_TERM (event, events) {
        Facts all = takers(parcel, event);
        VEC_EACH (fact, &all) {
            deliver(parcel, fact->type->name, term_value(event));
        }
    }
}

Value use_cast(const Use *use) {
    Parcel parcel = request_of(use, LANE_CAST);
    Value requests = value_expand(use->f->d, parcel.message);
    if (is_unknown(requests)) {
        return use->result;
    }
    if (parcel.behaviour == ATOM_gen_event) {
        deliver_to_handlers(&parcel, requests);
    }
    deliver_by_guess(&parcel, own_server_if_open(&parcel));
    return use->result;
}
