#include "syntax/stand_in.h"

typedef struct Settler {
    Arena *arena;
    Atom stand_in;
} Settler;

Atom stand_in_atom(AtomTable *atoms, Arena *arena) {
    return atom_of(atoms, arena, "?absent macro");
}

/* A replacement keeps the stand-in's atom, because some parents read only a child's name. */
static Ast *replacement(const Settler *settler, AstKind kind, const Ast *old, uint32_t count) {
    Ast *node = ast_new(settler->arena, kind, old->span, count);
    node->flags = old->flags & (AST_FROM_MACRO | AST_GENERATED);
    node->atom = settler->stand_in;
    return node;
}

static Ast *undeclared_type(const Settler *settler, const Ast *old) {
    Ast *type = replacement(settler, AST_TYPE_NAME, old, 1);
    type->kids[0] = NULL;
    return type;
}

static bool is_named_by_stand_in(const Settler *settler, const Ast *node) {
    bool has_atom =
        node && node->kind != AST_INTEGER && node->kind != AST_FLOAT && node->kind != AST_STRING;
    return has_atom && node->atom == settler->stand_in;
}

static bool has_stand_in_from(const Settler *settler, const Ast *node, uint32_t first) {
    for (uint32_t i = first; i < node->count; i++) {
        if (is_named_by_stand_in(settler, node->kids[i])) {
            return true;
        }
    }
    return false;
}

/* Types */

static Ast *settle_type(const Settler *settler, Ast *type) {
    for (uint32_t i = 0; i < type->count; i++) {
        type->kids[i] = type->kids[i] ? settle_type(settler, type->kids[i]) : NULL;
    }
    switch (type->kind) {
    case AST_ATOM:
        return type->atom == settler->stand_in ? undeclared_type(settler, type) : type;
    case AST_TYPE_NAME:
        return type->atom == settler->stand_in || is_named_by_stand_in(settler, type->kids[0])
                   ? undeclared_type(settler, type)
                   : type;
    case AST_UNARY:
    case AST_BINARY_OP:
    case AST_TYPE_RANGE:
    case AST_TYPE_BITS:
    case AST_TYPE_RECORD:
        return has_stand_in_from(settler, type, 0) ? undeclared_type(settler, type) : type;
    default:
        return type;
    }
}

/* Expressions and patterns */

static Ast *unknown_with_variables(const Settler *settler, const Ast *call) {
    Ast *unknown = replacement(settler, AST_UNKNOWN, call, call->count - 1);
    for (uint32_t i = 1; i < call->count; i++) {
        ast_set_kid(unknown, i - 1, call->kids[i]);
    }
    return unknown;
}

/* A macro by itself may stand for several segments, and one among the specifiers for any type. */
static Ast *settle_segment(const Settler *settler, Ast *segment) {
    bool is_bare = segment->count == 2 && !segment->kids[1];
    if (!has_stand_in_from(settler, segment, is_bare ? 0 : 2)) {
        return segment;
    }
    Ast *specifier = replacement(settler, AST_SPECIFIER, segment, 1);
    specifier->atom = ATOM_binary;
    specifier->kids[0] = NULL;
    Ast *bytes = replacement(settler, AST_SEGMENT, segment, 3);
    ast_set_kid(bytes, 0, replacement(settler, AST_UNKNOWN, segment, 0));
    ast_set_kid(bytes, 1, NULL);
    ast_set_kid(bytes, 2, specifier);
    return bytes;
}

/* With a field of unknown name, nothing says which others are left to their defaults. */
static void settle_record(const Settler *settler, Ast *record) {
    if (has_stand_in_from(settler, record, 2)) {
        record->kids[1]->atom = settler->stand_in;
    }
}

static Ast *settle_code(const Settler *settler, Ast *node) {
    for (uint32_t i = 0; i < node->count; i++) {
        bool is_type = node->kind == AST_FIELD_DECLARATION && i == 1;
        if (node->kids[i]) {
            node->kids[i] = (is_type ? settle_type : settle_code)(settler, node->kids[i]);
        }
    }
    switch (node->kind) {
    case AST_ATOM:
        return node->atom == settler->stand_in ? replacement(settler, AST_UNKNOWN, node, 0) : node;
    case AST_CALL:
        return is_named_by_stand_in(settler, node->kids[0]) ? unknown_with_variables(settler, node)
                                                            : node;
    case AST_SEGMENT:
        return settle_segment(settler, node);
    case AST_RECORD:
        settle_record(settler, node);
        return node;
    default:
        return node;
    }
}

bool stand_ins_settle(AtomTable *atoms, Arena *arena, Ast *form) {
    Settler settler = {arena, stand_in_atom(atoms, arena)};
    bool declares_types =
        form->kind == AST_TYPE_DECLARATION || form->kind == AST_SPEC || form->kind == AST_CALLBACK;
    (declares_types ? settle_type : settle_code)(&settler, form);
    if (form->kind == AST_RECORD_DECLARATION && has_stand_in_from(&settler, form, 0)) {
        return false;
    }
    bool has_unknown_module = declares_types && is_named_by_stand_in(&settler, form->kids[0]);
    return form->atom != settler.stand_in && !has_unknown_module;
}
