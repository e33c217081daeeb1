/* The order in which a module's roots are analysed. */
#include "engine/process.h"

enum { MOST_RECOVERIES = 50 };

void start_afresh(Engine *e) {
    Processes *processes = &e->processes;
    e->marks = NEW_ARRAY(e->arena, uint32_t, e->module->node_count);
    e->facts = NEW_ARRAY(e->arena, FunctionFacts, e->module->functions.count);
    e->contexts_by_key = intmap_new(e->arena);
    e->checked = intmap_new(e->arena);
    e->contexts.count = 0;
    e->is_incomplete = false;
    processes->taken = intmap_new(e->arena);
    processes->server_state = NEW(e->arena, Variable);
    processes->server_state->value = e->d->none;
    processes->server_widener = widener_new(e->d, NULL, 0);
}

static void learn_names(Engine *e) {
    e->processes.is_learning = true;
    VEC_EACH (remote, &e->module->remote_calls) {
        if (registers_name(e, remote->call)) {
            check_entry(e, remote->caller->owner);
            context_run_pending(e);
        }
    }
    e->processes.is_learning = false;
    if (e->contexts.count) {
        start_afresh(e);
    }
}

/* A local function is checked in the scope of its callers, so exported ones go first. */
static void check_roots(Engine *e, bool are_entries) {
    VEC_EACH (each, &e->module->functions) {
        CoreFunction *function = *each;
        bool is_root = are_entries ? function->is_entry : function->spec != NULL;
        bool is_done = e->facts[function->index].is_checked &&
                       (!are_entries || !function->spec || !e->processes.has_inner_scopes);
        if (is_root && !is_done) {
            check_entry(e, function);
            context_run_pending(e);
        }
    }
}

static void check_unapplied_funs(Engine *e) {
    for (uint32_t i = 0; i < e->contexts.count; i++) {
        const Context *context = e->contexts.items[i];
        for (uint32_t k = 0; k < context->closures.count; k++) {
            const Term *closure = context->closures.items[k];
            CoreFunction *function = e->module->functions.items[closure->head.fun.code];
            if (!e->facts[function->index].is_analysed && !function->spec && !function->is_stub) {
                check_from_unknown(e, function, context->scope,
                                   closure->count ? closure->parts[0] : NULL);
                context_run_pending(e);
            }
        }
    }
}

static void check_unreached_functions(Engine *e) {
    VEC_EACH (function, &e->module->functions) {
        if (!core_is_fun(*function) && !e->facts[(*function)->index].is_analysed) {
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
            e->module->functions.items[e->d->lost_code.items[--e->d->lost_code.count]];
        if (!e->facts[function->index].is_lost && !function->spec && !function->is_stub) {
            e->facts[function->index].is_lost = has_new = true;
            check_from_unknown(e, function, scope_outermost(e), NULL);
        }
    }
    return has_new;
}

static void settle(Engine *e) {
    for (uint32_t round = 0; round < MOST_RECOVERIES; round++) {
        context_run_pending(e);
        if (e->processes.is_server) {
            server_settle(e);
        }
        if (!check_lost_funs(e) && !judge_recover(e)) {
            return;
        }
    }
    context_run_pending(e);
}

void check_module(Engine *e) {
    learn_names(e);
    if (e->processes.is_server) {
        server_begin(e);
        server_settle(e);
    }
    check_roots(e, true);
    check_roots(e, false);
    settle(e);
    uint32_t known = e->contexts.count;
    check_unapplied_funs(e);
    check_unreached_functions(e);
    check_unapplied_funs(e);
    if (e->contexts.count > known) {
        settle(e);
    }
}
