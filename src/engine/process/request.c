/* Calls into gen_server: starting a server, and sending it requests. */
#include "engine/process/processes.h"
#include "value/gen.h"

typedef struct Naming {
    Value pid;
    uint32_t depth;
} Naming;

static Value name_pids(Domain *d, Value value, void *data) {
    Naming inner = {((Naming *)data)->pid, ((Naming *)data)->depth + 1};
    uint32_t begin = value_begin(d);
    EACH_TERM (term, value_expand(d, value)) {
        bool looks_inside =
            term_is(term, TERM_TUPLE) && inner.depth <= 2 && term->tag != ATOM_error;
        Value named = looks_inside ? term_map_parts(d, term, term->head, name_pids, &inner)
                                   : term_value(term);
        value_add(d, term_is(term, TERM_PID) ? inner.pid : named);
    }
    return value_end(d, begin);
}

Value server_pid(Domain *d, Atom module) {
    TermHead head = {.kind = TERM_PID};
    head.atom = module;
    return value_make(d, head, NULL, 0);
}

Value builtin_server_start(Frame *f, const Target *target, Call *call) {
    Domain *d = f->d;
    Atom module = value_single_atom(d, call->arguments[call->count - 3]);
    Value pid = server_pid(d, module);
    if (call->count == 4) {
        name_register(f->e, call->arguments[0], pid);
    }
    if (!module || !target->spec) {
        return NULL;
    }
    return name_pids(d, use_spec(f, target->spec, call), &(Naming){pid, 0});
}

static Value deliver_as_declared(Frame *f, const ProcessDeclaration *declaration, Demand demand,
                                 Value message) {
    Domain *d = f->d;
    bool is_call = declaration->aspect == ASPECT_CALL;
    demand.expected = is_call ? arrows_keys(d, declaration) : gen_type(d, declaration->type, NULL);
    demand.declaration = declaration->span;
    message = demand_value(f, &demand, message, NULL);
    if (!is_call || !message->count) {
        return message;
    }
    ArrowLookup reply = arrows_lookup(d, declaration, message);

    return reply.is_guess ? value_downgrade(d, reply.values, f->e->level->guessed) : reply.values;
}

static FunctionName callback_name(const Engine *e, ProcessAspect aspect) {
    static const Atom names[] = {[ASPECT_MBOX] = ATOM_handle_info,
                                 [ASPECT_CALL] = ATOM_handle_call,
                                 [ASPECT_CAST] = ATOM_handle_cast};
    return (FunctionName){e->module->name, names[aspect], aspect == ASPECT_CALL ? 3 : 2};
}

