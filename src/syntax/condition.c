/* Values are trees too: atoms, numbers of either sign, and tuples, proper lists and binaries of
 * values. NULL is a failed evaluation. */
#include "syntax/condition.h"

#include <math.h>
#include <string.h>

typedef const Ast *Value;

static Value evaluate(const Macros *macros, const Ast *node);

static Ast *make(const Macros *macros, AstKind kind, uint32_t count) {
    return ast_new(macros->arena, kind, (Span){0}, count);
}

static Value boolean(const Macros *macros, bool truth) {
    Ast *value = make(macros, AST_ATOM, 0);
    value->atom = truth ? ATOM_true : ATOM_false;
    return value;
}

static Ast *integer(const Macros *macros, int64_t number) {
    Ast *value = make(macros, AST_INTEGER, 0);
    value->integer = number;
    return value;
}

static Value real(const Macros *macros, double number) {
    Ast *value = make(macros, AST_FLOAT, 0);
    value->real = number;
    return isfinite(number) ? value : NULL;
}

static bool is_atom(Value value, Atom atom) {
    return value && value->kind == AST_ATOM && value->atom == atom;
}

static bool is_boolean(Value value) {
    return is_atom(value, ATOM_true) || is_atom(value, ATOM_false);
}

static bool is_number(Value value) {
    return value->kind == AST_INTEGER || value->kind == AST_FLOAT;
}

static double as_real(Value value) {
    return value->kind == AST_FLOAT ? value->real : (double)value->integer;
}

/* Comparison */

#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))

static int rank(Value value) {
    static const AstKind order[] = {AST_ATOM, AST_TUPLE, AST_LIST, AST_BINARY};
    for (int i = 0; i < (int)COUNT_OF(order); i++) {
        if (order[i] == value->kind) {
            return i + 1;
        }
    }
    return 0;
}

static int compare(const Macros *macros, Value a, Value b, bool exact) {
    if (rank(a) != rank(b)) {
        return ORDER(rank(a), rank(b));
    }
    if (a->kind == AST_INTEGER && b->kind == AST_INTEGER) {
        return ORDER(a->integer, b->integer);
    }
    if (is_number(a)) {
        return exact && a->kind != b->kind ? 1 : ORDER(as_real(a), as_real(b));
    }
    if (a->kind == AST_ATOM) {
        return strcmp(atom_name(macros->atoms, a->atom), atom_name(macros->atoms, b->atom));
    }
    int order = a->kind == AST_TUPLE ? ORDER(a->count, b->count) : 0;
    for (uint32_t i = 0; !order && i < a->count && i < b->count; i++) {
        order = compare(macros, a->kids[i], b->kids[i], exact);
    }
    return order ? order : ORDER(a->count, b->count);
}

/* Operators. Each group returns NULL for an operator that is not its own. */

static Value comparison(const Macros *macros, Atom name, Value a, Value b) {
    int order = compare(macros, a, b, name == ATOM_op_same || name == ATOM_op_different);
    switch (name) {
    case ATOM_op_equal:
    case ATOM_op_same:
        return boolean(macros, order == 0);
    case ATOM_op_unequal:
    case ATOM_op_different:
        return boolean(macros, order != 0);
    case ATOM_op_less:
        return boolean(macros, order < 0);
    case ATOM_op_at_most:
        return boolean(macros, order <= 0);
    case ATOM_op_greater:
        return boolean(macros, order > 0);
    case ATOM_op_at_least:
        return boolean(macros, order >= 0);
    default:
        return NULL;
    }
}

static Value logic(const Macros *macros, Atom name, bool a, bool b) {
    if (name == ATOM_and || name == ATOM_or) {
        return boolean(macros, name == ATOM_and ? a && b : a || b);
    }
    return name == ATOM_xor ? boolean(macros, a != b) : NULL;
}

