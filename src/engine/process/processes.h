/* What the files of the process room share. No other room includes this.
 *
 * A pid's term carries the messages that it takes and, for a gen_server, its callback module.
 * Registered names map to such pids. They are learnt in a short pass of their own, over the
 * functions that register one, because a name is often used above the place that registers it. */
#ifndef SOFTCHECK_ENGINE_PROCESS_PROCESSES_H
#define SOFTCHECK_ENGINE_PROCESS_PROCESSES_H

#include "engine/builtin/builtin.h"
#include "engine/process/process.h"
#include "engine/solve/solve.h"

/* What is known of the processes that the module starts and the messages that it takes. */
typedef struct Processes {
    VEC(Atom) behaviours;
    IntMap *names;     /* registered name to pids */
    IntMap *mailboxes; /* function and scope to the pid of a process that runs it */
    IntMap *pids;      /* mailbox declaration to the pid of a process under it */
    IntMap *receivers; /* function and scope to the declarations that it receives under */
    IntMap *taken;     /* declaration to the messages that some clause could match */
    bool is_learning;  /* names */
    bool is_server, may_throw;
    Value received; /* see received_directly(); NULL until it is asked for */
    Variable *server_state;
    Variable *final_state; /* what terminate/2 gets: that, or the state in a `stop` */
    Widener server_widener;
    uint32_t first_callback, end_of_callbacks; /* among the contexts */
    Value next_states;   /* those that a gen_statem may go to; NULL if any will do */
    IntMap *state_names; /* of a gen_statem; made on first use */
} Processes;

/* A behaviour of which more is known than its -callback attributes say. Each hook is optional. */
typedef struct Behaviour {
    Atom name;
    /* The -callback for a function that does not go by the callback's name; otherwise NULL. */
    const Spec *(*callback_for)(Engine *e, const CoreFunction *function);
    void (*begin)(Engine *e);  /* adds the callbacks as roots, before any other function */
    void (*settle)(Engine *e); /* feeds their results back, until nothing grows */
    /* Sees each result of a checked function, as the hook of that name in ProcessHooks does. */
    void (*after_return)(Frame *f, const Core *tail, Value value, const State *state,
                         bool is_clean);
} Behaviour;

extern const Behaviour gen_server_behaviour, gen_statem_behaviour, supervisor_behaviour;
extern const Behaviour *const known_behaviours[]; /* ends with NULL */

/* process.c */

void check_callback_return(Frame *f, const Core *tail, Value value, const State *state,
                           bool is_clean);

/* behaviour.c */

void behaviours_init(Engine *e);

bool has_behaviour(const Engine *e, Atom name);
const Spec *callback_named(Engine *e, Atom behaviour, Atom name, uint32_t arity);
const Spec *callback_of(Engine *e, const CoreFunction *function);
/* Whether the atom is written anywhere in the node, as a behaviour's mode or strategy is. */
bool mentions_atom(const Core *node, Atom atom);
bool module_mentions_atom(const Engine *e, Atom atom);

/* spawn.c */

BuiltinFunction builtin_spawn, builtin_run_elsewhere;

/* mailbox.c */

/* The declaration for a function of any module, or else for that module; NULL if there is none. */
const ProcessDeclaration *declaration_for(Engine *e, ProcessAspect aspect, FunctionName name);
/* The pid of a process under a declaration, or a plain one if that is NULL. */
Value pid_under(Engine *e, const ProcessDeclaration *mailbox);
/* The pid of a process that runs the function; a plain one if some messages are not declared. */
Value pid_running(Engine *e, const CoreFunction *function, const Scope *scope);
/* Whether it is a `receive` with clauses, and not just a pause. */
bool takes_messages(const Core *node);
/* Whether such a `receive` stands in the function itself. */
bool function_receives(const CoreFunction *function);

/* Notes what a clause that has just been entered takes from a declaration. */
void note_taken(Frame *f, const Core *select, const Clause *clause, const State *state);

/* send.c */

BuiltinFunction builtin_self, builtin_is_alive, builtin_process_info, builtin_send,
    builtin_register, builtin_whereis;
