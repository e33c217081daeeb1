#include "syntax/builder.h"

#include "syntax/diagnose.h"

#include <string.h>

static bool attempt(Builder *builder, Grammar *grammar, TokenKind opening, Doubt doubt) {
    builder->stack.count = 0;
    builder->next = 0;
    builder->doubt = doubt;
    if (setjmp(builder->escape)) {
        return false;
    }
    grammar(builder, opening);
    const Token *last = &builder->form.tokens[builder->next];
    if (last->kind == TOKEN_END_OF_FILE) {
        build_unexpected(builder);
    }
    return true;
}

Ast *build_form(Builder *builder, const Form *form, Grammar *grammar, TokenKind opening) {
    builder->form = *form;
    builder->doubted = false;
    if (attempt(builder, grammar, opening, DOUBT_GUESS)) {
        return build_top(builder);
    }
    Fault fault = builder->fault;
    if (builder->doubted && (attempt(builder, grammar, opening, DOUBT_ATOM) ||
                             attempt(builder, grammar, opening, DOUBT_KEYWORD))) {
        return build_top(builder);
    }
    builder->fault = fault;
    return NULL;
}

/* From OTP 29 any word after `#` names a record. */
TokenKind build_contextual_kind(Builder *builder, TokenKind previous) {
    const Token *token = &builder->form.tokens[builder->next];
    if (previous == TOKEN_HASH) {
        bool word = token_is_name(token) || token_has_role(token->kind, RESERVED);
        return word ? TOKEN_ATOM : token->kind;
    }
    if (token->kind != TOKEN_ATOM) {
        return token->kind;
    }
    builder->doubted = true;
    return soft_keyword_kind(previous, token, builder->doubt);
}

void build_fail(Builder *builder, Span span, const char *format, ...) {
    Text message = {.arena = builder->arena};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&message, format, arguments);
    va_end(arguments);
    builder->fault = (Fault){.span = span, .message = text_string(&message)};
    longjmp(builder->escape, 1);
}

void build_unexpected(Builder *builder) {
    builder->fault = diagnose(builder->atoms, &builder->nesting, &builder->form, builder->next);
    longjmp(builder->escape, 1);
}

void build_too_deep(Builder *builder) {
    build_fail(builder, token_span(builder->form.source, &builder->form.tokens[builder->next - 1]),
               "this form is nested deeper than the limit of %d levels", AST_MAX_DEPTH);
}

static void widen(Span *span, uint32_t start, uint32_t end) {
    span->start = start < span->start ? start : span->start;
    span->end = end > span->end ? end : span->end;
}

static inline Span span_of(const Form *form, const Token *first, const Token *last) {
    Span span = token_span(form->source, first);
    widen(&span, last->start, last->end);
    for (uint32_t one = first->argument, other = last->argument; one != other;) {
        uint32_t *inner = one > other ? &one : &other;
        const MacroArgument *argument = &form->arguments[*inner];
        widen(&span, argument->start, argument->end);
        *inner = argument->outer;
    }
    return span;
}

Span build_span(const Builder *builder, TokenIndex first) {
    const Token *tokens = builder->form.tokens;
    return span_of(&builder->form, &tokens[first], &tokens[builder->next - 1]);
}

uint32_t build_count(const Builder *builder, TokenIndex first) {
    uint32_t base = builder->stack.count;
    while (base && builder->stack.items[base - 1].first >= first) {
        base--;
    }
    return builder->stack.count - base;
}

static inline void push(Builder *builder, Ast *node, TokenIndex first) {
    VEC_PUSH(builder->arena, &builder->stack, (Waiting){node, first});
}

Ast *build(Builder *builder, AstKind kind, TokenIndex first) {
    uint32_t count = build_count(builder, first);
    Ast *node = ast_new(builder->arena, kind, build_span(builder, first), count);
    node->flags =
        builder->flags | (builder->form.tokens[first].flags & (AST_FROM_MACRO | AST_GENERATED));
    builder->stack.count -= count;
    for (uint32_t i = 0; i < count; i++) {
        ast_set_kid(node, i, builder->stack.items[builder->stack.count + i].node);
    }
    if (node->depth > AST_MAX_DEPTH) {
        build_too_deep(builder);
    }
    push(builder, node, first);
    return node;
}

Ast *build_named(Builder *builder, AstKind kind, TokenIndex first, TokenIndex name) {
    Ast *node = build(builder, kind, first);
    node->atom = builder->form.tokens[name].atom;
    return node;
}

void build_leaf(Builder *builder, AstKind kind, TokenIndex token) {
    const Token *literal = &builder->form.tokens[token];
    Ast *node = ast_new(builder->arena, kind, token_span(builder->form.source, literal), 0);
    node->flags = builder->flags | (literal->flags & (AST_FROM_MACRO | AST_GENERATED | AST_HUGE));
    node->integer = literal->integer; /* the bits of whichever literal it is */
    push(builder, node, token);
}

void build_absent(Builder *builder) {
    push(builder, NULL, builder->next - 1);
}

void build_empty(Builder *builder) {
    const Token *last = &builder->form.tokens[builder->next - 1];
    Ast *group =
        ast_new(builder->arena, AST_GROUP, (Span){builder->form.source, last->end, last->end}, 0);
    group->flags = builder->flags;
    push(builder, group, builder->next - 1);
}

void build_move_to_front(Builder *builder, TokenIndex first) {
    uint32_t count = build_count(builder, first);
    Waiting *front = &builder->stack.items[builder->stack.count - count];
    Waiting moved = {build_top(builder), first};
    memmove(front + 1, front, (count - 1) * sizeof *front);
    *front = moved;
}

Ast *build_after_absent(Builder *builder, AstKind kind, TokenIndex first) {
    build_absent(builder);
    build_move_to_front(builder, first);
    return build(builder, kind, first);
}
