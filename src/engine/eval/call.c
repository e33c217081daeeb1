/* Calls: of local functions, of other modules, of funs, and by computed name. */
#include "engine/eval/forms.h"
#include "engine/state/relation.h"
#include "engine/state/shape.h"

Value call_unknown(Frame *f, Call *call) {
    for (uint32_t i = 0; i < call->count; i++) {
        let_escape(f, call->node, call->arguments[i], call->state);
    }
    return f->d->unknown;
}

/* A spec may allow more than the clauses take, and a call that none of them takes still fails. */
static void note_specified_call(Frame *f, CoreFunction *function, const Call *call, Value result) {
    if (!f->recording && !f->is_muted && result->count && call->node->kind == CORE_CALL &&
        VEC_LAST(&function->body->select->clauses).test && !function->is_stub) {
        Value row = value_of_tuple(f->d, 0, call->arguments, call->count);
        VEC_PUSH(f->e->arena, &f->context->edges,
                 (Edge){function, NULL, call->node, call->operands, row, COMPLAINT_NO_HEAD,
                        .caught = f->caught});
    }
}

static Value call_specified(Frame *f, CoreFunction *function, const Scope *scope, Call *call) {
    bool is_own = !is_followed(f->context->function) && !is_followed(function);
    if (is_own && !f->recording && f->e->solution->has_inner_scopes) {
        check_function(f->e, function, scope);
    }
    Target target = {{function->module->name, function->name, function->arity},
                     FUNCTION_EXISTS,
                     function->spec,
                     .is_in_project = true};
    Value result = call_across_boundary(f, &target, call);
    if (is_own && !call->callee) {
        note_specified_call(f, function, call, result);
    }
    return result;
}

static Value enter_code(Frame *f, CoreFunction *function, Value captured, Group *group,
                        Call *call) {
    const Scope *scope = call->scope ? call->scope : f->context->scope;
    f->e->plugins->process->before_local_call(f, call->state, function, scope);
    f->e->plugins->before_call(f, function, NULL, call);
    FunctionName name = {function->module->name, function->name, function->arity};
    Value reply = function->is_call_helper && !f->e->inference
                      ? f->e->plugins->process->call_helper(f, name, call)
                      : NULL;
    if (reply) {
        return reply;
    }
    if (function->spec) {
        return call_specified(f, function, scope, call);
    }
    if (is_followed(function) || function->is_stub) {
        return follow_unspecified(f, function, captured, group, call);
    }
    Value parts[call->count + 1];
    for (uint32_t i = 0; i < call->count; i++) {
        parts[i] = call->arguments[i];
    }
    parts[call->count] = captured;
    Value row = value_of_tuple(f->d, 0, parts, call->count + (captured != NULL));
    return context_call(f, function, group, call, row, COMPLAINT_NO_HEAD);
}

/* `captured` is NULL for a named function. */
static Value call_code(Frame *f, CoreFunction *function, Value captured, Group *group, Call *call) {
    if (f->e->inference) {
        return f->e->inference->call(f->e->inference->data, f, function, captured, call);
    }
    return enter_code(f, function, captured, group, call);
}

static bool is_defined(Frame *f, const Target *target, const Core *at, bool is_sure) {
    if (!target_is_undefined(f->e, target, at)) {
        mark_passed(f, at, COMPLAINT_UNDEFINED);
        return true;
    }
    if (is_sure) {
        observe(f, &(Demand){COMPLAINT_UNDEFINED, at, .callee = target->name}, f->d->none, false);
    }
    return false;
}

static Value call_builtin(Frame *f, const Target *target, Call *call) {
    bool is_checked = target->builtin->spec_use == SPEC_FIRST && target->spec;
    if (is_checked && !check_arguments(f, target->spec, call)) {
        return f->d->none;
    }
    return target->builtin->call(f, target, call);
}

static Value call_target(Frame *f, const Target *target, Call *call) {
    bool is_own_code = !is_followed(f->context->function);
    if (target->builtin && target->builtin->call &&
        (is_own_code || !target->is_builtin_for_own_code)) {
        Value result = call_builtin(f, target, call);
        if (result) {
            return result;
        }
    }
    if (target->local) {
        CoreFunction *code = is_own_code ? target->local : target_code(f->e, target);
        return code ? call_code(f, code, NULL, f->context->group, call) : call_unknown(f, call);
    }
    if (target->is_call_helper && !f->e->inference) {
        return f->e->plugins->process->call_helper(f, target->name, call);
    }
    f->e->plugins->process->before_remote_call(f, target, call);
    f->e->plugins->before_call(f, NULL, target, call);
    return call_across_boundary(f, target, call);
}

