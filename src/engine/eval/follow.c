/* Following a call into its callee's code, in another module or behind an inline spec.
 *
 * The callee is analysed like a local helper, in a context for the caller's arguments. So what it
 * builds is a witness in the caller, and a value that fails in it can be blamed on the call (see
 * judge/followed.c). Its own faults are left for the check of its own module.
 *
 * A side-car spec and a shipped one are the whole truth, and are never looked behind. OTP's other
 * specs are looked behind only when a call breaks one, to see whether the code fails too. */
#include "engine/eval/forms.h"

#include <string.h>

static bool is_in_followed_code(const Frame *f) {
    return is_followed(f->context->function);
}

/* NULL if the budget does not allow it. */
static Value enter(Frame *f, CoreFunction *function, Value captured, Group *group, Call *call) {
    Value parts[call->count + 1];
    memcpy((void *)parts, (const void *)call->arguments, call->count * sizeof(Value));
    parts[call->count] = captured;
    Value row = value_of_tuple(f->d, 0, parts, call->count + (captured != NULL));
    if (!row->count || !context_can_follow(f, function, group, row)) {
        return NULL;
    }
    Value result = context_call(f, function, group, call, row, COMPLAINT_NO_HEAD);
    if (is_in_followed_code(f)) {
        return result;
    }
    if (!result->count && call->callee && call->callee->has_failure) {
        call->callee = NULL;
        return f->d->dynamic; /* the failure is the finding, and what follows is still checked */
    }
    mark_passed(f, call->node, COMPLAINT_FOLLOWED);
    return result;
}

/* The callee may keep a fun for later, so the calls of it that are seen need not be all. */
Value follow_unspecified(Frame *f, CoreFunction *function, Value captured, Group *group,
                         Call *call) {
    Value unknown = call_unknown(f, call);
    Value result =
        function && !function->is_stub ? enter(f, function, captured, group, call) : NULL;
    if (!result) {
        mark_passed(f, call->node, COMPLAINT_FOLLOWED);
    }
    return result ? result : unknown;
}

static bool has_variables(const Spec *spec) {
    bool found = false;
    for (uint32_t i = 0; i < spec->count; i++) {
        found |= spec->signatures[i].result->has_variables;
    }
    return found;
}

/* What the code returns counts as far as the spec allows it. The rest is the callee's own finding,
 * and so is no witness here, but it keeps the caller's clause for it alive. So does what only the
 * spec names. A spec's variables prove nothing that the body does not bear out. */
static Value combine(Frame *f, const Spec *spec, Value declared, Value computed) {
    Domain *d = f->d;
    if (value_holds_abstract(d, declared)) {
        return declared; /* what the code builds is its own business */
    }
    Value inside = has_variables(spec) ? computed : value_extract(d, computed, declared);
    Value outside = inside == computed ? d->none : value_remove(d, computed, declared, MATCH_EXACT);
    bool is_complete = !(value_expand(d, computed)->flags & VALUE_INEXACT) &&
                       f->e->level->needs_evidence && !getenv("DECL");
    declared = is_complete || has_variables(spec) ? value_downgrade(d, declared, GRADE_APPROXIMATE)
                                                  : declared;
    return value_join(d, value_join(d, inside, declared),
                      value_downgrade(d, outside, GRADE_APPROXIMATE));
}

/* In followed code, a declaration neither fails nor narrows: only the code behind it does. */
static Value use_spec_quietly(Frame *f, const Spec *spec, const Call *call) {
    Value arguments[call->count + 1];
    memcpy((void *)arguments, (const void *)call->arguments, call->count * sizeof(Value));
    Call apart = {call->node, call->count, arguments,
                  .state = state_fork(&f->e->scratch, call->state)};
    bool is_muted = f->is_muted;
    f->is_muted = true;
    Value result = use_spec(f, spec, &apart);
    f->is_muted = is_muted;
    return result;
}

/* Marks what the call's own arguments have been found to break, and returns whether there is any.
 */
static bool note_breaches(Frame *f, const Target *target, uint32_t first_observation,
                          bool has_code) {
    bool found = false;
    for (uint32_t i = first_observation; i < f->context->observations.count; i++) {
        Demand *demand = &f->context->observations.items[i].demand;
        if (demand->callee.name == target->name.name &&
            demand->callee.module == target->spec->module) {
            demand->is_advisory = has_code;
            found = true;
        }
    }
    return found;
}

static Value follow_specified(Frame *f, const Target *target, Call *call) {
    Value given[call->count + 1];
    memcpy((void *)given, (const void *)call->arguments, call->count * sizeof(Value));
    uint32_t observed = f->context->observations.count;
    bool is_quiet = is_in_followed_code(f) && target->is_in_project;
    Value declared =
        is_quiet ? use_spec_quietly(f, target->spec, call) : use_spec(f, target->spec, call);
    if (!is_quiet && note_breaches(f, target, observed, false)) {
        CoreFunction *function = target_code(f->e, target);
        Call breach = {call->node,
                       call->count,
                       given,
                       call->operands,
                       state_fork(&f->e->scratch, call->state),
                       .breaks_spec = true};
        note_breaches(f, target, observed, function && enter(f, function, NULL, NULL, &breach));
        return declared;
    }
    if (!target->is_in_project || !declared->count) {
        return declared;
    }
    CoreFunction *function = target_code(f->e, target);
    Value computed = function ? enter(f, function, NULL, NULL, call) : NULL;
    if (!computed) {
        mark_passed(f, call->node, COMPLAINT_FOLLOWED);
        return has_variables(target->spec) ? combine(f, target->spec, declared, f->d->dynamic)
                                           : declared;
    }
    return combine(f, target->spec, declared, computed);
}

Value call_across_boundary(Frame *f, const Target *target, Call *call) {
    const Spec *spec = target->spec;
    bool may_follow = follows_code(f->e) && !f->raised;
    if (!spec) {
        return may_follow ? follow_unspecified(f, target_code(f->e, target), NULL, NULL, call)
                          : call_unknown(f, call);
    }
    return may_follow && spec->source == SPEC_INLINE && spec->count
               ? follow_specified(f, target, call)
               : use_spec(f, spec, call);
}
