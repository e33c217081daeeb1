/* Running the callbacks of OTP's behaviours, as the behaviour would.
 *
 * Each callback is given what its inbox receives, and the state that the callbacks return goes
 * round to all of them until it stops growing. */
#include "infer/flow/flowing.h"
#include "value/list.h"

enum { MOST_START_ARGUMENTS = 16 };

struct Server {
    Atom behaviour;
    Inbox *inbox;
    CoreFunction *init;
    CoreFunction *handlers[LANE_COUNT]; /* each may be NULL; a gen_statem has `states` instead */
    Functions states;                   /* of a gen_statem; for a gen_server, handle_continue/2 */
    Functions others;                   /* whose results say nothing of the state */
    Cell *start, *listed; /* what init/1 is given; a tuple for each list that is written out */
    Cell *state, *names;  /* `names` are a gen_statem's states */
    Cell *events;         /* {Type, Content} that the server causes itself */
    VEC(const Clause *) catch_alls[LANE_COUNT];
    Answers answers;
};

Inbox *server_inbox(const Flow *flow) {
    return flow->server->inbox;
}

Value server_state(const Flow *flow) {
    return flow->server->state->variable.value;
}

const Answers *server_answers(const Flow *flow) {
    return &flow->server->answers;
}

Answers *server_answers_to_fill(Flow *flow) {
    return &flow->server->answers;
}

Atom server_behaviour(const Flow *flow) {
    return flow->server ? flow->server->behaviour : NO_ATOM;
}

/* Finding the callbacks */

static bool is_followed_behaviour(Atom name) {
    return name == ATOM_gen_server || name == ATOM_gen_statem || name == ATOM_gen_event ||
           name == ATOM_supervisor;
}

/* The attribute is optional: a module that starts itself as a gen_server is one. */
static Atom behaviour_of(const Flow *flow) {
    VEC_EACH (name, &flow->d->interface->behaviours) {
        if (is_followed_behaviour(*name)) {
            return *name;
        }
    }
    VEC_EACH (remote, &flow->module->remote_calls) {
        const Core *call = remote->call;
        Atom name = call->target.module;
        bool starts = call->target.name == ATOM_start || call->target.name == ATOM_start_link;
        if (starts && (name == ATOM_gen_server || name == ATOM_gen_statem) && call->count >= 3 &&
            core_is_atom(call->kids[call->count - 3], flow->module->name)) {
            return name;
        }
    }
    return NO_ATOM;
}

/* NULL if the module does not export it, or if it has been found already. */
static CoreFunction *take_callback(Flow *flow, Atom name, uint32_t arity, Functions *list) {
    CoreFunction *function = core_function(flow->module, name, arity);
    if (!function || !function->is_entry || summary_of(flow->s, function)->is_driven) {
        return NULL;
    }
    summary_of(flow->s, function)->is_driven = true;
    if (list) {
        VEC_PUSH(flow->d->arena, list, function);
    }
    return function;
}

/* The state functions are those that the callbacks are seen to go to. */
static void take_next_states(Flow *flow, const CoreFunction *callback) {
    Value results = summary_of(flow->s, callback)->result.value;
    EACH_TERM (name, value_expand(flow->d,
                                  returned_by(flow->d, ATOM_gen_statem, callback, results).names)) {
        const CoreFunction *next =
            term_is(name, TERM_ATOM)
                ? take_callback(flow, name->head.atom, 3, &flow->server->states)
                : NULL;
        if (next) {
            take_next_states(flow, next);
        }
    }
}

static void take_callbacks(Flow *flow, Server *server) {
    bool is_statem = server->behaviour == ATOM_gen_statem;
    bool is_event = server->behaviour == ATOM_gen_event;
    take_callback(flow, ATOM_terminate, 2 + is_statem, &server->others);
    take_callback(flow, ATOM_code_change, 3 + is_statem, &server->others);
    if (!is_statem) {
        server->handlers[LANE_MESSAGE] = take_callback(flow, ATOM_handle_info, 2, NULL);
        server->handlers[LANE_CALL] = take_callback(flow, ATOM_handle_call, 3 - is_event, NULL);
        server->handlers[LANE_CAST] =
            take_callback(flow, is_event ? ATOM_handle_event : ATOM_handle_cast, 2, NULL);
        take_callback(flow, ATOM_handle_continue, 2, &server->states);
        return;
    }
    take_callback(flow, ATOM_callback_mode, 0, &server->others);
    if (intmap_get(flow->atoms, ATOM_state_functions) && server->init) {
        take_next_states(flow, server->init);
    } else {
        take_callback(flow, ATOM_handle_event, 4, &server->states);
    }
}

void server_find(Flow *flow) {
    Atom behaviour = behaviour_of(flow);
    if (!behaviour) {
        return;
    }
    Server *server = flow->server = NEW(flow->d->arena, Server);
    server->behaviour = behaviour;
    server->inbox = inbox_new(flow, INBOX_SERVER, NULL);
    server->start = cell_new(flow);
    server->listed = cell_new(flow);
    server->state = cell_new(flow);
    server->names = cell_new(flow);
    server->events = cell_new(flow);
    server->init = take_callback(flow, ATOM_init, 1, NULL);
    if (behaviour != ATOM_supervisor) {
        take_callbacks(flow, server);
    }
}

