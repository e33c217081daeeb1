/* Where a module calls its own functions, and where it sends, by its text. */
#include "engine/process/routes.h"

typedef struct Indexing {
    Engine *e;
    Calls *calls; /* by callee */
    const CoreFunction *caller;
} Indexing;

static void index_call(const Core *node, void *data) {
    Indexing *indexing = data;
    const CoreFunction *callee = core_local_callee(indexing->caller->module, node);
    if (callee) {
        VEC_PUSH(indexing->e->arena, &indexing->calls[callee->index],
                 (RemoteCall){node, indexing->caller});
    }
}

const Calls *local_calls_of(Engine *e, const CoreFunction *function) {
    const CoreModule *code = function->module;
    Indexing indexing = {e, intmap_get_pointer(e->processes->local_calls, code->unit), NULL};
    if (!indexing.calls) {
        indexing.calls = NEW_ARRAY(e->arena, Calls, code->functions.count);
        VEC_EACH (each, &code->functions) {
            indexing.caller = *each;
            core_visit((*each)->body, index_call, &indexing);
        }
        intmap_put_pointer(e->processes->local_calls, code->unit, indexing.calls);
    }
    return &indexing.calls[function->index];
}

bool is_plain_send(const Core *node) {
    return core_is_remote(node, ATOM_erlang, ATOM_op_send) ||
           (core_is_remote(node, ATOM_erlang, ATOM_send) && node->count >= 2);
}

static void index_send(const Core *node, void *data) {
    Indexing *indexing = data;
    if (is_plain_send(node)) {
        VEC_PUSH(indexing->e->arena, indexing->calls, (RemoteCall){node, indexing->caller});
    }
}

Calls plain_sends(Engine *e) {
    Calls sends = {0};
    VEC_EACH (function, &e->module->functions) {
        core_visit((*function)->body, index_send, &(Indexing){e, &sends, *function});
    }
    return sends;
}

Calls sends_in(Engine *e, const CoreFunction *function) {
    Calls sends = {0};
    core_visit(function->body, index_send, &(Indexing){e, &sends, function});
    return sends;
}

typedef struct Ancestors {
    bool *has; /* by function */
    VEC(const CoreFunction *) waiting;
} Ancestors;

static void add_ancestor(Engine *e, Ancestors *ancestors, const CoreFunction *function) {
    if (!ancestors->has[function->index]) {
        ancestors->has[function->index] = true;
        VEC_PUSH(e->arena, &ancestors->waiting, function);
    }
}

static const bool *find_ancestors(Engine *e, const CoreFunction *function) {
    Ancestors ancestors = {NEW_ARRAY(e->arena, bool, function->module->functions.count), {0}};
    VEC_PUSH(e->arena, &ancestors.waiting, function);
    while (ancestors.waiting.count) {
        const CoreFunction *callee = ancestors.waiting.items[--ancestors.waiting.count];
        if (core_is_fun(callee)) {
            add_ancestor(e, &ancestors, callee->maker);
        }
        VEC_EACH (call, local_calls_of(e, callee)) {
            add_ancestor(e, &ancestors, call->caller);
        }
    }
    return ancestors.has;
}

bool leads_to(Engine *e, const CoreFunction *from, const CoreFunction *to) {
    const bool *ancestors = intmap_get_pointer(e->processes->ancestors, function_number(e, to));
    if (!ancestors) {
        ancestors = find_ancestors(e, to);
        intmap_put_pointer(e->processes->ancestors, function_number(e, to), ancestors);
    }
    return ancestors[from->index];
}

bool process_is_loop(Engine *e, const CoreFunction *function) {
    return !core_is_fun(function) && function_receives(function) && leads_to(e, function, function);
}
