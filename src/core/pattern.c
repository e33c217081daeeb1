/* Patterns. A pattern becomes a constant shape, tested in one step, and conditions for whatever a
 * shape cannot say: repeated variables, computed map keys, the contents of binaries. Its variables
 * become places inside the subject, so binding them costs nothing. */
#include "core/lowering.h"

/* The elements of a list pattern past this many are not looked at. */
enum { LONGEST_LIST_PATTERN = 300 };

Core *shape_or_wildcard(Lowering *l, const Ast *at, Core *shape) {
    return shape ? shape : core_kinds(l, at, KINDS_ALL);
}

static void bind_unknown_variables(Lowering *l, const Ast *ast, Pattern *pattern) {
    if (ast->kind == AST_VARIABLE && ast->atom != ATOM_underscore &&
        !scope_find(l, ast->atom, pattern->first_binding)) {
        Core *unknown = core_let(l, ast, core_new(l, CORE_UNKNOWN, ast, 0));
        VEC_PUSH(l->arena, &pattern->conditions, core_wrap(l, CORE_BIND, ast, unknown));
        scope_bind(l, ast->atom, unknown->place);
    }
    for (uint32_t i = 0; i < ast->count; i++) {
        if (ast->kids[i]) {
            bind_unknown_variables(l, ast->kids[i], pattern);
        }
    }
}

static void add_undecided(Lowering *l, const Ast *at, Pattern *pattern) {
    VEC_PUSH(l->arena, &pattern->conditions, core_new(l, CORE_DYNAMIC, at, 0));
}

void pattern_give_up(Lowering *l, const Ast *ast, Pattern *pattern) {
    add_undecided(l, ast, pattern);
    bind_unknown_variables(l, ast, pattern);
}

static void lower_variable(Lowering *l, const Ast *ast, Place *place, Pattern *pattern) {
    if (ast->atom == ATOM_underscore) {
        return;
    }
    Place *bound = scope_find(l, ast->atom, pattern->first_binding);
    if (!bound) {
        scope_bind(l, ast->atom, place);
        VEC_LAST(&l->bindings).span = ast->span;
        return;
    }
    Core *same = core_pair(l, CORE_COMPARE, ast, scope_tested(l, core_read(l, ast, place)),
                           scope_tested(l, core_read(l, ast, bound)));
    same->atom = ATOM_op_same;
    VEC_PUSH(l->arena, &pattern->conditions, same);
}

static Core *lower_tuple_shape(Lowering *l, const Ast *ast, Place *place, Pattern *pattern) {
    Core *shape = core_new(l, CORE_TUPLE, ast, ast->count);
    shape->flags |= CORE_SHAPE;
    for (uint32_t i = 0; i < ast->count; i++) {
        Place *element = place_child(l, place, PLACE_ELEMENT, i);
        shape->kids[i] = shape_or_wildcard(l, ast, lower_shape(l, ast->kids[i], element, pattern));
    }
    return shape;
}

/* The shape of `prefix ++ rest`, where the prefix is a string or a list and `rest` may be NULL. */
static Core *lower_list_shape(Lowering *l, const Ast *prefix, const Ast *rest, Place *place,
                              Pattern *pattern) {
    bool is_string = prefix->kind == AST_STRING;
    uint32_t length = is_string ? prefix->string->length : prefix->count - 1;
    Cores cells = {0};
    for (uint32_t i = 0; i < length && i < LONGEST_LIST_PATTERN; i++) {
        Core *element = is_string ? core_integer(l, prefix, prefix->string->chars[i])
                                  : lower_shape(l, prefix->kids[i],
                                                place_child(l, place, PLACE_HEAD, 0), pattern);
        pattern->looks_at_elements |= element != NULL;
        VEC_PUSH(l->arena, &cells, shape_or_wildcard(l, prefix, element));
        place = place_child(l, place, PLACE_TAIL, 0);
    }
    Core *tail = NULL;
    if (length > LONGEST_LIST_PATTERN) {
        pattern_give_up(l, prefix, pattern);
        bind_unknown_variables(l, rest ? rest : prefix, pattern);
    } else {
        tail = rest ? lower_shape(l, rest, place, pattern) : core_new(l, CORE_NIL, prefix, 0);
    }
    if (length == 0) {
        return tail;
    }
    VEC_PUSH(l->arena, &cells, shape_or_wildcard(l, prefix, tail));
    Core *shape = core_of(l, CORE_LIST, prefix, &cells);
    shape->flags |= CORE_SHAPE;
    return shape;
}

