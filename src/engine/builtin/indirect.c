/* Functions that are given a module, a function and a list of arguments, and make that call
 * elsewhere or later. The row's `argument` is the module's position. */
#include "engine/builtin/builtin.h"

/* Whatever the callee does, the caller goes on, and its exceptions do not come back as they are. */
static Value apply_apart(Frame *f, const Target *target, const Call *call) {
    Call apart = *call;
    apart.state = state_fork(&f->e->scratch, call->state);
    apart.state->sent = NULL;
    Value caught = f->caught;
    f->caught = f->d->any;
    Value result = apply_arguments(f, &apart, target->builtin->argument, 3);
    f->caught = caught;
    return result;
}

/* The other node may run other code, so a function that is missing here is only a warning. */
Value builtin_call_later(Frame *f, const Target *target, Call *call) {
    const Value *callee = call->arguments + target->builtin->argument;
    if (!f->e->inference && value_overlaps(f->d, callee[0], f->d->atom) &&
        value_overlaps(f->d, callee[1], f->d->atom)) {
        mark_passed(f, call->node, COMPLAINT_UNDEFINED);
        apply_apart(f, target, call);
    }
    return NULL;
}

/* The callee's result comes back, beside whatever the spec names. */
Value builtin_call_on_node(Frame *f, const Target *target, Call *call) {
    if (f->e->inference) {
        return NULL;
    }
    mark_passed(f, call->node, COMPLAINT_UNDEFINED);
    Value result = apply_apart(f, target, call);
    return value_join(f->d, result, target->spec ? use_spec(f, target->spec, call) : f->d->unknown);
}