/* One of several possible calls: it must not narrow what the others see. */
static Call alternative_call(Frame *f, const Call *call, Value *arguments) {
    Call one = *call;
    for (uint32_t i = 0; i < call->count; i++) {
        arguments[i] = call->arguments[i];
    }
    one.arguments = arguments;
    one.state = state_fork(&f->e->scratch, call->state);
    return one;
}

/* `F(X)` may have several targets: a closure refuses X by its clauses, and a library function by
 * its spec. A target that takes X marks both kinds of demand as passed, so that another target's
 * refusal is a warning and not an error. */
static void pass_other_demands(Frame *f, const Call *call, uint32_t edges, uint32_t observed) {
    if (f->context->observations.count > observed) {
        return;
    }
    if (f->context->edges.count == edges) {
        mark_passed(f, call->node, COMPLAINT_NO_HEAD);
    }
    for (uint32_t i = 0; i < call->count; i++) {
        const Core *at = demand_on(call, i, COMPLAINT_ARGUMENT, NULL).at;
        mark_passed(f, at, COMPLAINT_ARGUMENT);
        mark_passed(f, at, COMPLAINT_OPERAND);
        mark_passed(f, at, COMPLAINT_OVERLOAD);
    }
}

static Value call_one_target(Frame *f, const Target *target, Call *call) {
    uint32_t edges = f->context->edges.count;
    uint32_t observed = f->context->observations.count;
    Value result = target ? call_target(f, target, call) : call_unknown(f, call);
    pass_other_demands(f, call, edges, observed);
    return result;
}

static bool are_known_atoms(Value atoms) {
    EACH_TERM (term, atoms) {
        if (!term_is(term, TERM_ATOM) || !term->head.atom) {
            return false;
        }
    }
    return true;
}

/* Whether one of several callees may have been chosen to suit one of several arguments. */
static bool may_suit_arguments(const Frame *f, const Call *call) {
    bool varies = false;
    for (uint32_t i = 0; i < call->count && f->e->level->trusts_code; i++) {
        varies |= value_expand(f->d, call->arguments[i])->count > 1;
    }
    return varies;
}

Value call_by_name(Frame *f, Value modules, Value names, Call *call) {
    modules = value_expand(f->d, modules);
    names = value_expand(f->d, names);
    if (!are_known_atoms(modules) || !are_known_atoms(names) ||
        modules->count * names->count > MOST_TARGETS) {
        mark_passed(f, call->node, COMPLAINT_UNDEFINED);
        return call_one_target(f, NULL, call);
    }
    /* With several of each, not every module need go with every name; and one of several
     * functions is usually chosen to suit the arguments. */
    bool is_sure = (modules->count == 1 || names->count == 1) &&
                   !((modules->flags | names->flags) & VALUE_INEXACT);
    bool is_chosen = modules->count * names->count > 1 && may_suit_arguments(f, call);
    bool is_muted = f->is_muted;
    Value result = f->d->none;
    Value arguments[call->count + 1];
    EACH_TERM (module, modules) {
        EACH_TERM (name, names) {
            const Target *target =
                target_named(f->e, (FunctionName){module->head.atom, name->head.atom, call->count});
            Call one = alternative_call(f, call, arguments);
            f->is_muted = is_muted;
            bool exists = is_defined(f, target, call->node, is_sure);
            f->is_muted = is_muted || !is_sure || is_chosen;
            Value returned = exists ? call_one_target(f, target, &one) : f->d->dynamic;
            result = value_join(f->d, result, returned);
        }
    }
    f->is_muted = is_muted;
    return is_sure ? result : value_downgrade(f->d, result, GRADE_APPROXIMATE);
}

static Value call_declared_fun(Frame *f, const Term *fun, Call *call) {
    for (uint32_t i = 0; i < call->count; i++) {
        Demand demand = demand_on(call, i, COMPLAINT_ARGUMENT, fun->parts[i]);
        Value argument = demand_value(f, &demand, call->arguments[i], call->state);
        if (!argument->count) {
            return argument;
        }
        exercise(f, &demand, COMPLAINT_PASSED_FUN, argument, call->state);
    }
    return value_is_empty(f->d, fun->parts[call->count]) ? f->d->none : fun->parts[call->count];
}

static Value enter_fun(Frame *f, const Term *fun, Call *call) {
    const TermHead *head = &fun->head;
    if (term_is(fun, TERM_CLOSURE)) {
        Group *group = head->fun.group ? f->e->solution->groups.items[head->fun.group - 1] : NULL;
        return call_code(f, function_numbered(f->e, head->fun.code),
                         fun->count ? fun->parts[0] : NULL, group, call);
    }
    if (term_is(fun, TERM_FUN_NAME)) {
        FunctionName name = {head->fun_name.module, head->fun_name.name, call->count};
        return call_target(f, target_named(f->e, name), call);
    }
    return term_is(fun, TERM_FUN) && head->fun.arity == call->count
               ? call_declared_fun(f, fun, call)
               : call_unknown(f, call);
}

