/* Processes: which declarations are in force where, and what is known of each receiver.
 *
 * A pid's term carries the messages that it takes and, for a gen_server, its callback module.
 * Registered names map to such pids. They are learnt in a short pass of their own, over the
 * functions that register one, because a name is often used above the place that registers it. */
#ifndef SOFTCHECK_ENGINE_PROCESS_H
#define SOFTCHECK_ENGINE_PROCESS_H

#include "engine/analysis.h"

/* mailbox.c */

void processes_init(Engine *e);
/* The scope in which a new process, or a call from another module, starts. */
const Scope *scope_outermost(const Engine *e);
/* The scope inside a function that is called from `scope`. */
const Scope *scope_inside(Engine *e, const Scope *scope, const CoreFunction *function);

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

Value analyze_message(Frame *f, const Core *node, State *state);
/* Notes what a clause that has just been entered takes from a declaration. */
void note_taken(Frame *f, const Core *select, const State *state);

/* send.c */

void name_register(Engine *e, Value name, Value pids);
/* The pids known under a name, or the term itself if it is a pid; NULL if there are none. */
Value receiver_of(Engine *e, const Term *address);
/* Whether the call registers a name that sends could be checked against. */
bool registers_name(const Engine *e, const Core *call);

/* forgery.c */

void note_self_send(Engine *e, State *state, SelfSend send);
/* Adds what a callee has sent. */
void inherit_self_sends(Engine *e, State *state, const SelfSend *sends);
/* Reports what the process has sent itself, and would be mistaken for a declared message. */
void check_forgery(Frame *f, const State *state, const ProcessDeclaration *mailbox);
/* The same, for each declaration under which a local function, or one that it calls, receives. */
void check_forgery_under(Frame *f, const State *state, const CoreFunction *callee,
                         const Scope *scope);
/* The declaration under which another module's function receives; NULL if there is none. */
const ProcessDeclaration *mailbox_of_callee(Engine *e, FunctionName name);

/* dictionary.c: also for +call, which has the same form */

typedef struct ArrowLookup {
    Value values;
    Span span;     /* where they are declared */
    bool is_guess; /* the key is too vague to tell which of several arrows applies */
} ArrowLookup;

Value arrows_keys(Domain *d, const ProcessDeclaration *declaration);
ArrowLookup arrows_lookup(Domain *d, const ProcessDeclaration *declaration, Value key);

/* server.c: the module's own gen_server callbacks */

void server_begin(Engine *e);
/* Runs the callbacks until the state that flows through them has settled. */
void server_settle(Engine *e);
void server_add_state(Engine *e, Value state);
/* What any overload of a callback's own spec takes as that argument. */
Value declared_argument(Domain *d, const Spec *spec, uint32_t index);
/* The arguments of a callback, with `request` as the first and the server's state as the last. */
Value server_row(Engine *e, const CoreFunction *callback, Value request);
/* The replies among the results of handle_call/3. Sets *may_defer if some result has none. */
Value server_replies(Domain *d, Value results, bool *may_defer);

/* server_client.c */

/* Whether the module has a +call or a +cast. */
bool declares_requests(Engine *e, Atom module);
/* Holds argument `index`, whose value is `message`, to what a gen_server takes. Returns the reply
 * to a call, and `none` if the message cannot be right; NULL if nothing is known. */
Value server_deliver(Frame *f, Atom server, ProcessAspect aspect, Call *call, uint32_t index,
                     Value message);

#endif
