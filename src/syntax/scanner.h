/* The scanner, for Erlang and .spec files alike; grammar/scanner.re has its rules.
 *
 * It never fails: text that is no token becomes a TOKEN_INVALID that carries the reason. Where
 * releases of Erlang differ, it takes whatever any of them takes. */
#ifndef SOFTCHECK_SYNTAX_SCANNER_H
#define SOFTCHECK_SYNTAX_SCANNER_H

#include "syntax/token.h"

/* Short names that were met lately, as two words each: several times faster than the atom table. */
typedef struct RecentName {
    uint64_t words[2];
    Atom atom;
} RecentName;

enum { RECENT_NAME_BITS = 9, FORM_MAX_TOKENS = 4000000 };

typedef struct Scanner {
    AtomTable *atoms;
    Arena *arena;
    RecentName *recent; /* 1 << RECENT_NAME_BITS of them, at first zeroed; or NULL */
    const Source *source;
    const uint8_t *text, *cursor, *limit;
    unsigned runaways; /* quotes that were never closed; each cost a search to the end */
} Scanner;

/* Starts after the `#!` line of an escript. */
Scanner scanner_open(AtomTable *atoms, Arena *arena, const Source *source);

/* Appends one token, and returns it. */
const Token *scan_token(Scanner *scanner, Tokens *tokens);

/* Appends tokens up to the end of the form, unless the last one ends it already. Past
 * FORM_MAX_TOKENS come only a TOKEN_INVALID and the last token. */
void scan_rest_of_form(Scanner *scanner, Tokens *tokens);

/* Like scan_rest_of_form, but appends only the last token, and is several times faster. */
void skip_rest_of_form(Scanner *scanner, Tokens *tokens);

#endif
