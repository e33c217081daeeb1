/* Building the tree of one form: what the actions in grammar/ call.
 *
 * The value of every grammar symbol is just the index of its first token. Finished nodes wait on a
 * stack of their own, and a new node adopts all those that start within it. So a rule names only
 * the kind of its node, and rules for sequences and parentheses need no action at all.
 *
 * A node always ends at the last token that was shifted. A failure leaves through `escape`. */
#ifndef SOFTCHECK_SYNTAX_BUILDER_H
#define SOFTCHECK_SYNTAX_BUILDER_H

#include "syntax/nesting.h"

typedef uint32_t TokenIndex;

typedef struct Waiting {
    Ast *node;
    TokenIndex first;
} Waiting;

typedef struct Builder {
    AtomTable *atoms;
    Arena *arena;
    Nesting nesting;
    VEC(Waiting) stack;
    uint8_t flags;    /* given to every node */
    bool assignments; /* the feature compr_assign */

    Form form;
    TokenIndex next; /* the lookahead */
    Doubt doubt;
    bool doubted; /* the form holds a `maybe` */
    Fault fault;
    jmp_buf escape;
} Builder;

/* A grammar: feeds `opening`, unless it is 0, and then the form's tokens to its parser. */
typedef void Grammar(Builder *builder, TokenKind opening);
Grammar erlang_grammar, spec_grammar;

/* The tree of a form, or NULL with the reason in builder->fault. */
Ast *build_form(Builder *builder, const Form *form, Grammar *grammar, TokenKind opening);

/* The kind under which to feed a soft keyword, or a token after `#`. */
TokenKind build_contextual_kind(Builder *builder, TokenKind previous);

/* The kind under which to feed the lookahead; 0 at the end of the form. */
static inline TokenKind build_next_kind(Builder *builder, TokenKind previous) {
    const Token *token = &builder->form.tokens[builder->next];
    if (token->kind == TOKEN_FULL_STOP) {
        return TOKEN_END_OF_FILE;
    }
    bool contextual = token->flags & TOKEN_SOFT_KEYWORD || previous == TOKEN_HASH;
    return contextual ? build_contextual_kind(builder, previous) : token->kind;
}

_Noreturn void build_fail(Builder *builder, Span span, const char *format, ...) PRINTF_LIKE(3);
_Noreturn void build_unexpected(Builder *builder);
_Noreturn void build_too_deep(Builder *builder);

Span build_span(const Builder *builder, TokenIndex first);

/* How many nodes start at `first` or later. */
uint32_t build_count(const Builder *builder, TokenIndex first);

static inline Ast *build_top(const Builder *builder) {
    return VEC_LAST(&builder->stack).node;
}

Ast *build(Builder *builder, AstKind kind, TokenIndex first);

/* With the atom of the token `name`. */
Ast *build_named(Builder *builder, AstKind kind, TokenIndex first, TokenIndex name);

/* The atom, variable or number of one token. */
void build_leaf(Builder *builder, AstKind kind, TokenIndex token);

/* Children for what is not written: NULL, or an empty group. Each stands after all others... */
void build_absent(Builder *builder);
void build_empty(Builder *builder);

/* ...until this moves the newest node before the others that start at `first` or later. */
void build_move_to_front(Builder *builder, TokenIndex first);

/* Like build, with a NULL before the other children. */
Ast *build_after_absent(Builder *builder, AstKind kind, TokenIndex first);

#endif
