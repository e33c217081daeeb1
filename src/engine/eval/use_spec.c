/* UseSpec (Nyström 2003, section 5.8): a call is matched against its callee's spec, and has the
 * result that the spec gives. Overloads are tried in order, each on what the earlier ones left. */
#include "engine/eval/forms.h"
#include "value/gen.h"

/* One overload, generated once. */
typedef struct Overload {
    const Signature *signature;
    Value *accepted;   /* by parameter, with each variable as wide as it can be */
    Value row;         /* of those */
    Value *parameters; /* with TERM_META for the variables, as in the result */
    Value result;
    bool *is_input; /* by variable: a fun or pid in the result takes it */
} Overload;

typedef struct SpecForm {
    Overload *overloads;
    Value *accepted; /* by parameter, by any overload */
    Value rows;
} SpecForm;

static Overload gen_overload(Engine *e, const Spec *spec, const Signature *signature) {
    Domain *d = e->d;
    Value widest[signature->variable_count + 1];
    Value metas[signature->variable_count + 1];
    for (uint32_t i = 0; i < signature->variable_count; i++) {
        widest[i] = gen_widest(d, &signature->variables[i]);
        metas[i] = gen_meta(d, i);
    }
    Overload overload = {signature,
                         NEW_ARRAY(e->arena, Value, spec->arity),
                         NULL,
                         NEW_ARRAY(e->arena, Value, spec->arity),
                         gen_type(d, signature->result, metas),
                         NEW_ARRAY(e->arena, bool, signature->variable_count)};
    for (uint32_t i = 0; i < signature->variable_count; i++) {
        overload.is_input[i] = gen_variance_in(d, signature->result, i) & VARIES_AGAINST;
    }
    for (uint32_t i = 0; i < spec->arity; i++) {
        overload.accepted[i] = gen_type(d, signature->parameters[i], widest);
        overload.parameters[i] = gen_type(d, signature->parameters[i], metas);
    }
    overload.row = value_of_tuple(d, domain_origin(d, (Origin){.span = signature->span}),
                                  overload.accepted, spec->arity);
    /* The shipped specs do not say how long a resulting list is, so that is no witness. */
    if (spec->source == SPEC_SHIPPED) {
        overload.result = value_downgrade(d, overload.result, GRADE_LOOSE);
    }
    return overload;
}

static const SpecForm *form_of(Engine *e, const Spec *spec) {
    SpecForm *form = intmap_get_pointer(e->spec_forms, (uintptr_t)spec);
    if (form) {
        return form;
    }
    form = NEW(e->arena, SpecForm);
    *form = (SpecForm){NEW_ARRAY(e->arena, Overload, spec->count),
                       NEW_ARRAY(e->arena, Value, spec->arity), e->d->none};
    for (uint32_t k = 0; k < spec->count; k++) {
        const Overload *overload = &form->overloads[k];
        form->overloads[k] = gen_overload(e, spec, &spec->signatures[k]);
        form->rows = value_join(e->d, form->rows, overload->row);
        for (uint32_t i = 0; i < spec->arity; i++) {
            form->accepted[i] =
                value_join(e->d, k ? form->accepted[i] : e->d->none, overload->accepted[i]);
        }
    }
    intmap_put_pointer(e->spec_forms, (uintptr_t)spec, form);
    return form;
}

static Demand argument_demand(const Spec *spec, const Call *call, uint32_t index, Value expected) {
    Demand demand = demand_on(call, index, COMPLAINT_ARGUMENT, expected);
    demand.callee = (FunctionName){spec->module, spec->name, spec->arity};
    if (spec->source != SPEC_SHIPPED) {
        demand.declaration =
            spec->count == 1 ? spec->signatures[0].parameters[index]->span : spec->span;
    }
    return demand;
}

/* Returns false if some argument cannot be right; sets *is_clean if all surely are. */
static bool check_each(Frame *f, const Spec *spec, const SpecForm *form, Call *call,
                       bool *is_clean) {
    uint32_t observed = f->context->observations.count;
    for (uint32_t i = 0; i < call->count; i++) {
        Demand demand = argument_demand(spec, call, i, form->accepted[i]);
        call->arguments[i] = demand_value(f, &demand, call->arguments[i], call->state);
        if (!call->arguments[i]->count) {
            return false;
        }
    }
    *is_clean = f->context->observations.count == observed;
    return true;
}

bool check_arguments(Frame *f, const Spec *spec, Call *call) {
    bool is_clean = false;
    return !spec->count || check_each(f, spec, form_of(f->e, spec), call, &is_clean);
}

