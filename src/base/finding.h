/* Findings: what any stage has to tell the user, as data. The report stage words none of it; it
 * only lays it out. Codes are a promise to users: they are added to, never renamed. */
#ifndef SOFTCHECK_BASE_FINDING_H
#define SOFTCHECK_BASE_FINDING_H

#include "base/atom.h"
#include "base/source.h"
#include "base/vec.h"

#define FINDING_CODES(X)                                                                           \
    X(BAD_RETURN, "bad-return")                                                                    \
    X(BAD_ARGUMENT, "bad-argument")                                                                \
    X(BAD_FIELD, "bad-field")                                                                      \
    X(UNMATCHED_VALUE, "unmatched-value")                                                          \
    X(DEAD_CLAUSE, "dead-clause")                                                                  \
    X(BAD_CALL, "bad-call")                                                                        \
    X(UNDEFINED_FUNCTION, "undefined-function")                                                    \
    X(BROKEN_ABSTRACTION, "broken-abstraction")                                                    \
    X(BAD_MESSAGE, "bad-message")                                                                  \
    X(UNHANDLED_MESSAGE, "unhandled-message")                                                      \
    X(BAD_DICT, "bad-dict")                                                                        \
    X(MAY_RAISE, "may-raise")                                                                      \
    X(BAD_SPEC, "bad-spec")                                                                        \
    X(SYNTAX, "syntax")                                                                            \
    X(UNKNOWN_MODULE, "unknown-module")                                                            \
    X(INCOMPLETE, "incomplete")                                                                    \
    X(UNUSED_IGNORE, "unused-ignore")

typedef enum FindingCode {
#define X(id, name) CODE_##id,
    FINDING_CODES(X)
#undef X
        CODE_COUNT
} FindingCode;

typedef enum Severity { SEVERITY_NOTE, SEVERITY_WARNING, SEVERITY_ERROR } Severity;

/* How much is reported. Each level includes the one before. */
typedef enum Level { LEVEL_DEFINITE, LEVEL_POSSIBLE, LEVEL_STRICT } Level;

/* A related place: the declaration that is broken, or where a value came from. */
typedef struct FindingNote {
    Span span;
    const char *message;
} FindingNote;

typedef struct Finding {
    FindingCode code;
    Severity severity;
    Span span;           /* what the finding points at */
    const char *message; /* one line, complete by itself */
    Span focus;          /* optional: the part of `span` to underline */
    const char *label;   /* optional: shown beside the underline */
    const char *help;    /* optional: a likely fix */
    VEC(FindingNote) notes;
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

/* Adds a finding, for the caller to fill in further. A `syntax` error blocks the check. */
Finding *finding_add(Findings *findings, FindingCode code, Severity severity, Span span,
                     const char *format, ...) PRINTF_LIKE(5);

void finding_add_note(Findings *findings, Finding *finding, Span span, const char *format, ...)
    PRINTF_LIKE(4);

/* A `syntax` error for a file that could not be read at all. */
void finding_add_unreadable(Findings *findings, const char *path, const char *problem);

const char *finding_code_name(FindingCode code);
const char *severity_name(Severity severity);

/* Both return false for a name that is none. */
bool finding_code_from_name(const char *name, FindingCode *code);
bool level_from_name(const char *name, Level *level);

/* "; did you mean CODE?" for a misspelt code, or "". */
const char *finding_code_hint(Arena *arena, const char *name);

#endif
