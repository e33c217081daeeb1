/* Supervisors: the `{Module, Function, Arguments}` that starts a child has to exist. */
#include "engine/process/processes.h"

enum { OLD_CHILD_SIZE = 6 }; /* {Id, Start, Restart, Shutdown, Type, Modules} */

static const Core *start_of_child(const Core *node) {
    if (node->kind == CORE_TUPLE && node->count == OLD_CHILD_SIZE) {
        return node->kids[1];
    }
    bool is_start = node->kind == CORE_ENTRY && node->kids[0]->kind == CORE_ATOM &&
                    node->kids[0]->atom == ATOM_start;
    return is_start ? node->kids[1] : NULL;
}

/* The function that a written-out start names; it has no name if any part is computed. */
static FunctionName started_function(const Core *start) {
    if (!start || start->kind != CORE_TUPLE || start->count != 3 ||
        start->kids[0]->kind != CORE_ATOM || start->kids[1]->kind != CORE_ATOM) {
        return (FunctionName){0};
    }
    const Core *list = start->kids[2];
    bool is_written = list->kind == CORE_LIST && list->kids[list->count - 1]->kind == CORE_NIL;
    if (!is_written && list->kind != CORE_NIL) {
        return (FunctionName){0};
    }
    return (FunctionName){start->kids[0]->atom, start->kids[1]->atom,
                          is_written ? list->count - 1 : 0};
}

static void check_child(const Core *node, void *data) {
    Frame *f = data;
    const Core *start = start_of_child(node);
    FunctionName name = started_function(start);
    if (name.name && target_is_undefined(f->e, target_named(f->e, name), start)) {
        Demand demand = {COMPLAINT_UNDEFINED, start, .expected = f->d->none, .callee = name};
        observe(f, &demand, f->d->none, false);
    }
}

/* Under simple_one_for_one, start_child/2 adds arguments, so the arity is not known here. */
static void supervisor_after_return(Frame *f, const Core *tail, Value value, const State *state,
                                    bool is_clean) {
    (void)tail;
    (void)value;
    (void)state;
    (void)is_clean;
    const CoreFunction *init = f->context->function;
    if (init == core_function(f->e->module, ATOM_init, 1) &&
        !module_mentions_atom(f->e, ATOM_simple_one_for_one)) {
        core_visit(init->body, check_child, f);
    }
}

const Behaviour supervisor_behaviour = {ATOM_supervisor, .after_return = supervisor_after_return};
