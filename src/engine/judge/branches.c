/* Counting the branches that a witness has to take on its way, for reasons other than its own.
 *
 * In `f(Mode, X) -> case Mode of fast -> X + 1; slow -> 0 end`, an atom in X fails only if Mode is
 * `fast`, and the caller may know that it never is then. In `case X of none -> 0; _ -> X + 1 end`
 * the witness itself decides. Moving code into a helper changes neither count. */
#include "engine/judge/judging.h"

typedef struct Search {
    Engine *e;
    Context *context;
    const Core *use;
    uint32_t slot;
    const Path *path;
    Value culprit;
} Search;

static bool reaches_clause(const Search *s, const Clause *clause) {
    const Term *slots = context_slots(s->e, s->context, clause);
    return slots && s->slot < slots->count &&
           culprit_depth(s->e->d, s->culprit, slots->parts[s->slot], s->path) <= DEEPEST_PART;
}

/* Whether the clause of a loop is the one for an empty list. Any loop has one, and a value that
 * fails in the other rounds is no less wrong for it. */
static bool ends_recursion(const Search *s, const Select *select, const Clause *clause) {
    const Core *shape = select->kind == SELECT_HEAD && s->context->function->is_recursive
                            ? clause_pattern(select, clause)
                            : NULL;
    for (uint32_t i = 0; shape && i < shape->count; i++) {
        if (shape->kids[i]->kind == CORE_NIL) {
            return true;
        }
    }
    return false;
}

static bool may_go_elsewhere(const Search *s, const Select *select, const Clause *taken) {
    VEC_EACH (clause, &select->clauses) {
        if (clause != taken && !ends_recursion(s, select, clause) && s->slot < select->live_slots &&
            reaches_clause(s, clause)) {
            return true;
        }
    }
    return false;
}

/* Returns whether the use is in the node. If so, adds the branches between the two to *count. */
static bool find_use(const Search *s, const Core *node, uint32_t *count) {
    if (!node || node == s->use) {
        return node != NULL;
    }
    for (uint32_t i = 0; i < node->count; i++) {
        if (find_use(s, node->kids[i], count)) {
            return true;
        }
    }
    for (uint32_t i = 0; node->kind == CORE_SELECT && i < node->select->clauses.count; i++) {
        const Clause *clause = &node->select->clauses.items[i];
        if (context_slots(s->e, s->context, clause) && find_use(s, clause->body, count)) {
            *count += may_go_elsewhere(s, node->select, clause);
            return true;
        }
    }
    return false;
}

uint32_t branches_before_use(Engine *e, Context *context, const Core *use, const Path *path,
                             Value culprit) {
    Search search = {
        e, context, use, use->place->slot, path_to_place(e->arena, use->place, path), culprit};
    uint32_t count = 0;
    find_use(&search, context->function->body, &count);
    return count;
}

uint32_t clauses_entered(Engine *e, Context *context, const Select *select) {
    uint32_t entered = 0;
    VEC_EACH (clause, &select->clauses) {
        entered += context_slots(e, context, clause) != NULL;
    }
    return entered;
}

bool has_idle_clause(Engine *e, Context *context, const Core *node) {
    Domain *d = e->d;
    Value subject = node->count == 1 ? context_value(e, context, node->kids[0]) : NULL;
    if (!subject || node->select->subject_is_tuple) {
        return false;
    }
    Value whole = value_expand(d, subject);
    uint32_t begin = value_begin(d);
    EACH_TERM (term, whole) {
        value_add(d, term->head.grade == GRADE_DYNAMIC ? d->none : term_value(term));
    }
    Value known = value_end(d, begin);
    VEC_EACH (clause, &node->select->clauses) {
        if (!value_overlaps(d, known, clause_shape(e, node->select, clause))) {
            return true;
        }
    }
    return false;
}
