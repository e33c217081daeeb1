/* What a module, a name and an arity refer to. Each is looked up once. */
#ifndef SOFTCHECK_ENGINE_PROGRAM_TARGET_H
#define SOFTCHECK_ENGINE_PROGRAM_TARGET_H

#include "engine/program/plugin.h"

struct Target {
    FunctionName name;
    Existence existence;
    const Spec *spec;
    CoreFunction *local;
    const Builtin *builtin;
    bool is_auto_imported;
};

const Target *target_named(Engine *e, FunctionName name);
const Target *target_of_call(Engine *e, const Core *call);
bool target_is_undefined(const Engine *e, const Target *target, const Core *call);

/* The row of the built-in that the node calls by name; NULL if it is no such call. */
const Builtin *builtin_of(const Engine *e, const Core *node);

static inline bool call_has_trait(const Engine *e, const Core *node, BuiltinTrait trait) {
    const Builtin *builtin = builtin_of(e, node);
    return builtin && builtin->traits & trait;
}

#endif
