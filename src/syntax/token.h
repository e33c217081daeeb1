/* Tokens, and the forms they make up: what the scanner, preprocessor and grammars pass along.
 *
 * The front end works a form at a time. All the tokens of a form lie in one source, because those
 * that come from a macro's body take the place of the macro's use. */
#ifndef SOFTCHECK_SYNTAX_TOKEN_H
#define SOFTCHECK_SYNTAX_TOKEN_H

#include "syntax/ast.h"

typedef enum TokenKind {
    TOKEN_END_OF_FILE,
#define TOKEN(name, spelling, roles) TOKEN_##name,
#include "syntax/tokens.def"
#undef TOKEN
} TokenKind;

typedef enum TokenRole {
    STARTS = 1 << 0,   /* may be the first token of an expression */
    ENDS = 1 << 1,     /* may be the last */
    CLOSES = 1 << 2,   /* a closing bracket, or `end` */
    RESERVED = 1 << 3, /* a reserved word */
} TokenRole;

/* Besides AST_FROM_MACRO, AST_GENERATED and AST_HUGE, which pass to the node. */
enum {
    TOKEN_SOFT_KEYWORD = 1 << 8, /* an unquoted `maybe` or `else` */
    TOKEN_CHARACTER = 1 << 9,    /* an integer written as $c */
};

typedef struct Token {
    uint16_t kind; /* TokenKind */
    uint16_t flags;
    uint32_t start, end;
    uint32_t argument; /* the MacroArgument that it stands in; 0 for none */
    union {
        Atom atom; /* also of operators and reserved words */
        int64_t integer;
        double real;
        const AstString *string;
        const char *problem; /* of TOKEN_INVALID */
        struct {
            uint32_t expansion; /* the one whose body holds this `?`; 0 for none */
            uint32_t anchor;    /* the offset whose line is ?LINE */
        } question;
    };
} Token;

typedef VEC(Token) Tokens;

/* One substitution of a macro's argument. A phrase that reaches out of it covers the whole use. */
typedef struct MacroArgument {
    uint32_t start, end; /* of the use */
    uint32_t outer;      /* the argument that the use stands in: always a smaller number */
} MacroArgument;

typedef struct Form {
    const Source *source;
    Token *tokens; /* the last one, and only it, is a full stop or the end of the file */
    uint32_t count;
    const MacroArgument *arguments;
} Form;

/* Why a form could not be read. With no message, the cause has been reported already. */
typedef struct Fault {
    Span span;
    const char *message;
    Span related;
    const char *note; /* optional, about `related` */
    const char *help; /* optional */
    bool is_absence;  /* of a header or a macro */
} Fault;

bool token_has_role(TokenKind kind, TokenRole role);

static inline bool token_ends_form(const Token *token) {
    return token->kind == TOKEN_FULL_STOP || token->kind == TOKEN_END_OF_FILE;
}

static inline bool token_is_name(const Token *token) {
    return token->kind == TOKEN_ATOM || token->kind == TOKEN_VARIABLE;
}

static inline Span token_span(const Source *source, const Token *token) {
    return (Span){source, token->start, token->end};
}

/* The fixed spelling of a punctuation mark or of `end`. */
const char *token_spelling(TokenKind kind);

/* Appends the token as Erlang source. */
void token_print(const AtomTable *atoms, const Token *token, Text *out);

/* The string with the characters of `length` bytes of UTF-8. */
const AstString *string_of_utf8(Arena *arena, const char *bytes, size_t length);
const char *string_to_utf8(Arena *arena, const AstString *string);

#endif
