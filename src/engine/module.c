/* The order in which a module's roots are analysed. */
#include "engine/inference.h"
#include "engine/process/process.h"

/* A local function is checked in the scope of its callers, so exported ones go first. */
static void check_roots(Engine *e, bool are_entries) {
    VEC_EACH (each, &e->module->functions) {
        CoreFunction *function = *each;
        bool is_root = are_entries ? function->is_entry : function->spec != NULL;
        bool is_done = function_facts(e, function)->is_checked &&
                       (!are_entries || !function->spec || !e->solution->has_inner_scopes);
        if (is_root && !is_done) {
            check_entry(e, function);
            context_run_pending(e);
        }
    }
}

/* Whether it is this module's, and is known by its code and not by a spec. */
static bool has_own_body(const CoreFunction *function) {
    return !is_followed(function) && !function->spec && !function->is_stub;
}

static void check_unapplied_funs(Engine *e) {
    for (uint32_t i = 0; i < e->solution->contexts.count; i++) {
        const Context *context = e->solution->contexts.items[i];
        for (uint32_t k = 0; k < context->closures.count; k++) {
            const Term *closure = context->closures.items[k];
            CoreFunction *function = function_numbered(e, closure->head.fun.code);
            if (!function_facts(e, function)->is_analysed && has_own_body(function)) {
                check_from_unknown(e, function, context->scope,
                                   closure->count ? closure->parts[0] : NULL);
                context_run_pending(e);
            }
        }
    }
}

static void check_unreached_functions(Engine *e) {
    VEC_EACH (function, &e->module->functions) {
        if (!core_is_fun(*function) && !function_facts(e, (*function))->is_analysed) {
            check_entry(e, *function);
            context_run_pending(e);
        }
    }
}

/* A fun that widening has dropped may be called with anything. */
static bool check_lost_funs(Engine *e) {
    bool has_new = false;
    while (e->d->lost_code.count) {
        CoreFunction *function =
            function_numbered(e, e->d->lost_code.items[--e->d->lost_code.count]);
        if (!function_facts(e, function)->is_lost && has_own_body(function)) {
            function_facts(e, function)->is_lost = has_new = true;
            check_from_unknown(e, function, scope_outermost(e), NULL);
        }
    }
    return has_new;
}

static void settle(Engine *e) {
    for (uint32_t round = 0; round < MOST_RECOVERIES; round++) {
        context_run_pending(e);
        processes_settle(e);
        if (!check_lost_funs(e) && !judge_recover(e)) {
            return;
        }
    }
    context_run_pending(e);
}

static void check_excerpt(Engine *e) {
    VEC_EACH (function, &e->module->functions) {
        if (!core_is_fun(*function) && is_in_excerpt(e, (*function)->span)) {
            check_entry(e, *function);
            context_run_pending(e);
        }
    }
    for (uint32_t round = 0; round < MOST_RECOVERIES && judge_recover(e); round++) {
        context_run_pending(e);
    }
}

void check_module(Engine *e) {
    if (e->request->excerpt.source) {
        check_excerpt(e);
        return;
    }
    processes_begin(e);
    check_roots(e, true);
    check_roots(e, false);
    settle(e);
    uint32_t known = e->solution->contexts.count;
    check_unapplied_funs(e);
    check_unreached_functions(e);
    check_unapplied_funs(e);
    if (e->solution->contexts.count > known) {
        settle(e);
    }
}
