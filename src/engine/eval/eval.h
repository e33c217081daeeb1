/* The eval room: the value of an expression, for one run of one context.
 *
 *     eval.h    frames and calls, and the operations that built-ins and solve build on
 *     demand.h  how a value is held to a type, and what is left behind for the judge
 *     forms.h   private: a function for each form of the core language
 *
 * It has three of the paper's tasks: Analyze (analyze.c), UseSpec (use_spec.c), and the part of
 * Match that applies funs (match.c). It may touch policy, state and program, and calls solve for
 * the result of another function. It reaches built-ins and processes only through program/plugin.h.
 */
#ifndef SOFTCHECK_ENGINE_EVAL_EVAL_H
#define SOFTCHECK_ENGINE_EVAL_EVAL_H

#include "engine/eval/demand.h"
#include "engine/program/target.h"

typedef struct Context Context; /* solve/solve.h */

/* One run of a context. */
struct Frame {
    Engine *e;
    Domain *d;
    Context *context;
    Value *recording;        /* by node: set to replay a run without effects, and keep its values */
    uint32_t first_recorded; /* the id of the node at its start */
    bool is_muted;
    const Core
        *library_call; /* the call whose spec is applying a fun, as that of lists:map/2 does */

    /* While the tests of a clause are evaluated. */
    States *raised;   /* where an operand that would raise sends the state */
    MatchMode mode;   /* past MATCH_SETS, only what counts at that mode may fail a test */
    bool is_in_table; /* far down a long list of clauses */
    bool wanted;      /* the outcome that lets the clause match */

    struct Escapes *escapes; /* the funs being applied to unknown arguments */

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
    bool breaks_spec;   /* see Edge */
    Context *callee;    /* set if the call went to one context whose success_rows apply */
};

/* A frame at the start of a run. */
Frame frame_new(Engine *e, Context *context);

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

/* data.c */

/* The maps, once they are known to have the key. `is_tested`: a test has found it there. */
Value demand_key(Frame *f, Demand demand, Value maps, Value key, bool is_tested, State *state);
typedef Value (*MapOperation)(Domain *d, const Term *map, Value key, Value value);
Value each_map(Domain *d, Value maps, MapOperation operation, Value key, Value value);
Value values_under(Domain *d, Value maps, Value key);

/* condition.c and compare.c */

/* Sorts the state by the outcome of the condition. Uses it up. */
void test(Frame *f, const Core *node, State *state, States *yes, States *no);
/* The part of `value` that may be less than (or with `above`, greater than) or equal to `bound`. */
Value value_bounded_by(Domain *d, Value value, Value bound, bool above);

/* select.c */

typedef struct HeadMatch {
    bool may_match;
    Value missed; /* the rows that count and that no clause takes */
} HeadMatch;

/* With `entered`, also sets a flag for each clause that may match. */
HeadMatch try_head(Engine *e, CoreFunction *function, Value row, bool *entered);

/* call.c */

Value call_value(Frame *f, Value fun, Call *call);
Value call_by_name(Frame *f, Value modules, Value names, Call *call);
/* After a call: the rows of arguments for which the callee gives this answer. NULL unless it went
 * to one context whose exits tell. */
Value call_rows_answering(Frame *f, const Call *call, bool answer);

/* use_spec.c */

Value use_spec(Frame *f, const Spec *spec, Call *call);
/* Only checks and narrows the arguments. False if they cannot be right. */
bool check_arguments(Frame *f, const Spec *spec, Call *call);

/* match.c */

/* Applies the funs in a value as its type allows; those of no known type, to anything. */
void exercise(Frame *f, const Demand *blame, Complaint complaint, Value value, State *state);
void let_escape(Frame *f, const Core *at, Value value, State *state);

#endif
