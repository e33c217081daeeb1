/* A gen_server's own callbacks. The state is one store variable: each callback is given it, and
 * adds to it whatever state it returns. */
#include "engine/process/processes.h"
#include "value/gen.h"

typedef struct Callback {
    Atom name;
    uint32_t arity;
    bool takes_state; /* as its last argument */
    bool takes_requests;
    ProcessAspect requests;
} Callback;

/* code_change/3 is given the state of another version, so nothing is known of that. */
static const Callback callbacks[] = {
    {ATOM_init, 1, false, false, 0},
    {ATOM_code_change, 3, false, false, 0},
    {ATOM_handle_call, 3, true, true, ASPECT_CALL},
    {ATOM_handle_cast, 2, true, true, ASPECT_CAST},
    {ATOM_handle_info, 2, true, true, ASPECT_MBOX},
    {ATOM_handle_continue, 2, true, false, 0},
    {ATOM_terminate, 2, true, false, 0},
};

Value tagged_shape(Domain *d, Atom tag, uint32_t size) {
    return value_of_tuple(d, 0, (Value[]){value_of_atom(d, tag), d->any, d->any, d->any}, size);
}

static Value tagged(Domain *d, Value results, Atom tag, uint32_t size) {
    return value_extract(d, results, tagged_shape(d, tag, size));
}

Value result_part(Domain *d, Value results, Atom tag, uint32_t size, uint32_t index) {
    return value_element(d, tagged(d, results, tag, size), index);
}

static Value states_in(Domain *d, Value results) {
    static const struct {
        Atom tag;
        uint32_t size, index;
    } places[] = {{ATOM_ok, 2, 1},    {ATOM_ok, 3, 1},      {ATOM_reply, 3, 2},
                  {ATOM_reply, 4, 2}, {ATOM_noreply, 2, 1}, {ATOM_noreply, 3, 1}};
    uint32_t begin = value_begin(d);
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        value_add(d, result_part(d, results, places[i].tag, places[i].size, places[i].index));
    }
    return value_end(d, begin);
}

static Value stop_states_in(Domain *d, Value results) {
    return value_join(d, result_part(d, results, ATOM_stop, 3, 2),
                      result_part(d, results, ATOM_stop, 4, 3));
}

/* What the results ask to be handed to handle_continue/2. */
static Value continuations_in(Domain *d, Value results) {
    Value actions = value_join(d, result_part(d, results, ATOM_reply, 4, 3),
                               value_join(d, result_part(d, results, ATOM_ok, 3, 2),
                                          result_part(d, results, ATOM_noreply, 3, 2)));
    return result_part(d, actions, ATOM_continue, 2, 1);
}

bool runs_in_server(const Engine *e, const CoreFunction *function) {
    for (size_t i = 0; e->processes->is_server && i < COUNT_OF(callbacks); i++) {
        if (function == core_function(e->module, callbacks[i].name, callbacks[i].arity)) {
            return function->is_entry;
        }
    }
    return false;
}

Value server_replies(Domain *d, Value results, bool *may_defer) {
    *may_defer = tagged(d, results, ATOM_noreply, 2)->count ||
                 tagged(d, results, ATOM_noreply, 3)->count ||
                 tagged(d, results, ATOM_stop, 3)->count;
    return value_join(d, result_part(d, results, ATOM_stop, 4, 2),
                      value_join(d, result_part(d, results, ATOM_reply, 3, 1),
                                 result_part(d, results, ATOM_reply, 4, 1)));
}

Value declared_argument(Domain *d, const Spec *spec, uint32_t index) {
    Value declared = d->none;
    for (uint32_t i = 0; i < spec->count; i++) {
        declared =
            value_join(d, declared, gen_type(d, spec->signatures[i].parameters[index], NULL));
    }
    return declared->count ? declared : d->dynamic;
}

const ProcessDeclaration *declared_state(const Engine *e) {
    return interface_process_declaration(e->request->interface, ASPECT_STATE, NO_ATOM, 0);
}

void check_state(Frame *f, const Core *tail, Value state) {
    const ProcessDeclaration *declared = declared_state(f->e);
    if (declared && state->count) {
        Demand demand = {COMPLAINT_STATE, tail, false, gen_type(f->d, declared->type, NULL),
                         .declaration = declared->type->span};
        demand_value(f, &demand, state, NULL);
    }
}

static Value state_of(Engine *e, const CoreFunction *callback) {
    Domain *d = e->d;
    if (declared_state(e) && callback->name != ATOM_terminate) {
        return gen_type(d, declared_state(e)->type, NULL);
    }
    if (!callback->spec) {
        return value_of_variable(d, callback->name == ATOM_terminate ? e->processes->final_state
                                                                     : e->processes->server_state);
    }
    return declared_input(e, callback->spec,
                          declared_argument(d, callback->spec, callback->arity - 1));
}

Value server_row(Engine *e, const CoreFunction *callback, Value request) {
    Domain *d = e->d;
    Value from = value_of_tuple(d, 0, (Value[]){e->pid, d->dynamic}, 2);
    Value parts[] = {request, from, NULL};
    parts[callback->arity - 1] = state_of(e, callback);
    return value_of_tuple(d, 0, parts, callback->arity);
}

void server_add_state(Engine *e, Value state) {
    Domain *d = e->d;
    Variable *variable = e->processes->server_state;
    variable_grow(d, variable,
                  value_widen(d, &e->processes->server_widener, variable->value, state));
}

