/* The sending end of a mailbox, and registered names. */
#include "engine/builtin.h"
#include "engine/process.h"
#include "value/gen.h"

/* Whether the operand is self(), or a variable bound to it. */
static bool is_self(const Call *call, uint32_t index) {
    const Core *node = call->operands ? call->operands[index] : NULL;
    if (node && node->place && !node->place->parent) {
        node = node->place->source;
    }
    return node && core_is_remote(node, ATOM_erlang, ATOM_self);
}

/* Other code that the process runs may take other messages, so only `strict` needs its type. */
Value builtin_self(Frame *f, const Target *target, Call *call) {
    (void)target;
    (void)call;
    const ProcessDeclaration *mailbox = f->d->is_strict ? f->context->scope->mailbox : NULL;
    return mailbox ? pid_taking(f->d, gen_type(f->d, mailbox->type, NULL), NO_ATOM) : f->e->pid;
}

/* `undefined` means that the process is dead, which the one that asks is not. */
Value builtin_process_info(Frame *f, const Target *target, Call *call) {
    if (!target->spec || !is_self(call, 0)) {
        return NULL;
    }
    return value_remove(f->d, use_spec(f, target->spec, call), value_of_atom(f->d, ATOM_undefined),
                        RIGOUR_SETS);
}

/* A number for a name, whether it is `n`, `{local, n}`, `{n, Node}` or `{global, n}`; or 0. */
static uint64_t name_key(Domain *d, const Term *name) {
    if (term_is(name, TERM_ATOM)) {
        return name->head.atom;
    }
    if (!term_is(name, TERM_TUPLE) || name->count != 2) {
        return 0;
    }
    Atom second = value_single_atom(d, name->parts[1]);
    if (name->tag == ATOM_global) {
        return second ? intmap_pair(ATOM_global, second) : 0;
    }
    return name->tag == ATOM_local ? second : name->tag;
}

void name_register(Engine *e, Value name, Value pids) {
    EACH_TERM (term, value_expand(e->d, name)) {
        uint64_t key = name_key(e->d, term);
        Value known = intmap_get_pointer(e->processes.names, key);
        if (key && e->processes.is_learning) {
            intmap_put_pointer(e->processes.names, key,
                               known ? value_join(e->d, known, pids) : pids);
        }
    }
}

Value receiver_of(Engine *e, const Term *address) {
    return term_is(address, TERM_PID)
               ? term_value(address)
               : intmap_get_pointer(e->processes.names, name_key(e->d, address));
}

bool registers_name(const Engine *e, const Core *call) {
    if (core_is_remote(call, ATOM_erlang, ATOM_register)) {
        return e->request->interface->process_declarations.count > 0;
    }
    Atom name = call->target.name;
    return call->target.module == ATOM_gen_server && call->count == 4 &&
           (name == ATOM_start || name == ATOM_start_link || name == ATOM_start_monitor);
}

Value builtin_register(Frame *f, const Target *target, Call *call) {
    (void)target;
    if (f->e->processes.is_learning) {
        const Context *context = f->context;
        Value pids =
            is_self(call, 1)
                ? pid_taking(f->d, mailbox_of(f->e, context->function, context->scope), NO_ATOM)
                : call->arguments[1];
        name_register(f->e, call->arguments[0], value_expand(f->d, pids));
    }
    return f->d->yes;
}

Value builtin_whereis(Frame *f, const Target *target, Call *call) {
    (void)target;
    const Term *name = value_term(value_expand(f->d, call->arguments[0]));
    Value pids = name ? receiver_of(f->e, name) : NULL;
    return pids ? value_join(f->d, pids, value_of_atom(f->d, ATOM_undefined)) : NULL;
}

static void deliver(Frame *f, const Term *pid, Call *call, uint32_t index, Value message) {
    Demand demand = demand_on(call, index, COMPLAINT_MESSAGE, NULL);
    if (term_is(pid, TERM_PID) && pid->head.atom &&
        server_deliver(f, pid->head.atom, ASPECT_MBOX, call, index, message)) {
        return;
    }
    if (!term_is(pid, TERM_PID) || !pid->count) {
        mark_passed(f, demand.at, COMPLAINT_MESSAGE);
        mark_passed(f, demand.at, COMPLAINT_REQUEST);
        return;
    }
    demand.expected = pid->parts[0];
    demand.is_value_of_at &= message == call->arguments[index];
    demand_value(f, &demand, message, NULL);
}

/* A send does not fail, so the code after one that is wrong still runs. */
static void deliver_to_each(Frame *f, Call *call, uint32_t index, Value message) {
    EACH_TERM (address, value_expand(f->d, call->arguments[index - 1])) {
        Value pids = receiver_of(f->e, address);
        bool is_absent = term_is(address, TERM_ATOM) && address->head.atom == ATOM_undefined;
        EACH_TERM (pid, pids ? pids : is_absent ? f->d->none : f->e->pid) {
            deliver(f, pid, call, index, message);
        }
    }
}

Value builtin_send(Frame *f, const Target *target, Call *call) {
    Domain *d = f->d;
    Atom name = target->name.name;
    uint32_t index = name == ATOM_op_send || name == ATOM_send ? 1 : 2;
    Value message = call->arguments[index];
    if (name == ATOM_start_timer) {
        Value parts[] = {value_of_atom(d, ATOM_timeout),
                         value_make(d, (TermHead){.kind = TERM_REFERENCE}, NULL, 0), message};
        message = value_of_tuple(d, node_origin(f->e, call->node), parts, 3);
    }
    if (is_self(call, index - 1)) {
        SelfSend *sent = NEW(f->e->arena, SelfSend);
        *sent = (SelfSend){call->operands[index], message, call->state->sent};
        call->state->sent = sent;
    } else {
        deliver_to_each(f, call, index, message);
    }
    let_escape(f, call->node, message, call->state);
    return call->count == 2 ? message : NULL;
}

static bool could_be_mistaken(Domain *d, const Term *message, Value declared) {
    EACH_TERM (alternative, value_expand(d, declared)) {
        if (term_is(message, TERM_TUPLE) && term_is(alternative, TERM_TUPLE) &&
            message->count == alternative->count &&
            (!(message->tag || alternative->tag) ||
             value_overlaps(d, message->parts[0], alternative->parts[0]))) {
            return true;
        }
    }
    return false;
}

void check_forgery(Frame *f, const State *state, const ProcessDeclaration *mailbox) {
    Domain *d = f->d;
    for (const SelfSend *sent = mailbox ? state->sent : NULL; sent; sent = sent->next) {
        Demand demand = {COMPLAINT_FORGERY, sent->node, true, gen_type(d, mailbox->type, NULL),
                         .declaration = mailbox->type->span};
        EACH_TERM (message, value_expand(d, sent->message)) {
            if (could_be_mistaken(d, message, demand.expected)) {
                demand_value(f, &demand, term_value(message), NULL);
            } else {
                mark_passed(f, sent->node, COMPLAINT_FORGERY);
            }
        }
    }
}
