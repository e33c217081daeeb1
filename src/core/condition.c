/* Guards, type tests, comparisons and the boolean operators. */
#include "core/lowering.h"

#include "value/integer.h"

#include <math.h>

static const struct {
    Atom name, old_name;
    Kinds kinds;
} kind_tests[] = {
    {ATOM_is_atom, ATOM_atom, KIND_ATOM},
    {ATOM_is_integer, ATOM_integer, KIND_INTEGER},
    {ATOM_is_float, ATOM_float, KIND_FLOAT},
    {ATOM_is_number, ATOM_number, KINDS_NUMBER},
    {ATOM_is_list, ATOM_list, KINDS_LIST},
    {ATOM_is_tuple, ATOM_tuple, KIND_TUPLE},
    {ATOM_is_pid, ATOM_pid, KIND_PID},
    {ATOM_is_port, ATOM_port, KIND_PORT},
    {ATOM_is_reference, ATOM_reference, KIND_REFERENCE},
    {ATOM_is_function, ATOM_function, KIND_FUN},
    {ATOM_is_map, NO_ATOM, KIND_MAP},
    {ATOM_is_bitstring, NO_ATOM, KIND_BITS},
    {ATOM_is_record, NO_ATOM, KIND_NATIVE_RECORD},
    {ATOM_constant, ATOM_constant, KINDS_ALL & ~(KINDS_LIST | KIND_TUPLE)},
};

static Core *lower_tested(Lowering *l, const Ast *ast) {
    return scope_tested(l, lower_expression(l, ast));
}

Kinds core_tested_kinds(Atom test) {
    for (size_t i = 0; i < COUNT_OF(kind_tests); i++) {
        if (kind_tests[i].name == test) {
            return kind_tests[i].kinds;
        }
    }
    return 0;
}

static Core *unary_test_shape(Lowering *l, const Ast *at, Atom name) {
    if (core_tested_kinds(name)) {
        return core_kinds(l, at, core_tested_kinds(name));
    }
    if (name == ATOM_is_boolean) {
        return core_pair(l, CORE_EITHER, at, core_atom(l, at, ATOM_true),
                         core_atom(l, at, ATOM_false));
    }
    Core *binary = name == ATOM_is_binary ? core_new(l, CORE_BIT_SIZES, at, 0) : NULL;
    if (binary) {
        binary->bits.unit = 8;
    }
    return binary;
}

static Core *tagged_tuple_shape(Lowering *l, const Ast *at, Atom tag, uint32_t size) {
    Core *shape = core_new(l, CORE_TUPLE, at, size);
    shape->flags |= CORE_SHAPE;
    for (uint32_t i = 0; i < size; i++) {
        shape->kids[i] = i ? core_kinds(l, at, KINDS_ALL) : core_atom(l, at, tag);
    }
    return shape;
}

static Core *record_test_shape(Lowering *l, const Ast *call) {
    const Ast *name = call->kids[2];
    const Ast *last = call->kids[call->count - 1];
    int64_t size = 0;
    if (name->kind != AST_ATOM) {
        return NULL;
    }
    if (last->kind == AST_ATOM) {
        return record_shape_named(l, call, call->count == 4 ? name->atom : NO_ATOM, last->atom);
    }
    return constant_integer(last, &size) && size > 0 && size < 1000
               ? tagged_tuple_shape(l, call, name->atom, (uint32_t)size)
               : NULL;
}

static Core *arity_test_shape(Lowering *l, const Ast *call) {
    int64_t arity = 0;
    if (!constant_integer(call->kids[2], &arity) || arity < 0 || arity > 255) {
        return NULL;
    }
    Core *shape = core_new(l, CORE_FUN_ARITY, call, 0);
    shape->index = (uint32_t)arity;
    return shape;
}

/* A test with further arguments: by `shape` if they are constants. Otherwise it is a call, which
 * may raise, and which shows only the kind. */
