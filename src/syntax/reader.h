/* What reading any kind of file comes down to: turning forms into trees, and reporting and
 * recovering from those that fail. */
#ifndef SOFTCHECK_SYNTAX_READER_H
#define SOFTCHECK_SYNTAX_READER_H

#include "base/finding.h"
#include "syntax/builder.h"
#include "syntax/scanner.h"

typedef struct Reader {
    AtomTable *atoms;
    Arena *arena;
    Findings *findings;
    AstFile *file;
    Builder builder;
    Tokens tokens; /* of the form being read, as scanned */
    RecentName recent[1 << RECENT_NAME_BITS];
    unsigned errors, rescans;
    bool given_up; /* past a limit: read no further */
} Reader;

void reader_init(Reader *reader, AtomTable *atoms, const Source *source, Findings *findings);

Scanner reader_scanner(Reader *reader, const Source *source);

/* The scanned tokens as a form. */
Form reader_form(const Reader *reader, const Scanner *scanner);

/* Scans the next form whole. False at the end of the file. */
bool reader_scan_form(Reader *reader, Scanner *scanner, Form *form);

/* Parses a function or an attribute. NULL if that fails, with the reason in the builder. */
Ast *reader_parse_erlang(Reader *reader, const Form *form);

void reader_add(Reader *reader, Ast *form);
void reader_report(Reader *reader, const Fault *fault);
void reader_error(Reader *reader, Span span, const char *format, ...) PRINTF_LIKE(3);

/* Reports why the scanned form failed. If it has run on into the next one, moves the scanner back
 * to there. */
void reader_recover(Reader *reader, Scanner *scanner, const Fault *fault);

/* The finished file. One without a single form is an error. */
const AstFile *reader_finish(Reader *reader);

#endif
