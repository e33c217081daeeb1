/* Functions and funs. */
#include "core/lowering.h"

CoreFunction *function_new(Lowering *l, const Ast *ast, CoreFunction *owner) {
    CoreFunction *function = NEW(l->arena, CoreFunction);
    function->name = ast->atom;
    function->arity = ast->kids[0]->kids[0]->count;
    function->index = l->module->functions.count;
    function->span = ast->span;
    function->module = l->module;
    function->owner = owner ? owner : function;
    VEC_PUSH(l->arena, &l->module->functions, function);
    return function;
}

void note_callee(Lowering *l, CoreFunction *callee) {
    if (callee && !callee->spec) {
        VEC_PUSH(l->arena, &l->scope->function->callees, callee);
    }
}

static bool mark_tails(Core *node);

static bool mark_clause_tails(const Select *select) {
    bool all_boolean = true;
    VEC_EACH (clause, &select->clauses) {
        all_boolean &= mark_tails(clause->body);
    }
    return all_boolean;
}

/* With no `else`, what a failed `?=` leaves with is the result. */
static void mark_escapes(const Core *body) {
    for (uint32_t i = 0; i < body->count; i++) {
        const Core *step = body->kids[i];
        if (step->kind == CORE_SELECT && step->select->kind == SELECT_MAYBE) {
            VEC_LAST(&step->select->clauses).body->kids[0]->flags |= CORE_TAIL;
        }
    }
}

/* Flags the expressions that yield the function's result. Returns whether they look boolean. */
static bool mark_tails(Core *node) {
    switch (node->kind) {
    case CORE_SEQUENCE:
    case CORE_PHI:
        return mark_tails(node->kids[node->count - 1]);
    case CORE_MAYBE:
        if (!node->kids[1]) {
            mark_escapes(node->kids[0]);
        }
        /* fall through */
    case CORE_TRY:
        mark_tails(node->kids[0]);
        if (node->kids[1]) {
            mark_tails(node->kids[1]);
        }
        return false;
    case CORE_SELECT:
        if (!node->place) {
            return mark_clause_tails(node->select);
        }
        /* fall through */
    default:
        node->flags |= CORE_TAIL;
        return core_is_condition(node) ||
               (node->kind == CORE_ATOM && (node->atom == ATOM_true || node->atom == ATOM_false));
    }
}

/* Inside a named fun, its name stands for the closure made again from what it captured. */
static Core *bind_own_name(Lowering *l, const Ast *ast, CoreFunction *function) {
    Place *captured = place_child(l, function->row, PLACE_ELEMENT, function->arity);
    Core *closure = core_wrap(l, CORE_CLOSURE, ast, core_read(l, ast, captured));
    closure->function = function;
    note_callee(l, function);
    Core *let = core_let(l, ast, closure);
    scope_bind(l, ast->atom, let->place);
    return let;
}

static Core *lower_skipped(Lowering *l, CoreFunction *function, const Ast *ast) {
    function->is_stub = true;
    note_unseen_calls(l, ast);
    Core *head = select_new(l, SELECT_HEAD, ast, &(Cores){0});
    VEC_PUSH(l->arena, &head->select->subjects, function->row);
    select_add_clause(l, head, ast->kids[0], NULL, core_new(l, CORE_DYNAMIC, ast, 0));
    return head;
}

static void lower_in_scope(Lowering *l, FunctionScope *scope, const Ast *ast) {
    CoreFunction *function = scope->function;
    uint32_t tested = l->tested.count;
    scope->outer = l->scope;
    scope->first_alias = l->aliases.count;
    l->scope = scope;
    function->row = place_new_slot(l, NULL);
    ScopeMark mark = scope_mark(l);
    Cores preamble = {0};
    if (ast->kind == AST_FUN && ast->atom) {
        VEC_PUSH(l->arena, &preamble, bind_own_name(l, ast, function));
    }
    bool is_skipped =
        ast->kind == AST_FUNCTION && ast->flags & AST_GENERATED && l->request->skips_generated;
    function->body = is_skipped ? lower_skipped(l, function, ast) : lower_head(l, ast, &preamble);
    function->is_predicate = mark_tails(function->body);

    scope_restore(l, mark);
    l->scope = scope->outer;
    l->tested.count = tested;
}

void lower_function(Lowering *l, CoreFunction *function, const Ast *ast) {
    l->questions.count = 0;
    l->definition = ast;
    function->first_node = l->module->node_count;
    lower_in_scope(l, &(FunctionScope){.function = function}, ast);
    function->end_node = l->module->node_count;
}

Core *lower_fun(Lowering *l, const Ast *ast) {
    FunctionScope scope = {.function = function_new(l, ast, l->scope->function->owner)};
    lower_in_scope(l, &scope, ast);
    note_callee(l, scope.function);

    Core *captured = core_new(l, CORE_TUPLE, ast, scope.captures.count);
    for (uint32_t i = 0; i < captured->count; i++) {
        captured->kids[i] = core_read(l, ast, scope.captures.items[i].outside);
    }
    Core *closure = core_wrap(l, CORE_CLOSURE, ast, captured);
    closure->function = scope.function;
    scope.function->maker = l->scope->function;
    scope.function->closure = closure;
    return closure;
}
