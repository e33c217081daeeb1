/* What the files of the eval room share. No other room includes this. */
#ifndef SOFTCHECK_ENGINE_EVAL_FORMS_H
#define SOFTCHECK_ENGINE_EVAL_FORMS_H

#include "engine/eval/eval.h"
#include "engine/solve/solve.h"

/* correlate.c */

typedef Value Evaluator(Frame *f, const Core *node, Value *operands, State *state);
/* Applies the operation to each combination of operands that goes together; NULL if all do. */
Value for_each_alternative(Frame *f, const Core *node, const Value *values, State *state,
                           Evaluator *operation);

/* data.c */

Value analyze_tuple(Frame *f, const Core *node, State *state);
Value analyze_list(Frame *f, const Core *node, State *state);
Value analyze_map(Frame *f, const Core *node, State *state);
Value analyze_collect(Frame *f, const Core *node, State *state);
Value analyze_draw(Frame *f, const Core *node, State *state);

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

void split_condition(Frame *f, const Core *node, State *state, State **outcomes);
/* The state once the operand, whose value is given, has been filtered; NULL if nothing is left. */
State *narrowed(Frame *f, State *state, const Core *operand, Value value, Filter filter);

static inline bool seeks_witness(const Frame *f) {
    return f->mode >= MATCH_WITNESS;
}

/* compare.c */

/* If the operand is, or was bound to, length(X) or the like: narrows X to these sizes. */
State *narrow_measured(Frame *f, State *state, const Core *operand, Value sizes);
void test_comparison(Frame *f, const Core *node, State *state, States *yes, States *no);

/* select.c */

void split_select(Frame *f, const Core *node, State *state, State **outcomes);
Value analyze_message(Frame *f, const Core *node, State *state);
Value analyze_phi(Frame *f, const Core *node, State *state);

/* sieve.c */

/* Takes out of `rest` what the clauses from `first` up to `end` plainly cannot match, if it pays.
 */
State *set_aside(Frame *f, const Select *select, uint32_t first, uint32_t end, States *rest);

/* call.c */

Value analyze_call(Frame *f, const Core *node, State *state, Context **callee);
Value analyze_closure(Frame *f, const Core *node, State *state);
Value analyze_fun_name(Frame *f, const Core *node, State *state);
/* Narrows the call's operands to these rows of the callee's arguments. False if nothing is left. */
bool narrow_operands(Frame *f, const Core *node, const Context *callee, Value rows, State *state);
/* For a callee of which nothing is known. */
Value call_unknown(Frame *f, Call *call);

/* follow.c */

/* Calls a function of followed code that has no spec. `captured` is NULL for a named function. */
Value follow_unspecified(Frame *f, CoreFunction *function, Value captured, Group *group,
                         Call *call);
/* Calls a function that has a spec, or that is in another module. */
Value call_across_boundary(Frame *f, const Target *target, Call *call);

/* match.c */

/* A value and the type, perhaps with spec variables, that it is passed as. */
typedef struct Passing {
    Value value, type;
    Demand blame; /* if a fun in it returns the wrong thing */
} Passing;

/* Collects what each spec variable is given, and applies the funs to what they will be given.
 * `is_input` says of each variable whether a fun or pid in the result takes it. */
void match_and_apply(Frame *f, const Passing *passings, uint32_t count, Value *variables,
                     const bool *is_input, uint32_t variable_count, State *state);

#endif
