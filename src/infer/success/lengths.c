/* The library functions that keep a list from being empty. A spec could say so only with overloads,
 * which would cost a check its witnesses. */
#include "infer/success/solver.h"

#include <string.h>

static const struct {
    const char *name;
    uint32_t arity;
    unsigned lists; /* a bit for each argument that, if it has an element, gives the result one */
} keepers[] = {
    {"reverse", 1, 1}, {"reverse", 2, 3}, {"sort", 1, 1},    {"sort", 2, 2},
    {"usort", 1, 1},   {"usort", 2, 2},   {"keysort", 2, 2}, {"ukeysort", 2, 2},
    {"map", 2, 2},     {"merge", 2, 3},   {"zip", 2, 3},     {"keyreplace", 4, 4},
};

Value keep_length(Frame *f, FunctionName callee, const Call *call, Value result) {
    Domain *d = f->d;
    for (size_t i = 0; callee.module == ATOM_lists && i < COUNT_OF(keepers); i++) {
        if (keepers[i].arity != callee.arity ||
            strcmp(keepers[i].name, atom_name(d->atoms, callee.name)) != 0) {
            continue;
        }
        for (uint32_t k = 0; k < call->count; k++) {
            if (keepers[i].lists >> k & 1 &&
                value_expand(d, call->arguments[k])->kinds == KIND_CONS) {
                return value_extract(d, result, value_of_kinds(d, KIND_CONS, GRADE_EXACT));
            }
        }
    }
    return result;
}
