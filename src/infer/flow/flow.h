/* The flow of values through a project: between modules, between processes, and into storage.
 *
 * A success typing knows nothing of a function's callers, or of what a message holds. A flow is the
 * same analysis of one module (success/solver.h), with those gaps filled from the ledger. It has
 * both ends of each exchange: what the receiving code can take, and what the project is seen to
 * give. The first sets the alternatives, and the second says what is in them (informed.c).
 *
 *     flow.c        the passes, the ledger, and cells
 *     calls.c       calls within the module
 *     neighbours.c  calls between modules
 *     uses.c        the library functions that are followed
 *     inboxes.c     which processes the module has, and which code runs in each
 *     intake.c      what their clauses take, and so what each receives
 *     sending.c     messages and requests, and where they go
 *     behaviours.c  running the callbacks of OTP's behaviours, with outcomes.c and children.c
 *     answers.c     which reply goes with which request
 *     helper.c      the `call(Server, Request)` of a plain receive loop
 *     tables.c      ETS
 *     dictionary.c  the process dictionary
 *
 * It guesses where it has to, as in who gets a message that is sent to an unknown pid. That is
 * safe, because a draft keeps only what the checker accepts. */
#ifndef SOFTCHECK_INFER_FLOW_FLOW_H
#define SOFTCHECK_INFER_FLOW_FLOW_H

#include "infer/flow/ledger.h"
#include "infer/success/reify.h"

typedef enum Lane { LANE_MESSAGE, LANE_CALL, LANE_CAST, LANE_COUNT } Lane;

typedef enum InboxKind {
    INBOX_SERVER, /* of the module's behaviour */
    INBOX_LOOP,   /* of functions that receive again and again */
    INBOX_WAIT,   /* of one that receives and returns */
    INBOX_CALLER, /* of whoever calls the module, as far as the module sends to it */
} InboxKind;

typedef struct Intake {
    Value taken;    /* by the clauses, without those that take anything */
    Value received; /* the same, informed by what is sent */
    Value own_sent; /* to a server by its own module, so far */
    bool is_open;   /* some clause takes anything */
} Intake;

/* The receiving end of a process. Its pids carry its label. */
typedef struct Inbox {
    InboxKind kind;
    Atom label;
    Functions receivers; /* the named functions whose `receive`s read it */
    Intake lanes[LANE_COUNT];
    bool is_shared; /* it waits for a reply, and is sent other messages too */
    Scope scope;    /* through which the receivers get its messages */
} Inbox;

/* A value that the module stores and reads back. It starts empty, and grows as a summary does. */
typedef struct Cell {
    Variable variable;
    bool is_read;
} Cell;

typedef struct Table {
    Atom name;
    bool is_own, is_named; /* the module creates it; with `named_table` */
    Cell *rows;
} Table;

/* The keys of the dictionary that have one leading atom. */
typedef struct DictEntry {
    Atom tag;
    Value keys;
    Cell *values;
    Value written; /* unlike the cell, this is not given up if the first `put` follows a `get` */
} DictEntry;

typedef struct Answer {
    Value request, reply;
} Answer;

typedef VEC(Answer) Answers;

/* A function that wraps its last argument in an envelope, sends that, and returns the reply. */
typedef struct Helper {
    CoreFunction *function;
    Value envelope;    /* its shape */
    uint32_t position; /* of the request in it */
    uint32_t receiver; /* the parameter that it is sent to; the arity if there is none */
    Inbox *server;     /* NULL unless a loop of the module takes the envelope */
    Answers answers;
} Helper;

/* A run of some code for one request, to see what is sent back. It changes nothing. */
typedef struct Probe {
    Value direct;   /* the replies to that request */
    Value deferred; /* those to callers that were stored earlier */
    bool may_defer;
} Probe;

/* The clauses of one function are being tried, to see what they take. */
typedef struct ClauseSurvey {
    Intake *intake;
    const Place *message; /* NULL if the function never looks at it */
} ClauseSurvey;

typedef struct Server Server; /* behaviours.c */

/* What is known of one function or fun. */
typedef struct Role {
    Inbox *reads;    /* if it is a named one with a `receive` in it or in its funs */
    Inbox *runs_in;  /* what self() is there; NULL if that is not known */
    Value taken;     /* by its own `receive`s */
    bool receives;   /* in its own body */
    bool is_wrapper; /* it only hands a request on, so each call has to be followed by itself */
    bool is_head;    /* its inbox is entered through it */
} Role;

typedef struct Told {
    Channel channel;
    Value value;
} Told;

typedef struct Flow {
    Solver *s;
    Domain *d;
    const CoreModule *module;
    InferenceHooks plain; /* the solver's own */
    Functions named;
    Role *roles; /* by function */

    const Ledger *ledger;
    Testimony testimony; /* it has no facts until flow_testify */
    IntMap *heard;       /* by channel: a value */
    IntMap *telling;     /* by channel: 1 + its place in `told` */
    VEC(Told) told;
    IntMap *atoms; /* those that the module's code mentions */

    VEC(Inbox *) inboxes;
    Inbox *callers;
    IntMap *selves;     /* by the node of a send or a call of self(): its function */
    Server *server;     /* NULL if the module has no behaviour that is followed */
    Value late_replies; /* those that recursive functions send */
    VEC(Helper) helpers;
    VEC(Cell *) cells;
    VEC(Table) tables;
    VEC(DictEntry) dictionary;
    bool erases; /* a key of the dictionary */

    bool sends;           /* an unknown address has been taken for a pid */
    uint32_t inlined;     /* how many calls deep the code in hand is */
    uint32_t growth;      /* how often a cell has grown */
    ClauseSurvey *survey; /* NULL unless one is under way */
    Probe *probe;         /* NULL unless one is under way */
} Flow;

/* flow.c */

Flow *flow_run(const CheckRequest *request, const CoreModule *module, const Ledger *ledger,
               Arena *arena);
/* What the module has to tell, made in `keep`. */
Testimony flow_testify(Flow *flow, Arena *keep);

static inline Role *role_of(const Flow *flow, const CoreFunction *function) {
    return &flow->roles[function->index];
}

/* behaviours.c. Each takes a module with a server. */

Inbox *server_inbox(const Flow *flow);
Value server_state(const Flow *flow);
const Answers *server_answers(const Flow *flow);
/* NO_ATOM if the module has no server. */
Atom server_behaviour(const Flow *flow);

/* helper.c */

const Helper *helper_for(const Flow *flow, const CoreFunction *function);
/* The messages, without the envelopes that the helpers send to that inbox. */
Value without_envelopes(const Flow *flow, const Inbox *inbox, Value messages);

/* dictionary.c */

bool key_is_always_set(const Flow *flow, const DictEntry *entry);

/* tables.c */

Value rows_in_table(Flow *flow, const Table *table);

#endif
