/* Describes a failure for the policy: how much is wrong, what it hits, and what excuses it. */
#include "engine/judge/judging.h"

Extent extent_of(const Verdict *verdict, bool is_certain) {
    if (is_certain) {
        return WRONG_ALWAYS;
    }
    return verdict->seen.is_total ? WRONG_IN_ONE_CALL : WRONG_SOMETIMES;
}

unsigned excuses_in(uint16_t flags) {
    return (flags & CORE_TRIED ? EXCUSE_TRIED : 0) |
           (flags & CORE_MEANT_TO_FAIL ? EXCUSE_ON_PURPOSE : 0) |
           (flags & CORE_GENERATED ? EXCUSE_GENERATED : 0);
}

/* Most functions pass over an option that they do not know, so that is not seen to fail. */
static bool is_unlisted_option(const Engine *e, const Verdict *verdict) {
    const Misfit *misfit = &verdict->cause.misfit;
    bool is_element = misfit->depth && term_is_cell(misfit->path[misfit->depth - 1].term);
    bool has_options = false;
    EACH_TERM (option, is_element ? value_expand(e->d, misfit->expected) : e->d->none) {
        has_options |= option->tag != NO_ATOM;
    }
    return has_options && verdict->cause.provenance.is_tag;
}

static Obstacle obstacle_of_clauses(const Select *select) {
    if (select->kind == SELECT_HEAD) {
        /* Its own spec names the value, and no caller is seen to pass it. */
        return HITS_DECLARATION;
    }
    return select->kind < SELECT_MATCH && select->clauses.count > 1 ? HITS_CASE : HITS_CODE;
}

static bool topic_is_only_declared(Topic topic) {
    return topic == TOPIC_ROW || topic == TOPIC_FIRST_STATE || topic == TOPIC_ROW_ELEMENT ||
           topic == TOPIC_REQUIRED_ERASED || topic == TOPIC_AWAITED;
}

/* What the value hits if no followed code is seen to fail on it. A behaviour of OTP's fails on a
 * result of the wrong form. */
static Obstacle obstacle_of(const Engine *e, const Verdict *verdict) {
    const Demand *demand = &verdict->seen.demand;
    if (demand->is_inferred) {
        return HITS_SUCCESS_TYPING;
    }
    if (verdict->code == CODE_BROKEN_ABSTRACTION) {
        return HITS_DECLARATION;
    }
    if (demand->topic) {
        return topic_is_only_declared(demand->topic) ? HITS_DECLARATION : HITS_CODE;
    }
    switch (demand->complaint) {
    case COMPLAINT_CALLBACK_RETURN:
        return !verdict->cause.misfit.depth &&
                       !library_is_in_project(e->request->library, e->arena, demand->callee.module)
                   ? HITS_CODE
                   : HITS_DECLARATION;
    case COMPLAINT_ARGUMENT:
        return demand->is_advisory || !demand->callee.name || is_unlisted_option(e, verdict)
                   ? HITS_DECLARATION
                   : HITS_CODE;
    case COMPLAINT_OVERLOAD:
    case COMPLAINT_PASSED_FUN:
        return demand->is_advisory || !demand->callee.name ? HITS_DECLARATION : HITS_CODE;
    case COMPLAINT_STATE:
        return demand->declaration.source ? HITS_DECLARATION : HITS_CODE;
    case COMPLAINT_MESSAGE:
        return demand->is_advisory ? HITS_DECLARATION : HITS_CODE;
    case COMPLAINT_NO_CLAUSE:
        return obstacle_of_clauses(demand->at->select);
    case COMPLAINT_UNDEFINED:
        return HITS_NOTHING;
    default:
        return code_usual_effect(verdict->code) == EFFECT_SPEC ? HITS_DECLARATION : HITS_CODE;
    }
}

/* No declaration pairs a loop's answers with its requests. One that a helper's spec only names, or
 * that is wrong beside right ones, may be for another request. */
static bool may_answer_another(const Verdict *verdict) {
    return verdict->seen.demand.topic == TOPIC_AWAITED && !verdict->seen.is_total &&
           (verdict->cause.provenance.source != SOURCE_BUILT || verdict->cause.is_from_fallback);
}

/* A loop's first round has an empty state, in which an assertion that a lookup succeeds cannot
 * hold. The message that leads there comes only in a later round. */
static bool awaits_later_round(Engine *e, const Verdict *verdict) {
    const Demand *demand = &verdict->seen.demand;
    if (demand->complaint != COMPLAINT_NO_CLAUSE || demand->at->select->kind != SELECT_MATCH ||
        verdict->is_certain || verdict->cause.provenance.is_passed_in || !e->level->trusts_code) {
        return false;
    }
    const Context *context = verdict->context;
    for (; context_is_live(e, context) && !context->is_root; context = context->caller) {
        if (process_is_loop(e, context->function)) {
            return context->caller->group != context->group;
        }
        if (context->group && context->group != context->caller->group) {
            break; /* another recursion has a first round of its own */
        }
    }
    return false;
}

Fault fault_of(Engine *e, const Verdict *verdict) {
    const Cause *cause = &verdict->cause;
    const Context *context = verdict->context;
    Fault fault = {extent_of(verdict, verdict->is_certain), obstacle_of(e, verdict),
                   .witness = cause->provenance};
    fault.involves_side_car = cause->involves_side_car ||
                              span_is_side_car(verdict->seen.demand.declaration) ||
                              context->requests;
    fault.looks_inside = verdict->seen.demand.complaint == COMPLAINT_PEEK;
    fault.has_idle_clause = fault.obstacle == HITS_CASE &&
                            has_idle_clause(e, verdict->context, verdict->seen.demand.at);
    /* Code that builds a value of its own closed type does not forge it. */
    fault.excuses = verdict->code == CODE_BROKEN_ABSTRACTION && cause->provenance.is_foreign &&
                            cause->provenance.source == SOURCE_BUILT
                        ? EXCUSE_ON_PURPOSE
                        : 0;
    fault.excuses |= awaits_later_round(e, verdict) ? EXCUSE_ON_PURPOSE : 0;
    fault.excuses |= may_answer_another(verdict) ? EXCUSE_DEFENSIVE : 0;
    return fault;
}

Fault as_disagreement(const Engine *e, const Verdict *verdict, Fault fault) {
    const Cause *cause = &verdict->cause;
    bool is_declared =
        cause->provenance.source == SOURCE_INPUT ||
        (cause->declaration &&
         library_is_in_project(e->request->library, e->arena, cause->declaration->module) &&
         !cause->provenance.is_tag);
    bool is_whole = verdict->is_certain || (verdict->seen.is_total && !cause->misfit.depth);
    if (is_declared && !cause->involves_side_car && is_whole &&
        fault.obstacle != HITS_SUCCESS_TYPING) {
        fault.obstacle = HITS_DECLARATION;
    }
    return fault;
}
