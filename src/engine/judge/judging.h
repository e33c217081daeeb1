/* What the files of the judge room share. No other room includes this. */
#ifndef SOFTCHECK_ENGINE_JUDGE_JUDGING_H
#define SOFTCHECK_ENGINE_JUDGE_JUDGING_H

#include "engine/judge/judge.h"
#include "engine/judge/path.h"
#include "engine/process/process.h"

typedef struct Judge {
    uint32_t round;
    /* Failures in loops. What recovery assumes may come round and hide them, so they are kept. */
    Verdicts recovered;
    Verdicts verdicts;
    IntMap *blamed; /* the places, with their codes, that have a verdict */
} Judge;

/* fault.c */

Extent extent_of(const Verdict *verdict, bool is_certain);
/* The excuses that a node's flags give it. */
unsigned excuses_in(uint16_t flags);
/* The verdict's cause must have been found and traced. */
Fault fault_of(Engine *e, const Verdict *verdict);
/* Where nothing that an inline declaration names can work, and nothing else is seen to get there,
 * it is the declaration that is wrong: released code does not fail on every call. */
Fault as_disagreement(const Engine *e, const Verdict *verdict, Fault fault);

/* judge.c */

/* Keeps the verdict, with its severity, if the policy says that the fault counts. */
void judge_submit(Engine *e, Verdict verdict, Fault fault);

/* failures.c */

/* What the live contexts have observed, and the calls among them that no clause takes. Until it is
 * final, followed code is left out. */
Verdicts gather_failures(Engine *e, bool is_final);
/* Whether no context at all got past the demand. */
bool failure_is_certain(const Engine *e, const Verdict *failure);

/* followed.c */

/* Of the failures in followed code, those that the module's own values cause, blamed on its calls.
 */
Verdicts blame_followed_failures(Engine *e, const Verdicts *failures);

/* exceptions.c */

/* Works out, for each context, which exceptions every specified caller is sure to catch. */
void find_exposed_contexts(Engine *e);
bool exception_is_caught(Engine *e, const Verdict *raise);

/* cause.c */

/* Sets the verdict's kind, code and span, and the part of its cause that needs no trail. */
void find_cause(Engine *e, Verdict *verdict);
/* `through` is NULL, or the only call by which the trail may leave its callee. */
void trace_cause(Engine *e, Verdict *verdict, const Caller *through);

/* trail.c */

/* Follows `cause->misfit.part`, which is in the value of `node`, back to its origin. */
void trace_origin(Engine *e, Cause *cause, Context *context, const Core *node,
                  const Caller *through);

/* The same for a part of one of the context's arguments. */
void trace_argument(Engine *e, Cause *cause, Context *context, uint32_t index);

/* absence.c */

/* Whether a clause gives the atom in place of a lookup's answer, as `undefined -> none` does. */
bool renames_absence(Engine *e, Context *context, const Core *select, Atom name);
/* Whether the culprit is an `undefined` beside an unknown value, as the default of
 * `maps:get(Key, Map, undefined)` is. `whole` may be NULL. */
bool stands_in_for_unknown(Domain *d, Value culprit, Value whole, const Path *path);
/* Whether the node builds the culprit, a list or a tuple, with such an `undefined` in it. */
bool is_built_round_absence(Engine *e, Context *context, const Core *node, Value culprit);

/* callee.c */

/* The spec of the function that the call names; NULL if it has none. */
const Spec *spec_called(Engine *e, const Core *call);
/* Whether the callee's code was analysed for this call. */
bool has_callee(const Context *context, const Core *call);
/* Whether a library function applied a fun that this call gave it. */
bool calls_back(const Context *context, const Core *call);
/* Whether the callee only gives back a part of its argument. Its spec then repeats a field's type.
 */
bool calls_accessor(const Context *context, const Core *call);

/* branches.c */

/* Around a use of a variable: the clauses that the culprit in it could also have gone past. */
uint32_t branches_before_use(Engine *e, Context *context, const Core *use, const Path *path,
                             Value culprit);
uint32_t clauses_entered(Engine *e, Context *context, const Select *select);
/* Whether some clause of this `case` takes nothing that its subject is known to be. */
bool has_idle_clause(Engine *e, Context *context, const Core *node);

/* clash.c */

/* Fills in the cause of a dead clause, from what its select was given. */
void find_dead_cause(Engine *e, Verdict *verdict, Value subjects);

/* server_state.c */

/* Where a callback fails on a state that another has made, moves the verdict to that one. */
void blame_the_state(Engine *e, Verdict *verdict, Fault *fault);

/* unhandled.c */

void judge_lapses(Engine *e);

/* undefined.c */

/* Whether the code is ready for the function to be missing, as it is on some releases. */
bool may_be_absent(Engine *e, const Core *call, const CoreFunction *caller, FunctionName name);

/* Each of these is in the file of its name. */
void judge_dead_clauses(Engine *e);
void judge_rebindings(Engine *e);
void judge_unhandled_messages(Engine *e);
void judge_undefined_calls(Engine *e);

#endif
