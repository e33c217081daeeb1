/* From the syntax of a type, in either grammar, to a Type. */
#include "interface/reading.h"

Type *type_new(Reading *r, TypeKind kind, Span span, uint32_t count) {
    Type *type = arena_take(r->arena, sizeof(Type) + count * sizeof(Type *));
    *type = (Type){.kind = kind, .count = count, .span = r->defines_built_ins ? (Span){0} : span};
    r->size++;
    return type;
}

void type_set_kid(Type *type, uint32_t index, const Type *kid) {
    type->kids[index] = kid;
    type->has_variables |= kid->has_variables;
}

const Type *type_of(Reading *r, TypeKind kind, Span span, const Type *first, const Type *second) {
    Type *type = type_new(r, kind, span, (first != NULL) + (second != NULL));
    if (first) {
        type_set_kid(type, 0, first);
    }
    if (second) {
        type_set_kid(type, 1, second);
    }
    return type;
}

const Type *type_unknown(Reading *r, Span span) {
    return type_new(r, TYPE_UNKNOWN, span, 0);
}

const Type *type_top(Reading *r, Span span) {
    bool is_literal = r->in_side_car && r->side_car_source == SPEC_SIDE_CAR;
    return type_new(r, is_literal ? TYPE_ANY : TYPE_UNKNOWN, span, 0);
}

const Type *type_list(Reading *r, Span span, const Type *element, const Type *end, bool nonempty) {
    const Type *nil = end && nonempty ? NULL : type_new(r, TYPE_NIL, span, 0);
    const Type *cells = type_of(r, TYPE_LIST, span, element, end ? end : nil);
    return nonempty ? cells : type_of(r, TYPE_UNION, span, nil, cells);
}

/* Translates the children of `ast`, and leaves room for `extra` more after them. */
static Type *with_kids(Reading *r, TypeKind kind, Span span, const Ast *ast, uint32_t extra) {
    Type *type = type_new(r, kind, span, ast->count + extra);
    for (uint32_t i = 0; i < ast->count; i++) {
        const Ast *kid = ast->kids[i];
        type_set_kid(type, i, kid ? translate(r, kid) : type_new(r, TYPE_NIL, span, 0));
    }
    return type;
}

static const Type *translate_fun(Reading *r, const Ast *ast) {
    const Ast *parameters = ast->kids[0];
    const Ast *result = ast->kids[1];
    if (!parameters) {
        return type_of(r, TYPE_FUN_ANY_ARITY, ast->span,
                       result ? translate(r, result) : type_unknown(r, ast->span), NULL);
    }
    Type *type = with_kids(r, TYPE_FUN, ast->span, parameters, 1);
    type_set_kid(type, parameters->count, translate(r, result));
    return type;
}

static const Type *translate_entry(Reading *r, const Ast *ast) {
    Type *type = with_kids(r, TYPE_MAP_ENTRY, ast->span, ast, 0);
    type->required = ast->kind == AST_MAP_EXACT;
    return type;
}

static const Type *translate_atom(Reading *r, const Ast *ast) {
    Type *type = type_new(r, TYPE_ATOM, ast->span, 0);
    type->name = ast->atom;
    return type;
}

static const Type *translate_node(Reading *r, const Ast *ast) {
    switch (ast->kind) {
    case AST_ATOM:
        return translate_atom(r, ast);
    case AST_VARIABLE:
        return translate_variable(r, ast);
    case AST_TYPE_UNION:
        return with_kids(r, TYPE_UNION, ast->span, ast, 0);
    case AST_TYPE_ANNOTATED:
        return translate(r, ast->kids[0]);
    case AST_TYPE_RANGE:
        return translate_range(r, ast);
    case AST_TYPE_NAME:
        return translate_name(r, ast);
    case AST_TYPE_TUPLE:
        return with_kids(r, TYPE_TUPLE, ast->span, ast, 0);
    case AST_TYPE_LIST:
        return type_list(r, ast->span, translate(r, ast->kids[0]), NULL, ast->flags & AST_NONEMPTY);
    case AST_TYPE_CONS:
        return ast->count == 1 ? type_new(r, TYPE_NIL, ast->span, 0)
                               : with_kids(r, TYPE_CONS, ast->span, ast, 0);
    case AST_TYPE_MAP:
        return with_kids(r, TYPE_MAP, ast->span, ast, 0);
    case AST_MAP_PUT:
    case AST_MAP_EXACT:
        return translate_entry(r, ast);
    case AST_TYPE_RECORD:
        return translate_record(r, ast);
    case AST_TYPE_BITS:
        return translate_bits(r, ast);
    case AST_TYPE_FUN:
        return translate_fun(r, ast);
    default:
        return translate_number(r, ast);
    }
}

const Type *translate(Reading *r, const Ast *ast) {
    r->depth++;
    const Type *type = translate_node(r, ast);
    r->depth--;
    return type;
}
