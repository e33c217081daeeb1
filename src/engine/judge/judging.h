/* What the files of the judge room share. No other room includes this. */
#ifndef SOFTCHECK_ENGINE_JUDGE_JUDGING_H
#define SOFTCHECK_ENGINE_JUDGE_JUDGING_H

#include "engine/judge/judge.h"
#include "engine/process/process.h"

typedef struct Judge {
    uint32_t round;
    /* Failures in loops. What recovery assumes may come round and hide them, so they are kept. */
    Verdicts recovered;
    Verdicts verdicts;
} Judge;

/* judge.c */

/* Keeps the verdict, with its severity, if the policy says that the fault counts. */
void judge_submit(Engine *e, Verdict verdict, Fault fault);

/* failures.c */

/* What the live contexts have observed, and the calls among them that no clause takes. */
Verdicts gather_failures(Engine *e);
/* Whether no context at all got past the demand. */
bool failure_is_certain(const Engine *e, const Verdict *failure);

/* exceptions.c */

/* Works out, for each context, which exceptions every specified caller is sure to catch. */
void find_exposed_contexts(Engine *e);
bool exception_is_caught(Engine *e, const Verdict *raise);

/* cause.c */

/* Sets the verdict's kind, code and span, and the part of its cause that needs no trail. */
void find_cause(Engine *e, Verdict *verdict);
void trace_cause(Engine *e, Verdict *verdict);

/* trail.c */

/* Follows `cause->misfit.part`, which is in the value of `node`, back to its origin. */
void trace_origin(Engine *e, Cause *cause, Context *context, const Core *node);

/* Each of these is in the file of its name. */
void judge_dead_clauses(Engine *e);
void judge_unhandled_messages(Engine *e);
void judge_undefined_calls(Engine *e);

#endif