static Core *lower_computed_key(Lowering *l, const Ast *entry, Place *map) {
    bool outer = l->in_guard;
    l->in_guard = true;
    Core *key = lower_expression(l, entry->kids[0]);
    l->in_guard = outer;
    Core *lookup = core_pair(l, CORE_LOOKUP, entry, core_read(l, entry, map), key);
    lookup->place = place_new_slot(l, lookup);
    return lookup;
}

static Core *lower_map_shape(Lowering *l, const Ast *ast, Place *place, Pattern *pattern) {
    Cores entries = {0};
    VEC_PUSH(l->arena, &entries, NULL);
    for (uint32_t i = 1; i < ast->count; i++) {
        const Ast *entry = ast->kids[i];
        Core *key = lower_constant(l, entry->kids[0]);
        if (key && core_is_key_constant(key)) {
            Core *value = lower_shape(l, entry->kids[1], place_key(l, place, key), pattern);
            VEC_PUSH(l->arena, &entries,
                     core_pair(l, CORE_ENTRY, entry, key, shape_or_wildcard(l, entry, value)));
            continue;
        }
        Core *lookup = lower_computed_key(l, entry, place);
        VEC_PUSH(l->arena, &pattern->conditions, lookup);
        Pattern inner = {.first_binding = pattern->first_binding};
        lower_pattern(l, entry->kids[1], lookup->place, &inner, &pattern->conditions);
    }
    Core *shape = core_of(l, CORE_MAP, ast, &entries);
    shape->flags |= CORE_SHAPE;
    return shape;
}

static Core *lower_alias(Lowering *l, const Ast *ast, Place *place, Pattern *pattern) {
    Core *left = lower_shape(l, ast->kids[0], place, pattern);
    Core *right = lower_shape(l, ast->kids[1], place, pattern);
    if (left && right) {
        return core_pair(l, CORE_BOTH, ast, left, right);
    }
    return left ? left : right;
}

static bool is_list_prefix(const Ast *ast) {
    return ast->kind == AST_BINARY_OP && ast->atom == ATOM_op_append &&
           (ast->kids[0]->kind == AST_STRING || ast->kids[0]->kind == AST_LIST);
}

static Core *lower_constant_shape(Lowering *l, const Ast *ast, Pattern *pattern) {
    Core *constant = lower_constant(l, ast);
    bool is_huge = constant && constant->kind == CORE_INTEGER && !core_is_key_constant(constant);
    if (constant && !is_huge && constant->kind != CORE_DYNAMIC) {
        return constant;
    }
    bool is_number = ast->kind == AST_BINARY_OP || ast->kind == AST_UNARY || is_huge;
    if (!is_number && !constant) {
        core_faulty(l, ast, "this expression is not a pattern");
    }
    pattern_give_up(l, ast, pattern);
    Kinds kinds = is_huge ? KIND_INTEGER : KINDS_NUMBER;
    return is_number ? core_kinds(l, ast, kinds) : NULL;
}

Core *lower_shape(Lowering *l, const Ast *ast, Place *place, Pattern *pattern) {
    switch (ast->kind) {
    case AST_VARIABLE:
        lower_variable(l, ast, place, pattern);
        return NULL;
    case AST_UNKNOWN:
        pattern_give_up(l, ast, pattern);
        return NULL;
    case AST_TUPLE:
        return lower_tuple_shape(l, ast, place, pattern);
    case AST_STRING:
        return lower_list_shape(l, ast, NULL, place, pattern);
    case AST_LIST:
        return lower_list_shape(l, ast, ast->kids[ast->count - 1], place, pattern);
    case AST_MAP:
        return lower_map_shape(l, ast, place, pattern);
    case AST_RECORD:
        return lower_record_shape(l, ast, place, pattern);
    case AST_BINARY:
        return lower_binary_shape(l, ast, place, pattern);
    case AST_MATCH:
        return lower_alias(l, ast, place, pattern);
    default:
        return is_list_prefix(ast) ? lower_list_shape(l, ast->kids[0], ast->kids[1], place, pattern)
                                   : lower_constant_shape(l, ast, pattern);
    }
}

void pattern_finish(Lowering *l, const Ast *at, Place *place, Core *shape, Pattern *pattern,
                    Cores *tests) {
    if (shape) {
        Core *operand = scope_tested(l, core_read(l, at, place));
        VEC_PUSH(l->arena, tests, core_pair(l, CORE_MATCH, at, operand, shape));
    }
    VEC_EACH (condition, &pattern->conditions) {
        VEC_PUSH(l->arena, tests, *condition);
    }
    pattern->conditions.count = 0;
}

void lower_pattern(Lowering *l, const Ast *ast, Place *place, Pattern *pattern, Cores *tests) {
    pattern_finish(l, ast, place, lower_shape(l, ast, place, pattern), pattern, tests);
}
