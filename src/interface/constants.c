/* Numbers in types: literals, constant expressions such as `1 bsl 32 - 1`, ranges and bit sizes. */
#include "interface/reading.h"

#include <math.h>

/* An integer of any size. Past 64 bits there is only an estimate, which is NAN if it is unknown. */
typedef struct Constant {
    bool is_exact;
    int64_t value;
    double estimate;
} Constant;

/* This fits in 63 bits with room to spare, so it is a safe bound for a number that is estimated to
 * be larger. */
#define LARGE ((int64_t)1 << 61)

static Constant exactly(int64_t value) {
    return (Constant){true, value, (double)value};
}

static Constant roughly(double estimate) {
    return (Constant){.estimate = estimate};
}

static Constant shift_left(Constant a, int64_t bits) {
    enum { WIDTH = 63, WIDEST_ESTIMATE = 2000 };
    int64_t value = 0;
    if (a.is_exact && bits < 0) {
        return exactly(a.value >> (bits < -WIDTH ? WIDTH : -bits));
    }
    if (a.is_exact && bits < WIDTH && !__builtin_mul_overflow(a.value, 1LL << bits, &value)) {
        return exactly(value);
    }
    if (bits < 0) {
        return roughly(NAN);
    }
    return roughly(ldexp(a.estimate, (int)(bits < WIDEST_ESTIMATE ? bits : WIDEST_ESTIMATE)));
}

static Constant shift(Atom operation, Constant a, Constant bits) {
    if (!bits.is_exact || bits.value == INT64_MIN) {
        return roughly(NAN);
    }
    return shift_left(a, operation == ATOM_bsl ? bits.value : -bits.value);
}

static Constant apply_exactly(Atom operation, int64_t a, int64_t b) {
    switch (operation) {
    case ATOM_band:
        return exactly(a & b);
    case ATOM_bor:
        return exactly(a | b);
    case ATOM_bxor:
        return exactly(a ^ b);
    default:
        if (a == INT64_MIN) {
            return roughly(NAN);
        }
        return exactly(operation == ATOM_div ? a / b : a % b);
    }
}

/* False if the operation is not one on integers. */
static bool apply(Atom operation, Constant a, Constant b, Constant *result) {
    bool exact = a.is_exact && b.is_exact;
    int64_t value = 0;
    switch (operation) {
    case ATOM_op_plus:
        exact = exact && !__builtin_add_overflow(a.value, b.value, &value);
        *result = exact ? exactly(value) : roughly(a.estimate + b.estimate);
        return true;
    case ATOM_op_minus:
        exact = exact && !__builtin_sub_overflow(a.value, b.value, &value);
        *result = exact ? exactly(value) : roughly(a.estimate - b.estimate);
        return true;
    case ATOM_op_times:
        exact = exact && !__builtin_mul_overflow(a.value, b.value, &value);
        *result = exact ? exactly(value) : roughly(a.estimate * b.estimate);
        return true;
    case ATOM_bsl:
    case ATOM_bsr:
        *result = shift(operation, a, b);
        return true;
    case ATOM_div:
    case ATOM_rem:
    case ATOM_band:
    case ATOM_bor:
    case ATOM_bxor:
        if ((operation == ATOM_div || operation == ATOM_rem) && b.is_exact && !b.value) {
            return false;
        }
        *result = exact ? apply_exactly(operation, a.value, b.value) : roughly(NAN);
        return true;
    default:
        return false;
    }
}

static bool evaluate(const Ast *ast, Constant *result) {
    Constant a = {0};
    Constant b = {0};
    switch (ast->kind) {
    case AST_INTEGER:
        *result = ast->flags & AST_HUGE ? roughly(INFINITY) : exactly(ast->integer);
        return true;
    case AST_UNARY:
        return evaluate(ast->kids[0], &b) &&
               (ast->atom == ATOM_bnot ? apply(ATOM_op_minus, exactly(-1), b, result)
                                       : apply(ast->atom, exactly(0), b, result));
    case AST_BINARY_OP:
        return evaluate(ast->kids[0], &a) && evaluate(ast->kids[1], &b) &&
               apply(ast->atom, a, b, result);
    default:
        return false;
    }
}

static bool read_constant(Reading *r, const Ast *ast, Constant *result) {
    bool is_constant = evaluate(ast, result);
    if (!is_constant) {
        Finding *finding = fault(r, ast->span, "this is not a constant integer");
        if (ast->kind == AST_BINARY_OP && ast->atom == ATOM_op_plus) {
            finding->help = "in Erlang's own type syntax, a union is written with `|`";
        }
    }
    return is_constant;
}

static int64_t lower_bound(Constant low) {
    if (low.is_exact) {
        return low.value;
    }
    return low.estimate > 2.0 * LARGE ? LARGE : MINUS_INFINITY;
}

static int64_t upper_bound(Constant high) {
    if (high.is_exact) {
        return high.value;
    }
    return high.estimate < -2.0 * LARGE ? -LARGE : PLUS_INFINITY;
}

static const Type *integers_between(Reading *r, Span span, Constant low, Constant high) {
    Type *type = type_new(r, TYPE_INTEGER, span, 0);
    type->range.low = lower_bound(low);
    type->range.high = upper_bound(high);
    if (type->range.low > type->range.high) {
        fault(r, span, "this range is empty: its lower bound is above its upper bound");
        return type_unknown(r, span);
    }
    return type;
}

const Type *translate_number(Reading *r, const Ast *ast) {
    bool is_negated = ast->kind == AST_UNARY && ast->atom == ATOM_op_minus;
    const Ast *literal = is_negated ? ast->kids[0] : ast;
    if (literal->kind == AST_FLOAT) {
        Type *type = type_new(r, TYPE_FLOAT_LITERAL, ast->span, 0);
        type->real = is_negated ? -literal->real : literal->real;
        return type;
    }
    Constant constant = {0};
    return read_constant(r, ast, &constant) ? integers_between(r, ast->span, constant, constant)
                                            : type_unknown(r, ast->span);
}

const Type *translate_range(Reading *r, const Ast *ast) {
    Constant low = {0};
    Constant high = {0};
    bool is_valid = read_constant(r, ast->kids[0], &low) && read_constant(r, ast->kids[1], &high);
    return is_valid ? integers_between(r, ast->span, low, high) : type_unknown(r, ast->span);
}

/* An absent size is 0. One too large to hold gives UINT32_MAX. */
static bool read_size(Reading *r, const Ast *ast, uint32_t *size) {
    Constant constant = exactly(0);
    if (ast && !read_constant(r, ast, &constant)) {
        return false;
    }
    if (ast && constant.estimate < 0) {
        fault(r, ast->span, "a number of bits cannot be negative");
        return false;
    }
    *size = constant.is_exact && constant.value < INT32_MAX ? (uint32_t)constant.value : UINT32_MAX;
    return true;
}

const Type *translate_bits(Reading *r, const Ast *ast) {
    uint32_t base = 0;
    uint32_t unit = 0;
    if (!read_size(r, ast->kids[0], &base) || !read_size(r, ast->kids[1], &unit) ||
        base == UINT32_MAX || unit == UINT32_MAX) {
        return type_unknown(r, ast->span);
    }
    Type *type = type_new(r, TYPE_BITS, ast->span, 0);
    type->bits.base = base;
    type->bits.unit = unit;
    return type;
}
