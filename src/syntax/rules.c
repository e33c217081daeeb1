#include "syntax/rules.h"

#include <inttypes.h>
#include <string.h>

enum { MAX_SPLICED = 1000 }; /* longer ones stay nested, rather than be copied at each level */

static const Token *token_at(const Builder *builder, TokenIndex index) {
    return &builder->form.tokens[index];
}

static Span span_at(const Builder *builder, TokenIndex index) {
    return token_span(builder->form.source, token_at(builder, index));
}

static const AstString *join_strings(Builder *builder, TokenIndex first) {
    enum { MAX_LENGTH = SOURCE_MAX_MEGABYTES << 18 }; /* macros could repeat one without end */
    size_t length = 0;
    for (TokenIndex at = first; at < builder->next; at++) {
        length += token_at(builder, at)->string->length;
    }
    if (length > MAX_LENGTH) {
        build_fail(builder, build_span(builder, first),
                   "these strings join to more than the limit of %d characters", MAX_LENGTH);
    }
    AstString *joined = arena_take(builder->arena, sizeof(AstString) + length * sizeof(uint32_t));
    joined->length = 0;
    for (TokenIndex at = first; at < builder->next; at++) {
        const AstString *part = token_at(builder, at)->string;
        memcpy(joined->chars + joined->length, part->chars, part->length * sizeof(uint32_t));
        joined->length += part->length;
    }
    return joined;
}

void rule_string(Builder *builder, TokenIndex first) {
    const AstString *string = first + 1 == builder->next ? token_at(builder, first)->string
                                                         : join_strings(builder, first);
    build(builder, AST_STRING, first)->string = string;
}

void rule_binary_sigil(Builder *builder, TokenIndex first) {
    build_absent(builder);
    Ast *specifier = build(builder, AST_SPECIFIER, first);
    specifier->atom = ATOM_utf8;
    build_absent(builder);
    build_move_to_front(builder, first);
    build_leaf(builder, AST_STRING, first);
    build_move_to_front(builder, first);
    build(builder, AST_SEGMENT, first);
    build(builder, AST_BINARY, first);
}

static bool is_spliced(const Ast *node, uint32_t index) {
    return node->kids[index]->kind == node->kind &&
           (node->kind == AST_TYPE_UNION || index == node->count - 1);
}

void rule_flat(Builder *builder, AstKind kind, TokenIndex first) {
    const Ast *nested = build(builder, kind, first);
    uint32_t count = 0;
    bool any = false;
    for (uint32_t i = 0; i < nested->count; i++) {
        count += is_spliced(nested, i) ? nested->kids[i]->count : 1;
        any |= is_spliced(nested, i);
    }
    if (!any || count > MAX_SPLICED) {
        return;
    }
    Ast *flat = ast_new(builder->arena, kind, nested->span, count);
    flat->flags = nested->flags;
    flat->depth = nested->depth;
    for (uint32_t i = 0, at = 0; i < nested->count; i++) {
        bool spliced = is_spliced(nested, i);
        uint32_t length = spliced ? nested->kids[i]->count : 1;
        memcpy(&flat->kids[at], spliced ? nested->kids[i]->kids : &nested->kids[i],
               length * sizeof(Ast *));
        at += length;
    }
    VEC_LAST(&builder->stack).node = flat;
}

void rule_record_name(Builder *builder, TokenIndex first, TokenIndex name) {
    const Token *token = token_at(builder, name);
    bool any = token->kind == TOKEN_VARIABLE && token->atom == ATOM_underscore;
    build(builder, AST_RECORD_NAME, first)->atom = any ? NO_ATOM : token->atom;
}

void rule_map_comprehension_head(Builder *builder, TokenIndex first) {
    const Ast *head = build(builder, AST_GROUP, first);
    for (uint32_t i = 0; i < head->count; i++) {
        if (head->kids[i]->kind != AST_MAP_PUT) {
            build_fail(builder, head->kids[i]->span, "a map comprehension takes `=>`, not `:=`");
        }
    }
}

void rule_generator(Builder *builder, AstKind kind, TokenIndex first, TokenIndex arrow) {
    Ast *generator = build(builder, kind, first);
    TokenKind written = token_at(builder, arrow)->kind;
    if (written == TOKEN_STRICTLY_FROM || written == TOKEN_STRICTLY_FROM_BITS) {
        generator->flags |= AST_STRICT;
    }
    if (kind == AST_BINARY_GENERATOR && generator->kids[0]->kind != AST_BINARY) {
        build_fail(builder, span_at(builder, arrow),
                   "`%s` needs a binary pattern on its left; less than or equal is written `=<`",
                   token_spelling(written));
    }
}

void rule_filter(Builder *builder) {
    Ast *filter = build_top(builder);
    if (builder->assignments && filter->kind == AST_MATCH) {
        filter->kind = AST_ASSIGNMENT;
    }
}

static const char *describe_head(const Builder *builder, Atom name, const Ast *clause) {
    return text_format(builder->arena, "%s/%u", name ? atom_name(builder->atoms, name) : "fun",
                       clause->kids[0]->count);
}

/* A signature without a name continues the one before. */
static void check_heads(Builder *builder, Ast *owner, uint32_t from) {
    const Ast *leader = owner->kids[from];
    for (uint32_t i = from; i < owner->count; i++) {
        Ast *clause = owner->kids[i];
        Atom name = clause->atom || clause->kind == AST_CLAUSE ? clause->atom : owner->atom;
        if (name != owner->atom || clause->kids[0]->count != leader->kids[0]->count) {
            build_fail(
                builder, clause->span, "this clause is for %s, but the one before is for %s%s",
                describe_head(builder, name, clause), describe_head(builder, owner->atom, leader),
                owner->kind == AST_FUN ? "" : "; should that one end with `.`?");
        }
        clause->atom = NO_ATOM;
    }
}

void rule_clauses(Builder *builder, AstKind kind, TokenIndex first) {
    Ast *owner = build(builder, kind, first);
    owner->atom = owner->kids[0]->atom;
    check_heads(builder, owner, 0);
}

void rule_spec(Builder *builder, AstKind kind, TokenIndex first, TokenIndex name) {
    Ast *spec = build_named(builder, kind, first, name);
    check_heads(builder, spec, 1);
    const Token *after = token_at(builder, name + 1);
    uint32_t arity = spec->kids[1]->kids[0]->count;
    if (after->kind == TOKEN_SLASH && after[1].integer != arity) {
        build_fail(builder, span_at(builder, name + 2),
                   "the arity is given as %" PRId64 ", but the signature's is %u", after[1].integer,
                   arity);
    }
}

void rule_expect_underscore(Builder *builder, TokenIndex variable) {
    Atom name = token_at(builder, variable)->atom;
    if (name != ATOM_underscore) {
        build_fail(builder, span_at(builder, variable), "only `_` may stand here, not `%s`",
                   atom_name(builder->atoms, name));
    }
}

void rule_parenthesised_type(Builder *builder, TokenIndex first) {
    if (build_count(builder, first) != 1) {
        build_fail(builder, build_span(builder, first),
                   "parentheses hold exactly one type; a tuple is written with `{` and `}`");
    }
}

void rule_subtype_constraint(Builder *builder, TokenIndex first, TokenIndex variable) {
    if (token_at(builder, first)->atom != ATOM_is_subtype) {
        build_fail(builder, span_at(builder, first), "a constraint is written `Variable :: type`");
    }
    build_named(builder, AST_CONSTRAINT, first, variable)->flags |= AST_SUBTYPE;
}
