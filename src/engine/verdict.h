/* Judging, once the analysis has settled: from observations and marks to findings.
 *
 * "Never matches" and "always fails" cannot be known while values still grow, so no task reports
 * anything. An observation counts only if its context is still in use, and it is an error only if
 * no context at all got past the same demand. */
#ifndef SOFTCHECK_ENGINE_VERDICT_H
#define SOFTCHECK_ENGINE_VERDICT_H

#include "engine/analysis.h"
#include "value/misfit.h"

/* A finding that waits to be folded with others, and what is known of its cause. */
typedef struct Reported {
    Finding *finding;
    const CoreFunction *function;
    Value culprit, expected;
    Span origin, declaration;
    bool
        is_side_car; /* the declaration was written for this checker, so it is meant as it stands */
    bool is_built_elsewhere; /* the culprit is written out in another function */
    bool is_approximate;     /* its trail shows that it may be an artefact of widening */
    struct Reported *folded_into;
    uint32_t weight; /* how many findings it stands for */
} Reported;

typedef struct Reporter {
    Engine *e;
    Domain *d;
    Findings *findings;
    VEC(Reported) reported;
    uint32_t counts[SEVERITY_ERROR + 1]; /* of those, by severity, once they are being folded */
    Value *recording;                    /* for context_replay; made on first use */
    const Context *replayed;
    bool is_spec_syntax; /* of the types in the finding in hand */
} Reporter;

/* report.c */

FindingCode complaint_code(Complaint complaint);
/* Starts a finding in a function, or in none, as the last of those reported. NULL if the level or a
 * -dialyzer leaves it out. */
Finding *report(Reporter *r, const CoreFunction *function, FindingCode code, Severity severity,
                Span span, const char *message);

Finding *report_verdict(Reporter *r, const Verdict *verdict, FindingCode code, Span span,
                        const char *message);
/* Types are shown as the declaration writes them, or else as the function's spec does. */
void choose_syntax(Reporter *r, const CoreFunction *function, Span declaration);
void word_verdict(Reporter *r, const Verdict *verdict);

/* wording.c */

void word_unmet_demand(Reporter *r, const Verdict *verdict);

/* unmatched.c */

void word_unmatched(Reporter *r, const Verdict *verdict);
/* What the clause's patterns could match; `none` if that is not one shape. */
Value clause_shape(Engine *e, const Select *select, const Clause *clause);

/* phrases.c */

const char *show_value(Reporter *r, Value value);
/* Whether something was left out of such a text. */
bool is_abridged(const char *shown);
/* The same, with `_` for any(). */
const char *show_shape(Reporter *r, Value shape);
/* A row of arguments, as `(a, b)`. */
const char *show_arguments(Reporter *r, Value rows, uint32_t arity);
/* A type, followed by its definition if it is a name. */
const char *show_expected(Reporter *r, Value type);
const char *show_atom(Reporter *r, Atom atom);
const char *show_name(Reporter *r, FunctionName name);
const char *show_function(Reporter *r, const CoreFunction *function);
/* Suggests the atom or tag among `choices` that one in `value` may be a misspelling of. */
void suggest_spelling(Reporter *r, Finding *finding, Value value, Value choices);

/* provenance.c */

/* The value of each node, by id, in that context. Valid until the next call. */
const Value *replay(Reporter *r, Context *context);
/* Tells the last finding where `culprit`, a part of the value of `node`, comes from. */
void trace_origin(Reporter *r, Finding *finding, Context *context, const Core *node, Value culprit);

/* fold.c */

/* Moves what has been reported to the findings. */
void fold_findings(Reporter *r);

/* dead.c */

void report_dead_clauses(Reporter *r);

/* unhandled.c */

void report_unhandled_messages(Reporter *r);

/* undefined.c */

void report_undefined(Reporter *r, const CoreFunction *caller, const Core *call, FunctionName name,
                      bool is_certain);
void report_remote_calls(Reporter *r);

#endif
