/* What the files of the process room share. No other room includes this. server.h has the part
 * about OTP's servers, and ets.h that about tables.
 *
 * A pid's term carries the messages that it takes and, for a server, its callback module.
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
    IntMap *names;       /* registered name to pids */
    IntMap *mailboxes;   /* function and scope to the pid of a process that runs it */
    IntMap *pids;        /* mailbox declaration to the pid of a process under it */
    IntMap *receivers;   /* function and scope to the declarations that it receives under */
    IntMap *taken;       /* declaration to the messages that some clause could match */
    IntMap *behind;      /* node to the declaration that gave it its value */
    IntMap *servers;     /* unit to Server */
    IntMap *unput_keys;  /* the answers of key_is_never_put() */
    IntMap *typed_sends; /* the nodes whose message has been held to a pid(T) */
    IntMap *local_calls, *ancestors; /* callers.c */
    bool is_learning;                /* names */
    Variable *children; /* the starts that a simple_one_for_one supervisor's init/1 returns */

    /* Each belongs to the file that is named, and is made on first use. */
    struct Loop *loop;       /* server.h */
    struct Machine *machine; /* statem.h */
    struct Tables *tables;   /* ets.h */
    struct Helpers *helpers; /* helper.c */
    struct Waiters *waiters; /* awaited.c */
    IntMap *present_keys;    /* presence.c */
} Processes;

/* A behaviour of which more is known than its -callback attributes say. Each hook is optional. */
typedef struct Behaviour {
    Atom name;
    bool is_server; /* a module is at most one kind of server */
    /* The -callback for a function that does not go by the callback's name; otherwise NULL. */
    const Spec *(*callback_for)(Engine *e, const CoreFunction *function);
    void (*begin)(Engine *e);  /* adds the callbacks as roots, before any other function */
    void (*settle)(Engine *e); /* feeds their results back, until nothing grows */
    /* Sees each result of a checked function, as the hook of that name in ProcessHooks does. */
    void (*after_return)(Frame *f, const Core *tail, Value value, const State *state,
                         bool is_clean);
} Behaviour;

extern const Behaviour gen_server_behaviour, gen_event_behaviour, gen_statem_behaviour,
    supervisor_behaviour;
extern const Behaviour *const known_behaviours[]; /* ends with NULL */

static inline bool is_own_code(const Frame *f) {
    return !is_followed(f->context->function);
}

/* process.c */

void check_callback_return(Frame *f, const Core *tail, Value value, const State *state,
                           bool is_clean);
/* Notes for the trail that the node has its value from the declaration. */
void note_declared_value(Engine *e, const Core *node, const ProcessDeclaration *declaration);
void note_messages_taken(Engine *e, const ProcessDeclaration *declaration, Value messages);
/* The modules beside this one whose text suggests that they give the name to a server or a table.
 */
ModuleNames modules_holding(Engine *e, Atom name);

/* behaviour.c */

void behaviours_init(Engine *e);

/* Whether the call starts a process that has the module, which it stands in, for its callbacks. */
bool starts_itself(const Engine *e, const Core *call);
bool has_behaviour(const Engine *e, Atom name);
const Spec *callback_named(Engine *e, Atom behaviour, Atom name, uint32_t arity);
const Spec *callback_of(Engine *e, const CoreFunction *function);

/* written.c: what the text of the code shows, with no analysis */

/* Whether the atom is written anywhere in the node, as a behaviour's mode or strategy is. */
bool mentions_atom(const Core *node, Atom atom);
bool module_mentions_atom(const CoreModule *code, Atom atom);
bool atom_is_written_once(const CoreModule *code, Atom atom);
bool contains_node(const Core *whole, const Core *part);
/* The constants, tuples and lists that the node is written with, and dynamic for the rest. */
Value written_value(Engine *e, const Core *node);
/* Which of the function's arguments the node is; UINT32_MAX if it is none. */
uint32_t argument_read(const Core *node, const CoreFunction *function);
/* The same for the argument that it is, or is a part of. */
uint32_t argument_under(const Core *node, const CoreFunction *function);

/* The function of that name, if other modules can call it; otherwise NULL. */
CoreFunction *exported_function(const CoreModule *code, Atom name, uint32_t arity);
/* All tuples with this tag and size, which is at most 6. */
Value tagged_shape(Domain *d, Atom tag, uint32_t size);
/* The element at `index` of those values that have this tag and size. */
Value tagged_part(Domain *d, Value values, Atom tag, uint32_t size, uint32_t index);
/* The terms that the code builds or a declared type names. */
Value witnesses_in(Domain *d, Value value);

