/* Demands: where a value meets a type that it has to fit. */
#include "engine/eval/forms.h"
#include "value/misfit.h"

static bool has_effects(const Frame *f) {
    return !f->recording && !f->raised && !f->e->inference;
}

void mark_passed(Frame *f, const Core *node, Complaint complaint) {
    *node_marks(f->e, node) |= has_effects(f) ? 1U << complaint : 0;
}

void observe(Frame *f, const Demand *demand, Value value, bool is_total) {
    if (has_effects(f) && !f->is_muted) {
        VEC_PUSH(f->e->arena, &f->context->observations,
                 (Observation){*demand, value, is_total, f->caught});
    }
}

/* The expression itself succeeds, so a lapse is never certain, and the analysis goes on. */
void observe_lapse(Frame *f, const Demand *demand, Value value) {
    observe(f, demand, value, false);
}

Value recover(const Frame *f, const Core *node) {
    bool goes_on = !f->raised && (f->is_muted || *node_marks(f->e, node) & MARK_RECOVERS);
    return goes_on ? f->d->dynamic : f->d->none;
}

void note_guard_may_raise(Frame *f, const State *state) {
    if (f->raised && !seeks_witness(f)) {
        states_add(f->d, f->raised, state_fork(&f->e->scratch, state));
    }
}

static const Place *place_of(const Demand *demand, const State *state) {
    return state && demand->is_value_of_at ? demand->at->place : NULL;
}

static Value demand_in_guard(Frame *f, const Demand *demand, Value value, State *state) {
    const Place *place = place_of(demand, state);
    /* A guard that looks into a closed type has no finding of its own, so a proof allows for it to
     * raise. */
    bool is_closed = f->e->level->seeks_proof && value_holds_abstract(f->d, value);
    Filter outside = {FILTER_REMOVE, is_closed ? f->d->none : demand->expected, f->mode};
    if (state && filter_apply(f->d, outside, value)->count) {
        State *failing = state_fork(&f->e->scratch, state);
        if (!place || place_narrow(f->d, failing, place, outside)) {
            states_add(f->d, f->raised, failing);
        }
    }
    Value inside = value_extract(f->d, value, demand->expected);
    Filter keep = {FILTER_EXTRACT, demand->expected, MATCH_SETS};
    bool is_left = inside == value || !place || place_narrow(f->d, state, place, keep);
    return is_left ? inside : f->d->none;
}

static bool meets(const Frame *f, Value value, Value expected) {
    return value_fits(f->d, value, expected, MATCH_WITNESS) &&
           (!f->e->level->seeks_proof || value_fits(f->d, value, expected, MATCH_PROOF));
}

/* After a finding the value is taken to be right here, and unknown from here on: it may have been
 * the use that was wrong. So the finding has no echo. */
static Value assume_met(Frame *f, const Demand *demand, State *state) {
    Value assumed = value_extract(f->d, f->d->dynamic, demand->expected);
    assumed = assumed->count ? assumed : f->d->dynamic;
    const Place *place = place_of(demand, state);
    if (place) {
        place_narrow(f->d, state, place, (Filter){FILTER_REPLACE, f->d->dynamic, MATCH_SETS});
    }
    return assumed;
}

/* Whether a closed type is forged or looked into. Sets *has_others if the value may also be one
 * that has something else in that place. */
static bool breaks_abstraction(Frame *f, Value value, Value expected, bool *has_others) {
    Domain *d = f->d;
    if (!d->has_abstract_terms) {
        return false;
    }
    Misfit misfit = misfit_find(d, value, expected, f->e->level->demand_mode);
    *has_others = value_expand(d, value)->count > 1;
    for (uint32_t i = 0; i < misfit.depth; i++) {
        MisfitStep step = misfit.path[i];
        *has_others |= step.index < step.term->count &&
                       value_expand(d, step.term->parts[step.index])->count > 1;
    }
    return misfit.breaks_abstraction;
}

Value demand_value(Frame *f, const Demand *demand, Value value, State *state) {
    Domain *d = f->d;
    if (f->raised || !value->count) {
        return value->count ? demand_in_guard(f, demand, value, state) : value;
    }
    if (f->e->inference) {
        Value kept = value_extract(d, value, demand->expected);
        bool narrows = kept != value && kept->count && state && demand->is_value_of_at;
        return !narrows || f->e->inference->narrow(f, demand->at, kept, state) ? kept : d->none;
    }
    bool fits = meets(f, value, demand->expected);
    Value inside = fits && !(value_expand(d, value)->flags & VALUE_INEXACT)
                       ? value
                       : value_extract(d, value, demand->expected);
    if (!inside->count && (!fits || !value_has_dynamic(d, value))) {
        observe(f, demand, value, true);
        return recover(f, demand->at)->count ? assume_met(f, demand, state) : d->none;
    }
    bool has_others = false;
    bool is_breach = !fits && breaks_abstraction(f, value, demand->expected, &has_others);
    /* In a loop, the unknown value that replaced a wrong one may come round to this demand again.
     * It must not mark the demand as passed, or the error would become a warning. */
    bool is_assumed =
        *node_marks(f->e, demand->at) & MARK_RECOVERS && value_grade(d, value) == GRADE_DYNAMIC;
    if (!is_assumed && (!is_breach || has_others)) {
        mark_passed(f, demand->at, demand->complaint);
    }
    if (!fits) {
        observe(f, demand, value, false);
    }
    if (is_breach || (!fits && value->count == 1 && term_is(value->terms[0], TERM_ANY))) {
        return assume_met(f, demand, state);
    }
    const Place *place = place_of(demand, state);
    /* A value that breaks an inline declaration still goes on, so the clauses for it are not dead.
     */
    bool goes_on = !fits && f->e->level->trusts_code && demand->declaration.source &&
                   !span_is_side_car(demand->declaration);
    Filter keep = {goes_on ? FILTER_EXCUSE : FILTER_EXTRACT, demand->expected, MATCH_SETS};
    return inside == value || !place || place_narrow(d, state, place, keep) ? inside : d->none;
}

Value demand_operand(Frame *f, const Core *operand, Value value, Value expected, const char *role,
                     State *state) {
    Demand demand = {COMPLAINT_OPERAND, operand, true, expected, .role = role};
    return demand_value(f, &demand, value, state);
}

Demand demand_on(const Call *call, uint32_t index, Complaint complaint, Value expected) {
    const Core *operand = call->operands ? call->operands[index] : NULL;
    return (Demand){complaint, operand ? operand : call->node, operand != NULL, expected,
                    .index = index};
}

bool demand_argument(Frame *f, const Target *target, Call *call, uint32_t index, Value expected) {
    Demand demand = demand_on(call, index, COMPLAINT_OPERAND, expected);
    demand.callee = target->name;
    call->arguments[index] = demand_value(f, &demand, call->arguments[index], call->state);
    return call->arguments[index]->count > 0;
}

FindingCode complaint_code(Complaint complaint) {
    static const FindingCode codes[] = {
#define X(complaint, code) CODE_##code,
        COMPLAINTS(X)
#undef X
    };
    return codes[complaint];
}
