/* Failures in followed code.
 *
 * Such a failure is this module's fault if the module supplies the value: as an argument, or as the
 * result of a fun that it has passed. It is then blamed on the call that leads there. Any other
 * belongs to the module in which it lies, and is left to the check of that. */
#include "engine/judge/judging.h"

static bool is_crash(const Verdict *failure) {
    const Demand *demand = &failure->seen.demand;
    switch (demand->complaint) {
    case COMPLAINT_ARGUMENT:
        return !demand->is_advisory;
    case COMPLAINT_MESSAGE:
        return span_is_side_car(demand->declaration);
    case COMPLAINT_OPERAND:
    case COMPLAINT_KEY:
    case COMPLAINT_NO_CLAUSE:
    case COMPLAINT_NO_HEAD:
    case COMPLAINT_NOT_A_FUN:
    case COMPLAINT_NOT_A_NAME:
    case COMPLAINT_UNDEFINED:
        return true;
    default:
        return false;
    }
}

/* The module's own call that first leads to the context; NULL if followed code catches errors on
 * the way. */
static const Caller *entry_to(const Context *context, const Core *node) {
    const Caller *entry = NULL;
    while (context && is_followed(context->function)) {
        if (node->flags & CORE_PROTECTED) {
            return NULL;
        }
        entry = context->callers;
        while (entry && entry->edge != context->entered_by) {
            entry = entry->next;
        }
        node = entry ? entry->edge->call : node;
        context = entry ? entry->context : NULL;
    }
    return entry;
}

static Verdict blame(Engine *e, const Verdict *failure, const Caller *entry, uint32_t index) {
    const Edge *edge = entry->edge;
    const CoreFunction *callee = edge->function;
    const Core *operand = edge->operands && index < callee->arity ? edge->operands[index] : NULL;
    Demand demand = {COMPLAINT_FOLLOWED, operand ? operand : edge->call, operand != NULL,
                     .callee = {callee->module->name, callee->owner->name, callee->owner->arity},
                     .index = index};
    /* A value that breaks a spec is blamed as that, and so is one that a fun of this module
     * refuses. */
    bool is_own_head = failure->edge && !is_followed(failure->edge->function);
    bool is_local_head =
        failure->edge == edge && callee->module->name == e->module->name && !edge->breaks_spec;
    Verdict verdict = {{demand, failure->cause.misfit.part, .is_total = failure->seen.is_total},
                       entry->context,
                       edge,
                       .is_certain = failure->seen.is_total &&
                                     !(*node_marks(e, edge->call) & 1U << COMPLAINT_FOLLOWED),
                       .kind = VERDICT_FOLLOWED,
                       .code = CODE_BAD_ARGUMENT,
                       .function = entry->context->function,
                       .cause = failure->cause,
                       .failure = arena_copy(e->arena, failure, sizeof *failure)};
    if (is_own_head || is_local_head || failure->kind == VERDICT_UNDEFINED) {
        verdict.code = failure->code;
        verdict.seen.demand.at = edge->call;
    }
    verdict.span = verdict.seen.demand.at->span;
    return verdict;
}

/* Calls that pass the same share a context, and each of them is at fault. */
static void blame_each_caller(Engine *e, const Verdict *untraced, const Context *callee,
                              Verdicts *verdicts) {
    for (const Caller *caller = callee->callers; caller; caller = caller->next) {
        Verdict failure = *untraced;
        if (!is_followed(caller->context->function) && caller->edge->row) {
            trace_cause(e, &failure, caller);
        }
        if (failure.cause.crossing == caller) {
            VEC_PUSH(e->arena, verdicts,
                     blame(e, &failure, caller, failure.cause.crossing_argument));
        }
    }
}

static void blame_inner_failure(Engine *e, Verdict failure, Verdicts *verdicts) {
    const Caller *entry = entry_to(failure.context, failure.seen.demand.at);
    if (!entry || !entry->edge->row) {
        return;
    }
    find_cause(e, &failure);
    if (!failure.cause.misfit.part || failure.cause.misfit.breaks_abstraction) {
        return;
    }
    Verdict traced = failure;
    trace_cause(e, &traced, NULL);
    const CoreFunction *origin = traced.cause.origin_function;
    bool is_own_head = failure.edge && !is_followed(failure.edge->function);
    if (traced.cause.crossing) {
        blame_each_caller(e, &failure, traced.cause.crossing->edge->callee, verdicts);
    } else if (is_own_head || (origin && !is_followed(origin))) {
        VEC_PUSH(e->arena, verdicts, blame(e, &traced, entry, UINT32_MAX));
    }
}

/* The call stands in the module's own code, and no clause of its callee takes it. */
static void blame_missed_head(Engine *e, Verdict failure, Verdicts *verdicts) {
    find_cause(e, &failure);
    trace_cause(e, &failure, NULL);
    Caller entry = {failure.context, failure.edge, NULL};
    VEC_PUSH(e->arena, verdicts, blame(e, &failure, &entry, failure.cause.argument));
}

Verdicts blame_followed_failures(Engine *e, const Verdicts *failures) {
    Verdicts verdicts = {0};
    VEC_EACH (failure, failures) {
        if (!is_followed(failure->context->function)) {
            blame_missed_head(e, *failure, &verdicts);
        } else if (is_crash(failure)) {
            blame_inner_failure(e, *failure, &verdicts);
        }
    }
    return verdicts;
}
