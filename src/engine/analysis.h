/* The analysis of one module (Nyström 2003, section 5). Only src/engine and src/infer use this.
 *
 * A Context is a function with a row of arguments, and is a task on the worklist. An Analyze task
 * works out its result. A Check task does the same from the arguments of a spec, and matches the
 * result against it. The paper's other three tasks never have to wait for anything, so they run on
 * demand and are memoised: Gen (value/gen.h), Match (value/algebra.h) and UseSpec (use_spec.c).
 *
 * A task does not report. It leaves Observations, which its next run replaces, and marks that say
 * what has succeeded, which only grow. The judge reads both once the worklist is empty. */
#ifndef SOFTCHECK_ENGINE_ANALYSIS_H
#define SOFTCHECK_ENGINE_ANALYSIS_H

#include "engine/engine.h"
#include "engine/state.h"
#include "value/widen.h"

typedef struct Call Call;
typedef struct Context Context;
typedef struct Engine Engine;
typedef struct Frame Frame;

typedef struct FunctionName {
    Atom module, name;
    uint32_t arity;
} FunctionName;

/* What is wrong if a demand is not met, and the code for it. */
#define COMPLAINTS(X)                                                                              \
    X(RETURN, BAD_RETURN)                                                                          \
    X(CALLBACK_RETURN, BAD_RETURN)                                                                 \
    X(REPLY, BAD_RETURN)                                                                           \
    X(RETURNED_FUN, BAD_RETURN)                                                                    \
    X(ARGUMENT, BAD_ARGUMENT)                                                                      \
    X(OVERLOAD, BAD_ARGUMENT)                                                                      \
    X(PASSED_FUN, BAD_ARGUMENT)                                                                    \
    X(OPERAND, BAD_ARGUMENT)                                                                       \
    X(INDEX, BAD_ARGUMENT)                                                                         \
    X(KEY, BAD_ARGUMENT)                                                                           \
    X(FIELD, BAD_FIELD)                                                                            \
    X(FIELD_FUN, BAD_FIELD)                                                                        \
    X(NO_CLAUSE, UNMATCHED_VALUE)                                                                  \
    X(NO_HEAD, UNMATCHED_VALUE)                                                                    \
    X(NOT_A_FUN, BAD_CALL)                                                                         \
    X(NOT_A_NAME, BAD_CALL)                                                                        \
    X(UNDEFINED, UNDEFINED_FUNCTION)                                                               \
    X(PEEK, BROKEN_ABSTRACTION)                                                                    \
    X(MESSAGE, BAD_MESSAGE)                                                                        \
    X(REQUEST, BAD_MESSAGE)                                                                        \
    X(REFUSED, BAD_MESSAGE)                                                                        \
    X(FORGERY, BAD_MESSAGE)                                                                        \
    X(DICT_KEY, BAD_DICT)                                                                          \
    X(DICT_VALUE, BAD_DICT)                                                                        \
    X(RAISE, MAY_RAISE)

typedef enum Complaint {
#define X(complaint, code) COMPLAINT_##complaint,
    COMPLAINTS(X)
#undef X
        COMPLAINT_COUNT
} Complaint;

/* A node has a mark for each complaint that it has escaped at least once, and these. */
enum { MARK_REACHED = 1U << COMPLAINT_COUNT, MARK_RECOVERS = MARK_REACHED << 1 };

/* That the value of a node be of some type, and what to say if it is not. */
typedef struct Demand {
    Complaint complaint;
    const Core *at;
    bool is_value_of_at; /* otherwise `at` only stands near the value, as a call does */
    Value expected;
    FunctionName callee;
    uint32_t index;   /* of the argument or field */
    const char *role; /* for COMPLAINT_OPERAND: "an operand of +" */
    const RecordDefinition *record;
    Value key; /* COMPLAINT_KEY and COMPLAINT_DICT_VALUE */
    Span declaration;
    bool is_inferred; /* the callee has no spec, and this is its success typing */
} Demand;

