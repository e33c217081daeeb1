/* Expressions: the dispatch, and the ones that need no file of their own. */
#include "core/lowering.h"

Core *lower_operands(Lowering *l, CoreKind kind, const Ast *ast, uint32_t first) {
    Core *node = core_new(l, kind, ast, ast->count - first);
    for (uint32_t i = first; i < ast->count; i++) {
        node->kids[i - first] = ast->kids[i] ? lower_expression(l, ast->kids[i]) : NULL;
    }
    return node;
}

Core *lower_body(Lowering *l, const Ast *group) {
    if (group->count <= 1) {
        return group->count ? lower_expression(l, group->kids[0])
                            : core_new(l, CORE_DYNAMIC, group, 0);
    }
    Core *sequence = core_new(l, CORE_SEQUENCE, group, group->count);
    for (uint32_t i = 0; i < group->count; i++) {
        sequence->kids[i] = lower_expression(l, group->kids[i]);
        sequence->place = sequence->kids[i]->place;
    }
    return sequence;
}

static Core *lower_variable(Lowering *l, const Ast *ast) {
    Place *place = scope_find(l, ast->atom, 0);
    return place
               ? core_read(l, ast, place)
               : core_faulty(l, ast, "variable %s is not bound here", lowering_name(l, ast->atom));
}

static Core *lower_string(Lowering *l, const Ast *ast) {
    Core *node = core_new(l, ast->string->length ? CORE_STRING : CORE_NIL, ast, 0);
    /* The string is copied, because the syntax tree may be freed before the core is. */
    node->string = arena_copy(l->arena, ast->string,
                              sizeof(AstString) + ast->string->length * sizeof(uint32_t));
    return node;
}

static Core *lower_list(Lowering *l, const Ast *ast) {
    if (ast->count == 1 && !ast->kids[0]) {
        return core_new(l, CORE_NIL, ast, 0);
    }
    Core *list = lower_operands(l, CORE_LIST, ast, 0);
    if (!list->kids[list->count - 1]) {
        list->kids[list->count - 1] = core_new(l, CORE_NIL, ast, 0);
    }
    return list;
}

static Core *lower_entry(Lowering *l, const Ast *ast) {
    Core *entry = lower_operands(l, CORE_ENTRY, ast, 0);
    entry->flags |= ast->kind == AST_MAP_EXACT ? CORE_EXACT : 0;
    return entry;
}

static Core *lower_literal_or(Lowering *l, const Ast *ast,
                              Core *(*lower)(Lowering *, const Ast *)) {
    Core *constant = lower_constant(l, ast);
    return constant ? constant : lower(l, ast);
}

static Core *lower_compound(Lowering *l, const Ast *ast) {
    switch (ast->kind) {
    case AST_MATCH:
        return lower_match(l, ast);
    case AST_FUN:
        return lower_fun(l, ast);
    case AST_BLOCK:
        return lower_body(l, ast);
    case AST_CASE:
        return lower_case(l, ast);
    case AST_IF:
        return lower_if(l, ast);
    case AST_RECEIVE:
        return lower_receive(l, ast);
    case AST_TRY:
        return lower_try(l, ast);
    case AST_CATCH:
        return lower_catch(l, ast);
    case AST_MAYBE:
        return lower_maybe(l, ast);
    case AST_LIST_COMPREHENSION:
    case AST_BINARY_COMPREHENSION:
    case AST_MAP_COMPREHENSION:
        return lower_comprehension(l, ast);
    default:
        return core_faulty(l, ast, "this is not an expression");
    }
}

Core *lower_expression(Lowering *l, const Ast *ast) {
    switch (ast->kind) {
    case AST_ATOM:
    case AST_INTEGER:
    case AST_FLOAT:
    case AST_RECORD_INDEX:
        return lower_constant(l, ast);
    case AST_VARIABLE:
        return lower_variable(l, ast);
    case AST_UNKNOWN: /* An absent macro may never evaluate its arguments, so they are left out. */
        return core_new(l, CORE_DYNAMIC, ast, 0);
    case AST_STRING:
        return lower_string(l, ast);
    case AST_TUPLE:
        return lower_operands(l, CORE_TUPLE, ast, 0);
    case AST_LIST:
        return lower_list(l, ast);
    case AST_BINARY:
        return lower_literal_or(l, ast, lower_binary);
    case AST_MAP:
        return lower_operands(l, CORE_MAP, ast, 0);
    case AST_MAP_PUT:
    case AST_MAP_EXACT:
        return lower_entry(l, ast);
    case AST_RECORD:
        return lower_record(l, ast);
    case AST_RECORD_GET:
        return lower_record_access(l, ast);
    case AST_UNARY:
    case AST_BINARY_OP:
        return lower_literal_or(l, ast, lower_operator);
    case AST_CALL:
        return lower_call(l, ast);
    case AST_FUN_LOCAL:
    case AST_FUN_REMOTE:
        return lower_fun_name(l, ast);
    default:
        return lower_compound(l, ast);
    }
}
