/* The solve room: contexts, and the worklist that runs them until nothing grows.
 *
 * A Context is a function with a row of arguments, and is a task on the worklist. An Analyze task
 * works out its result. A Check task (check.c) does the same from the arguments of a spec, and
 * matches the result against it.
 *
 * It may touch policy, state and program, and calls eval to run a body. Eval adds observations,
 * edges and closures to the context that it runs. The judge sets the fields marked as its own; to
 * every other room, a context is there to be read. */
#ifndef SOFTCHECK_ENGINE_SOLVE_SOLVE_H
#define SOFTCHECK_ENGINE_SOLVE_SOLVE_H

#include "engine/eval/eval.h"
#include "engine/solve/scope.h"
#include "value/widen.h"

/* A call of one context by another. */
typedef struct Edge {
    CoreFunction *function;
    Context *callee; /* NULL if the call goes through a spec */
    const Core *call;
    const Core *const *operands;
    Value row;           /* NULL if the callee's clauses need not take it */
    Complaint complaint; /* if they do not */
    Value caught;
    const Core *library_call; /* that applies the fun, as lists:map/2 does; or NULL */
    bool breaks_spec; /* the call is followed with arguments that the callee's spec excludes */
    /* The judge's answer, once it has looked. */
    Value missed;
    bool may_match;
} Edge;

/* One entry into a recursion. The arguments of the contexts inside it grow. */
typedef struct Group {
    uint32_t id;
    const struct FunctionFacts *component;
    Widener widener;
    uint64_t steps, allowance;
} Group;

/* One way in which a context returns: with such results, for such arguments. */
typedef struct Exit {
    Value result, rows;
} Exit;

/* One of the calls of a context. */
typedef struct Caller {
    Context *context;
    const Edge *edge;
    struct Caller *next;
} Caller;

enum { MOST_EXPECTATIONS = 2 }; /* a spec's result and a -callback's */

struct Context {
    Task task;
    TaskKind kind;
    CoreFunction *function;
    const Scope *scope;
    Context *previous; /* of the same function */
    Group *group;
    Context *sibling; /* the one before it, of the same function in the same group */
    uint64_t look;    /* a hash of the kinds and tags of its rows there; 0 if it takes all others */
    Widener *widener;
    Value row; /* that it was made for; a call with another gets an approximate result */
    Variable arguments, result;
    /* Those in its group that end in a call of it. They get its result without running again. */
    VEC(Context *) links;
    uint32_t growths;      /* of its result, through such links */
    Variable success_rows; /* the arguments with which it returns */
    /* Its exits, as one tuple of results and rows in turn; `any` if they do not tell its arguments
     * apart. */
    Variable exits;
    Value *recording; /* made by context_replay() */
    bool has_entered; /* some clause took its arguments */
    bool has_failure; /* it, or something that it calls, has a demand that no value meets */

    /* TASK_CHECK: what each tail expression must meet, and where the arguments are declared. */
    Demand expectations[MOST_EXPECTATIONS];
    const Signature *signature;
    uint32_t expectation_count;
    bool head_must_cover;

    /* A server's callback: the requests that it is given, and the reply to them, if declared. */
    bool takes_state;     /* as its last argument */
    bool is_head_excused; /* a message that no clause takes is blamed elsewhere */
    const ProcessDeclaration *requests;
    const Type *reply;

    VEC(Observation) observations;
    VEC(Edge) edges;
    VEC(const Term *) closures;
    const SelfSend *sent; /* by the time that it returns */
    uint32_t runs;
    bool is_running, is_root, is_exported, head_may_fail, has_recovered;
    /* Set by the judge: the round in which it was last found to be in use, and by whom. */
    uint32_t live_in;
    Context *caller;
    const Edge *entered_by;
    Caller *callers; /* all of them */
    Value caught;    /* around every call of it from a specified function; NULL if there is none */
};

