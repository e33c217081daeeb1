/* Failures on a server's state.
 *
 * A state that is wrong fails in each callback that uses it, far from the slip. So where some
 * states get past a use and one does not, that one is blamed, once, in the callback that returns
 * it. */
#include "engine/judge/judging.h"

/* An atom in a field usually stands in until the real value comes, and the order of the messages
 * sees to it that it is not used before. So does a whole state that has clauses of its own. */
static bool is_placeholder(Engine *e, const Cause *cause) {
    bool is_first = cause->made_state->context->function->name == ATOM_init;
    Value part = value_expand(e->d, cause->misfit.part);
    bool has_right_form = cause->shapes && cause->misfit.expected &&
                          value_overlaps(e->d, part, cause->misfit.expected);
    return ((is_first || !cause->is_whole_state) && !(part->kinds & ~(KIND_ATOM | KIND_NIL))) ||
           has_right_form || (cause->is_whole_state && process_expects_state(e, part));
}

void blame_the_state(Engine *e, Verdict *verdict, Fault *fault) {
    const Cause *cause = &verdict->cause;
    const MadeState *made = cause->made_state;
    if (!made) {
        return;
    }
    bool is_crash =
        fault->obstacle == HITS_CODE || (cause->is_whole_state && fault->obstacle == HITS_CASE);
    if (verdict->is_certain || !is_crash || cause->provenance.source != SOURCE_BUILT ||
        is_placeholder(e, cause)) {
        fault->witness = (Provenance){.source = SOURCE_INPUT, .is_tag = fault->witness.is_tag};
        return;
    }
    fault->witness.branches = 0; /* which request comes next is up to the clients */
    fault->witness.is_passed_in = false;
    if (made->context->function->name == ATOM_init && !cause->is_whole_state) {
        return; /* the use is as likely to be the slip */
    }
    const CoreFunction *user = verdict->function->owner;
    Demand demand = {COMPLAINT_STATE, made->tail,
                     .callee = {e->module->name, user->name, user->arity},
                     .declaration = verdict->span, .topic = TOPIC_FAILING_STATE};
    *verdict = (Verdict){{demand, cause->misfit.part, false, NULL},
                         made->context,
                         .kind = VERDICT_UNMET,
                         .code = CODE_BAD_RETURN,
                         .function = made->context->function,
                         .span = made->tail->span};
}
