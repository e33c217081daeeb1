#include "show_tree.h"

#include "syntax/token.h"

#include <ctype.h>

static void show_kind(const Ast *node, Text *out) {
    static const char *const names[] = {
#define X(kind) #kind,
        AST_KINDS(X)
#undef X
    };
    for (const char *letter = names[node->kind]; *letter; letter++) {
        text_append_char(out, (uint32_t)tolower(*letter));
    }
    text_append(out, node->flags & AST_STRICT ? "!strict" : "");
    text_append(out, node->flags & AST_NONEMPTY ? "!nonempty" : "");
    text_append(out, node->flags & AST_NATIVE ? "!native" : "");
}

static bool show_leaf(const AtomTable *atoms, const Ast *node, Text *out) {
    static const TokenKind tokens[] = {[AST_ATOM] = TOKEN_ATOM,
                                       [AST_VARIABLE] = TOKEN_VARIABLE,
                                       [AST_INTEGER] = TOKEN_INTEGER,
                                       [AST_FLOAT] = TOKEN_FLOAT,
                                       [AST_STRING] = TOKEN_STRING};
    if (node->kind >= COUNT_OF(tokens) || !tokens[node->kind]) {
        return false;
    }
    if (node->flags & AST_HUGE) {
        text_append(out, "huge");
    } else {
        token_print(atoms, &(Token){.kind = tokens[node->kind], .integer = node->integer}, out);
    }
    return true;
}

static void show(const AtomTable *atoms, const Ast *node, Text *out) {
    if (!node) {
        text_append(out, "-");
        return;
    }
    if (show_leaf(atoms, node, out)) {
        return;
    }
    bool group = node->kind == AST_GROUP;
    text_append(out, group ? "[" : "(");
    if (!group) {
        show_kind(node, out);
        text_printf(out, "%s%s", node->atom ? " " : "", atom_name(atoms, node->atom));
    }
    for (uint32_t i = 0; i < node->count; i++) {
        text_append(out, i || !group ? " " : "");
        show(atoms, node->kids[i], out);
    }
    text_append(out, group ? "]" : ")");
}

const char *show_tree(const AtomTable *atoms, Arena *arena, const Ast *node) {
    Text text = {.arena = arena};
    show(atoms, node, &text);
    return text_string(&text);
}