typedef struct FunctionFacts {
    uint32_t contexts; /* made so far; for a recursion, on the first function of the component */
    uint64_t component_steps; /* likewise */
    Group *shared_group;      /* likewise */
    Context *last_context;
    uint64_t steps;
    uint32_t running; /* contexts */
    bool is_incomplete, is_checked, is_analysed, is_lost;
    bool is_only_callback; /* its arguments come from a behaviour, which may not say all */
} FunctionFacts;

typedef struct Solution {
    VEC(Context *) contexts;
    VEC(Group *) groups;
    VEC(FunctionFacts *) facts; /* by function number; each is made on first use */
    bool is_incomplete;
    bool has_inner_scopes; /* some function has a +mbox or +dict of its own */
    uint32_t depth;        /* of contexts being run inside one another */

    /* The rest is private to this room. */
    IntMap *contexts_by_key, *checked;
    VEC(const Scope *) scopes;
    VEC(Context *) grown;         /* whose links have yet to be followed */
    VEC(int64_t) declared_bounds; /* of the ranges in the spec that is being checked */
    uint64_t inner_steps;         /* spent by the runs that have ended inside the current one */
    Value linked;                 /* stands for the result of a call that has become a link */
    bool is_following;            /* a followed context is running */
    uint64_t follow_limit;        /* the step from which that enters no more functions */
} Solution;

FunctionFacts *function_facts(const Engine *e, const CoreFunction *function);

/* The facts that the functions of one recursion share. */
static inline FunctionFacts *component_facts(const Engine *e, const CoreFunction *function) {
    return function_facts(e, function->module->functions.items[function->component]);
}

static inline bool group_has(const Engine *e, const Group *group, const CoreFunction *function) {
    return group && group->component == component_facts(e, function);
}

/* context.c */

void solution_init(Engine *e);
/* Forgets all contexts and what they found, and keeps the values. */
void solution_reset(Engine *e);
Context *context_new(Engine *e, TaskKind kind, CoreFunction *function, const Scope *scope,
                     Value row);
/* The context in which a function with no spec is analysed for these arguments. */
Context *context_for(Engine *e, CoreFunction *function, const Scope *scope, Group *group,
                     Value row);
/* Whether followed code may be entered with this row, within the budget. */
bool context_can_follow(Frame *f, const CoreFunction *function, const Group *group, Value row);
Widener *context_widener(Engine *e, Context *context);
Value unknown_row(Domain *d, const CoreFunction *function, Value unknown);

/* scope.c */

/* The declaration of the messages or requests that such clauses get; NULL if there is none. */
const ProcessDeclaration *context_messages(const Context *context, SelectKind kind);

/* exits.c */

void publish_exits(Frame *f, Value row, const State *outcomes);
/* Fills `exits`, which has room for MOST_EXITS, and returns their number; 0 if none is kept. */
uint32_t context_exits(Engine *e, Context *context, Exit *exits);

/* run.c */

void context_add_root(Engine *e, Context *context);
void context_run_pending(Engine *e);
/* The value that a node had in the context; NULL if it was not reached. The first use runs the
 * context again, with no effects. */
Value context_value(Engine *e, Context *context, const Core *node);
/* The slots as a tuple, as they were when the clause was entered; NULL if it never was. */
const Term *context_slots(Engine *e, Context *context, const Clause *clause);
Value context_call(Frame *f, CoreFunction *function, Group *group, Call *call, Value row,
                   Complaint complaint);

/* check.c */

/* What a spec's argument types name, as the level takes it. */
Value declared_input(const Engine *e, const Spec *spec, Value value);
/* Each adds roots to the worklist. `captured` is NULL for a named function. */
void check_entry(Engine *e, CoreFunction *function);
void check_function(Engine *e, CoreFunction *function, const Scope *scope);
void check_from_unknown(Engine *e, CoreFunction *function, const Scope *scope, Value captured);
Context *check_as_callback(Engine *e, CoreFunction *function, Value row);

void check_return(Frame *f, const Core *node, Value value, State *state);

#endif
