/* Findings: what any stage has to tell the user, as data. The report stage words none of it; it
 * only lays it out. Codes are a promise to users: they are added to, never renamed. */
#ifndef SOFTCHECK_BASE_FINDING_H
#define SOFTCHECK_BASE_FINDING_H

#include "base/atom.h"
#include "base/source.h"
#include "base/vec.h"

/* Each code, its name, and the effect that its errors and warnings usually have. */
#define FINDING_CODES(X)                                                                           \
    X(BAD_RETURN, "bad-return", SPEC)                                                              \
    X(BAD_ARGUMENT, "bad-argument", CRASH)                                                         \
    X(BAD_FIELD, "bad-field", SPEC)                                                                \
    X(UNMATCHED_VALUE, "unmatched-value", CRASH)                                                   \
    X(DEAD_CLAUSE, "dead-clause", DEAD)                                                            \
    X(BAD_CALL, "bad-call", CRASH)                                                                 \
    X(UNDEFINED_FUNCTION, "undefined-function", CRASH)                                             \
    X(BROKEN_ABSTRACTION, "broken-abstraction", SPEC)                                              \
    X(BAD_MESSAGE, "bad-message", CRASH)                                                           \
    X(UNHANDLED_MESSAGE, "unhandled-message", CRASH)                                               \
    X(BAD_DICT, "bad-dict", SPEC)                                                                  \
    X(MAY_RAISE, "may-raise", CRASH)                                                               \
    X(BAD_SPEC, "bad-spec", SPEC)                                                                  \
    X(SYNTAX, "syntax", CRASH)                                                                     \
    X(UNKNOWN_MODULE, "unknown-module", NONE)                                                      \
    X(INCOMPLETE, "incomplete", NONE)                                                              \
    X(UNUSED_IGNORE, "unused-ignore", NONE)                                                        \
    X(ALREADY_BOUND, "already-bound", CRASH)

typedef enum FindingCode {
#define X(id, name, effect) CODE_##id,
    FINDING_CODES(X)
#undef X
        CODE_COUNT
} FindingCode;

typedef enum Severity { SEVERITY_NOTE, SEVERITY_WARNING, SEVERITY_ERROR } Severity;

/* How much is reported. Each level includes the one before. */
typedef enum Level { LEVEL_DEFINITE, LEVEL_LIKELY, LEVEL_POSSIBLE, LEVEL_STRICT } Level;

/* What is at stake, gravest first after EFFECT_NONE, which is for notes. In a crash the program
 * raises, hangs or loses a message. With `spec`, code and a declaration disagree and no failure is
 * seen. Dead code cannot run. */
typedef enum Effect { EFFECT_NONE, EFFECT_CRASH, EFFECT_SPEC, EFFECT_DEAD } Effect;

/* A related place: the declaration that is broken, or where a value came from. */
typedef struct FindingNote {
    Span span;
    const char *message;
} FindingNote;

/* One replacement of text inside a declaration. An empty span makes it an insertion. */
typedef struct Splice {
    Span span;
    const char *text;
    Span declaration; /* the spec, type or field that it lies in */
} Splice;

/* The edit that brings declarations into line with the code. Its splices are in order. */
typedef VEC(Splice) Splices;

typedef struct Finding {
    FindingCode code;
    Severity severity;
    Effect effect;
    Span span;           /* what the finding points at */
    const char *message; /* one line, complete by itself */
    Span focus;          /* optional: the part of `span` to underline */
    const char *label;   /* optional: shown beside the underline */
    const char *help;    /* optional: a likely fix */
    VEC(FindingNote) notes;
    /* The like findings that this one is reported in place of. A baseline lists each by itself. */
    VEC(const struct Finding *) folded;
    /* Optional: the inline declaration that this finding shows to be out of date, and a headline
     * fit to stand there. Findings that name the same one are reported as one. */
    Span stale;
    const char *stale_message;
    /* For the effect `spec`: what the engine saw, and from that either an edit, which `help` then
     * puts into words, or the reason why there is none. See fix/propose.h. */
    const struct Drift *drift;
    Splices edit;
    const char *why_no_edit;
    bool folds_in_pairs;   /* one more use in its own file is enough to merge it */
    Atom missing_module;   /* optional: the module that an `unknown-module` note did not find */
    Atom module, function; /* NO_ATOM where there is none */
    uint32_t arity;
    bool blocks_check; /* something went unchecked because of it: the run exits with 2 */
    bool is_absence;   /* of a header or macro: a run reports it once for all modules */
} Finding;

/* Findings and their text live in `arena`. */
typedef struct Findings {
    Arena *arena;
    VEC(Finding *) list;
} Findings;

/* Adds a finding, for the caller to fill in further. An error or warning gets the usual effect of
 * its code. A `syntax` error blocks the check. */
Finding *finding_add(Findings *findings, FindingCode code, Severity severity, Span span,
                     const char *format, ...) PRINTF_LIKE(5);

void finding_add_note(Findings *findings, Finding *finding, Span span, const char *format, ...)
    PRINTF_LIKE(4);

/* A `syntax` error for a file that could not be read at all. */
void finding_add_unreadable(Findings *findings, const char *path, const char *problem);

const char *finding_code_name(FindingCode code);
Effect code_usual_effect(FindingCode code);
const char *severity_name(Severity severity);
const char *effect_name(Effect effect); /* NULL for EFFECT_NONE */

/* A message followed by its effect in brackets, as people are shown it. */
const char *effect_headline(Arena *arena, const char *message, Effect effect);

/* Both return false for a name that is none. */
bool finding_code_from_name(const char *name, FindingCode *code);
bool level_from_name(const char *name, Level *level);

/* "; did you mean CODE?" for a misspelt code, or "". */
const char *finding_code_hint(Arena *arena, const char *name);

#endif