/* The callback is analysed for this message. */
static Value deliver_to_callback(Frame *f, CoreFunction *callback, const Core *at, Value message,
                                 State *state) {
    Engine *e = f->e;
    Domain *d = f->d;
    Value caught = f->caught;
    f->caught = d->any;
    Value row = server_row(e, callback, message);
    Value results =
        context_call(f, callback, NULL, &(Call){at, .state = state, .scope = scope_outermost(e)},
                     row, COMPLAINT_REQUEST);
    f->caught = caught;
    bool may_defer = false;
    Value replies = server_replies(d, results, &may_defer);
    if (value_grade(d, message) >= GRADE_APPROXIMATE) {
        replies = uncorrelated(e, replies);
    }
    bool is_open =
        may_defer || (results->count && !replies->count) || may_reply_otherwise(e, callback, row);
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

Value server_deliver(Frame *f, Atom server, ProcessAspect aspect, Call *call, uint32_t index,
                     Value message) {
    Engine *e = f->e;
    Demand demand = demand_on(call, index, COMPLAINT_MESSAGE, NULL);
    demand.is_value_of_at &= message == call->arguments[index];
    const ProcessDeclaration *declaration =
        declaration_for(e, aspect, (FunctionName){server, NO_ATOM, 0});
    if (declaration) {
        return deliver_as_declared(f, declaration, demand, message);
    }
    bool is_own =
        server == e->module->name && e->processes->is_server && !e->processes->is_learning;
    demand.callee = callback_name(e, aspect);
    CoreFunction *callback =
        is_own ? core_function(e->module, demand.callee.name, demand.callee.arity) : NULL;
    if (is_own && !callback && aspect != ASPECT_MBOX && e->module->is_whole) {
        demand.complaint = COMPLAINT_REFUSED;
        observe(f, &demand, message, false);
    }
    if (callback && callback->spec && callback->spec->count) {
        message = hold_to_spec(f, callback, demand, message);
    }
    if (!callback || !message->count) {
        return callback ? message : NULL;
    }
    return deliver_to_callback(f, callback, demand.at, message, call->state);
}

/* What a server sends itself is held to its callback, whatever +mbox says of other senders. */
static bool takes_own_message(Frame *f, Atom server, Value message) {
    Engine *e = f->e;
    CoreFunction *callback = core_function(e->module, ATOM_handle_info, 2);
    return callback && server == e->module->name &&
           runs_in_server(e, f->context->function->owner) &&
           try_head(e, callback, server_row(e, callback, message), NULL).may_match;
}

/* gen_server takes its own messages out first, and a `receive` in a callback may take others. */
bool server_send(Frame *f, Atom server, Call *call, uint32_t index, Value message) {
    Domain *d = f->d;
    Value casts = tagged_shape(d, ATOM_gen_cast_tag, 2);
    Value taken = value_join(
        d, casts,
        value_join(d, tagged_shape(d, ATOM_gen_call_tag, 3), tagged_shape(d, ATOM_system, 3)));
    bool is_declared = declaration_for(f->e, ASPECT_MBOX, (FunctionName){server, NO_ATOM, 0});
    if (is_declared && takes_own_message(f, server, message)) {
        return false;
    }
    if (server == f->e->module->name && !is_declared) {
        taken = value_join(d, taken, received_directly(f->e));
    }
    const Term *only = value_term(message);
    if (only && only->tag == ATOM_gen_cast_tag && only->count == 2) {
        return server_deliver(f, server, ASPECT_CAST, call, index, only->parts[1]) != NULL;
    }
    Value rest = value_remove(d, message, taken, MATCH_SETS);
    bool is_delivered = rest->count && server_deliver(f, server, ASPECT_MBOX, call, index, rest);
    return is_delivered && !value_overlaps(d, message, taken);
}

void server_continue(Frame *f, const Core *tail, Value term, const State *state) {
    Engine *e = f->e;
    CoreFunction *callback = core_function(e->module, ATOM_handle_continue, 2);
    if (!term->count || value_grade(f->d, term) > GRADE_LOOSE || e->processes->is_learning) {
        return;
    }
    if (callback) {
        deliver_to_callback(f, callback, tail, term, state_fork(&e->scratch, state));
    } else if (e->module->is_whole) {
        Demand demand = {COMPLAINT_REFUSED, tail, .expected = f->d->none,
                         .callee = {e->module->name, ATOM_handle_continue, 2}};
        observe(f, &demand, term, false);
    }
}

bool declares_requests(Engine *e, Atom module) {
    FunctionName whole = {module, NO_ATOM, 0};
    return declaration_for(e, ASPECT_CALL, whole) || declaration_for(e, ASPECT_CAST, whole);
}

/* The callback module of the server at an address; NO_ATOM if it is not known. A name that is not
 * registered here is taken for that of its module, if that declares its requests. */
static Atom server_at(Engine *e, const Term *address) {
    Value pids = receiver_of(e, address);
    const Term *pid = pids ? value_term(pids) : NULL;
    if (pid && term_is(pid, TERM_PID) && pid->head.atom) {
        return pid->head.atom;
    }
    bool is_name = term_is(address, TERM_ATOM) && address->head.atom;
    Atom module = is_name ? address->head.atom : e->module->name;
    return declares_requests(e, module) ? module : NO_ATOM;
}

Value builtin_server_request(Frame *f, const Target *target, Call *call) {
    Domain *d = f->d;
    ProcessAspect aspect = target->name.name == ATOM_call ? ASPECT_CALL : ASPECT_CAST;
    const Core *at = demand_on(call, 1, COMPLAINT_MESSAGE, NULL).at;
    Value replies = d->none;
    Atom last = ATOM_underscore;
    EACH_TERM (address, value_expand(d, call->arguments[0])) {
        Atom server = server_at(f->e, address);
        if (server == last) {
            continue;
        }
        last = server;
        Value reply =
            server ? server_deliver(f, server, aspect, call, 1, call->arguments[1]) : NULL;
        if (!reply) {
            mark_passed(f, at, COMPLAINT_MESSAGE);
            mark_passed(f, at, COMPLAINT_REQUEST);
        }
        replies = value_join(d, replies, reply ? reply : d->unknown);
    }
    let_escape(f, call->node, call->arguments[1], call->state);
    return aspect == ASPECT_CALL ? replies : value_of_atom(d, ATOM_ok);
}

/* Which request a stored From came with is not known, so the reply has to suit any one of them. */
static void check_late_reply(Frame *f, Call *call) {
    const ProcessDeclaration *calls =
        declaration_for(f->e, ASPECT_CALL, (FunctionName){f->e->module->name, NO_ATOM, 0});
    if (calls) {
        Demand demand =
            demand_on(call, 1, COMPLAINT_REPLY, arrows_lookup(f->d, calls, f->d->any).values);
        demand.declaration = calls->span;
        demand_value(f, &demand, call->arguments[1], NULL);
    }
}

Value builtin_server_reply(Frame *f, const Target *target, Call *call) {
    (void)target;
    const Context *context = f->context;
    const Place *to = context->reply && call->operands ? call->operands[0]->place : NULL;
    if (to && to->parent == context->function->row && to->index == 1) {
        check_reply(f, call->operands[1], call->arguments[1]);
    } else {
        check_late_reply(f, call);
    }
    return NULL;
}

Value builtin_server_enter(Frame *f, const Target *target, Call *call) {
    (void)target;
    if (!f->recording) {
        server_add_state(f->e, call->arguments[2]);
    }
    return NULL;
}
