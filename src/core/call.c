/* Calls, operators and references to functions by name. */
#include "core/lowering.h"

/* A selector with a constant index names a part of its operand, so a test of it narrows that. */
static Place *selected_place(Lowering *l, const Core *call) {
    const Core *last = call->count ? call->kids[call->count - 1] : NULL;
    bool is_get = core_is_remote(call, ATOM_maps, ATOM_get);
    if (!last || !last->place || (call->target.module != ATOM_erlang && !is_get)) {
        return NULL;
    }
    Atom name = is_get ? ATOM_map_get : call->target.name;
    const Core *first = call->kids[0];
    if (call->count == 1 && (name == ATOM_hd || name == ATOM_tl)) {
        return place_child(l, last->place, name == ATOM_hd ? PLACE_HEAD : PLACE_TAIL, 0);
    }
    if (call->count == 2 && name == ATOM_element && first->kind == CORE_INTEGER &&
        first->integer >= 1 && first->integer < UINT16_MAX) {
        return place_child(l, last->place, PLACE_ELEMENT, (uint32_t)first->integer - 1);
    }
    return call->count == 2 && name == ATOM_map_get && core_is_key_constant(first)
               ? place_key(l, last->place, first)
               : NULL;
}

static Core *remote_call(Lowering *l, const Ast *ast, uint32_t first, Atom module, Atom name) {
    Core *call = lower_operands(l, CORE_REMOTE, ast, first);
    call->target.module = module;
    call->target.name = name;
    call->place = selected_place(l, call);
    if (module == l->module->name) {
        note_callee(l, core_function(l->module, name, call->count));
    }
    if (ast->kind == AST_CALL) {
        VEC_PUSH(l->arena, &l->module->remote_calls, (RemoteCall){call, l->scope->function});
    }
    l->loads_nifs |= module == ATOM_erlang && name == ATOM_load_nif;
    return call;
}

/* OTP's own parse transforms read the arguments of these calls as queries, not as code. */
static bool is_query(const Ast *call, Atom module, Atom name) {
    if (call->count < 2) {
        return false;
    }
    return name == ATOM_fun2ms ? call->kids[1]->kind == AST_FUN
                               : module == ATOM_qlc && name == ATOM_q;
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
    if (is_query(ast, module, name)) {
        note_unseen_calls(l, ast);
        return core_new(l, CORE_DYNAMIC, ast, 0);
    }
    Core *condition = NULL;
    if (module == ATOM_erlang) {
        condition = lower_type_test(l, ast, name);
        condition = condition ? condition : lower_condition_operator(l, ast, name, 1);
    } else if (module == ATOM_maps && name == ATOM_is_key && ast->count == 3) {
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
