/* Starting processes. The code is checked as if it were called, and its mailbox types the pid. */
#include "engine/process/processes.h"
#include "value/list.h"

static Value pid_running_named(Engine *e, FunctionName name) {
    if (!name.module || !name.name) {
        return e->pid;
    }
    const CoreFunction *local = target_named(e, name)->local;
    return local ? pid_running(e, local, scope_outermost(e))
                 : pid_under(e, declaration_for(e, ASPECT_MBOX, name));
}

static Value pid_running_mfa(Frame *f, const Value *mfa) {
    Range arity = list_lengths(f->d, mfa[2]);
    if (!range_is_single(arity)) {
        return f->e->pid;
    }
    return pid_running_named(f->e,
                             (FunctionName){value_single_atom(f->d, mfa[0]),
                                            value_single_atom(f->d, mfa[1]), (uint32_t)arity.low});
}

static const CoreFunction *code_of(const Engine *e, const Term *fun) {
    return fun && term_is(fun, TERM_CLOSURE) ? function_numbered(e, fun->head.fun.code) : NULL;
}

/* A fun with a `receive` of its own stands under the declaration of the function around it. */
static const Scope *scope_of_spawned(Frame *f, Value funs) {
    const CoreFunction *code = code_of(f->e, value_term(funs));
    bool inherits = f->context->scope->id && code && core_is_fun(code) && function_receives(code);
    return inherits ? f->context->scope : scope_outermost(f->e);
}

static Value pid_running_fun(Frame *f, Value funs, const Scope *scope) {
    Engine *e = f->e;
    uint32_t begin = value_begin(f->d);
    EACH_TERM (fun, value_expand(f->d, funs)) {
        const TermHead *head = &fun->head;
        if (term_is(fun, TERM_FUN_NAME)) {
            FunctionName name = {head->fun_name.module, head->fun_name.name, head->fun_name.arity};
            value_add(f->d, pid_running_named(e, name));
        } else {
            const CoreFunction *code = code_of(e, fun);
            value_add(f->d, code ? pid_running(e, code, scope) : e->pid);
        }
    }
    return value_end(f->d, begin);
}

/* Whatever the code does, the caller goes on, and none of its exceptions come back. */
static void run_in_scope(Frame *f, const Call *call, uint32_t first, uint32_t count,
                         const Scope *scope) {
    Call apart = *call;
    apart.scope = scope;
    apart.state = state_fork(&f->e->scratch, call->state);
    apart.state->sent = NULL;
    Value caught = f->caught;
    f->caught = f->d->any;
    apply_arguments(f, &apart, first, count);
    f->caught = caught;
}

Value call_elsewhere(Frame *f, Value modules, Value names, Call call) {
    call.scope = scope_outermost(f->e);
    call.state = state_fork(&f->e->scratch, call.state);
    call.state->sent = NULL;
    Value caught = f->caught;
    f->caught = f->d->any;
    Value result = call_by_name(f, modules, names, &call);
    f->caught = caught;
    return result;
}

static Value monitored(Frame *f, const Call *call, Value pid) {
    Value reference = value_make(f->d, (TermHead){.kind = TERM_REFERENCE}, NULL, 0);
    return value_of_tuple(f->d, node_origin(f->e, call->node), (Value[]){pid, reference}, 2);
}

static Value result_with_options(Frame *f, const Call *call, Value pid) {
    Domain *d = f->d;
    Value monitor = value_of_atom(d, ATOM_monitor);
    Value asking = value_join(d, monitor, value_of_tuple(d, 0, (Value[]){monitor, d->any}, 2));
    Value options = value_expand(d, call->arguments[call->count - 1]);
    if (!value_overlaps(d, list_parts(d, options).elements, asking)) {
        return pid;
    }
    for (const Term *cell = value_term(options); cell && term_is(cell, TERM_CONS);
         cell = value_term(cell->parts[1])) {
        if (value_fits(d, cell->parts[0], asking, MATCH_SETS)) {
            return monitored(f, call, pid);
        }
    }
    return value_downgrade(d, value_join(d, pid, monitored(f, call, pid)), GRADE_APPROXIMATE);
}

/* The arguments are an optional node, a fun or a module, function and list, then any options. */
Value builtin_spawn(Frame *f, const Target *target, Call *call) {
    bool has_options = target->name.name == ATOM_spawn_opt;
    uint32_t first = (call->count - has_options) % 2 == 0;
    uint32_t count = call->count - has_options - first;
    const Value *code = call->arguments + first;
    const Scope *scope = count == 1 ? scope_of_spawned(f, *code) : scope_outermost(f->e);
    Value pid = count == 1 ? pid_running_fun(f, *code, scope) : pid_running_mfa(f, code);
    run_in_scope(f, call, first, count, scope);
    if (has_options) {
        return result_with_options(f, call, pid);
    }
    return target->name.name == ATOM_spawn_monitor ? monitored(f, call, pid) : pid;
}

Value builtin_run_elsewhere(Frame *f, const Target *target, Call *call) {
    bool is_same_process = target->name.name == ATOM_hibernate;
    run_in_scope(f, call, 0, 3, is_same_process ? f->context->scope : scope_outermost(f->e));
    return NULL;
}
