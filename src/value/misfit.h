/* Explaining why a value does not fit a type. Deciding it is value_fits(); this runs only when
 * there is something to say. */
#ifndef SOFTCHECK_VALUE_MISFIT_H
#define SOFTCHECK_VALUE_MISFIT_H

#include "value/algebra.h"

enum { MISFIT_MAX_PATH = 8 };

/* A step into the part `index` of `term`. For a map, that is the number of an entry. */
typedef struct MisfitStep {
    const Term *term;
    uint32_t index;
} MisfitStep;

typedef struct Misfit {
    Value whole;    /* the offending alternative, cut down to what is wrong with it */
    Value bare;     /* the same, with nothing but the way to that */
    Value part;     /* the smallest part of it that does not fit */
    Value expected; /* what the type has there */
    Value missing_key, extra_key;
    bool breaks_abstraction; /* it would fit if closed and nominal types were ordinary ones */
    uint32_t depth;
    MisfitStep path[MISFIT_MAX_PATH];
} Misfit;

Misfit misfit_find(Domain *d, Value value, Value type, MatchMode mode);

/* The closed type that a pattern's shape looks inside, where nothing else could match; or NULL. */
const Term *misfit_find_peek(Domain *d, Value matched, Value shape);

#endif