typedef struct Observation {
    Demand demand;
    Value value;
    bool is_total; /* nothing of the value fits */
    Value caught;  /* COMPLAINT_RAISE: the exceptions that are handled around it */
} Observation;

/* A call of one context by another. */
typedef struct Edge {
    CoreFunction *function;
    Context *callee; /* NULL if the call goes through a spec */
    const Core *call;
    const Core *const *operands;
    Value row;           /* NULL if the callee's clauses need not take it */
    Complaint complaint; /* if they do not */
    Value caught;
    /* The judge's answer, once it has looked. */
    Value missed;
    bool may_match;
} Edge;

/* The declarations in force for the mailbox and the dictionary. */
typedef struct Scope {
    const ProcessDeclaration *mailbox, *dictionary;
    uint32_t id;
} Scope;

/* One entry into a recursion. The arguments of the contexts inside it grow. */
typedef struct Group {
    uint32_t id, component;
    Widener widener;
    uint64_t steps, allowance;
} Group;

typedef enum TaskKind { TASK_ANALYZE, TASK_CHECK } TaskKind;

/* Past this depth of calls, a callee waits on the worklist and is not run at once. */
enum { DEEPEST_CALLS = 150, MOST_EXPECTATIONS = 2 };

struct Context {
    Task task;
    TaskKind kind;
    CoreFunction *function;
    const Scope *scope;
    Context *previous; /* of the same function */
    Group *group;
    Context *sibling; /* the one before it, of the same function in the same group */
    uint64_t look;    /* of the rows that it takes there; 0 if it takes all that are left */
    Widener *widener;
    Value row; /* that it was made for; a call with another gets an approximate result */
    Variable arguments, result;
    /* Those in its group that end in a call of it. They get its result without running again. */
    VEC(Context *) links;
    uint32_t growths; /* of its result, through such links */
    /* The arguments with which it returns: at all, with a success, and with anything else. */
    Variable survivors[3];

    /* TASK_CHECK: what each tail expression must meet, and where the arguments are declared. */
    Demand expectations[MOST_EXPECTATIONS];
    uint32_t expectation_count;
    const Signature *signature;
    bool head_must_cover;

    /* A gen_server callback: the requests that it is given, and the reply to them, if declared. */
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
    Value caught; /* around every call of it from a specified function; NULL if there is none */
};

/* One observation that will be reported. */
typedef struct Verdict {
    Observation seen;
    Context *context;
    const Edge *edge; /* for a call that no clause takes */
    bool is_certain;
} Verdict;

typedef VEC(Verdict) Verdicts;

typedef struct FunctionFacts {
    uint32_t contexts; /* made so far; for a recursion, on the first function of the component */
    uint64_t component_steps; /* likewise */
    Group *shared_group;      /* likewise */
    Context *last_context;
    uint64_t steps;
    bool is_incomplete, is_checked, is_analysed, is_lost;
    bool is_only_callback; /* its arguments come from a behaviour, which may not say all */
} FunctionFacts;

/* What is known of the processes that the module starts and the messages that it takes. */
typedef struct Processes {
    VEC(const Scope *) scopes;
    IntMap *names;     /* registered name to pids */
    IntMap *mailboxes; /* function and scope to the pid of a process that runs it */
    IntMap *pids;      /* mailbox declaration to the pid of a process under it */
    IntMap *receivers; /* function and scope to the declarations that it receives under */
    IntMap *taken;     /* declaration to the messages that some clause could match */
    bool has_inner_scopes, is_learning, is_server, may_throw;
    Variable *server_state;
    Widener server_widener;
    uint32_t first_callback, end_of_callbacks; /* among the contexts */
} Processes;

/* How type inference borrows the evaluation of expressions. It then has no findings. */
typedef struct Takeover {
    /* Stands in for every call of the module's own code. `captured` is NULL for a named function.
     */
    Value (*call)(Frame *f, CoreFunction *function, Value captured, Call *call);
    /* Learns that only `kept` of a node's value goes on. False if nothing of the state is left. */
    bool (*narrow)(Frame *f, const Core *node, Value kept, State *state);
    /* May say more of what a call by module and name has returned. */
    Value (*sharpen)(Frame *f, FunctionName callee, const Call *call, Value result);
} Takeover;

