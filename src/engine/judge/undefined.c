/* Calls of functions that do not exist, and of modules that were not found. These need no analysis,
 * so they are found even where it does not reach. */
#include "engine/judge/judging.h"

static Verdict verdict_on(Engine *e, const RemoteCall *remote, VerdictKind kind, FindingCode code) {
    Demand demand = {COMPLAINT_UNDEFINED, remote->call,
                     .callee = target_of_call(e, remote->call)->name};
    return (Verdict){.seen.demand = demand,
                     .kind = kind,
                     .code = code,
                     .function = remote->caller,
                     .span = remote->call->span};
}

void judge_undefined_calls(Engine *e) {
    IntMap *is_noted = intmap_new(e->arena);
    VEC_EACH (remote, &e->module->remote_calls) {
        const Target *target = target_of_call(e, remote->call);
        Atom module = target->name.module;
        if (target->existence == FUNCTION_MODULE_UNKNOWN && !intmap_get(is_noted, module)) {
            intmap_put(is_noted, module, true);
            judge_submit(e, verdict_on(e, remote, VERDICT_UNKNOWN_MODULE, CODE_UNKNOWN_MODULE),
                         (Fault){.obstacle = LEFT_UNCHECKED});
        } else if (target_is_undefined(e, target, remote->call)) {
            unsigned excuses = remote->call->flags & CORE_MEANT_TO_FAIL ? EXCUSE_ON_PURPOSE : 0;
            judge_submit(e, verdict_on(e, remote, VERDICT_UNDEFINED, CODE_UNDEFINED_FUNCTION),
                         (Fault){WRONG_ALWAYS, HITS_DEMAND, .excuses = excuses});
        }
    }
}