void name_register(Engine *e, Value name, Value pids);
/* The pids known under a name, or the term itself if it is a pid; NULL if there are none. */
Value receiver_of(Engine *e, const Term *address);
/* Whether the call registers a name that sends could be checked against. */
bool registers_name(const Engine *e, const Core *call);

/* forgery.c */

/* Reports what the process has sent itself, and would be mistaken for a declared message. */
void check_forgery(Frame *f, const State *state, const ProcessDeclaration *mailbox);
/* The same, for each declaration under which a local function, or one that it calls, receives. */
void check_forgery_under(Frame *f, const State *state, const CoreFunction *callee,
                         const Scope *scope);
void check_forgery_in_callee(Frame *f, const State *state, FunctionName callee);
void check_forgery_at_receive(Frame *f, const State *state, const Core *receive);

/* dictionary.c: also for +call, which has the same form */

typedef struct ArrowLookup {
    Value values;
    Span span;     /* where they are declared */
    bool is_guess; /* the key is too vague to tell which of several arrows applies */
} ArrowLookup;

BuiltinFunction builtin_get, builtin_put, builtin_whole_dictionary;
Value arrows_keys(Domain *d, const ProcessDeclaration *declaration);
ArrowLookup arrows_lookup(Domain *d, const ProcessDeclaration *declaration, Value key);

/* ets.c */

BuiltinFunction builtin_ets_insert, builtin_ets_lookup;

/* statem.c */

BuiltinFunction builtin_statem_event;

/* server.c: the module's own gen_server callbacks */

void check_reply(Frame *f, const Core *at, Value reply);

void server_add_state(Engine *e, Value state);
/* All tuples with this tag and size, which is at most 4. */
Value tagged_shape(Domain *d, Atom tag, uint32_t size);
/* The element at `index` of those results that have this tag and size, which is at most 4. */
Value result_part(Domain *d, Value results, Atom tag, uint32_t size, uint32_t index);
/* The module's +state; NULL if it has none. */
const ProcessDeclaration *declared_state(const Engine *e);
/* Holds a state that is returned at `tail` to that declaration, if there is one. */
void check_state(Frame *f, const Core *tail, Value state);
/* What any overload of a callback's own spec takes as that argument. */
Value declared_argument(Domain *d, const Spec *spec, uint32_t index);
/* The arguments of a callback, with `request` as the first and the server's state as the last. */
Value server_row(Engine *e, const CoreFunction *callback, Value request);
/* The replies among the results of handle_call/3. Sets *may_defer if some result has none. */
Value server_replies(Domain *d, Value results, bool *may_defer);

/* Whether the function is a callback, and so runs in the server. */
bool runs_in_server(const Engine *e, const CoreFunction *function);

/* server_clauses.c */

/* Whether the clause takes any request only to pass over it: it looks no further at the request,
 * and keeps the state. */
bool is_for_unexpected(Engine *e, const CoreFunction *callback, const Clause *clause);
/* Whether the module calls throw/1 anywhere. */
bool module_throws(const CoreModule *module);
/* Whether the caller may get another reply than the callback returns: an early or a thrown one. */
bool may_reply_otherwise(Engine *e, CoreFunction *callback, Value row);
/* The shapes of the messages that a `receive` of the module takes, so that handle_info/2 need not.
 */
Value received_directly(Engine *e);

/* server_client.c */

BuiltinFunction builtin_server_start, builtin_server_request, builtin_server_reply,
    builtin_server_enter;
/* The pid of a gen_server with this callback module. */
Value server_pid(Domain *d, Atom module);
/* Holds a plain message to what a gen_server takes. False if nothing is known. */
bool server_send(Frame *f, Atom server, Call *call, uint32_t index, Value message);
/* The server hands this term, from the result at `tail`, to handle_continue/2. */
void server_continue(Frame *f, const Core *tail, Value term, const State *state);
/* Whether the module has a +call or a +cast. */
bool declares_requests(Engine *e, Atom module);
/* Holds argument `index`, whose value is `message`, to what a gen_server takes. Returns the reply
 * to a call, and `none` if the message cannot be right; NULL if nothing is known. */
Value server_deliver(Frame *f, Atom server, ProcessAspect aspect, Call *call, uint32_t index,
                     Value message);

#endif
