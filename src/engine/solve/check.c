/* Check (Nyström 2003, section 5.8): the roots of the analysis, and what their results must meet.
 *
 * A specified function is analysed once for each overload, with arguments generated from the spec.
 * An exported one with no spec starts from its behaviour's callback, or else from nothing known. */
#include "engine/solve/solve.h"
#include "value/gen.h"

enum { NAMES_WITH_BOUNDS = 2 }; /* how many type names are looked through */

static void expect_result(Context *context, Complaint complaint, Value expected, const Spec *spec,
                          Span declaration) {
    Demand demand = {complaint, .expected = expected,
                     .callee = {spec->module, spec->name, spec->arity}};
    demand.declaration = spec->source == SPEC_SHIPPED ? (Span){0} : declaration;
    context->expectations[context->expectation_count++] = demand;
}

Value declared_input(const Engine *e, const Spec *spec, Value value) {
    return spec->source == SPEC_SIDE_CAR ? value
                                         : value_downgrade(e->d, value, e->level->declared_input);
}

static Value gen_row(Domain *d, const Signature *signature, uint32_t arity,
                     const Value *variables) {
    Value parts[arity + 1];
    for (uint32_t i = 0; i < arity; i++) {
        parts[i] = gen_type(d, signature->parameters[i], variables);
    }
    return value_of_tuple(d, 0, parts, arity);
}

/* An implementation chooses what a callback's variables stand for. */
static Value gen_for_callback(Domain *d, const Spec *callback, bool wants_arguments) {
    Value all = d->none;
    for (uint32_t k = 0; k < callback->count; k++) {
        const Signature *signature = &callback->signatures[k];
        Value variables[signature->variable_count + 1];
        for (uint32_t i = 0; i < signature->variable_count; i++) {
            variables[i] = gen_widest(d, &signature->variables[i]);
        }
        all = value_join(d, all,
                         wants_arguments ? gen_row(d, signature, callback->arity, variables)
                                         : gen_type(d, signature->result, variables));
    }
    return all;
}

static void expect_callback_result(Engine *e, Context *context) {
    const Spec *callback = e->plugins->process->callback_of(e, context->function);
    if (callback) {
        expect_result(context, COMPLAINT_CALLBACK_RETURN, gen_for_callback(e->d, callback, false),
                      callback, callback->signatures[0].result->span);
    }
}

/* A proof has to stop widening at the ends of the ranges that the result is held to. */
static void collect_bounds(Engine *e, const Type *type, uint32_t depth) {
    if (type->kind == TYPE_INTEGER) {
        VEC_PUSH(e->arena, &e->solution->declared_bounds, type->range.low);
        VEC_PUSH(e->arena, &e->solution->declared_bounds, type->range.high);
    }
    if (type->kind == TYPE_NAMED && type->definition && depth) {
        collect_bounds(e, type->definition->body, depth - 1);
    }
    for (uint32_t i = 0; i < type->count; i++) {
        collect_bounds(e, type->kids[i], depth);
    }
}

/* As at a call, an overload gets only the arguments that the ones before it leave. */
static void check_overload(Engine *e, CoreFunction *function, const Scope *scope,
                           const Signature *signature, Value *earlier) {
    Domain *d = e->d;
    Value variables[signature->variable_count + 1];
    for (uint32_t i = 0; i < signature->variable_count; i++) {
        variables[i] = gen_parameter(d, &signature->variables[i]);
    }
    Value row = gen_row(d, signature, function->arity, variables);
    Value own = value_remove(d, row, *earlier, MATCH_SETS);
    *earlier = value_join(d, *earlier, row);
    Context *context = context_new(e, TASK_CHECK, function, scope,
                                   declared_input(e, function->spec, own->count ? own : row));
    context->signature = signature;
    context->head_must_cover = true;
    if (e->level->tracks_ranges) {
        collect_bounds(e, signature->result, NAMES_WITH_BOUNDS);
    }
    expect_result(context, COMPLAINT_RETURN, gen_type(d, signature->result, variables),
                  function->spec, signature->result->span);
    expect_callback_result(e, context);
    context_add_root(e, context);
}

void check_function(Engine *e, CoreFunction *function, const Scope *scope) {
    scope = scope_inside(e, scope, function);
    uint64_t key = intmap_pair(function->index, scope->id);
    if (function->is_stub || intmap_get(e->solution->checked, key)) {
        return;
    }
    intmap_put(e->solution->checked, key, true);
    function_facts(e, function)->is_checked = true;
    e->solution->declared_bounds.count =
        e->solution->depth ? e->solution->declared_bounds.count : 0;
    Value earlier = e->d->none;
    for (uint32_t i = 0; i < function->spec->count; i++) {
        check_overload(e, function, scope, &function->spec->signatures[i], &earlier);
    }
}

Context *check_as_callback(Engine *e, CoreFunction *function, Value row) {
    Context *context =
        context_new(e, TASK_CHECK, function, scope_inside(e, scope_outermost(e), function), row);
    context->is_exported = true;
    expect_callback_result(e, context);
    context_add_root(e, context);
    return context;
}

void check_from_unknown(Engine *e, CoreFunction *function, const Scope *scope, Value captured) {
    Value unknown = function->is_entry ? e->d->unknown : e->d->dynamic;
    Value row = unknown_row(e->d, function, unknown);
    if (captured) {
        row = term_with_part(e->d, row->terms[0], function->arity, captured);
    }
    Context *context = context_for(e, function, scope, NULL, row);
    context->is_exported = true;
    context_add_root(e, context);
}

void check_entry(Engine *e, CoreFunction *function) {
    const Spec *callback = function->spec ? NULL : e->plugins->process->callback_of(e, function);
    if (function->spec && function->spec->count) {
        check_function(e, function, scope_outermost(e));
    } else if (callback) {
        function_facts(e, function)->is_only_callback = true;
        check_as_callback(e, function,
                          declared_input(e, callback, gen_for_callback(e->d, callback, true)));
    } else if (!function->is_stub) {
        check_from_unknown(e, function, scope_outermost(e), NULL);
    }
    function_facts(e, function)->is_checked = true;
}

static bool has_observed(const Context *context, Complaint complaint) {
    VEC_EACH (seen, &context->observations) {
        if (seen->demand.complaint == complaint) {
            return true;
        }
    }
    return false;
}

void check_return(Frame *f, const Core *node, Value value, State *state) {
    const Context *context = f->context;
    if (context->has_recovered && *node_marks(f->e, context->function->body) & MARK_RECOVERS) {
        return; /* no clause takes the spec's arguments, and that is the finding */
    }
    uint32_t observed = context->observations.count;
    for (uint32_t i = 0; i < context->expectation_count; i++) {
        Demand demand = context->expectations[i];
        if (context->has_recovered && value_is_empty(f->d, demand.expected)) {
            continue; /* it does not return: the analysis has only gone on past the failure */
        }
        demand.at = node;
        demand.is_value_of_at = true;
        value = demand_value(f, &demand, value, NULL);
        if (!has_observed(context, COMPLAINT_FIELD_FUN)) { /* or the record's fun is blamed twice */
            exercise(f, &demand, COMPLAINT_RETURNED_FUN, value, state);
        }
    }
    f->e->plugins->process->after_return(f, node, value, state,
                                         context->observations.count == observed);
}
