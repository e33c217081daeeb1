/* What a finding shows to be missing from a declaration, or why it shows no such thing. */
#include "value/drift.h"

#include "engine/explain/reporter.h"

static const char not_evident[] = "it is not evident whether the code or the declaration is wrong";

static bool is_at(const Type *type, Span span) {
    return type && type->span.source == span.source && type->span.start == span.start;
}

static bool find_process_type(const Engine *e, Span span, Drift *drift) {
    VEC_EACH (each, &e->request->interface->process_declarations) {
        drift->process = *each;
        drift->type = (*each)->type;
        for (uint32_t i = 0; i < (*each)->arrows.count && !is_at(drift->type, span); i++) {
            drift->type = (*each)->arrows.items[i].to;
        }
        if (is_at(drift->type, span)) {
            return true;
        }
    }
    return false;
}

/* A fun's type has no place of its own, so it is looked for in the spec of the function at hand. */
static bool find_callee(Engine *e, const Verdict *verdict, Drift *drift) {
    FunctionName callee = verdict->seen.demand.callee;
    drift->kind = callee.name ? DRIFT_ARGUMENT : DRIFT_CALLED;
    if (!callee.name) {
        drift->spec = verdict->function->owner->spec;
        drift->signature = drift->spec && drift->spec->count == 1 ? drift->spec->signatures : NULL;
        return drift->signature && !drift->is_fun_result;
    }
    drift->spec = callee.module == e->module->name
                      ? interface_spec(e->request->interface, callee.name, callee.arity)
                      : target_named(e, callee)->spec;
    return drift->spec && drift->index < drift->spec->arity;
}

static bool find_declaration(Engine *e, const Verdict *verdict, Drift *drift) {
    const Demand *demand = &verdict->seen.demand;
    const Context *context = verdict->context;
    drift->is_fun_result = demand->complaint == COMPLAINT_RETURNED_FUN ||
                           demand->complaint == COMPLAINT_PASSED_FUN ||
                           demand->complaint == COMPLAINT_FIELD_FUN;
    switch (demand->complaint) {
    case COMPLAINT_RETURN:
    case COMPLAINT_RETURNED_FUN:
        drift->kind = DRIFT_RESULT;
        drift->spec = context->function->spec;
        drift->signature = context->signature;
        /* A parse transform may give the function other code than is seen. */
        drift->whole = e->request->interface->has_parse_transform ? NULL : context->result.value;
        return drift->signature && is_at(drift->signature->result, demand->declaration);
    case COMPLAINT_ARGUMENT:
    case COMPLAINT_PASSED_FUN:
        return find_callee(e, verdict, drift);
    case COMPLAINT_FIELD:
    case COMPLAINT_FIELD_FUN:
        drift->kind = DRIFT_FIELD;
        return true;
    case COMPLAINT_STATE:
    case COMPLAINT_REPLY:
    case COMPLAINT_DICT_VALUE:
        drift->kind = DRIFT_PROCESS;
        return find_process_type(e, demand->declaration, drift);
    default:
        return false;
    }
}

static const char *find_objection(const Verdict *verdict) {
    if (verdict->code == CODE_BROKEN_ABSTRACTION) {
        return "the code breaks another module's abstraction";
    }
    if (verdict->kind != VERDICT_UNMET) {
        return not_evident;
    }
    if (verdict->seen.demand.complaint == COMPLAINT_CALLBACK_RETURN) {
        return "a behaviour's -callback binds all its implementations";
    }
    return verdict->failure ? "the callee may fail on this value" : NULL;
}

static void describe_cause(const Verdict *verdict, Drift *drift) {
    const Cause *cause = &verdict->cause;
    drift->part = cause->misfit.part;
    drift->needed = cause->misfit.expected;
    drift->source = cause->trail.count ? cause->trail.items[0].span : (Span){0};
    drift->is_built = cause->provenance.source == SOURCE_BUILT;
    drift->is_declared = cause->provenance.source == SOURCE_INPUT;
    drift->is_relayed = cause->leaves_function;
    drift->branches = cause->provenance.branches;
    drift->is_total = verdict->seen.is_total;
}

void note_drift(Reporter *r, const Verdict *verdict) {
    Finding *finding = VEC_LAST(&r->reported).finding;
    if (finding->effect != EFFECT_SPEC) {
        return;
    }
    const Demand *demand = &verdict->seen.demand;
    Drift drift = {r->d,
                   .value = verdict->seen.value,
                   .expected = demand->expected,
                   .looks_misspelt = finding->help != NULL,
                   .record = demand->record,
                   .index = demand->index};
    describe_cause(verdict, &drift);
    finding->why_no_edit = find_objection(verdict);
    if (!finding->why_no_edit && !find_declaration(r->e, verdict, &drift)) {
        finding->why_no_edit = not_evident;
    }
    /* If no code builds the value, the declaration that names it may still be mended. */
    drift.kind = finding->why_no_edit ? DRIFT_UNUSABLE : drift.kind;
    if (!finding->why_no_edit || (!drift.is_built && verdict->code != CODE_BAD_RETURN &&
                                  verdict->code != CODE_BROKEN_ABSTRACTION)) {
        finding->drift = arena_copy(r->e->arena, &drift, sizeof drift);
    }
}