static Core *lower_detailed_test(Lowering *l, const Ast *call, Atom name, Core *shape,
                                 Kinds kinds) {
    if (shape) {
        return core_pair(l, CORE_MATCH, call, lower_tested(l, call->kids[1]), shape);
    }
    Core *test = lower_operands(l, CORE_REMOTE, call, 1);
    test->target.module = ATOM_erlang;
    test->target.name = name;
    Place *tested = test->kids[0]->place;
    return tested ? core_pair(l, CORE_AND, call, test,
                              core_pair(l, CORE_MATCH, call, core_read(l, call, tested),
                                        core_kinds(l, call, kinds)))
                  : test;
}

static Core *compare(Lowering *l, const Ast *at, Atom op, Core *left, Core *right) {
    Core *node = core_pair(l, CORE_COMPARE, at, left, right);
    node->atom = op;
    return node;
}

static Core *lower_range_test(Lowering *l, const Ast *call) {
    Core *number = core_placed(l, call, lower_tested(l, call->kids[1]));
    Core *all = core_new(l, CORE_AND, call, 3);
    all->kids[0] = core_pair(l, CORE_MATCH, call, number, core_kinds(l, call, KIND_INTEGER));
    for (uint32_t i = 1; i <= 2; i++) {
        all->kids[i] =
            compare(l, call, i == 1 ? ATOM_op_at_least : ATOM_op_at_most,
                    core_read(l, call, number->place), lower_expression(l, call->kids[i + 1]));
    }
    return all;
}

Core *lower_type_test(Lowering *l, const Ast *call, Atom name) {
    uint32_t arity = call->count - 1;
    Core *shape = arity == 1 ? unary_test_shape(l, call, name) : NULL;
    if (shape) {
        return core_pair(l, CORE_MATCH, call, lower_tested(l, call->kids[1]), shape);
    }
    if (name == ATOM_is_record && (arity == 2 || arity == 3)) {
        return lower_detailed_test(l, call, name, record_test_shape(l, call),
                                   KIND_TUPLE | KIND_NATIVE_RECORD);
    }
    if (name == ATOM_is_function && arity == 2) {
        return lower_detailed_test(l, call, name, arity_test_shape(l, call), KIND_FUN);
    }
    if (name == ATOM_is_map_key && arity == 2) {
        Core *key = lower_expression(l, call->kids[1]);
        return core_pair(l, CORE_LOOKUP, call, lower_expression(l, call->kids[2]), key);
    }
    return name == ATOM_is_integer && arity == 3 ? lower_range_test(l, call) : NULL;
}

static void flatten_operands(Lowering *l, const Ast *ast, Atom op, Cores *operands,
                             ScopeMark *after_first) {
    if (ast->kind == AST_BINARY_OP && ast->atom == op) {
        flatten_operands(l, ast->kids[0], op, operands, after_first);
        flatten_operands(l, ast->kids[1], op, operands, after_first);
        return;
    }
    VEC_PUSH(l->arena, operands, lower_tested(l, ast));
    if (operands->count == 1) {
        *after_first = scope_mark(l);
    }
}

/* Only the first operand is sure to run, so only its variables stay bound. */
static Core *lower_short_circuit(Lowering *l, const Ast *ast, Atom op) {
    Cores operands = {0};
    ScopeMark after_first = scope_mark(l);
    flatten_operands(l, ast, op, &operands, &after_first);
    scope_restore(l, after_first);
    return core_of(l, op == ATOM_andalso ? CORE_AND : CORE_OR, ast, &operands);
}

static Core *lower_both(Lowering *l, CoreKind kind, const Ast *ast, Atom op, uint32_t first) {
    Core *left = lower_tested(l, ast->kids[first]);
    Core *node = core_pair(l, kind, ast, left, lower_tested(l, ast->kids[first + 1]));
    node->atom = op;
    if (kind == CORE_COMPARE && !(left->place && node->kids[1]->kind <= CORE_BYTES)) {
        phi_note_question(l, node);
    }
    return node;
}