static Value call_term(Frame *f, const Term *fun, Call *call) {
    uint32_t edges = f->context->edges.count;
    uint32_t observed = f->context->observations.count;
    Value result = enter_fun(f, fun, call);
    pass_other_demands(f, call, edges, observed);
    return result;
}

Value call_value(Frame *f, Value fun, Call *call) {
    Domain *d = f->d;
    Value arity = shape_of_fun(d, call->count);
    Demand demand = {COMPLAINT_NOT_A_FUN, call->node, false, arity, .index = call->count};
    fun = value_expand(d, value_extract(d, demand_value(f, &demand, fun, call->state), arity));
    if (fun->count == 1) {
        return call_term(f, fun->terms[0], call);
    }
    Value result = d->none;
    Value arguments[call->count + 1];
    bool is_muted = f->is_muted;
    f->is_muted |= may_suit_arguments(f, call);
    EACH_TERM (term, fun) {
        Call one = alternative_call(f, call, arguments);
        result = value_join(d, result, call_term(f, term, &one));
    }
    f->is_muted = is_muted;
    return result;
}

Value call_rows_answering(Frame *f, const Call *call, bool answer) {
    Exit exits[MOST_EXITS];
    uint32_t count = call->callee ? context_exits(f->e, call->callee, exits) : 0;
    Value wanted = answer ? f->d->yes : f->d->no;
    if (call->callee && !count && call->callee->function->is_predicate) {
        Value result = store_lookup(&f->d->store, &call->callee->result);
        if (result->count == 1) {
            return result == wanted ? store_lookup(&f->d->store, &call->callee->success_rows)
                                    : f->d->none;
        }
    }
    Value rows = f->d->none;
    for (uint32_t i = 0; i < count; i++) {
        rows = value_overlaps(f->d, exits[i].result, wanted) ? value_join(f->d, rows, exits[i].rows)
                                                             : rows;
    }
    return count ? rows : NULL;
}

/* How many of the node's children say what is called. */
static uint32_t callee_children(const Core *call) {
    if (call->kind == CORE_META_CALL) {
        return 2;
    }
    return call->kind == CORE_APPLY;
}

static bool narrow_each(Frame *f, const Core *node, const Context *callee, Value rows,
                        State *state) {
    for (uint32_t i = 0; rows != callee->arguments.value && i < node->count; i++) {
        const Core *operand = node->kids[i];
        Filter keep = {FILTER_EXTRACT, operand->place ? value_element(f->d, rows, i) : NULL,
                       MATCH_SETS};
        if (keep.type &&
            !narrowed(f, state, operand, place_read(f->d, state, operand->place), keep)) {
            return false;
        }
    }
    return true;
}

/* Past its allowance, an extraction keeps the value whole. */
bool narrow_operands(Frame *f, const Core *node, const Context *callee, Value rows, State *state) {
    Domain *d = f->d;
    uint64_t limit = d->step_limit;
    d->step_limit = d->steps + NARROWING_STEPS < limit ? d->steps + NARROWING_STEPS : limit;
    bool is_left = narrow_each(f, node, callee, rows, state);
    d->step_limit = limit;
    return is_left;
}

static Value call_computed(Frame *f, const Core *node, Value *values, Call *call) {
    if (node->kind == CORE_APPLY) {
        Value result = call_value(f, values[0], call);
        Filter keep = {FILTER_EXTRACT, shape_of_fun(f->d, call->count), MATCH_SETS};
        if (node->kids[0]->place) {
            place_narrow(f->d, call->state, node->kids[0]->place, keep);
        }
        return result;
    }
    /* In `M:F()`, both demands mark the same node. If M is an atom and F never is, M must not mark
     * it as passed, or the error for F would become a warning. */
    bool can_be[] = {value_overlaps(f->d, values[0], f->d->atom),
                     value_overlaps(f->d, values[1], f->d->atom)};
    for (uint32_t i = 0; i < 2; i++) {
        if (node->kids[i]->kind == CORE_ATOM) {
            continue; /* for the same reason */
        }
        Demand demand = {COMPLAINT_NOT_A_NAME, node, false, f->d->atom, .index = i};
        values[i] =
            can_be[i] && !can_be[!i] ? values[i] : demand_value(f, &demand, values[i], call->state);
        if (!values[i]->count) {
            return values[i];
        }
        if (node->kids[i]->place) {
            Filter keep = {FILTER_EXTRACT, f->d->atom, MATCH_SETS};
            place_narrow(f->d, call->state, node->kids[i]->place, keep);
        }
    }
    return call_by_name(f, values[0], values[1], call);
}

