#include "syntax/nesting.h"

static bool maybe_is_keyword(TokenKind previous, const Token *token, Doubt doubt) {
    const Token *next = token + 1;
    if (previous == TOKEN_END_OF_FILE || previous == TOKEN_COLON || previous == TOKEN_PERIOD ||
        previous == TOKEN_QUESTION || !token_has_role(next->kind, STARTS)) {
        return false;
    }
    switch (next->kind) {
    case TOKEN_LPAREN:
        return doubt == DOUBT_GUESS ? next->start > token->end : doubt == DOUBT_KEYWORD;
    case TOKEN_PLUS:
    case TOKEN_MINUS:
    case TOKEN_CATCH:
        return doubt == DOUBT_KEYWORD;
    default:
        return true;
    }
}

TokenKind soft_keyword_kind(TokenKind previous, const Token *token, Doubt doubt) {
    if (token->atom == ATOM_maybe) {
        return maybe_is_keyword(previous, token, doubt) ? TOKEN_MAYBE : TOKEN_ATOM;
    }
    bool between = token_has_role(previous, ENDS) && token_has_role(token[1].kind, STARTS);
    return between ? TOKEN_ELSE : TOKEN_ATOM;
}

static TokenKind closer_of(const Token *token, TokenKind previous) {
    switch (token->kind) {
    case TOKEN_LPAREN:
        return TOKEN_RPAREN;
    case TOKEN_LBRACKET:
        return TOKEN_RBRACKET;
    case TOKEN_LBRACE:
        return TOKEN_RBRACE;
    case TOKEN_LBITS:
        return TOKEN_RBITS;
    case TOKEN_BEGIN:
    case TOKEN_CASE:
    case TOKEN_IF:
    case TOKEN_RECEIVE:
    case TOKEN_TRY:
        return previous == TOKEN_HASH ? TOKEN_END_OF_FILE : TOKEN_END;
    default:
        return token->flags & TOKEN_SOFT_KEYWORD &&
                       soft_keyword_kind(previous, token, DOUBT_GUESS) == TOKEN_MAYBE
                   ? TOKEN_END
                   : TOKEN_END_OF_FILE;
    }
}

/* The `fun` of `fun (` or `fun Name(`, given the parenthesis. */
static const Token *fun_before(const Token *first, const Token *token) {
    if (token->kind != TOKEN_LPAREN || token == first) {
        return NULL;
    }
    const Token *word = token - 1 - (token - 1 > first && token[-1].kind == TOKEN_VARIABLE);
    return word->kind == TOKEN_FUN ? word : NULL;
}

/* A fun has an `end` only if a body follows its parameters: `fun((a) -> b)` is a type. */
static void step(Nesting *nesting, const Token *first, const Token *token) {
    if (nesting->open.count && token->kind == VEC_LAST(&nesting->open).closer) {
        const Token *fun = nesting->open.items[--nesting->open.count].fun;
        if (fun && (token[1].kind == TOKEN_ARROW || token[1].kind == TOKEN_WHEN)) {
            VEC_PUSH(nesting->arena, &nesting->open, (Opener){fun, TOKEN_END, NULL});
        }
        return;
    }
    TokenKind closer = closer_of(token, token > first ? token[-1].kind : TOKEN_END_OF_FILE);
    if (closer != TOKEN_END_OF_FILE) {
        VEC_PUSH(nesting->arena, &nesting->open, (Opener){token, closer, fun_before(first, token)});
    }
}

int nesting_split(Nesting *nesting, const Token *parenthesis) {
    nesting->open.count = nesting->separators.count = 0;
    for (const Token *token = parenthesis; !token_ends_form(token); token++) {
        step(nesting, parenthesis, token);
        uint32_t depth = nesting->open.count;
        if (token == parenthesis || !depth || (depth == 1 && token->kind == TOKEN_COMMA)) {
            VEC_PUSH(nesting->arena, &nesting->separators, token);
        }
        if (!depth) {
            return token == parenthesis + 1 ? 0 : (int)nesting->separators.count - 1;
        }
    }
    return -1;
}

const Opener *nesting_open_at(Nesting *nesting, const Token *first, const Token *token) {
    nesting->open.count = 0;
    for (const Token *at = first; at < token; at++) {
        step(nesting, first, at);
    }
    return nesting->open.count ? &VEC_LAST(&nesting->open) : NULL;
}
