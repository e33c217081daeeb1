#include "engine/program/target.h"

#include "core/library_forms.h"

static const Builtin *builtin_in(const BuiltinTable *table, FunctionName name) {
    for (const Builtin *row = table->rows; row < table->rows + table->count; row++) {
        if (row->name == name.name && row->module == name.module && name.arity >= row->fewest &&
            name.arity <= row->most) {
            return row;
        }
    }
    return NULL;
}

/* A user's own spec for the function replaces the built-in. */
static const Builtin *builtin_named(const Engine *e, FunctionName name) {
    const Builtin *found = NULL;
    for (size_t i = 0; !found && name.name < KNOWN_ATOM_END && i < COUNT_OF(e->plugins->builtins);
         i++) {
        found = builtin_in(e->plugins->builtins[i], name);
    }
    bool is_replaced = found && library_user_spec(e->request->library, e->arena, name.module,
                                                  name.name, name.arity);
    return is_replaced ? NULL : found;
}

const Builtin *builtin_of(const Engine *e, const Core *node) {
    if (node->kind != CORE_REMOTE) {
        return NULL;
    }
    const Target *known = node_facts(e, node)->cached;
    if (known && known->name.module != e->module->name) {
        return known->builtin;
    }
    return builtin_named(e, (FunctionName){node->target.module, node->target.name, node->count});
}

static void find_own_function(Engine *e, Target *target) {
    FunctionName name = target->name;
    CoreFunction *local = core_function(e->module, name.name, name.arity);
    bool is_generated = name.name == ATOM_module_info || name.name == ATOM_behaviour_info;
    if (local && local->is_entry) {
        target->local = local;
    } else if (is_generated || !e->module->is_whole) {
        target->existence = FUNCTION_UNCERTAIN;
    } else {
        target->existence = local ? FUNCTION_NOT_EXPORTED : FUNCTION_MISSING;
    }
}

/* Where code is not followed, its success typing stands in for a missing spec. */
static void find_in_library(Engine *e, Target *target) {
    FunctionName name = target->name;
    Library *library = e->request->library;
    const Inferrer *inferrer = &e->request->inferrer;
    LibraryFunction found = library_function(library, e->arena, name.module, name.name, name.arity);
    target->spec = found.spec;
    if (!found.spec && found.existence == FUNCTION_EXISTS && inferrer->find && !follows_code(e)) {
        target->spec = inferrer->find(inferrer->data, e->arena, name.module, name.name, name.arity);
    }
    target->existence =
        target->builtin && target->builtin->call ? FUNCTION_EXISTS : found.existence;
    target->is_in_project = library_is_in_project(library, e->arena, name.module);
    target->is_call_helper =
        name.arity && found.owner &&
        interface_process_declaration(found.owner, ASPECT_CALL, name.name, name.arity);
    e->has_met_side_car |= found.spec && found.spec->source == SPEC_SIDE_CAR;
}

CoreFunction *target_code(Engine *e, const Target *target) {
    FunctionName name = target->name;
    bool may_have_code = follows_code(e) && target->existence == FUNCTION_EXISTS;
    const CoreModule *module = may_have_code ? program_code(e, name.module) : NULL;
    CoreFunction *function = module ? core_function(module, name.name, name.arity) : NULL;
    return function && !function->is_stub ? function : NULL;
}

const Target *target_named(Engine *e, FunctionName name) {
    uint64_t key = (uint64_t)name.module << 37 | (uint64_t)name.name << 10 | (name.arity & 0x3FF);
    Target *target = intmap_get_pointer(e->targets, key);
    if (target) {
        return target;
    }
    target = NEW(e->arena, Target);
    *target = (Target){name, FUNCTION_EXISTS, .builtin = builtin_named(e, name)};
    for (size_t i = 0; target->builtin && i < COUNT_OF(e->plugins->builtins); i++) {
        const BuiltinTable *table = e->plugins->builtins[i];
        target->is_builtin_for_own_code |=
            table->is_for_own_code && target->builtin->spec_use != NO_SPEC &&
            !(target->builtin->traits & BUILTIN_IN_ANY_CODE) && builtin_in(table, name);
    }
    target->is_auto_imported =
        name.module == ATOM_erlang && core_is_auto_imported(atom_name(e->d->atoms, name.name));
    if (name.module == e->module->name && name.module != ATOM_erlang) {
        target->builtin = NULL;
        find_own_function(e, target);
    } else if (!target->builtin || target->builtin->spec_use != NO_SPEC) {
        find_in_library(e, target);
    }
    intmap_put_pointer(e->targets, key, target);
    return target;
}

static const Target *unqualified_target(Engine *e, const Core *call, const Target *target) {
    if (call->unit != UNIT_CHECKED) {
        return target; /* its own functions are CORE_CALLs, so this is a BIF or nothing */
    }
    CoreFunction *local = core_function(e->module, call->target.name, call->count);
    if (local && target->spec) {
        return target;
    }
    Target *own = NEW(e->arena, Target);
    Existence if_absent = e->module->is_whole ? FUNCTION_MISSING : FUNCTION_UNCERTAIN;
    *own = (Target){{e->module->name, call->target.name, call->count},
                    local ? FUNCTION_EXISTS : if_absent,
                    .local = local};
    return own;
}

const Target *target_of_call(Engine *e, const Core *call) {
    if (!node_facts(e, call)->cached) {
        const Target *target =
            target_named(e, (FunctionName){call->target.module, call->target.name, call->count});
        bool is_plain = !(call->flags & CORE_UNQUALIFIED) || target->is_auto_imported;
        node_facts(e, call)->cached = is_plain ? target : unqualified_target(e, call, target);
    }
    return node_facts(e, call)->cached;
}

bool target_is_undefined(const Engine *e, const Target *target, const Core *call) {
    bool may_be_unwritten = call->flags & CORE_UNQUALIFIED && !node_module(e, call)->is_whole;
    return !may_be_unwritten &&
           (target->existence == FUNCTION_MISSING || target->existence == FUNCTION_NOT_EXPORTED);
}
