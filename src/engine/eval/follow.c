/* Following a call into its callee's code, in another module or behind an inline spec.
 *
 * The callee is analysed like a local helper, in a context for the caller's arguments. So what it
 * builds is a witness in the caller, and a value that fails in it can be blamed on the call (see
 * judge/followed.c). Its own faults are left for the check of its own module.
 *
 * A side-car spec and a shipped one are the whole truth, and are never looked behind. OTP's other
 * specs are looked behind only when a call breaks one, to see whether the code fails too. */
#include "engine/eval/forms.h"
#include "value/gen.h"

#include <string.h>

static bool is_in_followed_code(const Frame *f) {
    return is_followed(f->context->function);
}

/* NULL if the budget does not allow it. */
static Value enter(Frame *f, CoreFunction *function, Value captured, Group *group, Call *call) {
    Value parts[call->count + 1];
    bool is_entry = !is_in_followed_code(f) || function->spec;
    for (uint32_t i = 0; i < call->count; i++) {
        parts[i] = is_entry ? value_without_guesses(f->d, call->arguments[i]) : call->arguments[i];
    }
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
    /* A path that fails in followed code may do so only by a stale spec, and really return. */
    return call->callee && call->callee->has_failure ? value_join(f->d, result, f->d->dynamic)
                                                     : result;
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

/* The value in which only atoms and tags are witnesses. */
static Value only_tags(Domain *d, Value value) {
    uint32_t begin = value_begin(d);
    EACH_TERM (term, value_expand(d, value)) {
        Value vague = value_downgrade(d, term_value(term), GRADE_APPROXIMATE);
        bool is_tagged =
            term_is(term, TERM_TUPLE) && term->tag && !d->origins.items[term->head.origin].record;
        if (is_tagged) {
            vague = term_with_part(d, term_with_head(d, vague->terms[0], term->head)->terms[0], 0,
                                   term->parts[0]);
        }
        value_add(d, term_is(term, TERM_ATOM) && term->head.atom ? term_value(term) : vague);
    }
    return value_end(d, begin);
}

/* How far a result that the project's own spec names is a witness. Where evidence is needed, it is
 * only an outer bound, except for the atoms and tags of a callee whose code does not show what it
 * returns. A spec's variables prove nothing that the body does not bear out. */
static Value as_declared(Frame *f, const Spec *spec, Value declared, Value computed) {
    Domain *d = f->d;
    if (has_variables(spec)) {
        return value_downgrade(d, declared, GRADE_APPROXIMATE);
    }
    if (f->e->level->declared_input == GRADE_EXACT) {
        return declared;
    }
    bool is_hidden = !computed || value_expand(d, computed)->flags & VALUE_UNIVERSAL;
    return is_hidden && !is_in_followed_code(f) ? only_tags(d, declared)
                                                : value_downgrade(d, declared, GRADE_APPROXIMATE);
}

/* What the code returns counts as far as the spec allows it. The rest is the callee's own finding,
 * and so is no witness here, but it keeps the caller's clause for it alive. `computed` is NULL if
 * the code was not followed. */
static Value combine(Frame *f, const Spec *spec, Value declared, Value computed) {
    Domain *d = f->d;
    if (value_holds_abstract(d, declared)) {
        return declared; /* how the code represents a closed type is its own business */
    }
    Value bound = as_declared(f, spec, declared, computed);
    if (!computed) {
        return has_variables(spec) ? value_join(d, bound, d->dynamic) : bound;
    }
    Value inside = value_extract(d, computed, declared);
    MatchMode mode = has_variables(spec) ? MATCH_SETS : MATCH_EXACT;
    Value outside = inside == computed ? d->none : value_remove(d, computed, declared, mode);
    return value_join(d, value_join(d, inside, bound),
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

/* Whether the call picks one of a few modes, as `checkout(Pool, true)` does. Which of the declared
 * results go with that mode is then not known. */
static bool picks_mode(Domain *d, const Spec *spec, const Call *call) {
    for (uint32_t i = 0; spec->count == 1 && i < call->count; i++) {
        Value modes = value_atom(call->arguments[i])
                          ? value_expand(d, gen_type(d, spec->signatures[0].parameters[i], NULL))
                          : d->none;
        if (modes->count > 1 && modes->kinds == KIND_ATOM) {
            return true;
        }
    }
    return false;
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
    if (picks_mode(f->d, target->spec, call)) {
        declared = value_downgrade(f->d, declared, f->e->level->declared_input);
    }
    if (!target->is_in_project || !declared->count) {
        return declared;
    }
    CoreFunction *function = target_code(f->e, target);
    Value computed = function ? enter(f, function, NULL, NULL, call) : NULL;
    if (!computed) {
        mark_passed(f, call->node, COMPLAINT_FOLLOWED);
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
