/* A supervisor's children. Each {Module, Function, Arguments} in its init/1 is a call. */
#include "infer/flow/flowing.h"
#include "value/list.h"

enum { MOST_ARGUMENTS = 16 };

typedef struct Children {
    Flow *flow;
    const Value *recording;
} Children;

static Channel extra_arguments_of(Atom supervisor) {
    return channel_of(CHANNEL_CHILD, supervisor, NO_ATOM, 0);
}

/* The supervisor is the module that makes the call, or else the one that has the name. */
Value use_start_child(const Use *use) {
    Flow *flow = use->flow;
    Atom supervisor = server_behaviour(flow) == ATOM_supervisor
                          ? flow->module->name
                          : value_atom(use->call->arguments[0]);
    Value extra[MOST_ARGUMENTS];
    uint32_t count = 0;
    if (supervisor && flow_is_live(flow) &&
        list_spread(flow->d, use->call->arguments[1], extra, MOST_ARGUMENTS, &count)) {
        flow_tell(flow, extra_arguments_of(supervisor),
                  round_value(flow->s, value_of_tuple(flow->d, 0, extra, count)));
    }
    return use->result;
}

static void start_with_extra(Flow *flow, FunctionName child, Value *arguments) {
    EACH_TERM (extra, flow_hear(flow, extra_arguments_of(flow->module->name))) {
        if (term_is(extra, TERM_TUPLE) && extra->count <= MOST_ARGUMENTS) {
            for (uint32_t i = 0; i < extra->count; i++) {
                arguments[child.arity + i] = extra->parts[i];
            }
            tell_arguments(flow,
                           (FunctionName){child.module, child.name, child.arity + extra->count},
                           arguments);
        }
    }
}

static void start_child(const Core *node, void *data) {
    const Children *children = data;
    Flow *flow = children->flow;
    Value start =
        node->kind == CORE_TUPLE && node->count == 3 ? children->recording[node->id] : NULL;
    const Term *mfa = start ? value_term(start) : NULL;
    Value arguments[2 * MOST_ARGUMENTS];
    FunctionName child = {0};
    if (!mfa || !list_spread(flow->d, mfa->parts[2], arguments, MOST_ARGUMENTS, &child.arity)) {
        return;
    }
    child.module = value_atom(mfa->parts[0]);
    child.name = value_atom(mfa->parts[1]);
    for (uint32_t i = 0; i < child.arity; i++) {
        arguments[i] = round_value(flow->s, arguments[i]);
    }
    if (child.module && child.name) {
        tell_arguments(flow, child, arguments);
    }
    if (child.module && child.name && intmap_get(flow->atoms, ATOM_simple_one_for_one)) {
        start_with_extra(flow, child, arguments);
    }
}

void children_start(Flow *flow, const CoreFunction *init, const Value *recording) {
    core_visit(init->body, start_child, &(Children){flow, recording});
}
