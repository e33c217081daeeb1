/* Comprehensions. One round stands for all: draw an item, pass the filters, yield the elements. */
#include "core/lowering.h"

static Kinds collection_kinds(bool is_list, bool is_map) {
    if (is_list) {
        return KINDS_LIST;
    }
    return is_map ? KIND_MAP : KIND_BITS;
}

static Core *lower_draw(Lowering *l, const Ast *generator) {
    const Ast *source = generator->kids[1];
    Core *draw = core_wrap(l, CORE_DRAW, source, lower_expression(l, source));
    draw->kinds = collection_kinds(generator->kind == AST_LIST_GENERATOR,
                                   generator->kind == AST_MAP_GENERATOR);
    return core_let(l, source, draw);
}

/* A map generator's `K := V` is matched against a pair. */
static const Ast *generator_pattern(Lowering *l, const Ast *generator) {
    const Ast *pattern = generator->kids[0];
    if (generator->kind != AST_MAP_GENERATOR) {
        return pattern;
    }
    Ast *pair = arena_copy(l->arena, pattern, sizeof(Ast) + 2 * sizeof(Ast *));
    pair->kind = AST_TUPLE;
    return pair;
}

/* The sources of a zip are all evaluated before any of its patterns binds. */
static void lower_generators(Lowering *l, Ast *const *generators, uint32_t count, Cores *steps) {
    uint32_t first_draw = steps->count;
    for (uint32_t i = 0; i < count; i++) {
        VEC_PUSH(l->arena, steps, lower_draw(l, generators[i]));
    }
    uint32_t first_binding = l->bindings.count;
    for (uint32_t i = 0; i < count; i++) {
        const Ast *generator = generators[i];
        bool must_match = generator->flags & AST_STRICT && generator->kind != AST_BINARY_GENERATOR;
        Core *item = core_read(l, generator->kids[1], steps->items[first_draw + i]->place);
        VEC_PUSH(l->arena, steps,
                 lower_binding(l, must_match ? SELECT_MATCH : SELECT_GENERATOR, generator,
                               generator_pattern(l, generator), item, first_binding));
    }
}

static void lower_qualifier(Lowering *l, Ast *const *slot, Cores *steps) {
    const Ast *ast = *slot;
    if (ast->kind == AST_ZIP) {
        lower_generators(l, ast->kids, ast->count, steps);
    } else if (ast->kind >= AST_LIST_GENERATOR && ast->kind <= AST_MAP_GENERATOR) {
        lower_generators(l, slot, 1, steps);
    } else if (ast->kind == AST_ASSIGNMENT) {
        Core *value = lower_expression(l, ast->kids[1]);
        VEC_PUSH(l->arena, steps,
                 lower_binding(l, SELECT_MATCH, ast, ast->kids[0], value, l->bindings.count));
    } else {
        Core *test = lower_filter(l, ast);
        Core *filter = select_new(l, SELECT_FILTER, ast, &(Cores){0});
        select_add_clause(l, filter, ast, test, NULL);
        VEC_PUSH(l->arena, steps, filter);
    }
}

Core *lower_comprehension(Lowering *l, const Ast *ast) {
    ScopeMark mark = scope_mark(l);
    Cores steps = {0};
    for (uint32_t i = 1; i < ast->count; i++) {
        lower_qualifier(l, &ast->kids[i], &steps);
    }
    VEC_PUSH(l->arena, &steps, lower_operands(l, CORE_TUPLE, ast->kids[0], 0));
    scope_restore(l, mark);

    Core *node = core_of(l, CORE_COLLECT, ast, &steps);
    node->kinds =
        collection_kinds(ast->kind == AST_LIST_COMPREHENSION, ast->kind == AST_MAP_COMPREHENSION);
    VEC_EACH (step, &steps) {
        node->flags |= (*step)->kind == CORE_SELECT ? CORE_FILTERED : 0;
    }
    return node;
}