/* Rows */

static bool is_statem(const Flow *flow) {
    return flow->server->behaviour == ATOM_gen_statem;
}

static Value any_from(Flow *flow) {
    Domain *d = flow->d;
    const TypeDefinition *from =
        library_type(d->library, d->arena, is_statem(flow) ? ATOM_gen_statem : ATOM_gen_server,
                     atom_of(d->atoms, d->arena, "from"), 0);
    return from ? definition_value(d, from) : d->dynamic;
}

static Value event_type(Domain *d, Lane lane, Value from) {
    return lane == LANE_CALL ? pair_of(d, value_of_atom(d, ATOM_call), from)
                             : value_of_atom(d, lane == LANE_CAST ? ATOM_cast : ATOM_info);
}

/* `second` is left out if the callback has no place for it. The state comes last. */
static Value row_for(Flow *flow, const CoreFunction *callback, Value first, Value second) {
    Value parts[] = {first, second, flow->d->none, flow->d->none};
    if (callback->arity == 4) {
        parts[2] = cell_read(flow, flow->server->names);
    }
    parts[callback->arity - 1] = cell_read(flow, flow->server->state);
    return value_of_tuple(flow->d, 0, parts, callback->arity);
}

static void add_delivery(Flow *flow, Deliveries *all, CoreFunction *callback, Value first,
                         Value second) {
    Value row = callback && first->count ? row_for(flow, callback, first, second) : flow->d->none;
    if (row->count) {
        VEC_PUSH(flow->d->arena, all, (Delivery){callback, row});
    }
}

static void add_to_states(Flow *flow, Deliveries *all, Value type, Value content) {
    VEC_EACH (state, &flow->server->states) {
        add_delivery(flow, all, *state, is_statem(flow) ? type : content, content);
    }
}

static void add_lane(Flow *flow, Deliveries *all, Lane lane, Value requests, Value from) {
    if (is_statem(flow)) {
        add_to_states(flow, all, event_type(flow->d, lane, from), requests);
    } else {
        add_delivery(flow, all, flow->server->handlers[lane], requests, from);
    }
}

Deliveries deliveries_of_call(Flow *flow, Value request, Value from) {
    Deliveries all = {0};
    add_lane(flow, &all, LANE_CALL, request, from ? from : any_from(flow));
    return all;
}

Deliveries deliveries_of_rest(Flow *flow) {
    const Server *server = flow->server;
    Deliveries all = {0};
    add_lane(flow, &all, LANE_CAST, server->inbox->lanes[LANE_CAST].received, NULL);
    add_lane(flow, &all, LANE_MESSAGE, server->inbox->lanes[LANE_MESSAGE].received, NULL);
    Value events = server->events->variable.value;
    EACH_TERM (event, events) {
        add_to_states(flow, &all, value_element(flow->d, term_value(event), 0),
                      value_element(flow->d, term_value(event), 1));
    }
    if (is_statem(flow) && intmap_get(flow->atoms, ATOM_state_enter)) {
        add_to_states(flow, &all, value_of_atom(flow->d, ATOM_enter),
                      cell_read(flow, server->names));
    }
    return all;
}

/* What the clauses take */

static void survey_callback(Flow *flow, Lane lane, const Delivery *delivery) {
    Intake *intake = &flow->server->inbox->lanes[lane];
    Clauses clauses = {delivery->callback, delivery->callback->body, delivery->row,
                       is_statem(flow)};
    VEC_EACH (clause, &clauses.select->select->clauses) {
        Value before = intake->taken;
        if (intake_survey_clause(flow, intake, clauses, clause) && intake->taken == before) {
            VEC_PUSH(flow->d->arena, &flow->server->catch_alls[lane], clause);
        }
    }
}

static Deliveries deliveries_of_anything(Flow *flow, Lane lane) {
    Deliveries all = {0};
    add_lane(flow, &all, lane, flow->d->dynamic, any_from(flow));
    return all;
}

void server_survey(Flow *flow) {
    for (Lane lane = 0; lane < LANE_COUNT; lane++) {
        Deliveries all = deliveries_of_anything(flow, lane);
        VEC_EACH (delivery, &all) {
            survey_callback(flow, lane, delivery);
        }
    }
}

/* Driving */

static void note_actions(Flow *flow, Value actions) {
    Domain *d = flow->d;
    EACH_TERM (action, value_expand(d, actions)) {
        Value type = NULL;
        if (action->tag == ATOM_continue && action->count == 2 && !is_statem(flow)) {
            type = action->parts[0];
        } else if (term_is(action, TERM_TUPLE) && action->count >= 3 && action->tag != ATOM_reply) {
            type = action->parts[action->tag == ATOM_next_event];
        }
        if (type && is_statem(flow) == (action->count >= 3)) {
            cell_write(flow, flow->server->events,
                       pair_of(d, type, action->parts[is_statem(flow) + 1]));
        } else if (term_is(action, TERM_INTEGER) && is_statem(flow)) {
            cell_write(flow, flow->server->events,
                       pair_of(d, value_of_atom(d, ATOM_timeout), term_value(action)));
        }
    }
}

