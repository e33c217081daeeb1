/* What the front end's tests share: reading a text, and seeing the result as strings. */
#ifndef SOFTCHECK_TESTS_SYNTAX_READING_H
#define SOFTCHECK_TESTS_SYNTAX_READING_H

#include "syntax/parse.h"

typedef struct Reading {
    Arena arena;
    AtomTable *atoms;
    ParseOptions options;
    const char *const *files; /* paths and texts in turn, up to a NULL: all that can be included */
    Findings findings;
    const AstFile *file;
} Reading;

/* Each test runs in a process of its own. */
extern Reading reading;

void reading_start(void);
void reading_end(void);

/* Each gives the forms as show_tree does, a line each. The module's path is app/src/m.erl. */
const char *erlang(const char *text);
const char *spec(const char *text);

/* The expression, read as a function's body. Directives may stand before it, up to a `\f`. */
const Ast *expression_tree(const char *text);
const char *expression(const char *text);

/* The findings of the last reading as `line:column: message`, a line each. */
const char *findings(void);

const char *text_of(const Ast *node);
const char *repeated(const char *text, int times);

void expect_same(const char *actual, const char *expected);

/* Reads, and expects exactly one finding, which holds `expected`. */
void expect_finding(const char *(*read)(const char *), const char *text, const char *expected);

#endif
