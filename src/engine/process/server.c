/* The callbacks of a gen_server or a gen_event handler, as the roots of a loop. */
#include "engine/process/server.h"
#include "value/gen.h"

void loop_init(Engine *e) {
    Loop *loop = e->processes->loop = NEW(e->arena, Loop);
    loop->server = server_of(e, e->module);
    loop->state = NEW(e->arena, Variable);
    loop->state->value = loop->strays = loop->own_messages = loop->late_replies = e->d->none;
    loop->final_state = NEW(e->arena, Variable);
    loop->final_state->value = value_of_variable(e->d, loop->state);
    loop->widener = widener_new(e->d, NULL, 0);
    loop->is_made = intmap_new(e->arena);
    loop->replies = intmap_new(e->arena);
    loop->froms = intmap_new(e->arena);
    loop->responses = intmap_new(e->arena);
}

static Value state_of(Engine *e, const CoreFunction *callback) {
    const Loop *loop = e->processes->loop;
    if (is_followed(callback)) {
        return e->d->dynamic;
    }
    Value declared = declared_state_of(e, callback);
    return declared ? declared
                    : value_of_variable(e->d, callback->name == ATOM_terminate ? loop->final_state
                                                                               : loop->state);
}

static Value row_with_from(Engine *e, const CoreFunction *callback, Value request, Value from) {
    Value parts[] = {request, from, NULL};
    parts[callback->arity - 1] = state_of(e, callback);
    return value_of_tuple(e->d, 0, parts, callback->arity);
}

Value server_row(Engine *e, const CoreFunction *callback, Value request) {
    return row_with_from(e, callback, request, from_with_reply(e, NULL));
}

Context *add_callback_root(Engine *e, CoreFunction *callback, Value row,
                           const ProcessDeclaration *requests) {
    Context *context = check_as_callback(e, callback, row);
    context->requests = requests;
    context->takes_state = true;
    context->is_head_excused = requests != NULL;
    function_facts(e, callback)->is_checked = true;
    VEC_PUSH(e->arena, &e->processes->loop->roots, context);
    return context;
}

static void check_declared_requests(Engine *e, CoreFunction *callback,
                                    const ProcessDeclaration *requests) {
    Domain *d = e->d;
    if (requests->aspect != ASPECT_CALL) {
        add_callback_root(e, callback, server_row(e, callback, gen_type(d, requests->type, NULL)),
                          requests);
    }
    Value earlier = d->none;
    VEC_EACH (arrow, &requests->arrows) {
        Value request = gen_type(d, arrow->from, NULL);
        Value own = value_remove(d, request, earlier, MATCH_SETS);
        Value from = from_with_reply(e, arrow->to);
        add_callback_root(e, callback, row_with_from(e, callback, own, from), requests)->reply =
            arrow->to;
        if (callback->arity == 3) {
            note_late_reply(e, callback, value_of_tuple(d, 0, (Value[]){own, from, d->dynamic}, 3),
                            1, arrow->to);
        }
        earlier = value_join(d, earlier, request);
    }
}

void add_entry_roots(Engine *e, CoreFunction *callback) {
    uint32_t first = e->solution->contexts.count;
    check_entry(e, callback);
    for (uint32_t i = first; i < e->solution->contexts.count; i++) {
        VEC_PUSH(e->arena, &e->processes->loop->roots, e->solution->contexts.items[i]);
    }
}

static void check_callback(Engine *e, CoreFunction *callback, const ProcessDeclaration *requests) {
    if (callback && requests) {
        check_declared_requests(e, callback, requests);
    }
    if (callback && callback->spec) {
        add_entry_roots(e, callback);
    } else if (callback && !requests) {
        add_callback_root(e, callback, server_row(e, callback, e->d->unknown), NULL);
    }
}

/* code_change/3 is given the state of another version, so nothing is known of that. */
static void check_code_change(Engine *e, CoreFunction *callback) {
    if (callback && callback->spec) {
        add_entry_roots(e, callback);
    } else if (callback) {
        Value row = unknown_row(e->d, callback, e->d->dynamic);
        add_callback_root(e, callback, row, NULL)->takes_state = false;
    }
}

static void server_begin(Engine *e) {
    const CoreModule *code = e->module;
    Loop *loop = e->processes->loop;
    CoreFunction *init = exported_function(code, ATOM_init, 1);
    if (init) {
        add_entry_roots(e, init);
    }
    check_code_change(e, exported_function(code, ATOM_code_change, 3));
    for (size_t i = 0; i < COUNT_OF(message_aspects); i++) {
        check_callback(e, server_callback(loop->server, message_aspects[i]),
                       module_declaration(e, message_aspects[i], code->name));
    }
    check_callback(e, exported_function(code, ATOM_handle_continue, 2), NULL);
    check_callback(e, exported_function(code, ATOM_terminate, 2), NULL);
    loop->own_messages = implied_messages(e);
    /* What a callback throws is taken as its result. */
    server_add_state(e, loop->server->may_throw || !code->is_whole ? e->d->unknown : e->d->none);
}

/* An unknown state that code_change/3 passes on is the one that the server had already. A stray
 * state has been blamed, and must not fail again at each use. */
