/* Which explicit exceptions can leave a specified function. */
#include "engine/judge/judging.h"

typedef VEC(Context *) Contexts;

/* Lowers what is sure to be caught around a context, and around its callees in turn. */
static void expose(Engine *e, Context *context, Value caught, Contexts *waiting) {
    Value before = context->caught;
    if (!before || !value_fits(e->d, before, caught, MATCH_SETS)) {
        context->caught = before ? value_extract(e->d, before, caught) : caught;
        context->caught = context->caught == before ? e->d->none : context->caught;
        VEC_PUSH(e->arena, waiting, context);
    }
}

void find_exposed_contexts(Engine *e) {
    Contexts waiting = {0};
    VEC_EACH (context, &e->solution->contexts) {
        bool may_return =
            (*context)->signature && !value_is_empty(e->d, (*context)->expectations[0].expected);
        if (may_return) {
            expose(e, *context, e->d->none, &waiting);
        }
    }
    while (waiting.count) {
        const Context *caller = waiting.items[--waiting.count];
        VEC_EACH (edge, &caller->edges) {
            if (edge->callee) {
                expose(e, edge->callee, value_join(e->d, caller->caught, edge->caught), &waiting);
            }
        }
    }
}

bool exception_is_caught(Engine *e, const Verdict *raise) {
    Value around = raise->context->caught;
    return !around || value_fits(e->d, raise->seen.value,
                                 value_join(e->d, around, raise->seen.caught), MATCH_SETS);
}
