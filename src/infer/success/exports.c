/* Success typings for the callers in other modules, copied out of the arena they were found in. */
#include "infer/infer.h"
#include "infer/success/reify.h"

typedef struct Copier {
    Arena *keep;
    IntMap *definitions; /* from the recursive types that were found to their copies */
} Copier;

static const Type *copy_type(Copier *c, const Type *type);

static const TypeDefinition *copy_definition(Copier *c, const TypeDefinition *definition) {
    if (definition->span.source || definition->nature != NATURE_PLAIN) {
        return definition;
    }
    TypeDefinition *copy = intmap_get_pointer(c->definitions, (uintptr_t)definition);
    if (!copy) {
        copy = arena_copy(c->keep, definition, sizeof *definition);
        intmap_put_pointer(c->definitions, (uintptr_t)definition, copy);
        copy->body = copy_type(c, definition->body);
    }
    return copy;
}

static const Type *copy_type(Copier *c, const Type *type) {
    Type *copy = arena_copy(c->keep, type, sizeof(Type) + type->count * sizeof(Type *));
    for (uint32_t i = 0; i < type->count; i++) {
        copy->kids[i] = copy_type(c, type->kids[i]);
    }
    if (type->kind == TYPE_NAMED) {
        copy->definition = copy_definition(c, type->definition);
    }
    return copy;
}

static const Spec *copy_spec(Copier *c, const Spec *spec) {
    Signature *signatures = NEW_ARRAY(c->keep, Signature, spec->count);
    for (uint32_t k = 0; k < spec->count; k++) {
        const Type **parameters = NEW_ARRAY(c->keep, const Type *, spec->arity);
        for (uint32_t i = 0; i < spec->arity; i++) {
            parameters[i] = copy_type(c, spec->signatures[k].parameters[i]);
        }
        signatures[k] = (Signature){parameters, .result = copy_type(c, spec->signatures[k].result)};
    }
    Spec *copy = arena_copy(c->keep, spec, sizeof *spec);
    copy->signatures = signatures;
    copy->span = (Span){0};
    return copy;
}

IntMap *infer_runtime_specs(const CheckRequest *request, Arena *work, Arena *keep) {
    const CoreModule *module = lower_request(request, true, &(Findings){.arena = work});
    const Interface *shipped = library_hidden_specs(request->library, work, module->name);
    bool has_natives = false;
    VEC_EACH (function, &module->functions) {
        has_natives |= native_spec(request, work, *function) != NULL;
    }
    IntMap *specs = intmap_new(keep);
    for (uint32_t i = 0; has_natives && i < shipped->specs.count; i++) {
        const Spec *spec = shipped->specs.items[i];
        const CoreFunction *function = core_function(module, spec->name, spec->arity);
        if (function && (function->is_stub || contract_has_variables(spec))) {
            intmap_put_pointer(specs, intmap_pair(spec->name, spec->arity), spec);
        }
    }
    return specs;
}

IntMap *infer_exports(const CheckRequest *request, Effort effort, Arena *work, Arena *keep) {
    const CoreModule *module = lower_request(request, true, &(Findings){.arena = work});
    Functions wanted = {0};
    VEC_EACH (function, &module->functions) {
        if (module->is_whole && (*function)->is_entry && !(*function)->spec) {
            VEC_PUSH(work, &wanted, *function);
        }
    }
    Reifier reifier = {solver_new(request, module, work), .audience = FOR_CHECKER};
    reifier.s->largest = effort.largest;
    if (effort.refines) {
        solver_solve(reifier.s, &wanted);
    }
    for (uint32_t i = 0; !effort.refines && i < wanted.count; i++) {
        solver_generalise(reifier.s, wanted.items[i]);
    }
    Copier copier = {keep, intmap_new(work)};
    IntMap *specs = intmap_new(keep);
    VEC_EACH (function, &wanted) {
        intmap_put_pointer(specs, intmap_pair((*function)->name, (*function)->arity),
                           copy_spec(&copier, signature_of(&reifier, *function)));
    }
    return specs;
}
