/* The set operations on values: the paper's Match, Extract and Remove (sections 5.7 and figure 3).
 *
 * In each, the first value is what flows and the second is a type or a pattern's shape. Results
 * keep the grades, brands and origins of the first; the grades of the second mean nothing. */
#ifndef SOFTCHECK_VALUE_ALGEBRA_H
#define SOFTCHECK_VALUE_ALGEBRA_H

#include "value/domain.h"

/* Which parts of a value count against it. */
typedef enum MatchMode {
    MATCH_SETS,     /* all of it: plain set inclusion */
    MATCH_PROOF,    /* all but what is dynamic */
    MATCH_WITNESS,  /* only witnesses, and approximate terms if nothing fits */
    MATCH_EXACT,    /* only witnesses */
    MATCH_ELEMENTS, /* only missed alternatives: no number, bit pattern, key or list length */
    MATCH_KINDS,    /* and nothing inside a list */
} MatchMode;

/* Match: whether nothing of `value` that counts lies outside `type`. Funs that are code are judged
 * by their arity alone. */
bool value_fits(Domain *d, Value value, Value type, MatchMode mode);

/* Set inclusion, if it takes only a few steps to show; for where a "no" does no harm. */
bool value_plainly_fits(Domain *d, Value value, Value type);

/* value_extract(), for two values that have a kind in common. */
Value value_extract_meeting(Domain *d, Value value, Value type);

/* Extract: holds everything that is in both. Returns `value` itself if all of it may be. */
static inline Value value_extract(Domain *d, Value value, Value type) {
    if (value == type || type->flags & VALUE_UNIVERSAL) {
        return value;
    }
    return value->kinds & type->kinds ? value_extract_meeting(d, value, type) : d->none;
}

/* Remove: holds everything of `value` that counts and lies outside `type`. */
Value value_remove(Domain *d, Value value, Value type, MatchMode mode);

static inline bool value_overlaps(Domain *d, Value value, Value type) {
    return value_extract(d, value, type)->count > 0;
}

/* Whether another module's closed type stands in the value, within a few levels. */
bool value_holds_abstract(Domain *d, Value value);

/* What follows is shared by the files that implement these. */

/* The parts of two terms of one shape, side by side. */
typedef struct Pairing {
    uint32_t count;
    const Value *left, *right;
    uint32_t left_step, right_step; /* 0 where one part stands for all */
    Value cells[4];
    TermHead head; /* for a term like the left one with these parts */
} Pairing;

/* False unless they are tuples, native records or lists that could be of one size and tag. */
bool term_pair(Domain *d, const Term *left, const Term *right, Pairing *pairing);

static inline Value pairing_left(const Pairing *pairing, uint32_t i) {
    return pairing->left[(size_t)i * pairing->left_step];
}

static inline Value pairing_right(const Pairing *pairing, uint32_t i) {
    return pairing->right[(size_t)i * pairing->right_step];
}

/* A quick test that is false only if the two terms share nothing. */
static inline bool term_may_overlap(const Term *a, const Term *b) {
    if (a->head.kind != b->head.kind) {
        return a->alone.kinds & b->alone.kinds && (a->tag == b->tag || !a->tag || !b->tag);
    }
    if (term_is(a, TERM_ATOM)) {
        return a->head.atom == b->head.atom || !a->head.atom || !b->head.atom;
    }
    return !term_is(a, TERM_TUPLE) ||
           (a->count == b->count && (a->tag == b->tag || !a->tag || !b->tag));
}

/* Whether the terms belong to nominal types that must not be mixed. */
bool term_brands_clash(const Domain *d, const Term *a, const Term *b);
uint32_t term_arity(const Term *fun);

/* `type` is expanded. term_fits() asks of one term what value_fits() does, except that the term may
 * be excused by the others of its value; term_is_excused() asks that. */
bool term_fits(Domain *d, const Term *term, Value type, MatchMode mode);
bool term_is_excused(Domain *d, const Term *term, Value value, Value type, MatchMode mode);
Value term_remove(Domain *d, const Term *term, Value type, MatchMode mode);

#endif
