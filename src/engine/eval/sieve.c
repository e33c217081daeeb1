/* A wide union against many clauses. Trying each clause on all that is left would cost the square
 * of their number, so the alternatives that a run of clauses cannot match are set aside first. */
#include "engine/eval/forms.h"

enum { FEWEST_ALTERNATIVES = 32 };

/* The atom or tag that the clause needs of its subject, or of one argument; or NO_ATOM. */
static Atom key_of(Engine *e, const Select *select, const Clause *clause, uint32_t argument) {
    const Core *shape = clause_pattern(select, clause);
    shape = shape && select->kind == SELECT_HEAD ? shape->kids[argument] : shape;
    const Term *term = shape ? value_term(node_shape(e, shape)) : NULL;
    return term ? term_leading_atom(term) : NO_ATOM;
}

/* NULL if the clauses are not told apart by one place, or that is part of a larger value. */
static const Place *telling_place(Frame *f, const Select *select, const Clause *first,
                                  const State *state, uint32_t *argument) {
    const Place *subject = select->subjects.count == 1 ? select->subjects.items[0] : NULL;
    if (!subject || (select->kind != SELECT_HEAD && subject->parent)) {
        return NULL;
    }
    if (select->kind != SELECT_HEAD) {
        return subject;
    }
    for (const Place *place = subject->first_child; place; place = place->next_sibling) {
        if (state->slots[0]->count == 1 && key_of(f->e, select, first, place->index)) {
            *argument = place->index;
            return place;
        }
    }
    return NULL;
}

static Value sift(Domain *d, Value terms, const IntMap *keys, bool may_match) {
    uint32_t begin = value_begin(d);
    EACH_TERM (term, terms) {
        Atom key = term_leading_atom(term);
        value_add(d, (!key || intmap_get(keys, key)) == may_match ? term_value(term) : d->none);
    }
    return value_end(d, begin);
}

State *set_aside(Frame *f, const Select *select, uint32_t first, uint32_t end, States *rest) {
    Domain *d = f->d;
    const Clause *clauses = select->clauses.items;
    uint32_t argument = 0;
    State *state = rest->count == 1 ? rest->items[0] : NULL;
    const Place *place = state ? telling_place(f, select, &clauses[first], state, &argument) : NULL;
    Value terms = place ? value_expand(d, place_read(d, state, place)) : d->none;
    if (terms->count < FEWEST_ALTERNATIVES) {
        return NULL;
    }
    IntMap *keys = intmap_new(d->arena);
    for (uint32_t i = first; i < end; i++) {
        Atom key = key_of(f->e, select, &clauses[i], argument);
        if (!key) {
            return NULL;
        }
        intmap_put(keys, key, true);
    }
    State *aside = state_fork(&f->e->scratch, state);
    Filter filter = {FILTER_REPLACE, sift(d, terms, keys, true), MATCH_SETS};
    rest->count = place_narrow(d, state, place, filter);
    filter.type = sift(d, terms, keys, false);
    return place_narrow(d, aside, place, filter) ? aside : NULL;
}
