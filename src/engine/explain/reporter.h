/* What the files of the explain room share. No other room includes this. */
#ifndef SOFTCHECK_ENGINE_EXPLAIN_REPORTER_H
#define SOFTCHECK_ENGINE_EXPLAIN_REPORTER_H

#include "engine/explain/explain.h"

/* A finding that waits to be folded with others, and what is known of its cause. */
typedef struct Reported {
    Finding *finding;
    const CoreFunction *function;
    Value culprit, expected;
    Span origin, declaration;

    bool is_side_car;        /* the declaration is in a .spec file */
    bool is_built_elsewhere; /* the culprit is written out in another function */

    struct Reported *folded_into;
    uint32_t weight; /* how many findings it stands for */
} Reported;

typedef struct Reporter {
    Engine *e;
    Domain *d;
    Findings *findings;
    VEC(Reported) reported;
    uint32_t counts[SEVERITY_ERROR + 1]; /* of those, by severity, once they are being folded */

    bool is_spec_syntax; /* of the types in the finding in hand */
} Reporter;

/* report.c */

/* Starts the verdict's finding, as the last of those reported. */
Finding *report(Reporter *r, const Verdict *verdict, const char *message);
/* Adds to the last finding the notes that say where its value came from. */
void note_trail(Reporter *r, const Cause *cause);
/* Types are shown as the declaration writes them, or else as the function's spec does. */
void choose_syntax(Reporter *r, const CoreFunction *function, Span declaration);
/* unmet.c, unmatched.c, dead.c and undefined.c */

void word_unmet_demand(Reporter *r, const Verdict *verdict);
void word_unmatched(Reporter *r, const Verdict *verdict);
void word_followed(Reporter *r, const Verdict *verdict);
/* Adds a note on where the value fails in followed code, if the verdict has such a failure. */
void note_failure(Reporter *r, Finding *finding, const Verdict *verdict);
void word_dead_clause(Reporter *r, const Verdict *verdict);
void word_undefined(Reporter *r, const Verdict *verdict);
void word_unknown_module(Reporter *r, const Verdict *verdict);

/* phrases.c */

const char *show_value(Reporter *r, Value value);
/* The same in fewer characters, for a headline. */
const char *show_briefly(Reporter *r, Value value);
/* The offending alternative, cut down to what is wrong with it. */
const char *show_offender(Reporter *r, const Misfit *misfit);
/* Whether such a text is short, with nothing left out. */
bool is_brief(const char *shown);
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

/* stale.c: for the last finding */

void note_stale_declaration(Reporter *r, const Verdict *verdict);

/* drift.c: for the last finding */

void note_drift(Reporter *r, const Verdict *verdict);

/* fold.c */

/* Moves what has been reported to the findings. */
void fold_findings(Reporter *r);

#endif