/* spawn.c */

BuiltinFunction builtin_spawn, builtin_run_elsewhere;
/* Makes the call in a process of its own. Whatever the callee does, the caller goes on. */
Value call_elsewhere(Frame *f, Value modules, Value names, Call call);

/* mailbox.c */

/* The declaration for a function of any module, or else for that module; NULL if there is none. */
const ProcessDeclaration *declaration_for(Engine *e, ProcessAspect aspect, FunctionName name);
/* Each of these looks in only one of those places. */
const ProcessDeclaration *function_declaration(Engine *e, ProcessAspect aspect, FunctionName name);
const ProcessDeclaration *module_declaration(Engine *e, ProcessAspect aspect, Atom module);
/* The pid of a process under a declaration, or a plain one if that is NULL. */
Value pid_under(Engine *e, const ProcessDeclaration *mailbox);
Value pid_taking(Domain *d, Value messages, Span declaration);
/* The pid of a process that runs the function; a plain one if some messages are not declared. */
Value pid_running(Engine *e, const CoreFunction *function, const Scope *scope);
/* The same, but plain too unless the function is seen to go on and read a mailbox. */
Value pid_reading(Engine *e, const CoreFunction *function, const Scope *scope);
/* Whether such a `receive` stands in the function itself. */
bool function_receives(const CoreFunction *function);

/* Notes what a clause that has just been entered takes from a declaration. */
void note_taken(Frame *f, const Core *select, const Clause *clause, const State *state);

void note_left(Frame *f, const Core *receive, Value left);

/* send.c */

BuiltinFunction builtin_self, builtin_is_alive, builtin_process_info, builtin_send,
    builtin_send_to_self, builtin_register, builtin_whereis;
/* A number for a name, whether it is `n`, `{local, n}`, `{n, Node}`, `{global, n}` or
 * `{via, m, n}`; or 0. */
uint64_t name_key(Domain *d, const Term *name);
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

/* helper.c: the functions that make a call of a plain receive loop */

Value call_helper(Frame *f, FunctionName callee, Call *call);
Value calls_received(Frame *f, const Core *receive);
/* Notes the requests among the messages that a clause of a `receive` has taken. */
void note_calls_taken(Engine *e, const Core *receive, const Clause *clause, Value messages);
void add_helper_lapses(Engine *e, Lapses *lapses);

/* The first clause of the `receive` that returns a part of its message; NULL if there is none. */
const Clause *answer_clause(const Core *receive);
/* The messages for which that clause returns `reply`. */
Value answer_with(Engine *e, const Core *receive, const Clause *answer, Value reply);

/* awaited.c */

/* The messages of specified client functions that the `receive` takes. */
Value awaited_messages(Frame *f, const Core *receive);
/* Holds the message, which is argument `index` of a send, to the spec of whoever waits for it. */
void check_awaited(Frame *f, const Call *call, uint32_t index);

/* uptake.c */

/* A clause for any message takes only those that its code has patterns for. */
bool clause_takes(Engine *e, const Select *receive, const Clause *clause, Value message);

/* loops.c and loop_monitors.c */

/* Whether any +mbox of the module may hold the message. */
bool is_in_some_mailbox(Engine *e, Value message);
void add_loop_lapses(Engine *e, Lapses *lapses);
void add_monitor_lapse(Engine *e, const CoreFunction *loop, Lapses *lapses);

/* dictionary.c: also for +call, which has the same form */

typedef struct ArrowLookup {
    Value values;
    Span span;        /* where they are declared */
    bool is_guess;    /* the key is too vague to tell which of several arrows applies */
    bool is_required; /* each of those arrows is a `:=` */
} ArrowLookup;

BuiltinFunction builtin_get, builtin_put, builtin_whole_dictionary;
Value arrows_keys(Domain *d, const ProcessDeclaration *declaration);
ArrowLookup arrows_lookup(Domain *d, const ProcessDeclaration *declaration, Value key);

/* presence.c */

/* Whether the key that this call names has been put on every way there. */
bool key_is_present(Engine *e, const Core *call);
/* Whether nothing puts the key that this call reads. With no +dict, that includes the modules
 * beside this one. `is_required`: the key is declared to be set from the start. */
bool key_is_never_put(Engine *e, const Core *call, bool is_declared, bool is_required);

/* supervisor.c */

BuiltinFunction builtin_start_child;

#endif