struct Engine {
    Takeover *takeover; /* NULL for a check */
    Arena *arena;
    Domain *d;
    const CheckRequest *request;
    const CoreModule *module;
    Rigour rigour; /* of demands */
    Scratch scratch;

    uint32_t *marks;      /* by node */
    const void **cached;  /* by node: a constant's value, a shape, or a call's target */
    OriginId *origins;    /* by node */
    FunctionFacts *facts; /* by function */
    IntMap *contexts_by_key, *checked, *targets, *spec_forms;
    VEC(Context *) contexts;
    VEC(Group *) groups;
    VEC(Context *) grown;         /* whose links have yet to be followed */
    VEC(int64_t) declared_bounds; /* `strict`: of the ranges in the spec that is being checked */
    VEC(Atom) behaviours;
    IntMap *state_names; /* of a gen_statem; made on first use */
    Processes processes;
    Verdicts recovered; /* in loops, where what recovery assumes may come round and hide them */

    uint32_t round; /* of judging */
    uint32_t depth; /* of contexts being run inside one another */
    uint64_t tasks_run;
    uint64_t inner_steps; /* spent by the runs that have ended inside the current one */
    bool is_incomplete;
    Value proper_list, any_tuple, any_map, any_bits, pid;
    Value success; /* true, ok or {ok, _} */
    Value linked;  /* stands for the result of a call that has become a link */
};

/* One run of a context. */
struct Frame {
    Engine *e;
    Domain *d;
    Context *context;
    Value *recording; /* by node: set to replay a run without effects, and keep its values */
    bool is_muted;

    /* While the tests of a clause are evaluated. */
    States *raised;   /* where an operand that would raise sends the state */
    Rigour rigour;    /* past RIGOUR_SETS, only what counts at that rigour may fail a test */
    bool is_in_table; /* far down a long list of clauses */
    bool wanted;      /* the outcome that lets the clause match */

    const struct Escape *escaping; /* the funs being applied to unknown arguments */

    Value escaped;        /* from the innermost `maybe` */
    Value drawn;          /* the source of the last generator */
    Value caught;         /* `strict`: the exceptions that handlers around here are sure to take */
    Value caught_outside; /* and those around the innermost `try`, which cover its `of` clauses */
};

struct Call {
    const Core *node;
    uint32_t count;
    Value *arguments;
    const Core *const *operands; /* the arguments' nodes; NULL if they are not written out */
    State *state;
    const Scope *scope; /* if it runs in another process */
    Context *callee;    /* set if the call went to one context whose survivors apply */
};

/* analyze.c */

/* The value of an expression, which narrows `state`. `none` if it does not return. */
Value analyze(Frame *f, const Core *node, State *state);
/* Puts the value of each of the node's children in `values`. False if one does not return. */
bool analyze_operands(Frame *f, const Core *node, Value *values, State *state);
/* Puts each way in which the expression returns at the front of `outcomes`. Uses up `state`. */
void split(Frame *f, const Core *node, State *state, State **outcomes);
/* Whether evaluating the node again is cheap, and can only read what has been learnt since. */
bool only_reads(const Core *node, uint32_t depth);
void add_outcome(State **outcomes, State *state, Value value);
OriginId node_origin(Engine *e, const Core *node);
Value node_shape(Engine *e, const Core *shape);

/* library_test.c */

/* Splits a call such as lists:member/2 by its answer. False if the node is no such call. */
bool split_library_test(Frame *f, const Core *node, State *state, State **outcomes);

/* correlate.c */

typedef Value Evaluator(Frame *f, const Core *node, Value *operands, State *state);
/* Applies the operation to each combination of operands that goes together; NULL if all do. */
Value for_each_alternative(Frame *f, const Core *node, const Value *values, State *state,
                           Evaluator *operation);

/* demand.c */

/* The value as it is once the demand has been met; `none` if it never is. `state` may be NULL. */
Value demand_value(Frame *f, const Demand *demand, Value value, State *state);
Value demand_operand(Frame *f, const Core *operand, Value value, Value expected, const char *role,
                     State *state);