static void feed_back(Flow *flow, const CoreFunction *callback, Value results) {
    Returned returned = returned_by(flow->d, flow->server->behaviour, callback, results);
    cell_write(flow, flow->server->state, returned.states);
    cell_write(flow, flow->server->names, returned.names);
    note_actions(flow, returned.actions);
}

static void run_all(Flow *flow, Deliveries all) {
    VEC_EACH (delivery, &all) {
        Typing typing = solver_try(flow->s, delivery->callback, delivery->row, NULL);
        feed_back(flow, delivery->callback, typing.result);
    }
}

static bool is_clause_of(const CoreFunction *function, const Clause *clause) {
    VEC_EACH (each, &function->body->select->clauses) {
        if (each == clause) {
            return true;
        }
    }
    return false;
}

/* A clause that takes anything is not drafted, but what it makes of the state still counts. */
static void run_catch_alls(Flow *flow, Lane lane) {
    Deliveries all = deliveries_of_anything(flow, lane);
    VEC_EACH (delivery, &all) {
        VEC_EACH (clause, &flow->server->catch_alls[lane]) {
            CoreFunction *callback = delivery->callback;
            Exits exits =
                is_clause_of(callback, *clause)
                    ? solver_try_clause(flow->s, callback, callback->body, *clause, delivery->row)
                    : (Exits){0};
            VEC_EACH (exit, &exits) {
                feed_back(flow, callback, exit->result);
            }
        }
    }
}

static Value start_arguments(Flow *flow) {
    Domain *d = flow->d;
    const Server *server = flow->server;
    Value lists = server->listed->variable.value;
    Value all = lists->count ? server->start->variable.value : cell_read(flow, server->start);
    EACH_TERM (elements, lists) {
        Value list = term_is(elements, TERM_TUPLE) ? d->nil : d->dynamic;
        for (uint32_t i = elements->count; term_is(elements, TERM_TUPLE) && i-- > 0;) {
            list = value_make(d, (TermHead){.kind = TERM_CONS}, (Value[]){elements->parts[i], list},
                              2);
        }
        all = value_join(d, all, list);
    }
    return all;
}

static void run_init(Flow *flow, CoreFunction *init) {
    Value argument = start_arguments(flow);
    bool has_children = flow->server->behaviour == ATOM_supervisor;
    Value *recording =
        has_children ? NEW_ARRAY(flow->d->arena, Value, flow->module->node_count) : NULL;
    Typing typing = solver_try(flow->s, init, value_of_tuple(flow->d, 0, &argument, 1), recording);
    feed_back(flow, init, typing.result);
    if (has_children) {
        children_start(flow, init, recording);
    }
}

/* These take the state last, but for code_change, which has one argument after it. */
static void run_other(Flow *flow, CoreFunction *callback) {
    Value row = unknown_row(flow->d, callback, flow->d->dynamic);
    if (callback->arity) {
        row = term_with_part(flow->d, row->terms[0],
                             callback->arity - 1 - (callback->name == ATOM_code_change),
                             cell_read(flow, flow->server->state));
    }
    solver_try(flow->s, callback, row, NULL);
}

void server_drive(Flow *flow) {
    Server *server = flow->server;
    if (server->init) {
        run_init(flow, server->init);
    }
    run_all(flow, deliveries_of_call(flow, server->inbox->lanes[LANE_CALL].received, NULL));
    run_all(flow, deliveries_of_rest(flow));
    for (Lane lane = 0; lane < LANE_COUNT; lane++) {
        run_catch_alls(flow, lane);
    }
    VEC_EACH (callback, &server->others) {
        run_other(flow, *callback);
    }
}

/* Starting */

/* `argument` is where the callback module stands, from the end. What init/1 gets comes next. */
Value use_start(const Use *use) {
    Flow *flow = use->flow;
    const Value *module = use->call->arguments + use->call->count - use->argument;
    if (server_behaviour(flow) != use->callee.module || value_atom(*module) != flow->module->name) {
        return use->result;
    }
    Value elements[MOST_START_ARGUMENTS];
    uint32_t count = 0;
    if (list_spread(flow->d, module[1], elements, MOST_START_ARGUMENTS, &count)) {
        cell_write(flow, flow->server->listed, value_of_tuple(flow->d, 0, elements, count));
    } else {
        cell_write(flow, flow->server->start, module[1]);
    }
    return use->result;
}

Value use_enter_loop(const Use *use) {
    if (server_behaviour(use->flow) == use->callee.module) {
        cell_write(use->flow, use->flow->server->state, use->call->arguments[use->argument]);
    }
    return use->result;
}