static Value call_named(Frame *f, const Core *node, Call *call) {
    if (node->kind == CORE_CALL) {
        return call_code(f, node->function, NULL, f->context->group, call);
    }
    const Target *target = target_of_call(f->e, node);
    Value result = target_is_undefined(f->e, target, node)
                       ? f->d->dynamic
                       : related_value(f->d, call->state, node, call_target(f, target, call));
    if (target->builtin) {
        call->callee = NULL; /* it may have called something, but not with these operands */
    }
    return f->e->inference ? f->e->inference->sharpen(f, target->name, call, result) : result;
}

static Value make_call(Frame *f, const Core *node, Value *values, State *state, Context **callee) {
    uint32_t first = callee_children(node);
    Call call = {node, node->count - first, values + first, (const Core *const *)node->kids + first,
                 .state = state};
    if (first) {
        return call_computed(f, node, values, &call);
    }
    Value result = call_named(f, node, &call);
    if (callee) {
        *callee = call.callee;
    }
    if (!call.callee || !result->count) {
        return result;
    }
    Value rows = store_lookup(&f->d->store, &call.callee->success_rows);
    bool is_left = !rows->count || narrow_operands(f, node, call.callee, rows, state);
    return is_left || is_followed(call.callee->function) ? result : recover(f, node);
}

static Value make_one_call(Frame *f, const Core *node, Value *values, State *state) {
    return make_call(f, node, values, state, NULL);
}

/* Whether one of the call's own operands has been found to be wholly wrong. */
static bool has_wrong_operand(const Frame *f, const Core *node, uint32_t first_observation) {
    for (uint32_t k = first_observation; k < f->context->observations.count; k++) {
        const Observation *seen = &f->context->observations.items[k];
        for (uint32_t i = 0; seen->is_total && i < node->count; i++) {
            if (seen->demand.at == node->kids[i] && seen->demand.is_value_of_at) {
                return true;
            }
        }
    }
    return false;
}

Value analyze_call(Frame *f, const Core *node, State *state, Context **callee) {
    Value values[node->count + 1];
    if (!analyze_operands(f, node, values, state)) {
        return f->d->none;
    }
    Value apart = for_each_alternative(f, node, values, state, make_one_call);
    if (apart) {
        return apart;
    }
    uint32_t observed = f->context->observations.count;
    Value result = make_call(f, node, values, state, callee);
    /* After `lists:nth(List, 1)` the result is unknown, since a finding about it would be an echo.
     */
    return result->count && has_wrong_operand(f, node, observed) ? f->d->dynamic : result;
}

Value analyze_closure(Frame *f, const Core *node, State *state) {
    const CoreFunction *function = node->function;
    const Group *group = f->context->group;
    TermHead head = {.kind = TERM_CLOSURE, .origin = node_origin(f->e, node)};
    head.fun.arity = function->arity;
    head.fun.code = function_number(f->e, function);
    head.fun.group = group_has(f->e, group, function) ? group->id : 0;
    Value captured = node->count ? analyze(f, node->kids[0], state) : f->d->nil;
    if (!captured->count) {
        return captured;
    }
    Value closure = value_make(f->d, head, &captured, node->count);
    if (!f->recording) {
        VEC_PUSH(f->e->arena, &f->context->closures, closure->terms[0]);
    }
    return closure;
}

Value analyze_fun_name(Frame *f, const Core *node, State *state) {
    Domain *d = f->d;
    Value parts[3];
    for (uint32_t i = 0; i < 3; i++) {
        parts[i] = demand_operand(f, node->kids[i], analyze(f, node->kids[i], state),
                                  i < 2 ? d->atom : d->integer, "a part of `fun M:F/A`", state);
        if (!parts[i]->count) {
            return d->none;
        }
    }
    int64_t arity = 0;
    if (!value_single_integer(d, parts[2], &arity) || arity < 0 || arity > 255) {
        return value_extract(d, d->dynamic, value_of_kinds(d, KIND_FUN, GRADE_EXACT));
    }
    FunctionName name = {value_single_atom(d, parts[0]), value_single_atom(d, parts[1]),
                         (uint32_t)arity};
    if (!name.module || !name.name) {
        mark_passed(f, node, COMPLAINT_UNDEFINED);
        return value_extract(d, d->unknown, shape_of_fun(d, name.arity));
    }
    if (!is_defined(f, target_named(f->e, name), node, true)) {
        return value_extract(d, d->dynamic, shape_of_fun(d, name.arity));
    }
    TermHead head = {.kind = TERM_FUN_NAME};
    head.fun_name.arity = name.arity;
    head.fun_name.module = name.module;
    head.fun_name.name = name.name;
    return value_make(d, head, NULL, 0);
}
