/* What the files that work out a flow share. */
#ifndef SOFTCHECK_INFER_FLOW_FLOWING_H
#define SOFTCHECK_INFER_FLOW_FLOWING_H

#include "infer/flow/flow.h"

/* A call of a library function, which has been held to its spec. */
typedef struct Use {
    Flow *flow;
    Frame *f;
    FunctionName callee;
    Call *call;
    uint32_t argument; /* from its row: the one that it acts on */
    Value result;      /* by the spec */
} Use;

/* Returns the call's result. */
typedef Value UseHandler(const Use *use);

typedef struct UseRow {
    Atom module, name;
    uint32_t fewest, most; /* arguments */
    UseHandler *handle;
    uint32_t argument;
} UseRow;

/* uses.c. Each returns NULL for any other function. */

const UseRow *use_row(FunctionName callee);
const UseRow *use_row_of(const Core *call);

/* flow.c */

/* Whether the values in hand are those that really flow, and so are worth recording. */
static inline bool flow_is_live(const Flow *flow) {
    return flow->s->is_refining && !flow->probe;
}

/* Holds both, rounded and simple. `known` is so already. */
Value flow_join(Flow *flow, Value known, Value added);
Facts flow_ask(Flow *flow, Channel channel);
/* All the facts on the channel; `none` if there are none. */
Value flow_hear(Flow *flow, Channel channel);
Value flow_hear_others(Flow *flow, Channel channel);
void flow_tell(Flow *flow, Channel channel, Value value);
/* Adds a fact that is joined with no other. */
void flow_tell_apart(Flow *flow, Channel channel, Value value);

Cell *cell_new(Flow *flow);
/* Unknown until the refining pass. */
Value cell_read(Flow *flow, Cell *cell);
void cell_write(Flow *flow, Cell *cell, Value value);

Value pair_of(Domain *d, Value first, Value second);

static inline bool is_unknown(Value value) {
    return value->flags & VALUE_UNIVERSAL;
}

/* informed.c */

/* Whether no more is known than that it can be sent to, which leaves every kind of address. */
bool is_unknown_address(Domain *d, Value address);
/* The alternatives that some code takes, with what it is given in the parts that it leaves open. */
Value informed(Domain *d, Value taken, Value given);
/* What another module's argument says of those that the project does not show. */
Value as_example(Flow *flow, Value argument);
/* Replaces one pid by another everywhere. */
Value with_pid_replaced(Domain *d, Value value, Value from, Value to);

/* calls.c */

void calls_install(Flow *flow);
/* Gives each function the atoms and tags that it has clauses for, and that no call passes. */
void calls_complete_inputs(Flow *flow);

/* neighbours.c */

/* The engine's hooks, around each call by module and name. */
void neighbours_before_call(Frame *f, const CoreFunction *local, const Target *target, Call *call);
Value neighbours_after_call(Frame *f, FunctionName callee, const Call *call, Value result);
/* Sets what the exported functions are given. */
void neighbours_give_arguments(Flow *flow);
void neighbours_tell_results(Flow *flow);
void tell_arguments(Flow *flow, FunctionName callee, const Value *arguments);
/* A row of the pids that the function has taken its arguments for; NULL if there are none. */
Value addresses_of(Flow *flow, const CoreFunction *function);
/* What a callee sends to is a pid of that kind in its callers too. `row` may be NULL. */
void take_addresses(Frame *f, const Call *call, Value row);

/* inboxes.c */

Inbox *inbox_new(Flow *flow, InboxKind kind, const CoreFunction *function);
void inboxes_find(Flow *flow);
/* NULL if it is another module's. */
Inbox *inbox_labelled(const Flow *flow, Atom label);
/* The inbox of a new process that runs the function; NULL if it reads none. */
Inbox *inbox_reached(const Flow *flow, const CoreFunction *function);

static inline bool is_in_loop(const Flow *flow, const CoreFunction *function) {
    const Inbox *inbox = role_of(flow, function)->reads;
    return inbox && inbox->kind == INBOX_LOOP;
}

/* intake.c */

/* Clauses that take messages: those of a `receive`, or of a head with the message as a parameter.
 */