static Value apply_overload(Frame *f, const Spec *spec, const Overload *overload, const Call *call,
                            const Value *arguments) {
    Domain *d = f->d;
    uint32_t variable_count = overload->signature->variable_count;
    Value variables[variable_count + 1];
    Passing passings[call->count + 1];
    uint32_t count = 0;
    for (uint32_t i = 0; i < call->count; i++) {
        if (overload->parameters[i]->flags & VALUE_HAS_META ||
            arguments[i]->flags & (VALUE_HAS_CODE | VALUE_OPEN)) {
            passings[count] = (Passing){arguments[i], overload->parameters[i],
                                        argument_demand(spec, call, i, overload->accepted[i])};
            passings[count++].blame.complaint = COMPLAINT_PASSED_FUN;
        }
    }
    const Core *outer = f->library_call;
    f->library_call = call->node;
    match_and_apply(f, passings, count, variables, overload->is_input, variable_count, call->state);
    f->library_call = outer;
    Value result = variable_count ? gen_substitute(d, overload->result, variables,
                                                   node_origin(f->e, call->node))
                                  : overload->result;
    return value_is_empty(d, result) ? d->none : result;
}

static Value apply_overloads(Frame *f, const Spec *spec, const SpecForm *form, Call *call,
                             Value row) {
    Domain *d = f->d;
    Value result = d->none;
    Value arguments[call->count + 1];
    uint32_t chosen = 0;
    bool is_guess = false;
    bool is_muted = f->is_muted;
    for (uint32_t k = 0; k < spec->count && row->count; k++) {
        const Overload *overload = &form->overloads[k];
        Value inside = value_extract(d, row, overload->row);
        if (!inside->count) {
            continue;
        }
        /* What a fun returns is not known yet, so it does not rule out a later overload. */
        bool is_open = k + 1 < spec->count && row->flags & VALUE_HAS_CODE &&
                       value_overlaps(d, inside, form->overloads[k + 1].row);
        Value rest = is_open ? row : value_remove(d, row, overload->row, MATCH_SETS);
        is_guess |= rest->count && value_fits(d, row, overload->row, f->e->level->demand_mode);
        for (uint32_t i = 0; i < call->count; i++) {
            arguments[i] = value_element(d, inside, i);
        }
        f->is_muted = is_muted || chosen++ || rest->count;
        result = value_join(d, result, apply_overload(f, spec, overload, call, arguments));
        row = rest;
    }
    f->is_muted = is_muted;
    if (!chosen) {
        return d->dynamic;
    }
    return chosen > 1 && is_guess ? value_downgrade(d, result, f->e->level->guessed) : result;
}

static Value apply_spec(Frame *f, const Spec *spec, Call *call) {
    if (!spec->count) {
        return f->d->dynamic;
    }
    const SpecForm *form = form_of(f->e, spec);
    bool is_clean = false;
    if (!check_each(f, spec, form, call, &is_clean)) {
        return f->d->none;
    }
    if (spec->count == 1) {
        return apply_overload(f, spec, form->overloads, call, call->arguments);
    }
    Value row = value_of_tuple(f->d, 0, call->arguments, call->count);
    if (is_clean &&
        call->count > 1) { /* each is right for some overload, but perhaps not together */
        Demand demand = argument_demand(spec, call, call->count - 1, form->rows);
        demand.complaint = COMPLAINT_OVERLOAD;
        demand.is_value_of_at = false;
        if (!demand_value(f, &demand, row, NULL)->count) {
            return f->d->none;
        }
    }
    return apply_overloads(f, spec, form, call, row);
}

/* A success typing says what cannot work, and not what is meant to. So an argument counts only if
 * none of it fits, and the result is no witness. */
static Value use_success_typing(Frame *f, const Spec *spec, Call *call) {
    Domain *d = f->d;
    const SpecForm *form = form_of(f->e, spec);
    for (uint32_t i = 0; i < call->count; i++) {
        let_escape(f, call->node, call->arguments[i], call->state);
        Demand demand = argument_demand(spec, call, i, form->accepted[i]);
        demand.is_inferred = true;
        Value inside = value_extract(d, call->arguments[i], demand.expected);
        call->arguments[i] =
            inside->count ? inside : demand_value(f, &demand, call->arguments[i], call->state);
        if (!call->arguments[i]->count) {
            return d->none;
        }
        if (inside->count) {
            mark_passed(f, demand.at, demand.complaint);
        }
        if (inside->count && demand.is_value_of_at && demand.at->place) {
            place_narrow(d, call->state, demand.at->place,
                         (Filter){FILTER_EXTRACT, demand.expected, MATCH_SETS});
        }
    }
    Value row = value_of_tuple(d, 0, call->arguments, call->count);
    Value result = d->none;
    bool may_fit = false;
    for (uint32_t k = 0; k < spec->count; k++) {
        if (value_overlaps(d, row, form->overloads[k].row)) {
            may_fit = true;
            result = value_join(d, result, form->overloads[k].result);
        }
    }
    return may_fit ? value_downgrade(d, result, GRADE_APPROXIMATE) : d->unknown;
}

Value use_spec(Frame *f, const Spec *spec, Call *call) {
    f->d->tasks_run[TASK_USE_SPEC]++;
    return spec->source == SPEC_INFERRED && !f->e->inference ? use_success_typing(f, spec, call)
                                                             : apply_spec(f, spec, call);
}
