/* Calls of functions that do not exist, and of modules that were not found. These need no analysis,
 * so they are found even where it does not reach. */
#include "engine/judge/judging.h"

static bool may_name(const Core *node, Atom atom) {
    return node->kind != CORE_ATOM || node->atom == atom;
}

/* A test by the function's name may stand anywhere in the module, as in a `has_feature()` helper.
 */
static bool asks_about(const RemoteCall *remote, const CoreFunction *caller, FunctionName name) {
    const Core *call = remote->call;
    if (!core_is_remote(call, ATOM_erlang, ATOM_function_exported) || call->count != 3) {
        return false;
    }
    bool is_by_name = call->kids[1]->kind == CORE_ATOM && call->kids[1]->atom == name.name;
    return may_name(call->kids[0], name.module) &&
           (is_by_name || remote->caller->owner == caller->owner);
}

bool may_be_absent(Engine *e, const Core *call, const CoreFunction *caller, FunctionName name) {
    bool is_ready = call->flags & CORE_EXPECTS_UNDEF;
    VEC_EACH (remote, &node_module(e, call)->remote_calls) {
        is_ready = is_ready || asks_about(remote, caller, name);
    }
    return is_ready;
}

static Verdict verdict_on(Engine *e, const RemoteCall *remote, VerdictKind kind, FindingCode code) {
    Demand demand = {COMPLAINT_UNDEFINED, remote->call,
                     .callee = target_of_call(e, remote->call)->name};
    return (Verdict){.seen.demand = demand,
                     .kind = kind,
                     .code = code,
                     .function = remote->caller,
                     .span = remote->call->span};
}

/* Where every module that the project could use has been found, this one exists nowhere. Code that
 * catches errors around the call may be ready for that. */
static void judge_unknown_module(Engine *e, const RemoteCall *remote, FunctionName name) {
    bool is_ready = remote->call->flags & (CORE_PROTECTED | CORE_GENERATED) ||
                    may_be_absent(e, remote->call, remote->caller, name);
    if (!is_ready && e->level->reports_warnings &&
        library_knows_every_module(e->request->library, e->arena, name.module)) {
        judge_submit(
            e, verdict_on(e, remote, VERDICT_UNDEFINED, CODE_UNDEFINED_FUNCTION),
            (Fault){WRONG_IN_ONE_CALL, HITS_NOTHING, .excuses = excuses_in(remote->call->flags)});
    } else {
        judge_submit(e, verdict_on(e, remote, VERDICT_UNKNOWN_MODULE, CODE_UNKNOWN_MODULE),
                     (Fault){.obstacle = LEFT_UNCHECKED});
    }
}

void judge_undefined_calls(Engine *e) {
    IntMap *is_noted = intmap_new(e->arena);
    VEC_EACH (remote, &e->module->remote_calls) {
        const Target *target = target_of_call(e, remote->call);
        Atom module = target->name.module;
        if (target->existence == FUNCTION_MODULE_UNKNOWN && !intmap_get(is_noted, module)) {
            intmap_put(is_noted, module, true);
            judge_unknown_module(e, remote, target->name);
        } else if (target_is_undefined(e, target, remote->call)) {
            unsigned excuses = excuses_in(remote->call->flags) & ~(unsigned)EXCUSE_TRIED;
            excuses |=
                may_be_absent(e, remote->call, remote->caller, target->name) ? EXCUSE_SETTING : 0;
            judge_submit(e, verdict_on(e, remote, VERDICT_UNDEFINED, CODE_UNDEFINED_FUNCTION),
                         (Fault){WRONG_ALWAYS, HITS_CODE, .excuses = excuses});
        }
    }
}
