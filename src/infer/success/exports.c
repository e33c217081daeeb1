/* Success typings for the callers in other modules, copied out of the arena they were found in. */
#include "infer/infer.h"
#include "infer/success/portable.h"
#include "infer/success/reify.h"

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
    Porter porter = porter_new(keep, work, NULL);
    IntMap *specs = intmap_new(keep);
    VEC_EACH (function, &wanted) {
        intmap_put_pointer(specs, intmap_pair((*function)->name, (*function)->arity),
                           port_spec(&porter, signature_of(&reifier, *function)));
    }
    return specs;
}
