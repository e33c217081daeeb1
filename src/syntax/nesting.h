/* Brackets and blocks in a row of tokens, without parsing it: enough to split a macro's arguments,
 * to count a function's parameters, and to say which bracket a syntax error left open. */
#ifndef SOFTCHECK_SYNTAX_NESTING_H
#define SOFTCHECK_SYNTAX_NESTING_H

#include "syntax/token.h"

typedef struct Opener {
    const Token *token;
    TokenKind closer;
    const Token *fun; /* the `fun` whose parameters this parenthesis may hold */
} Opener;

/* Scratch space, reused from one question to the next. */
typedef struct Nesting {
    Arena *arena;
    VEC(Opener) open;
    VEC(const Token *) separators;
} Nesting;

/* Splits the arguments after a `(`. The separators are then that parenthesis, the commas and the
 * closing parenthesis. Returns the number of arguments, or -1 if the form ends first. */
int nesting_split(Nesting *nesting, const Token *parenthesis);

/* The innermost bracket or block from `first` on that is still open at `token`, or NULL. */
const Opener *nesting_open_at(Nesting *nesting, const Token *first, const Token *token);

/* `maybe` and `else` are atoms up to OTP 26 and keywords from 27, so their neighbours decide. Only
 * `maybe` before `(`, a sign or `catch` can be read both ways. */
typedef enum Doubt { DOUBT_GUESS, DOUBT_ATOM, DOUBT_KEYWORD } Doubt;

/* The kind of a TOKEN_SOFT_KEYWORD that follows a token of the kind `previous`. */
TokenKind soft_keyword_kind(TokenKind previous, const Token *token, Doubt doubt);

#endif
