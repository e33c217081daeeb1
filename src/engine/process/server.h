/* OTP's servers: gen_server, gen_statem and the handlers of gen_event.
 *
 * The module under check is analysed as a loop. Its callbacks are roots, its state is a store
 * variable that they are given, and each state that they return is added to that. A message is
 * judged where it is sent, by asking what the receiver's clauses would do with it. */
#ifndef SOFTCHECK_ENGINE_PROCESS_SERVER_H
#define SOFTCHECK_ENGINE_PROCESS_SERVER_H

#include "engine/process/processes.h"

/* How a request that may be for its module's own server is addressed. */
typedef enum OwnAddress { ADDRESS_GIVEN, ADDRESS_HELD, ADDRESS_COMPUTED, ADDRESS_OTHER } OwnAddress;

/* What the text of a module, this one or another, shows of the server that it is. */
typedef struct Server {
    const CoreModule *code;
    Atom behaviour; /* NO_ATOM if it is none */
    bool may_throw;
    VEC(uint64_t) names; /* that it starts itself under; see name_key() */

    /* These are worked out on first use. */
    uint8_t *reach;             /* by function: whether the server runs it, or a client, or both */
    Value received;             /* the shapes that its own `receive`s take */
    int8_t owns[ADDRESS_OTHER]; /* 1 or -1: whether requests that are so addressed come to it */
    IntMap *own_requests;       /* by node: the answers of is_for_own_server() */
} Server;

/* The analysis of the module's own server. */
typedef struct Loop {
    Server *server;
    Variable *state;
    Variable *final_state; /* what terminate/2 gets: that, or the state in a `stop` */
    Widener widener;
    VEC(Context *) roots;
    Value own_messages; /* that it causes itself, and its +mbox need not list */
    Context *own_root;  /* which is given those */
    Value strays;       /* the states that have been found to be of a wrong form */
    Value patterns;     /* for the state, in the heads of the callbacks */
    MadeStates made;
    IntMap *is_made;
    IntMap *replies;    /* the origin of a From to the type of its reply */
    IntMap *froms;      /* and that type to the From */
    IntMap *responses;  /* the origin of a request's identifier to the Variable of its replies */
    Value late_replies; /* to the requests whose From is kept for later */
} Loop;

static const ProcessAspect message_aspects[] = {ASPECT_CALL, ASPECT_CAST, ASPECT_MBOX};

/* One message on its way to a server. */
typedef struct Delivery {
    Atom server;
    ProcessAspect aspect;
    Call *call;
    uint32_t index; /* of the argument that the message is blamed on */
    Value message;
    bool is_guess; /* the receiver is only likely to be that server */
} Delivery;

/* identity.c */

Server *server_of(Engine *e, const CoreModule *code);
/* The server with this callback module, as code in the frame sees it; NULL if it cannot be read. */
Server *server_named(Frame *f, Atom module);
/* The pid of a server with this callback module. */
Value server_pid(Domain *d, Atom module);
/* The callback for such messages; NULL if there is none, or each state has its own. */
CoreFunction *server_callback(const Server *server, ProcessAspect aspect);
FunctionName server_callback_name(const Server *server, ProcessAspect aspect);
/* Whether the module's server runs the function, and nothing else does. */
bool runs_in_server(Engine *e, const CoreFunction *function);
/* The shapes of the messages that a `receive` in the module takes, so that no callback need. */
Value received_directly(Engine *e, Server *server);

/* address.c */

/* Whether the module has a +call or a +cast. */
bool declares_requests(Engine *e, Atom module);
/* The module that starts itself under the name: this one, its namesake, one with a .spec for its
 * processes, or one beside it. NO_ATOM if there is none. */
Atom server_started_as(Frame *f, const Term *address);
/* The callback module of the server at an address; NO_ATOM if it is not known. */
Atom server_at(Frame *f, const Term *address);

/* own_server.c */

/* Whether the request evidently goes to the server of the module that makes it. */
bool is_for_own_server(Frame *f, const Core *call);

/* reception.c */

/* What a callback's clauses do with some messages. */
typedef struct Reception {
    Value accepted; /* some clause may match */
    Value handled;  /* and that is not just the clause for unexpected ones */
} Reception;

/* The messages are element `index` of the row. */
Reception reception_of(Engine *e, CoreFunction *callback, Value row, uint32_t index);
/* Whether the clause asks nothing of the message, which is argument `index`. */
bool takes_any_message(Engine *e, const Select *head, const Clause *clause, uint32_t index);
/* Whether the clause takes any message only to pass over it: it looks no further at it, and keeps
 * the state. */
bool is_for_unexpected(Engine *e, const CoreFunction *callback, const Clause *clause,
                       uint32_t index);
/* Those of the messages that count, and are not among the taken ones. */
Value messages_left(Domain *d, Value messages, Value taken);
/* Observes a lapse if the callback refuses a message or passes over it. Returns what it accepts. */
Value judge_reception(Frame *f, CoreFunction *callback, Value row, uint32_t index, Demand demand);