static Value returned_states(Engine *e, const Context *root) {
    Domain *d = e->d;
    Value states = result_part(d, root->function, root->result.value, PART_STATE);
    if (root->function->name == ATOM_code_change && value_has_dynamic(d, states)) {
        return d->none;
    }
    Value stray = stray_states(e, root->function, states, &(Span){0});
    return stray->count ? value_join(d, value_remove(d, states, stray, MATCH_SETS), d->dynamic)
                        : states;
}

static bool feed_states_back(Engine *e) {
    Domain *d = e->d;
    Loop *loop = e->processes->loop;
    Value before = loop->state->value;
    Value final_before = loop->final_state->value;
    Value states = d->none;
    Value last = final_before; /* it grows only by way of the other, and so needs no widening */
    VEC_EACH (each, &loop->roots) {
        const Context *root = *each;
        if (root->function->name != ATOM_terminate) {
            states = value_join(d, states, returned_states(e, root));
            last = value_join(d, last,
                              result_part(d, root->function, root->result.value, PART_FINAL_STATE));
        }
    }
    variable_grow(d, loop->final_state, last);
    server_add_state(e, value_is_empty(d, value_join(d, before, states)) ? d->unknown : states);
    return loop->state->value != before || loop->final_state->value != final_before;
}

/* With no +mbox, handle_info/2 is given any message already. */
static bool feed_own_messages(Engine *e) {
    Loop *loop = e->processes->loop;
    CoreFunction *callback = server_callback(loop->server, ASPECT_MBOX);
    if (!callback || !loop->own_messages->count ||
        !module_declaration(e, ASPECT_MBOX, e->module->name)) {
        return false;
    }
    Value row = server_row(e, callback, loop->own_messages);
    if (loop->own_root) {
        return store_set(&e->d->store, &loop->own_root->arguments, row);
    }
    loop->own_root = add_callback_root(e, callback, row, NULL);
    loop->own_root->is_head_excused = true;
    return true;
}

static void server_settle(Engine *e) {
    context_run_pending(e);
    for (uint32_t round = 0; round <= MOST_STATE_ROUNDS; round++) {
        bool has_grown = feed_states_back(e);
        if (!feed_own_messages(e) && !has_grown) {
            return;
        }
        server_add_state(e, round == MOST_STATE_ROUNDS ? e->d->dynamic : e->d->none);
        context_run_pending(e);
    }
}

bool process_server_takes(Engine *e, const ProcessDeclaration *declaration,
                          const CoreFunction **callback) {
    bool is_for_server = process_is_server(e) && !declaration->function;
    *callback =
        is_for_server ? server_callback(e->processes->loop->server, declaration->aspect) : NULL;
    return is_for_server;
}

Value process_requests_missed(Engine *e, const ProcessDeclaration *declaration, Value requests) {
    Domain *d = e->d;
    CoreFunction *callback = process_is_server(e) && !declaration->function
                                 ? server_callback(e->processes->loop->server, declaration->aspect)
                                 : NULL;
    if (!callback) {
        return d->none;
    }
    Value row = value_of_tuple(d, 0, (Value[]){requests, d->dynamic, d->dynamic}, callback->arity);
    return value_element(d, try_head(e, callback, row, NULL).missed, 0);
}

static void check_call_result(Frame *f, const Core *tail, Value results) {
    Domain *d = f->d;
    const Context *context = f->context;
    Value replies = result_part(d, context->function, results, PART_REPLY);
    if (context->reply) {
        check_reply(f, (Demand){.at = tail}, from_with_reply(f->e, context->reply), replies);
    }
    if (replies->count || context->function->arity != 3 || !witnesses_in(d, results)->count) {
        return;
    }
    Value reasons = tagged_part(d, results, ATOM_stop, 3, 1);
    if (result_part(d, context->function, results, PART_STATE)->count) {
        check_unanswered(f, context->function, tail, 1, TOPIC_NO_REPLY);
    } else if (stops_quietly(d, reasons)) {
        check_unanswered(f, context->function, tail, 1, TOPIC_STOPS_UNANSWERED);
    }
}

static bool is_in_loop(const Frame *f) {
    VEC_EACH (root, &f->e->processes->loop->roots) {
        if (*root == f->context) {
            return f->context->function->name != ATOM_terminate;
        }
    }
    return false;
}

static void server_after_return(Frame *f, const Core *tail, Value value, const State *state,
                                bool is_clean) {
    const CoreFunction *callback = f->context->function;
    const Server *server = f->e->processes->loop->server;
    if (state->sent && callback_of(f->e, callback)) {
        check_forgery(f, state, scope_outermost(f->e)->mailbox); /* handle_info/2 is next */
    }
    if (!is_clean || !is_in_loop(f)) {
        return;
    }
    check_result_states(f, tail, value);
    if (server->behaviour == ATOM_gen_server) {
        check_result_actions(f, tail, value, state);
    }
    if (callback == server_callback(server, ASPECT_CALL)) {
        check_call_result(f, tail, value);
    }
}

const Behaviour gen_server_behaviour = {ATOM_gen_server, true, .begin = server_begin,
                                        .settle = server_settle,
                                        .after_return = server_after_return};
const Behaviour gen_event_behaviour = {ATOM_gen_event, true, .begin = server_begin,
                                       .settle = server_settle,
                                       .after_return = server_after_return};
