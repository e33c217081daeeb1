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

typedef struct Summary {
    Context context;
    const Spec *contract; /* NULL if it has none */
    Variable domain;      /* a row, from the general pass */
    Variable result;      /* of the pass in hand */
    Value input;          /* a row */
    Value captured;
    uint32_t input_changes, output_changes;
    VEC(Typing) exits; /* each way in which the last run returned; these are not simple */
    bool escapes, is_inlined, is_abandoned;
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

/* Evaluates the function again, and lets its summary grow. */
void solver_run(Solver *s, Summary *summary);
/* The ways in which the function returns for this row. `recording` is as in a Frame. */
Typing solver_try(Solver *s, CoreFunction *function, Value row, Value *recording);
/* The subjects that the clauses of a head or a `receive` take, if `row` is the arguments. */
Value solver_taken(Solver *s, CoreFunction *function, const Core *select, Value row);

/* The simple typing that holds all of these. Its row is `none` if there are none. */
Typing solver_merge(Solver *s, const CoreFunction *function, const Typing *typings, uint32_t count);
/* A function that never returns has the arguments that its head takes. */
Typing solver_typing(Solver *s, CoreFunction *function);

static inline Summary *summary_of(const Solver *s, const CoreFunction *function) {
    return &s->summaries[function->index];
}

static inline Value row_column(Value row, uint32_t index) {
    return row->count ? row->terms[0]->parts[index] : row;
}

/* backward.c */

bool narrow_backward(Frame *f, const Core *node, Value kept, State *state);

/* lengths.c */

Value keep_length(Frame *f, FunctionName callee, const Call *call, Value result);

/* recursive.c */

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
