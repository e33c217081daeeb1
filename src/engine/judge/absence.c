/* Recognising the values that stand for something that is not there.
 *
 * Lookups, and the functions that wrap them, answer `undefined`, `false` or a default for a key
 * that is absent. Types cannot show that the key is present, as it usually is, so such a witness is
 * weak evidence; see policy.c. */
#include "engine/judge/judging.h"

bool renames_absence(Engine *e, Context *context, const Core *select, Atom name) {
    Value subject = select->count == 1 ? context_value(e, context, select->kids[0]) : NULL;
    for (uint32_t i = 0; name && subject && i < select->select->clauses.count; i++) {
        const Clause *clause = &select->select->clauses.items[i];
        bool is_for_undefined =
            value_has_dynamic(e->d, subject) &&
            core_is_atom(clause_pattern(select->select, clause), ATOM_undefined);
        if (core_is_atom(core_last_expression(clause->body), name) &&
            (is_for_undefined || call_has_trait(e, select->kids[0], BUILTIN_MAY_MISS))) {
            return true;
        }
    }
    return false;
}

bool stands_in_for_unknown(Domain *d, Value culprit, Value whole, const Path *path) {
    Value value = value_single_atom(d, culprit) == ATOM_undefined ? whole : NULL;
    for (; value && path; path = path->next) {
        value = path_project(d, value, path);
    }
    return value && !culprit_depth(d, culprit, value, NULL) &&
           value_expand(d, value)->flags & VALUE_UNIVERSAL;
}

bool is_built_round_absence(Engine *e, Context *context, const Core *node, Value culprit) {
    Value undefined = value_of_atom(e->d, ATOM_undefined);
    bool found = false;
    for (uint32_t i = 0; i < node->count; i++) {
        const Core *part =
            node->kids[i]->kind == CORE_FIELD ? node->kids[i]->kids[0] : node->kids[i];
        found |= stands_in_for_unknown(e->d, undefined, context_value(e, context, part), NULL);
    }
    return found && culprit_depth(e->d, undefined, culprit, NULL) <= DEEPEST_PART;
}
