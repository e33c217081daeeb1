/* Success typings (Lindahl and Sagonas 2006): for each function, a row of arguments and a result
 * that hold every call which returns.
 *
 * Bodies are evaluated by the engine, which narrows a function's arguments to those that survive
 * each test and call. Only calls of the module's own code are taken over: they use the callee's
 * summary. Summaries start empty and grow to a fixpoint, in two passes.
 *
 * The general pass (section 5) gives every function unknown arguments, or those of its contract,
 * and works callees first. The refining pass (section 6) starts from the general domains of the
 * functions that escape, and gives each of the others just what its calls pass. */
#ifndef SOFTCHECK_INFER_SUCCESS_SOLVER_H
#define SOFTCHECK_INFER_SUCCESS_SOLVER_H

#include "engine/inference.h"
#include "infer/success/simplify.h"

/* A row is one tuple with a simple value for each argument, and for a fun, what it captured. */
typedef struct Typing {
    Value row, result;
} Typing;

typedef VEC(Typing) Exits;

typedef struct Summary {
    Context context;
    const Spec *contract; /* NULL if it has none */
    Variable domain;      /* a row, from the general pass */
    Variable result;      /* of the pass in hand */
    Value input;          /* a row */
    Value outside;        /* a row: what other modules pass, if that is known; otherwise NULL */
    Value general_result; /* once the refining pass has begun */
    Value captured;
    uint32_t input_changes, output_changes;
    Exits exits; /* each way in which the last run returned; these are not simple */
    bool escapes, is_inlined, is_abandoned;
    bool is_driven; /* it is exported, but only for a behaviour, whose calls the client makes */
} Summary;

typedef struct Solver {
    InferenceHooks hooks;
    Engine *e;
    Domain *d;
    Simplifier simplifier;
    Summary *summaries; /* by function */
    uint32_t started;   /* tasks, in this pass */
    uint32_t lost;      /* how much of the domain's lost code has been seen to */
    uint32_t largest;   /* component, in nodes, that is looked into */
    uint64_t last_step;
    bool is_refining;
    IntMap *rounded; /* if it is not NULL, summaries are rounded; see rounding.c */
    VEC(const TypeDefinition *) recursive_types;
} Solver;

typedef VEC(CoreFunction *) Functions;

/* solver.c */

Solver *solver_new(const CheckRequest *request, const CoreModule *module, Arena *arena);
/* The general pass alone, for one function and what it calls. */
void solver_generalise(Solver *s, CoreFunction *function);
/* The same from unknown arguments, as if the function had no spec. */
void solver_set_aside_contract(Solver *s, CoreFunction *function);
/* Both passes, once. Those of `wanted` that may be called from outside are the roots. */
void solver_solve(Solver *s, const Functions *wanted);
/* The second of them alone. */
void solver_refine(Solver *s, const Functions *wanted);
/* Gives the function one more row of arguments. */
void solver_add_input(Solver *s, const CoreFunction *function, Value row);
/* Runs whatever is waiting, as after solver_try has made new calls. */
void solver_settle(Solver *s);

/* Evaluates the function again, and lets its summary grow. */
void solver_run(Solver *s, Summary *summary);
/* The outcomes of one run, which last until the scratch memory is released. */
State *solver_evaluate(Frame *f, const CoreFunction *function, Value row);
/* In steps, for one run of so much code. */
uint64_t solver_allowance(uint32_t nodes);
/* The result of a call, from the callee's code and not its summary. NULL if that is under way. */
Value solver_inline(Solver *s, Frame *f, CoreFunction *function, Call *call);

/* The simple typing that holds all of these. Its row is `none` if there are none. */
Typing solver_merge(Solver *s, const CoreFunction *function, const Typing *typings, uint32_t count);

static inline Summary *summary_of(const Solver *s, const CoreFunction *function) {
    return &s->summaries[function->index];
}

static inline Value row_column(Value row, uint32_t index) {
    return row->count ? row->terms[0]->parts[index] : row;
}

/* questions.c */

/* The ways in which the function returns for this row. `recording` is as in a Frame. */
Typing solver_try(Solver *s, CoreFunction *function, Value row, Value *recording);
/* The subjects that the clauses of a head or a `receive` take, if `row` is the arguments. */
Value solver_taken(Solver *s, CoreFunction *function, const Core *select, Value row);
/* The ways in which one clause of a head or a `receive` returns, with the subject for their row.
 * If it never does, there is one with no result. The clauses before it are left out. */
Exits solver_try_clause(Solver *s, CoreFunction *function, const Core *select, const Clause *clause,
                        Value row);
/* A function that never returns has the arguments that its head takes. */
Typing solver_typing(Solver *s, CoreFunction *function);

/* backward.c */

bool narrow_backward(Frame *f, const Core *node, Value kept, State *state);

/* lengths.c */

Value keep_length(Frame *f, FunctionName callee, const Call *call, Value result);

/* rounding.c */

/* The value with the types that a person would write for its integers, binaries and strings. */
Value round_value(Solver *s, Value value);
/* The same below the top, so that a function which returns 1 or 2 still says so. */
Value round_inside(Solver *s, Value value);

/* recursive.c */

/* A new type of the module's, named `stem` or much like it. Its body is the caller's to set. */
TypeDefinition *fresh_definition(Solver *s, const char *stem);
/* Replaces what the depth limit has cut short in the summary by a recursive type, if one holds. */
void find_recursive_types(Solver *s, Summary *summary);

/* contract.c */

/* The shipped spec of a stub in a copy of one of OTP's modules; otherwise NULL. */
const Spec *native_spec(const CheckRequest *request, Arena *job, const CoreFunction *function);
bool contract_has_variables(const Spec *spec);
/* The row that the function's spec allows; unknown arguments if it has none. */
Value contract_row(Solver *s, const CoreFunction *function);
Value contract_result(Solver *s, const CoreFunction *function);

#endif
