#include "beam/counterpart.h"

#include <string.h>

uint32_t anchor_offset(Comparison *comparison, const Source *source, Position anchor) {
    Span line = source_line(source, anchor.line);
    const uint8_t *text = (const uint8_t *)source->text;
    if (!anchor.column) {
        return line.start + (uint32_t)strspn(source->text + line.start, " \t");
    }
    bool near = comparison->source == source && comparison->position.line == anchor.line;
    uint32_t column = near ? comparison->position.column : 1;
    uint32_t at = near ? comparison->offset : line.start;
    for (; column > anchor.column && at > line.start && comparison->budget-- > 0;) {
        column -= !utf8_is_continuation(text[--at]);
    }
    for (; column < anchor.column && at < line.end && comparison->budget-- > 0;) {
        column += !utf8_is_continuation(text[++at]);
    }
    while (at > line.start && utf8_is_continuation(text[at])) {
        at--;
    }
    comparison->source = source;
    comparison->position = (Position){anchor.line, column};
    return comparison->offset = at;
}

bool holds_anchor(Comparison *comparison, const Ast *parsed, Position anchor) {
    Span span = parsed->span;
    if (!anchor.column) {
        Span line = source_line(span.source, anchor.line);
        return line.start < span.end && span.start < line.end;
    }
    uint32_t offset = anchor_offset(comparison, span.source, anchor);
    return span.start <= offset && offset < span.end;
}

static bool is_anchored_at_start(AstKind kind) {
    switch (kind) {
    case AST_ATOM:
    case AST_VARIABLE:
    case AST_INTEGER:
    case AST_FLOAT:
    case AST_STRING:
    case AST_TUPLE:
    case AST_LIST:
    case AST_UNARY:
    case AST_FUN:
    case AST_BLOCK:
    case AST_CASE:
    case AST_IF:
    case AST_RECEIVE:
    case AST_TRY:
    case AST_FUNCTION:
    case AST_TYPE_NAME:
    case AST_TYPE_TUPLE:
        return true;
    default:
        return false;
    }
}

static bool same_position(Comparison *comparison, const Ast *anchored, const Ast *parsed) {
    Position anchor = anchor_of(anchored);
    if (!anchor.line) {
        return true;
    }
    Span span = parsed->span;
    if (anchor.column && is_anchored_at_start(anchored->kind) &&
        span.source->text[span.start] != '?') {
        return anchor_offset(comparison, span.source, anchor) == span.start;
    }
    return holds_anchor(comparison, parsed, anchor);
}

static bool same_literal(const Comparison *comparison, const Ast *anchored, const Ast *parsed) {
    if (parsed->kind != AST_STRING) {
        return anchored->integer == parsed->integer; /* the bits of any other literal */
    }
    const AstString *string = parsed->string;
    return (comparison->any_path && parsed->flags & AST_FROM_MACRO) ||
           (anchored->string->length == string->length &&
            memcmp(anchored->string->chars, string->chars, string->length * sizeof(uint32_t)) == 0);
}

static bool is_leaf(const Ast *node, AstKind kind, int64_t integer, Atom atom) {
    return node->kind == kind && (atom ? node->atom == atom : node->integer == integer);
}

/* One tree has a child, and the other leaves it out. */
static bool is_default(const Ast *parent, uint32_t index, const Ast *kid) {
    if (parent->kind == AST_TYPE_BITS) {
        return is_leaf(kid, AST_INTEGER, 0, NO_ATOM);
    }
    return parent->kind == AST_GROUP &&
           (index == 0 ? is_leaf(kid, AST_ATOM, 0, ATOM_throw)
                       : is_leaf(kid, AST_VARIABLE, 0, ATOM_underscore));
}

static const Ast *kid_difference(Comparison *comparison, const Ast *anchored, const Ast *parsed,
                                 uint32_t skipped) {
    if (anchored->count + skipped != parsed->count) {
        return parsed;
    }
    for (uint32_t i = 0; i < anchored->count; i++) {
        const Ast *one = anchored->kids[i];
        const Ast *other = parsed->kids[i + skipped];
        const Ast *difference =
            one && other ? counterpart_difference(comparison, one, other) : NULL;
        if (difference || (!one != !other && !is_default(parsed, i, one ? one : other))) {
            return difference ? difference : parsed;
        }
    }
    return NULL;
}

static bool is_pair(const Ast *node) {
    return node->count == 2 && (node->kind == AST_TUPLE ||
                                (node->kind == AST_BINARY_OP && node->atom == ATOM_op_divide));
}

/* The built-in type that the format spells like this syntax. */
static Atom synonym_of(const Ast *type) {
    if (type->kind == AST_TYPE_LIST) {
        return type->flags & AST_NONEMPTY ? ATOM_nonempty_list : ATOM_list;
    }
    return type->kind == AST_TYPE_CONS ? ATOM_nil : NO_ATOM;
}

const Ast *counterpart_difference(Comparison *comparison, const Ast *anchored, const Ast *parsed) {
    enum { MEANINGFUL = AST_STRICT | AST_NONEMPTY | AST_NATIVE | AST_HUGE };
    if (comparison->budget-- <= 0 || !same_position(comparison, anchored, parsed) ||
        anchored->flags & ~parsed->flags & AST_GENERATED) {
        return parsed;
    }
    if (parsed->kind == AST_TYPE_NAME && parsed->atom == synonym_of(anchored)) {
        return kid_difference(comparison, anchored, parsed, anchored->kind == AST_TYPE_LIST);
    }
    bool constant_pair = !anchor_of(anchored).line && is_pair(anchored) && is_pair(parsed);
    if (!constant_pair &&
        (anchored->kind != parsed->kind || (anchored->flags ^ parsed->flags) & MEANINGFUL ||
         !same_literal(comparison, anchored, parsed))) {
        return parsed;
    }
    return kid_difference(comparison, anchored, parsed, 0);
}
