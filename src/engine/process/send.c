/* The sending end of a mailbox, and registered names. */
#include "engine/process/server.h"

/* Whether the operand is self(), or a variable bound to it. */
static bool is_self(const Frame *f, const Call *call, uint32_t index) {
    return call->operands &&
           call_has_trait(f->e, core_source(call->operands[index]), BUILTIN_IS_SELF);
}

/* Other code that the process runs may take other messages. So below `strict` it has a type only in
 * a server, or in a function that goes on to read a declared mailbox. */
Value builtin_self(Frame *f, const Target *target, Call *call) {
    (void)target;
    (void)call;
    Engine *e = f->e;
    const Context *context = f->context;
    const ProcessDeclaration *mailbox = context->scope->mailbox;
    if (!e->level->trusts_code && runs_in_server(e, context->function)) {
        const Term *pid = pid_under(e, mailbox)->terms[0];
        TermHead head = pid->head;
        head.atom = e->module->name;
        return term_with_head(f->d, pid, head);
    }
    if (!e->level->trusts_code) {
        return mailbox || core_is_fun(context->function)
                   ? pid_under(e, mailbox)
                   : pid_running(e, context->function, context->scope);
    }
    if (runs_in_server(e, context->function)) {
        return server_pid(f->d, e->module->name);
    }
    return core_is_fun(context->function) ? e->pid
                                          : pid_reading(e, context->function, context->scope);
}

/* The assertion macros get their `true` from `is_process_alive(self())`. */
Value builtin_is_alive(Frame *f, const Target *target, Call *call) {
    (void)target;
    bool is_self = call->operands && call_has_trait(f->e, call->operands[0], BUILTIN_IS_SELF);
    return is_self ? f->d->yes : NULL;
}

/* `undefined` means that the process is dead, so `process_info(self(), Item)` never gives it. */
Value builtin_process_info(Frame *f, const Target *target, Call *call) {
    if (!target->spec || !is_self(f, call, 0)) {
        return NULL;
    }
    return value_remove(f->d, use_spec(f, target->spec, call), value_of_atom(f->d, ATOM_undefined),
                        MATCH_SETS);
}

uint64_t name_key(Domain *d, const Term *name) {
    if (term_is(name, TERM_ATOM)) {
        return name->head.atom;
    }
    if (term_is(name, TERM_TUPLE) && name->count == 3 && name->tag == ATOM_via) {
        Atom registry = value_single_atom(d, name->parts[1]);
        Atom entry = value_single_atom(d, name->parts[2]);
        return registry && entry ? intmap_pair(registry, entry) : 0;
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
        Value known = intmap_get_pointer(e->processes->names, key);
        if (key && e->processes->is_learning) {
            intmap_put_pointer(e->processes->names, key,
                               known ? value_join(e->d, known, pids) : pids);
        }
    }
}

Value receiver_of(Engine *e, const Term *address) {
    return term_is(address, TERM_PID)
               ? term_value(address)
               : intmap_get_pointer(e->processes->names, name_key(e->d, address));
}

bool registers_name(const Engine *e, const Core *call) {
    const Builtin *builtin = builtin_of(e, call);
    if (builtin && builtin->traits & BUILTIN_REGISTERS) {
        return e->request->interface->process_declarations.count > 0;
    }
    return builtin && builtin->traits & BUILTIN_NAMES_SERVER && call->count == builtin->most;
}

Value builtin_register(Frame *f, const Target *target, Call *call) {
    (void)target;
    if (f->e->processes->is_learning) {
        const Context *context = f->context;
        Value pids = is_self(f, call, 1) ? pid_running(f->e, context->function, context->scope)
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
        server_send(f, (Delivery){pid->head.atom, ASPECT_MBOX, call, index, message, false})) {
        return;
    }
    if (!term_is(pid, TERM_PID) || !pid->count) {
        mark_passed(f, demand.at, COMPLAINT_MESSAGE);
        mark_passed(f, demand.at, COMPLAINT_REQUEST);
        return;
    }
    intmap_put(f->e->processes->typed_sends, call->node->id, true);
    demand.expected = pid->parts[0];
    demand.declaration = f->d->origins.items[pid->head.origin].span;
    demand.is_value_of_at &= message == call->arguments[index];
    demand_value(f, &demand, message, NULL);
}

/* A send does not fail, so the code after one that is wrong still runs. */
static void deliver_to_each(Frame *f, Call *call, uint32_t index, Value message) {
    EACH_TERM (address, value_expand(f->d, call->arguments[index - 1])) {
        Value pids = receiver_of(f->e, address);
        Atom server = pids || !name_key(f->d, address) ? NO_ATOM : server_started_as(f, address);
        pids = server ? server_pid(f->d, server) : pids;
        bool is_absent = term_is(address, TERM_ATOM) && address->head.atom == ATOM_undefined;
        Value if_unknown = is_absent ? f->d->none : f->e->pid;
        EACH_TERM (pid, pids ? pids : if_unknown) {
            deliver(f, pid, call, index, message);
        }
    }
}

static void send_to_self(Frame *f, Call *call, uint32_t index, Value message) {
    if (runs_in_server(f->e, f->context->function)) {
        deliver(f, server_pid(f->d, f->e->module->name)->terms[0], call, index, message);
    }
    if (call->operands) {
        note_self_send(
            f->e->arena, call->state,
            (SelfSend){call->operands[index], message, message == call->arguments[index], NULL});
    }
}

Value builtin_send_to_self(Frame *f, const Target *target, Call *call) {
    uint32_t index = target->builtin->argument;
    send_to_self(f, call, index, call->arguments[index]);
    return NULL;
}

Value builtin_send(Frame *f, const Target *target, Call *call) {
    Domain *d = f->d;
    const Builtin *sender = target->builtin;
    uint32_t index = sender->argument;
    Value message = call->arguments[index];
    if (sender->traits & BUILTIN_WRAPS_TIMEOUT) {
        Value parts[] = {value_of_atom(d, ATOM_timeout),
                         value_make(d, (TermHead){.kind = TERM_REFERENCE}, NULL, 0), message};
        message = value_of_tuple(d, node_origin(f->e, call->node), parts, 3);
    }
    if (is_self(f, call, index - 1)) {
        send_to_self(f, call, index, message);
    } else if (!own_declaration(f->e, ASPECT_CALL, f->context->function)) {
        /* A call helper's envelope is no part of the receiver's +mbox. */
        deliver_to_each(f, call, index, message);
        check_awaited(f, call, index);
    }
    let_escape(f, call->node, message, call->state);
    return sender->traits & BUILTIN_RETURNS_MESSAGE && call->count == sender->fewest ? message
                                                                                     : NULL;
}