/* server.c: the roots of a gen_server or a gen_event handler */

void loop_init(Engine *e);
/* The arguments of a callback, with `request` as the first and the server's state as the last. */
Value server_row(Engine *e, const CoreFunction *callback, Value request);
Context *add_callback_root(Engine *e, CoreFunction *callback, Value row,
                           const ProcessDeclaration *requests);

/* Adds the roots that its own spec, or else its -callback, gives it. */
void add_entry_roots(Engine *e, CoreFunction *callback);

/* results.c: the forms of their results */

typedef enum ResultPart { PART_STATE, PART_FINAL_STATE, PART_REPLY, PART_ACTION } ResultPart;

Value result_part(Domain *d, const CoreFunction *callback, Value results, ResultPart part);
/* Notes the states in a result for the trail, and holds them to +state or to the callbacks. */
void check_result_states(Frame *f, const Core *tail, Value results);

/* server_state.c */

/* Adds to a variable that comes round in the loop, and returns whether it has grown. */
bool loop_grow(Engine *e, Variable *variable, Value added);
void server_add_state(Engine *e, Value state);
/* The state as a callback is declared to get it, by +state or its own spec; NULL if it is not. */
Value declared_state_of(Engine *e, const CoreFunction *callback);
/* What any overload of a callback's own spec takes as that argument. */
Value declared_argument(Domain *d, const Spec *spec, uint32_t index);
/* Holds to +state the states that are element `index` of what `tail` returns. With no +state, notes
 * them for the trail. */
void check_state(Frame *f, const Core *tail, Value states, uint32_t index);
/* Those of the states, which `maker` returns, that the callbacks' heads show to be wrong. Sets
 * *pattern to a clause that they miss. */
Value stray_states(Engine *e, const CoreFunction *maker, Value states, Span *pattern);

/* start.c */

BuiltinFunction builtin_server_start, builtin_server_enter;

/* The call's argument after `index`, where the module is, goes to that module's init/1. */
void call_init(Frame *f, Atom module, const Call *call, uint32_t index);

/* event.c */

BuiltinFunction builtin_add_handler, builtin_notify, builtin_event_call;

/* request.c */

BuiltinFunction builtin_request, builtin_multi_call;
/* Holds the message to what the server takes. Returns the reply to a call, and `none` if the
 * message cannot be right; NULL if nothing is known. */
Value server_deliver(Frame *f, Delivery delivery);
/* The same, by only the server's code or only its declaration. */
Value deliver_to_code(Frame *f, Delivery delivery);
Value deliver_as_declared(Frame *f, const ProcessDeclaration *declaration, Delivery delivery);
/* As server_deliver(), for a server that may be NO_ATOM. What is not known is `unknown`. */
Value deliver_or_pass(Frame *f, Delivery delivery);
/* Analyses one of the module's own callbacks for a row, and returns its results. */
Value run_callback(Frame *f, CoreFunction *callback, const Core *at, Value row, State *state);

/* response.c */

BuiltinFunction builtin_response;
/* What send_request returns, for a request that has these replies; NULL to use its spec. */
Value request_identifier(Frame *f, const Target *target, Call *call, Value replies);

/* reply.c */

BuiltinFunction builtin_reply;
/* The From of a request with this declared reply, which may be NULL. */
Value from_with_reply(Engine *e, const Type *reply);
/* Notes the reply as one that may be given later, if a clause for the row keeps the From, which is
 * in argument `index`. */
void note_late_reply(Engine *e, CoreFunction *callback, Value row, uint32_t index,
                     const Type *reply);
/* Holds the reply to what the callers behind `from` wait for. */
void check_reply(Frame *f, Demand demand, Value from, Value reply);
/* A call's clause ends at `tail` with no reply in its result. That is a lapse unless the From, in
 * argument `index`, has been used on the way. */
void check_unanswered(Frame *f, const CoreFunction *callback, const Core *tail, uint32_t index,
                      Topic topic);

/* Whether a process that stops for these reasons does so without a crash. */
bool stops_quietly(Domain *d, Value reasons);
/* Whether the caller may get another reply than the callback returns: an early or a thrown one. */
bool may_reply_otherwise(Engine *e, CoreFunction *callback, Value row);

/* own_messages.c */

/* Holds a plain message to what a server takes. False if nothing is known. */
bool server_send(Frame *f, Delivery delivery);
/* Follows the timeouts and the `{continue, _}` that a gen_server returns at `tail`. */
void check_result_actions(Frame *f, const Core *tail, Value results, const State *state);

/* implied.c */

/* Whether the node is a call that monitors a process. */
bool is_monitor(const Core *call);
/* Any 'DOWN' message. */
Value down_notice(Domain *d);
/* The 'DOWN' and 'EXIT' messages that the server's own calls let in. */
Value implied_messages(Engine *e);
/* What the module's own server does with a plain message. */
Reception info_reception(Engine *e, Value message);
void add_implied_lapses(Engine *e, Lapses *lapses);

#endif
