/* The checker's verdict on proposed specs.
 *
 * The module is checked with the proposals as its specs. Each was checked on the word of the
 * others, so when some are dropped, the rest are checked again. */
#include "infer/polymorphic/polymorphic.h"

enum { MOST_ROUNDS = 12 };

/* A function such as zip/2 or nth/2 fails for lists of some lengths, and no spec can say which. */
static bool is_fault(Domain *d, const Observation *seen) {
    const Demand *demand = &seen->demand;
    bool is_a_length =
        demand->complaint == COMPLAINT_NO_CLAUSE ||
        (demand->complaint == COMPLAINT_ARGUMENT && seen->value->kinds & KIND_NIL &&
         value_fits(d, seen->value, value_join(d, demand->expected, d->nil), MATCH_WITNESS));
    return (seen->is_total || !is_a_length) && !(demand->at->flags & CORE_MEANT_TO_FAIL);
}

/* The function whose spec led here, or else one whose spec excludes a call that works; or NULL. */
static const CoreFunction *culprit(const Engine *e, const Context *context, const Observation *seen,
                                   Solver *s, const Spec **proposals) {
    while (context->caller && !context->is_root) {
        context = context->caller;
    }
    const CoreFunction *caller = context->function->owner;
    FunctionName callee = seen->demand.callee;
    if (proposals[caller->index]) {
        return caller;
    }
    bool is_doomed = seen->is_total && !summary_of(s, caller)->domain.value->count;
    return callee.module == e->module->name && !is_doomed
               ? core_function(e->module, callee.name, callee.arity)
               : NULL;
}

/* Returns whether any was dropped. */
static bool drop_faulty(const Engine *e, Solver *s, const Spec **proposals) {
    bool *is_faulty = NEW_ARRAY(e->arena, bool, e->module->functions.count);
    VEC_EACH (context, &e->solution->contexts) {
        VEC_EACH (seen, &(*context)->observations) {
            bool counts = context_is_live(e, *context) && is_fault(e->d, seen);
            const CoreFunction *function = counts ? culprit(e, *context, seen, s, proposals) : NULL;
            if (function) {
                is_faulty[function->index] = true;
            }
        }
    }
    bool has_dropped = false;
    for (uint32_t i = 0; i < e->module->functions.count; i++) {
        if (proposals[i] &&
            (is_faulty[i] || function_facts(e, e->module->functions.items[i])->is_incomplete)) {
            proposals[i] = e->module->functions.items[i]->spec = NULL;
            has_dropped = true;
        }
    }
    return has_dropped;
}

void verify_proposals(Solver *s, const Spec **proposals) {
    const Engine *solving = s->e;
    const CoreModule *module = solving->module;
    uint32_t count = module->functions.count;
    for (uint32_t i = 0; i < count; i++) {
        CoreFunction *function = module->functions.items[i];
        function->spec = proposals[i] ? proposals[i] : function->spec;
    }
    bool is_settled = false;
    for (uint32_t round = 0; !is_settled && round < MOST_ROUNDS; round++) {
        Engine *e = engine_new(solving->request, module, solving->arena, NULL);
        check_module(e);
        is_settled = !drop_faulty(e, s, proposals);
    }
    for (uint32_t i = 0; i < count; i++) {
        CoreFunction *function = module->functions.items[i];
        function->spec = proposals[i] ? NULL : function->spec;
        proposals[i] = is_settled ? proposals[i] : NULL;
    }
}