/* The start of a demand on an argument of a call. */
Demand demand_on(const Call *call, uint32_t index, Complaint complaint, Value expected);
void observe(Frame *f, const Demand *demand, Value value, bool is_total);
void mark_passed(Frame *f, const Core *node, Complaint complaint);
/* What to go on with after a failure: nothing, until the judge has seen that it is final. */
Value recover(const Frame *f, const Core *node);
/* In a guard: that it may fail here, for a reason that no type shows. */
void note_guard_may_raise(Frame *f, const State *state);

/* data.c */

Value analyze_tuple(Frame *f, const Core *node, State *state);
Value analyze_list(Frame *f, const Core *node, State *state);
Value analyze_map(Frame *f, const Core *node, State *state);
Value analyze_collect(Frame *f, const Core *node, State *state);
Value analyze_draw(Frame *f, const Core *node, State *state);
/* The maps, once they are known to have the key. `is_tested`: a test has found it there. */
Value demand_key(Frame *f, Demand demand, Value maps, Value key, bool is_tested, State *state);
typedef Value (*MapOperation)(Domain *d, const Term *map, Value key, Value value);
Value each_map(Domain *d, Value maps, MapOperation operation, Value key, Value value);
Value values_under(Domain *d, Value maps, Value key);

/* record.c */

Value analyze_record(Frame *f, const Core *node, State *state);
Value analyze_update(Frame *f, const Core *node, State *state);
Value analyze_access(Frame *f, const Core *node, State *state);

/* binary.c */

Value analyze_binary(Frame *f, const Core *node, State *state);
Value analyze_unpacked(Frame *f, const Core *node, State *state);
/* The sizes of all the bit strings in the value. */
BitSizes bit_sizes_of(Domain *d, Value value);

/* condition.c */

/* Sorts the state by the outcome of the condition. Uses it up. */
void test(Frame *f, const Core *node, State *state, States *yes, States *no);
void split_condition(Frame *f, const Core *node, State *state, State **outcomes);
/* The state once the operand, whose value is given, has been filtered; NULL if nothing is left. */
State *narrowed(Frame *f, State *state, const Core *operand, Value value, Filter filter);

static inline bool seeks_witness(const Frame *f) {
    return f->rigour >= RIGOUR_WITNESS;
}

/* compare.c */

/* If the operand is, or was bound to, length(X) or the like: narrows X to these sizes. */
State *narrow_measured(Frame *f, State *state, const Core *operand, Value sizes);
void test_comparison(Frame *f, const Core *node, State *state, States *yes, States *no);
/* The part of `value` that may be less than (or with `above`, greater than) or equal to `bound`. */
Value value_bounded_by(Domain *d, Value value, Value bound, bool above);

/* select.c */

void split_select(Frame *f, const Core *node, State *state, State **outcomes);
Value analyze_tie(Frame *f, const Core *node, State *state);

typedef struct HeadVerdict {
    bool may_match;
    Value missed; /* the rows that count and that no clause takes */
} HeadVerdict;

/* With `entered`, also sets a flag for each clause that may match. */
HeadVerdict try_head(Engine *e, CoreFunction *function, Value row, bool *entered);

/* sieve.c */

/* The shape that the clause first tests its one subject for; NULL if there is none. */
const Core *clause_pattern(const Select *select, const Clause *clause);
/* Takes out of `rest` what the clauses from `first` up to `end` plainly cannot match, if it pays.
 */
State *set_aside(Frame *f, const Select *select, uint32_t first, uint32_t end, States *rest);

/* context.c */

Context *context_new(Engine *e, TaskKind kind, CoreFunction *function, const Scope *scope,
                     Value row);
/* The context in which a function with no spec is analysed for these arguments. */
Context *context_for(Engine *e, CoreFunction *function, const Scope *scope, Group *group,
                     Value row);
Widener *context_widener(Engine *e, Context *context);
Value unknown_row(Domain *d, const CoreFunction *function, Value unknown);

/* run.c */