static bool integer_arithmetic(Atom name, int64_t a, int64_t b, int64_t *result) {
    switch (name) {
    case ATOM_op_plus:
        return !__builtin_add_overflow(a, b, result);
    case ATOM_op_minus:
        return !__builtin_sub_overflow(a, b, result);
    case ATOM_op_times:
        return !__builtin_mul_overflow(a, b, result);
    case ATOM_div:
    case ATOM_rem:
        if (b == 0 || a == INT64_MIN) {
            return false;
        }
        *result = name == ATOM_div ? a / b : a % b;
        return true;
    case ATOM_band:
        *result = a & b;
        return true;
    case ATOM_bor:
    case ATOM_bxor:
        *result = name == ATOM_bor ? a | b : a ^ b;
        return true;
    case ATOM_bsl:
        return b >= 0 && b < 63 && !__builtin_mul_overflow(a, (int64_t)1 << b, result);
    case ATOM_bsr:
        *result = a >> (b >= 0 && b < 63 ? b : 63);
        return b >= 0;
    default:
        return false;
    }
}

static Value arithmetic(const Macros *macros, Atom name, Value a, Value b) {
    int64_t whole = 0;
    if (a->kind == AST_INTEGER && b->kind == AST_INTEGER &&
        integer_arithmetic(name, a->integer, b->integer, &whole)) {
        return integer(macros, whole);
    }
    switch (name) {
    case ATOM_op_plus:
        return real(macros, as_real(a) + as_real(b));
    case ATOM_op_minus:
        return real(macros, as_real(a) - as_real(b));
    case ATOM_op_times:
        return real(macros, as_real(a) * as_real(b));
    case ATOM_op_divide:
        return as_real(b) == 0 ? NULL : real(macros, as_real(a) / as_real(b));
    default:
        return NULL;
    }
}

static Value binary_operator(const Macros *macros, const Ast *node) {
    Value a = evaluate(macros, node->kids[0]);
    if (node->atom == ATOM_andalso || node->atom == ATOM_orelse) {
        if (is_atom(a, node->atom == ATOM_andalso ? ATOM_true : ATOM_false)) {
            return evaluate(macros, node->kids[1]);
        }
        return is_boolean(a) ? a : NULL;
    }
    Value b = a ? evaluate(macros, node->kids[1]) : NULL;
    Value result = b ? comparison(macros, node->atom, a, b) : NULL;
    if (result || !b) {
        return result;
    }
    if (is_boolean(a) && is_boolean(b)) {
        return logic(macros, node->atom, a->atom == ATOM_true, b->atom == ATOM_true);
    }
    return is_number(a) && is_number(b) ? arithmetic(macros, node->atom, a, b) : NULL;
}

static Value unary_operator(const Macros *macros, Atom name, Value operand) {
    if (name == ATOM_not) {
        return is_boolean(operand) ? boolean(macros, operand->atom == ATOM_false) : NULL;
    }
    if (!operand || !is_number(operand)) {
        return NULL;
    }
    bool flip = name == ATOM_bnot;
    return arithmetic(macros, flip ? ATOM_bxor : name, integer(macros, flip ? -1 : 0), operand);
}

/* Calls */

static Value type_test(const Macros *macros, const char *type, Value value) {
    static const struct {
        const char *type;
        AstKind kind;
    } tests[] = {{"atom", AST_ATOM},      {"integer", AST_INTEGER}, {"float", AST_FLOAT},
                 {"number", AST_INTEGER}, {"number", AST_FLOAT},    {"tuple", AST_TUPLE},
                 {"list", AST_LIST},      {"binary", AST_BINARY},   {"bitstring", AST_BINARY}};
    bool holds = strcmp(type, "boolean") == 0 && is_boolean(value);
    for (size_t i = 0; i < COUNT_OF(tests); i++) {
        holds = holds || (tests[i].kind == value->kind && strcmp(tests[i].type, type) == 0);
    }
    return boolean(macros, holds);
}

static const char *size_function_for(Value value) {
    if (value->kind == AST_LIST) {
        return "length";
    }
    return value->kind == AST_TUPLE ? "tuple_size" : "byte_size";
}