typedef struct Clauses {
    CoreFunction *function;
    const Core *select;
    Value row;
    uint32_t parameter;
} Clauses;

/* Adds what one of them takes. Returns whether that is anything at all. */
bool intake_survey_clause(Flow *flow, Intake *intake, Clauses clauses, const Clause *clause);
/* The same for the clauses of a function that the message in hand is passed to. */
void intake_survey_callee(Flow *flow, CoreFunction *callee, const Call *call);
void intake_survey_receives(Flow *flow);
/* Works out what each inbox receives, and tells the project what it takes. */
void intake_settle(Flow *flow);

/* Which of a server's clauses still wait for a sender. */
typedef enum Patience { AWAITS_ALL, AWAITS_KNOWN_SENDERS, AWAITS_NOTHING } Patience;

/* Lets what the server receives catch up with what its own module has sent. */
void intake_refresh_server(Flow *flow, Patience patience);
/* Makes the inbox's `receive`s get these messages. */
void intake_deliver(Flow *flow, Inbox *inbox, Value messages);
/* The channel of the inboxes that have a clause for such a message; 0 if it has no tag. */
Channel takers_of(Atom behaviour, Lane lane, const Term *message);

/* sending.c */

UseHandler use_self, use_spawn, use_run_elsewhere, use_send, use_monitor, use_call, use_cast;
/* A pid that nothing more is known of belongs to whoever uses the module. */
Value pid_of_stranger(Flow *flow);
/* Learns that an argument is this pid, if no more was known than that it can be sent to. */
void take_address_for(Frame *f, const Call *call, uint32_t index, Value pid);

/* behaviours.c */

/* A row of arguments for a callback. */
typedef struct Delivery {
    CoreFunction *callback;
    Value row;
} Delivery;

typedef VEC(Delivery) Deliveries;

UseHandler use_start, use_enter_loop;
/* Finds the behaviour and its callbacks. */
void server_find(Flow *flow);
void server_survey(Flow *flow);
/* Runs each callback once, and feeds back what it returns. */
void server_drive(Flow *flow);
Answers *server_answers_to_fill(Flow *flow);
/* The rows that bring one call, and those that bring everything else. */
Deliveries deliveries_of_call(Flow *flow, Value request, Value from);
Deliveries deliveries_of_rest(Flow *flow);

/* outcomes.c */

/* What the results of a callback hold. */
typedef struct Returned {
    Value states, replies;
    Value names;   /* of a gen_statem's next states */
    Value actions; /* each by itself, not in a list */
    bool may_not_reply;
} Returned;

Returned returned_by(Domain *d, Atom behaviour, const CoreFunction *callback, Value results);
/* The tuples of that tag and size among the values. */
Value tagged(Domain *d, Value value, Atom tag, uint32_t size);

/* children.c */

UseHandler use_start_child;
/* Tells the children that a supervisor's init/1 lists how they are started. */
void children_start(Flow *flow, const CoreFunction *init, const Value *recording);

/* answers.c */

UseHandler use_reply;
/* The pid of whoever makes the request that is being probed. */
Value probe_pid(const Flow *flow);
/* Notes that the probed code keeps the value, or hands it to code that is not followed. */
void probe_loses(Flow *flow, Value value);
/* The reply of a finished probe, given all the replies that are ever sent late. */
Value probe_reply(Flow *flow, const Probe *probe, Value deferred);
void answers_of_server(Flow *flow);
void answers_tell(Flow *flow, Atom label, const Answers *answers);
/* Unknown unless the ledger has a reply for each of the requests. */
Value answers_hear(Flow *flow, Atom label, Value requests);

/* helper.c */

void helpers_find(Flow *flow);
void answers_of_helpers(Flow *flow);
/* What a call of the helper returns, by the last round's answers. */
Value helper_reply(Flow *flow, Frame *f, const Helper *helper, Call *call);

/* tables.c */

UseHandler use_new_table, use_insert, use_lookup, use_lookup_element, use_update_element,
    use_update_counter;
void tables_find(Flow *flow);

/* dictionary.c */

UseHandler use_get, use_put;

#endif