void context_add_root(Engine *e, Context *context);
void context_run_pending(Engine *e);
/* Runs it again with no effects, and returns the value of each node, by id. */
void context_replay(Engine *e, Context *context, Value *recording);
Value context_call(Frame *f, CoreFunction *function, Group *group, Call *call, Value row,
                   Complaint complaint);

/* call.c */

Value analyze_call(Frame *f, const Core *node, State *state, Context **callee);
Value analyze_closure(Frame *f, const Core *node, State *state);
Value analyze_fun_name(Frame *f, const Core *node, State *state);
Value call_value(Frame *f, Value fun, Call *call);
Value call_by_name(Frame *f, Value modules, Value names, Call *call);
/* Narrows the call's operands to the arguments with which the callee returns. */
bool keep_survivors(Frame *f, const Core *node, Context *callee, uint32_t which, State *state);

/* Whether the function's survivors are kept apart by its result. */
static inline bool gives_verdict(const CoreFunction *function) {
    return function->is_predicate || (function->is_validator && !function->is_recursive);
}

static inline Filter verdict_filter(const Engine *e, bool is_success) {
    return (Filter){is_success ? FILTER_EXTRACT : FILTER_REMOVE, e->success, RIGOUR_SETS};
}

/* target.c */

typedef struct Builtin Builtin;

typedef struct Target {
    FunctionName name;
    Existence existence;
    const Spec *spec;
    CoreFunction *local;
    const Builtin *builtin;
    bool is_auto_imported;
} Target;

const Target *target_named(Engine *e, FunctionName name);
const Target *target_of_call(Engine *e, const Core *call);
bool target_is_undefined(const Engine *e, const Target *target, const Core *call);

/* use_spec.c */

Value use_spec(Frame *f, const Spec *spec, Call *call);
/* Only checks and narrows the arguments. False if they cannot be right. */
bool check_arguments(Frame *f, const Spec *spec, Call *call);

/* bind.c */

/* A value and the type, perhaps with spec variables, that it is passed as. */
typedef struct Passing {
    Value value, type;
    Demand blame; /* if a fun in it returns the wrong thing */
} Passing;

/* Collects what each spec variable is given, and applies the funs to what they will be given.
 * `is_input` says of each variable whether a fun or pid in the result takes it. */
void bind_and_apply(Frame *f, const Passing *passings, uint32_t count, Value *variables,
                    const bool *is_input, uint32_t variable_count, State *state);
/* Applies the funs in a value as its type allows; those of no known type, to anything. */
void exercise(Frame *f, const Demand *blame, Complaint complaint, Value value, State *state);
void let_escape(Frame *f, const Core *at, Value value, State *state);

/* behaviour.c */

void behaviours_init(Engine *e);
bool has_behaviour(const Engine *e, Atom name);
/* The -callback that the function implements; NULL if there is none. */
const Spec *callback_of(Engine *e, const CoreFunction *function);

/* check.c */

/* Each adds roots to the worklist. `captured` is NULL for a named function. */
void check_entry(Engine *e, CoreFunction *function);
void check_function(Engine *e, CoreFunction *function, const Scope *scope);
void check_from_unknown(Engine *e, CoreFunction *function, const Scope *scope, Value captured);
Context *check_as_callback(Engine *e, CoreFunction *function, Value row);

void check_return(Frame *f, const Core *node, Value value, State *state);
void check_reply(Frame *f, const Core *at, Value reply);

/* engine.c */

const CoreModule *lower_request(const CheckRequest *request, bool skips_generated,
                                Findings *findings);
Engine *engine_new(const CheckRequest *request, const CoreModule *module, Arena *arena);

/* module.c */

/* Forgets all contexts and what they found, and keeps the values and the registered names. */
void start_afresh(Engine *e);
void check_module(Engine *e);

/* describe.c */

const char *describe_at(Engine *e, uint32_t offset, Span *found);

/* judge.c */

/* Lets the analysis go on past the failures that are final. Returns whether there were new ones. */
bool judge_recover(Engine *e);
void judge_report(Engine *e, Findings *findings);

#endif