static Value call_with_one(const Macros *macros, const char *name, Value value) {
    const char *size = size_function_for(value);
    if (strncmp(name, "is_", 3) == 0) {
        return type_test(macros, name + 3, value);
    }
    if (is_number(value) && strcmp(name, "abs") == 0) {
        return as_real(value) < 0 ? unary_operator(macros, ATOM_op_minus, value) : value;
    }
    if (is_number(value) || value->kind == AST_ATOM) {
        return NULL;
    }
    if (strcmp(name, size) == 0 || (value->kind != AST_LIST && strcmp(name, "size") == 0)) {
        return integer(macros, value->count);
    }
    return value->kind == AST_LIST && value->count && strcmp(name, "hd") == 0 ? value->kids[0]
                                                                              : NULL;
}

static Value call_with_two(const Macros *macros, const char *name, Value a, Value b) {
    if (strcmp(name, "element") == 0) {
        bool fits = a->kind == AST_INTEGER && b->kind == AST_TUPLE && a->integer >= 1 &&
                    a->integer <= b->count;
        return fits ? b->kids[a->integer - 1] : NULL;
    }
    if (strcmp(name, "min") == 0) {
        return compare(macros, a, b, false) <= 0 ? a : b;
    }
    if (strcmp(name, "max") == 0) {
        return compare(macros, a, b, false) >= 0 ? a : b;
    }
    return NULL;
}

static Value call(const Macros *macros, const Ast *node) {
    const Ast *callee = node->kids[0];
    if (callee->kind == AST_REMOTE && is_atom(callee->kids[0], ATOM_erlang)) {
        callee = callee->kids[1];
    }
    if (callee->kind != AST_ATOM || node->count < 2 || node->count > 3) {
        return NULL;
    }
    const char *name = atom_name(macros->atoms, callee->atom);
    const Ast *first = node->kids[1];
    if (strcmp(name, "defined") == 0) {
        bool named = first->kind == AST_ATOM || first->kind == AST_VARIABLE;
        return named ? boolean(macros, macro_is_defined(macros, first->atom)) : NULL;
    }
    Value a = evaluate(macros, first);
    if (!a || node->count == 2) {
        return a ? call_with_one(macros, name, a) : NULL;
    }
    Value b = evaluate(macros, node->kids[2]);
    return b ? call_with_two(macros, name, a, b) : NULL;
}

/* Terms */

static Value characters(const Macros *macros, AstKind kind, const AstString *string) {
    enum { LONGEST = 4096 };
    if (string->length > LONGEST) {
        return NULL;
    }
    Ast *value = make(macros, kind, string->length);
    for (uint32_t i = 0; i < string->length; i++) {
        value->kids[i] = integer(macros, string->chars[i]);
    }
    return value;
}

static Value sequence(const Macros *macros, const Ast *node, uint32_t count) {
    Ast *value = make(macros, node->kind, count);
    for (uint32_t i = 0; i < count; i++) {
        value->kids[i] = (Ast *)evaluate(macros, node->kids[i]);
        if (!value->kids[i]) {
            return NULL;
        }
    }
    return value;
}

static Value evaluate(const Macros *macros, const Ast *node) {
    switch (node->kind) {
    case AST_ATOM:
    case AST_INTEGER:
    case AST_FLOAT:
        return node;
    case AST_STRING:
        return characters(macros, AST_LIST, node->string);
    case AST_BINARY:
        return node->count == 1 && node->kids[0]->kids[0]->kind == AST_STRING
                   ? characters(macros, AST_BINARY, node->kids[0]->kids[0]->string)
                   : NULL;
    case AST_TUPLE:
        return sequence(macros, node, node->count);
    case AST_LIST:
        return node->kids[node->count - 1] ? NULL : sequence(macros, node, node->count - 1);
    case AST_UNARY:
        return unary_operator(macros, node->atom, evaluate(macros, node->kids[0]));
    case AST_BINARY_OP:
        return binary_operator(macros, node);
    case AST_CALL:
        return call(macros, node);
    default:
        return NULL;
    }
}

bool condition_holds(const Macros *macros, const Ast *condition) {
    return is_atom(evaluate(macros, condition), ATOM_true);
}