static Context *check_request(Engine *e, CoreFunction *function, const ProcessDeclaration *requests,
                              Value request) {
    Context *context = check_as_callback(e, function, server_row(e, function, request));
    context->requests = requests;
    return context;
}

static void check_declared_requests(Engine *e, CoreFunction *function,
                                    const ProcessDeclaration *requests) {
    Domain *d = e->d;
    if (requests->aspect != ASPECT_CALL) {
        check_request(e, function, requests, gen_type(d, requests->type, NULL));
    }
    Value earlier = d->none;
    VEC_EACH (arrow, &requests->arrows) {
        Value request = gen_type(d, arrow->from, NULL);
        check_request(e, function, requests, value_remove(d, request, earlier, MATCH_SETS))->reply =
            arrow->to;
        earlier = value_join(d, earlier, request);
    }
}

static void check_callback(Engine *e, const Callback *callback, CoreFunction *function) {
    const ProcessDeclaration *requests =
        callback->takes_requests
            ? interface_process_declaration(e->request->interface, callback->requests, NO_ATOM, 0)
            : NULL;
    if (requests) {
        check_declared_requests(e, function, requests);
    }
    if (function->spec || !callback->takes_state) {
        check_entry(e, function);
    } else if (!requests) {
        check_request(e, function, NULL, e->d->unknown);
    }
    function_facts(e, function)->is_checked = true;
}

/* An unknown state that code_change/3 passes on is the one that the server had already. */
static Value returned_state(Engine *e, const Context *context) {
    Value states = states_in(e->d, context->result.value);
    bool passes_on = context->function->name == ATOM_code_change;
    return passes_on && value_has_dynamic(e->d, states) ? e->d->none : states;
}

/* A state that only grows by way of the server's own needs no widening here. */
static void add_final_state(Engine *e, Value state) {
    Variable *variable = e->processes->final_state;
    variable_grow(e->d, variable, value_join(e->d, variable->value, state));
}

static bool feed_states_back(Engine *e, uint32_t first, uint32_t end) {
    Value before = e->processes->server_state->value;
    Value final_before = e->processes->final_state->value;
    Value states = e->d->none;
    for (uint32_t i = first; i < end; i++) {
        if (e->solution->contexts.items[i]->function->name != ATOM_terminate) {
            const Context *context = e->solution->contexts.items[i];
            states = value_join(e->d, states, returned_state(e, context));
            add_final_state(e, stop_states_in(e->d, context->result.value));
        }
    }
    bool has_none = value_is_empty(e->d, value_join(e->d, before, states));
    server_add_state(e, has_none ? e->d->unknown : states);
    return e->processes->server_state->value != before ||
           e->processes->final_state->value != final_before;
}

static void server_begin(Engine *e) {
    Processes *processes = e->processes;
    processes->first_callback = e->solution->contexts.count;
    for (size_t i = 0; i < COUNT_OF(callbacks); i++) {
        CoreFunction *function = core_function(e->module, callbacks[i].name, callbacks[i].arity);
        if (function && function->is_entry) {
            check_callback(e, &callbacks[i], function);
        }
    }
    processes->end_of_callbacks = e->solution->contexts.count;
    /* What a callback throws is taken as its result. */
    server_add_state(e, processes->may_throw || !e->module->is_whole ? e->d->dynamic : e->d->none);
}

static void server_settle(Engine *e) {
    const Processes *processes = e->processes;
    context_run_pending(e);
    for (uint32_t round = 0; round <= MOST_STATE_ROUNDS; round++) {
        if (!feed_states_back(e, processes->first_callback, processes->end_of_callbacks)) {
            return;
        }
        server_add_state(e, round == MOST_STATE_ROUNDS ? e->d->dynamic : e->d->none);
        context_run_pending(e);
    }
}

Value process_requests_missed(Engine *e, const ProcessDeclaration *declaration, Value requests) {
    Domain *d = e->d;
    for (size_t i = 0; e->processes->is_server && !declaration->function && i < COUNT_OF(callbacks);
         i++) {
        CoreFunction *function = core_function(e->module, callbacks[i].name, callbacks[i].arity);
        if (function && callbacks[i].takes_requests &&
            callbacks[i].requests == declaration->aspect) {
            Value row =
                value_of_tuple(d, 0, (Value[]){requests, d->dynamic, d->dynamic}, function->arity);
            return value_element(d, try_head(e, function, row, NULL).missed, 0);
        }
    }
    return d->none;
}

void check_reply(Frame *f, const Core *at, Value reply) {
    const Type *declared = f->context->reply;
    Demand demand = {COMPLAINT_REPLY, at, false, gen_type(f->d, declared, NULL),
                     .declaration = declared->span};
    demand_value(f, &demand, reply, NULL);
}

static void server_after_return(Frame *f, const Core *tail, Value value, const State *state,
                                bool is_clean) {
    if (state->sent && f->e->processes->is_server && callback_of(f->e, f->context->function)) {
        check_forgery(f, state, scope_outermost(f->e)->mailbox); /* handle_info/2 is next */
    }
    if (is_clean && runs_in_server(f->e, f->context->function)) {
        check_state(f, tail, states_in(f->d, value));
        server_continue(f, tail, continuations_in(f->d, value), state);
    }
    bool may_defer = false;
    if (f->context->reply && is_clean) {
        check_reply(f, tail, server_replies(f->d, value, &may_defer));
    }
}

const Behaviour gen_server_behaviour = {ATOM_gen_server, .begin = server_begin,
                                        .settle = server_settle,
                                        .after_return = server_after_return};
