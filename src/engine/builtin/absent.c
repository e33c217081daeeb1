/* Lookups that give `undefined` for a key that is absent. A spec cannot make that a witness, since
 * `undefined` is part of the term() that they return. */
#include "engine/builtin/builtin.h"

/* Whether a list that is written out has an entry for the key. */
static bool surely_has_key(Domain *d, Value list, Value key) {
    Atom wanted = value_single_atom(d, key);
    for (const Term *cell = value_term(list); wanted && cell && term_is(cell, TERM_CONS);
         cell = value_term(cell->parts[1])) {
        const Term *entry = value_term(cell->parts[0]);
        if (entry && term_leading_atom(entry) == wanted) {
            return true;
        }
    }
    return false;
}

Value builtin_may_miss(Frame *f, const Target *target, Call *call) {
    Domain *d = f->d;
    if (!target->spec || f->e->inference ||
        (call->count > 1 && surely_has_key(d, call->arguments[1], call->arguments[0]))) {
        return NULL;
    }
    Value found = use_spec(f, target->spec, call);
    Value absent = call->count == 3 ? call->arguments[2] : value_of_atom(d, ATOM_undefined);
    return found->count ? value_join(d, found, absent) : found;
}
