/* Calls, operators and references to functions by name. */
#include "core/library_forms.h"
#include "core/lowering.h"

/* A user's own spec for the function makes it a plain call. */
static LibraryForm form_of(Lowering *l, Atom module, Atom name, uint32_t arity) {
    LibraryForm form = core_library_form(module, name, arity);
    bool is_replaced =
        form && library_user_spec(l->request->library, l->arena, module, name, arity);
    return is_replaced ? FORM_PLAIN_CALL : form;
}

static bool is_constant_index(const Core *node) {
    return node->kind == CORE_INTEGER && node->integer >= 1 && node->integer < UINT16_MAX;
}

/* The part of its operand that a selector with a constant index names; NULL for other calls. */
static Place *selected_place(Lowering *l, const Core *call, LibraryForm form) {
    Place *whole = call->count ? call->kids[call->count - 1]->place : NULL;
    if (!whole) {
        return NULL;
    }
    const Core *index = call->kids[0];
    switch (form) {
    case FORM_SELECTS_HEAD:
        return place_child(l, whole, PLACE_HEAD, 0);
    case FORM_SELECTS_TAIL:
        return place_child(l, whole, PLACE_TAIL, 0);
    case FORM_SELECTS_ELEMENT:
        return is_constant_index(index)
                   ? place_child(l, whole, PLACE_ELEMENT, (uint32_t)index->integer - 1)
                   : NULL;
    case FORM_SELECTS_KEY:
        return core_is_key_constant(index) ? place_key(l, whole, index) : NULL;
    default:
        return NULL;
    }
}

static Core *remote_call(Lowering *l, const Ast *ast, uint32_t first, Atom module, Atom name) {
    Core *call = lower_operands(l, CORE_REMOTE, ast, first);
    call->target.module = module;
    call->target.name = name;
    LibraryForm form = form_of(l, module, name, call->count);
    call->place = selected_place(l, call, form);
    if (module == l->module->name) {
        note_callee(l, core_function(l->module, name, call->count));
    }
    if (ast->kind == AST_CALL) {
        VEC_PUSH(l->arena, &l->module->remote_calls, (RemoteCall){call, l->scope->function});
    }
    l->loads_nifs |= form == FORM_LOADS_NIFS;
    return call;
}

void note_unseen_calls(Lowering *l, const Ast *ast) {
    CoreFunction *callee = NULL;
    if (ast->kind == AST_CALL && ast->kids[0]->kind == AST_ATOM) {
        callee = core_function(l->module, ast->kids[0]->atom, ast->count - 1);
    } else if (ast->kind == AST_FUN_LOCAL) {
        callee = core_function(l->module, ast->atom, (uint32_t)ast->kids[0]->integer);
    }
    if (callee) {
        callee->is_entry = true;
    }
    for (uint32_t i = 0; i < ast->count; i++) {
        if (ast->kids[i]) {
            note_unseen_calls(l, ast->kids[i]);
        }
    }
}

static Core *lower_named_call(Lowering *l, const Ast *ast, Atom module, Atom name) {
    LibraryForm form = form_of(l, module, name, ast->count - 1);
    if (form == FORM_QUERY || (form == FORM_QUERY_OF_FUN && ast->kids[1]->kind == AST_FUN)) {
        note_unseen_calls(l, ast);
        return core_new(l, CORE_DYNAMIC, ast, 0);
    }
    Core *condition = NULL;
    if (module == ATOM_erlang) {
        condition = lower_type_test(l, ast, name);
        condition = condition ? condition : lower_condition_operator(l, ast, name, 1);
    } else if (form == FORM_TESTS_KEY) {
        condition = lower_type_test(l, ast, ATOM_is_map_key);
    }
    return condition ? condition : remote_call(l, ast, 1, module, name);
}

static Core *lower_unqualified_call(Lowering *l, const Ast *ast, Atom name) {
    uint32_t arity = ast->count - 1;
    CoreFunction *local = l->in_guard ? NULL : core_function(l->module, name, arity);
    if (local && l->module->name != ATOM_erlang) {
        Core *call = lower_operands(l, CORE_CALL, ast, 1);
        call->function = local;
        note_callee(l, local);
        return call;
    }
    if (name == ATOM_record_info && arity == 2) {
        return lower_record_info(l, ast);
    }
    Atom module = (Atom)intmap_get(l->imports, intmap_pair(name, arity));
    if (name == ATOM_module_info && arity <= 1) {
        module = l->module->name;
    }
    Core *call = lower_named_call(l, ast, module ? module : ATOM_erlang, name);
    call->flags |= module ? 0 : CORE_UNQUALIFIED;
    return call;
}

/* `(fun() -> ... end)()` is how a macro gets a scope of its own. What it tests stays known. */
static Core *lower_scoped_block(Lowering *l, const Ast *fun) {
    ScopeMark mark = scope_mark(l);
    Core *body = core_wrap(l, CORE_SEQUENCE, fun, lower_body(l, fun->kids[0]->kids[2]));
    scope_restore(l, mark);
    return body;
}

static bool is_scoped_block(const Ast *call) {
    const Ast *fun = call->kids[0];
    return call->count == 1 && fun->kind == AST_FUN && !fun->atom && fun->count == 1 &&
           !fun->kids[0]->kids[0]->count && !fun->kids[0]->kids[1]->count;
}

Core *lower_call(Lowering *l, const Ast *ast) {
    const Ast *callee = ast->kids[0];
    if (callee->kind == AST_ATOM) {
        return lower_unqualified_call(l, ast, callee->atom);
    }
    if (is_scoped_block(ast)) {
        return lower_scoped_block(l, callee);
    }
    if (callee->kind != AST_REMOTE) {
        return lower_operands(l, CORE_APPLY, ast, 0);
    }
    if (callee->kids[0]->kind == AST_ATOM && callee->kids[1]->kind == AST_ATOM) {
        return lower_named_call(l, ast, callee->kids[0]->atom, callee->kids[1]->atom);
    }
    Core *call = core_new(l, CORE_META_CALL, ast, ast->count + 1);
    for (uint32_t i = 0; i < call->count; i++) {
        call->kids[i] = lower_expression(l, i < 2 ? callee->kids[i] : ast->kids[i - 1]);
    }
    return call;
}

Core *lower_operator(Lowering *l, const Ast *ast) {
    Core *condition = lower_condition_operator(l, ast, ast->atom, 0);
    return condition ? condition : remote_call(l, ast, 0, ATOM_erlang, ast->atom);
}

Core *lower_fun_name(Lowering *l, const Ast *ast) {
    if (ast->kind == AST_FUN_REMOTE) {
        return lower_operands(l, CORE_FUN_NAME, ast, 0);
    }
    int64_t arity = ast->kids[0]->integer;
    CoreFunction *local = arity < 256 ? core_function(l->module, ast->atom, (uint32_t)arity) : NULL;
    if (local) {
        Core *closure = core_new(l, CORE_CLOSURE, ast, 0);
        closure->function = local;
        note_callee(l, local);
        return closure;
    }
    Core *name = core_new(l, CORE_FUN_NAME, ast, 3);
    name->flags |= CORE_UNQUALIFIED;
    name->kids[0] = core_atom(l, ast, ATOM_erlang);
    name->kids[1] = core_atom(l, ast, ast->atom);
    name->kids[2] = core_integer(l, ast, arity);
    return name;
}
