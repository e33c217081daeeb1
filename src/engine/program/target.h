/* What a module, a name and an arity refer to. Each is looked up once. */
#ifndef SOFTCHECK_ENGINE_PROGRAM_TARGET_H
#define SOFTCHECK_ENGINE_PROGRAM_TARGET_H

#include "engine/program/plugin.h"

struct Target {
    FunctionName name;
    Existence existence;
    const Spec *spec;
    CoreFunction *local; /* in the module under check */
    bool is_in_project;  /* as opposed to the installed OTP */
    const Builtin *builtin;
    bool is_builtin_for_own_code; /* see BuiltinTable */
    bool is_auto_imported;
    bool is_call_helper; /* of another module: it has a +call of its own */
};

const Target *target_named(Engine *e, FunctionName name);
const Target *target_of_call(Engine *e, const Core *call);
/* The callee's code, in a unit that is followed; NULL if there is none. */
CoreFunction *target_code(Engine *e, const Target *target);
bool target_is_undefined(const Engine *e, const Target *target, const Core *call);

static inline bool follows_code(const Engine *e) {
    return e->level->follows_code && e->request->code.find;
}

/* The row of the built-in that the node calls by name; NULL if it is no such call. */
const Builtin *builtin_of(const Engine *e, const Core *node);

static inline bool call_has_trait(const Engine *e, const Core *node, BuiltinTrait trait) {
    const Builtin *builtin = builtin_of(e, node);
    return builtin && builtin->traits & trait;
}

#endif
