/* Literals, and the constant expressions that the compiler folds into literals. */
#include "core/lowering.h"

#include "value/integer.h"

/* A longer literal binary is known by its size alone. */
enum { LONGEST_BYTES = 200 };

bool constant_integer(const Ast *ast, int64_t *integer) {
    int64_t left = 0;
    int64_t right = 0;
    switch (ast->kind) {
    case AST_INTEGER:
        *integer = ast->integer;
        return !(ast->flags & AST_HUGE);
    case AST_UNARY:
        if (ast->atom == ATOM_not || !constant_integer(ast->kids[0], &right)) {
            return false;
        }
        return ast->atom == ATOM_bnot ? integer_compute(ATOM_op_minus, -1, right, integer)
                                      : integer_compute(ast->atom, 0, right, integer);
    case AST_BINARY_OP:
        return constant_integer(ast->kids[1], &right) && constant_integer(ast->kids[0], &left) &&
               integer_compute(ast->atom, left, right, integer);
    default:
        return false;
    }
}

static bool append_literal_segment(Text *bytes, const Ast *segment) {
    const Ast *value = segment->kids[0];
    bool is_utf8 = segment->count == 3 && segment->kids[2]->atom == ATOM_utf8;
    if (segment->kids[1] || (segment->count > 2 && !is_utf8)) {
        return false;
    }
    if (value->kind != AST_STRING && (value->kind != AST_INTEGER || value->integer > 0x10FFFF)) {
        return false;
    }
    uint32_t length = value->kind == AST_STRING ? value->string->length : 1;
    for (uint32_t i = 0; i < length && bytes->length <= LONGEST_BYTES; i++) {
        uint32_t code =
            value->kind == AST_STRING ? value->string->chars[i] : (uint32_t)value->integer;
        char byte = (char)code;
        if (is_utf8) {
            text_append_char(bytes, code);
        } else {
            text_append_bytes(bytes, &byte, 1);
        }
    }
    return bytes->length <= LONGEST_BYTES;
}

static Core *lower_bytes(Lowering *l, const Ast *ast) {
    Text bytes = {.arena = l->arena};
    for (uint32_t i = 0; i < ast->count; i++) {
        if (!append_literal_segment(&bytes, ast->kids[i])) {
            return NULL;
        }
    }
    Core *node = core_new(l, CORE_BYTES, ast, 0);
    node->bytes.text = atom_intern(l->request->atoms, l->arena, bytes.bytes, bytes.length);
    node->bytes.size = (uint32_t)bytes.length * 8;
    return node;
}

static Core *lower_number(Lowering *l, const Ast *ast) {
    int64_t integer = 0;
    if (constant_integer(ast, &integer)) {
        return core_integer(l, ast, integer);
    }
    bool has_sign =
        ast->kind == AST_UNARY && (ast->atom == ATOM_op_minus || ast->atom == ATOM_op_plus);
    bool is_negative = has_sign && ast->atom == ATOM_op_minus;
    const Ast *digits = has_sign ? ast->kids[0] : ast;
    if (digits->kind == AST_INTEGER) {
        return core_integer(l, ast, is_negative ? MINUS_INFINITY : PLUS_INFINITY);
    }
    if (digits->kind != AST_FLOAT) {
        return NULL;
    }
    Core *node = core_new(l, CORE_FLOAT, ast, 0);
    node->real = is_negative ? -digits->real : digits->real;
    return node;
}

Core *lower_constant(Lowering *l, const Ast *ast) {
    switch (ast->kind) {
    case AST_ATOM:
        return core_atom(l, ast, ast->atom);
    case AST_BINARY:
        return lower_bytes(l, ast);
    case AST_RECORD_INDEX:
        return lower_record_index(l, ast);
    default:
        return lower_number(l, ast);
    }
}

bool core_is_key_constant(const Core *node) {
    return node->kind == CORE_ATOM || node->kind == CORE_BYTES ||
           (node->kind == CORE_INTEGER && integer_is_finite(node->integer));
}
