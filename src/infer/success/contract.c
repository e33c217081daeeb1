/* Contracts as rows and results. */
#include "infer/success/solver.h"
#include "value/gen.h"

/* Column `index` of the spec over all its overloads; the result comes after the arguments. */
static Value column(Domain *d, const Spec *spec, uint32_t index) {
    Value all = d->none;
    for (uint32_t k = 0; k < spec->count; k++) {
        const Signature *signature = &spec->signatures[k];
        Value variables[signature->variable_count + 1];
        for (uint32_t i = 0; i < signature->variable_count; i++) {
            variables[i] = gen_widest(d, &signature->variables[i]);
        }
        const Type *type = index < spec->arity ? signature->parameters[index] : signature->result;
        all = value_join(d, all, gen_type(d, type, variables));
    }
    return all;
}

const Spec *native_spec(const CheckRequest *request, Arena *job, const CoreFunction *function) {
    const Interface *shipped =
        function->is_stub ? library_hidden_specs(request->library, job, request->interface->module)
                          : NULL;
    return shipped ? interface_spec(shipped, function->name, function->arity) : NULL;
}

bool contract_has_variables(const Spec *spec) {
    bool found = false;
    for (uint32_t i = 0; i < spec->count; i++) {
        found |= spec->signatures[i].variable_count > 0;
    }
    return found;
}

Value contract_row(Solver *s, const CoreFunction *function) {
    const Spec *spec = summary_of(s, function)->contract;
    if (!spec) {
        return unknown_row(s->d, function, s->d->dynamic);
    }
    Value parts[function->arity + 1];
    for (uint32_t i = 0; i < function->arity; i++) {
        parts[i] = simplify(&s->simplifier, column(s->d, spec, i), 0);
    }
    return value_of_tuple(s->d, 0, parts, function->arity);
}

Value contract_result(Solver *s, const CoreFunction *function) {
    const Spec *spec = summary_of(s, function)->contract;
    return spec ? column(s->d, spec, spec->arity) : s->d->dynamic;
}