Core *lower_condition_operator(Lowering *l, const Ast *ast, Atom op, uint32_t first) {
    if (ast->count - first != 2) {
        return op == ATOM_not && ast->count - first == 1
                   ? core_wrap(l, CORE_NOT, ast, lower_tested(l, ast->kids[first]))
                   : NULL;
    }
    switch (op) {
    case ATOM_andalso:
    case ATOM_orelse:
        return ast->kind == AST_BINARY_OP ? lower_short_circuit(l, ast, op) : NULL;
    case ATOM_and:
    case ATOM_or:
    case ATOM_xor:
        return lower_both(l, CORE_LOGIC, ast, op, first);
    case ATOM_op_equal:
    case ATOM_op_unequal:
    case ATOM_op_same:
    case ATOM_op_different:
    case ATOM_op_less:
    case ATOM_op_at_most:
    case ATOM_op_greater:
    case ATOM_op_at_least:
        return lower_both(l, CORE_COMPARE, ast, op, first);
    default:
        return NULL;
    }
}

/* The modern name of a type test as the papers spell it, such as list(X); NO_ATOM if it is none. */
static Atom modern_test_name(const Ast *ast) {
    if (ast->kind != AST_CALL || ast->kids[0]->kind != AST_ATOM) {
        return NO_ATOM;
    }
    Atom name = ast->kids[0]->atom;
    for (size_t i = 0; ast->count == 2 && i < COUNT_OF(kind_tests); i++) {
        if (kind_tests[i].old_name == name) {
            return kind_tests[i].name;
        }
    }
    if (name == ATOM_binary && ast->count == 2) {
        return ATOM_is_binary;
    }
    return name == ATOM_record && ast->count == 3 ? ATOM_is_record : NO_ATOM;
}

static Core *lower_guard_test(Lowering *l, const Ast *ast) {
    bool outer = l->in_guard;
    l->in_guard = true;
    Atom modern = modern_test_name(ast);
    Core *test = modern ? lower_type_test(l, ast, modern) : lower_tested(l, ast);
    l->in_guard = outer;
    return test;
}

static bool has_unknown(const Ast *ast) {
    bool found = ast->kind == AST_UNKNOWN;
    for (uint32_t i = 0; !found && i < ast->count; i++) {
        found = ast->kids[i] && has_unknown(ast->kids[i]);
    }
    return found;
}

/* Adds steps that bind each variable in the tree again, to a dynamic value. The bindings from
 * `first_binding` on are such ones already. */
static void make_variables_dynamic(Lowering *l, const Ast *ast, uint32_t first_binding,
                                   Cores *steps) {
    if (ast->kind == AST_VARIABLE && scope_peek(l, ast->atom) &&
        !scope_find(l, ast->atom, first_binding)) {
        Core *dynamic = core_let(l, ast, core_new(l, CORE_DYNAMIC, ast, 0));
        VEC_PUSH(l->arena, steps, core_wrap(l, CORE_BIND, ast, dynamic));
        scope_bind(l, ast->atom, dynamic->place);
    }
    for (uint32_t i = 0; i < ast->count; i++) {
        if (ast->kids[i]) {
            make_variables_dynamic(l, ast->kids[i], first_binding, steps);
        }
    }
}

static void forget_in_tests(Lowering *l, const Ast *ast, uint32_t first_binding, Cores *steps) {
    if (ast->kind == AST_GROUP) {
        for (uint32_t i = 0; i < ast->count; i++) {
            forget_in_tests(l, ast->kids[i], first_binding, steps);
        }
    } else if (has_unknown(ast)) {
        make_variables_dynamic(l, ast, first_binding, steps);
    }
}

/* A test with an absent macro, such as `?is_name(X)`, narrows its variables in a way that is not
 * known. They are dynamic once the condition has held, so that the code it guards is not blamed for
 * values that the macro would have kept out. */
static Core *forget_unknown_tests(Lowering *l, const Ast *ast, Core *condition) {
    if (!condition || !has_unknown(ast)) {
        return condition;
    }
    Cores steps = {0};
    VEC_PUSH(l->arena, &steps, condition);
    forget_in_tests(l, ast, l->bindings.count, &steps);
    return core_all(l, ast, &steps);
}

static Core *lower_alternatives(Lowering *l, const Ast *alternatives) {
    Cores guards = {0};
    for (uint32_t i = 0; i < alternatives->count; i++) {
        const Ast *group = alternatives->kids[i];
        Cores tests = {0};
        for (uint32_t k = 0; k < group->count; k++) {
            if (group->kids[k]->kind != AST_ATOM || group->kids[k]->atom != ATOM_true) {
                VEC_PUSH(l->arena, &tests, lower_guard_test(l, group->kids[k]));
            }
        }
        if (!tests.count) {
            return NULL;
        }
        VEC_PUSH(l->arena, &guards, core_wrap(l, CORE_GUARD, group, core_all(l, group, &tests)));
    }
    if (guards.count <= 1) {
        return guards.count ? guards.items[0] : NULL;
    }
    return core_of(l, CORE_OR, alternatives, &guards);
}

Core *lower_guard(Lowering *l, const Ast *alternatives) {
    return forget_unknown_tests(l, alternatives, lower_alternatives(l, alternatives));
}

static bool is_guard_function(Atom name) {
    static const Atom names[] = {ATOM_abs,      ATOM_binary_part, ATOM_bit_size,   ATOM_byte_size,
                                 ATOM_ceil,     ATOM_element,     ATOM_float,      ATOM_floor,
                                 ATOM_hd,       ATOM_length,      ATOM_map_get,    ATOM_map_size,
                                 ATOM_node,     ATOM_round,       ATOM_self,       ATOM_size,
                                 ATOM_tl,       ATOM_trunc,       ATOM_tuple_size, ATOM_op_plus,
                                 ATOM_op_minus, ATOM_op_times,    ATOM_op_divide,  ATOM_div,
                                 ATOM_rem,      ATOM_band,        ATOM_bor,        ATOM_bxor,
                                 ATOM_bsl,      ATOM_bsr,         ATOM_bnot};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (names[i] == name) {
            return true;
        }
    }
    return false;
}

static bool same_constant(const Core *a, const Core *b) {
    switch (a->kind) {
    case CORE_ATOM:
        return a->atom == b->atom;
    case CORE_INTEGER:
        return a->integer == b->integer && integer_is_finite(a->integer);
    case CORE_FLOAT:
        return a->real == b->real && signbit(a->real) == signbit(b->real);
    case CORE_BYTES:
        return a->bytes.text == b->bytes.text;
    default:
        return a->kind == CORE_NIL;
    }
}

bool core_same_value(const Core *a, const Core *b) {
    if (a->place || b->place || a->kind != b->kind) {
        return a->place && a->place == b->place;
    }
    if (a->kind != CORE_REMOTE) {
        return same_constant(a, b);
    }
    bool is_same = a->target.module == ATOM_erlang && is_guard_function(a->target.name) &&
                   core_is_remote(b, ATOM_erlang, a->target.name) && a->count == b->count;
    for (uint32_t i = 0; is_same && i < a->count; i++) {
        is_same = core_same_value(a->kids[i], b->kids[i]);
    }
    return is_same;
}

static bool is_guard_expression(const Core *node) {
    if (node->kind == CORE_REMOTE) {
        if (node->target.module != ATOM_erlang || !is_guard_function(node->target.name)) {
            return false;
        }
    } else if (node->kind >= CORE_CLOSURE && node->kind != CORE_LET && !core_is_condition(node)) {
        return false;
    }
    for (uint32_t i = 0; i < node->count; i++) {
        if (node->kids[i] && !is_guard_expression(node->kids[i])) {
            return false;
        }
    }
    return true;
}

/* A filter that could be a guard is one: where it would raise, the item is skipped. */
Core *lower_filter(Lowering *l, const Ast *ast) {
    bool is_old_test =
        modern_test_name(ast) && !core_function(l->module, ast->kids[0]->atom, ast->count - 1);
    Core *test = is_old_test ? lower_guard_test(l, ast) : lower_tested(l, ast);
    return forget_unknown_tests(
        l, ast, is_guard_expression(test) ? core_wrap(l, CORE_GUARD, ast, test) : test);
}
