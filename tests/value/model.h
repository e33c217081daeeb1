/* A plain model of what a value means: concrete Erlang terms, and whether a value holds one.
 *
 * It reads a value's terms as term.h and map.h describe them, and uses none of the algebra. */
#ifndef SOFTCHECK_TESTS_VALUE_MODEL_H
#define SOFTCHECK_TESTS_VALUE_MODEL_H

#include "interface/workspace.h"
#include "value/domain.h"

enum { MOST_PARTS = 32 };

typedef struct Datum {
    Kinds kind;
    int64_t number; /* an integer, twice a float, an atom, or the size of a bit string */
    uint32_t count; /* elements; head and tail; or keys and values in turn */
    const struct Datum *parts[MOST_PARTS];
} Datum;

bool model_holds(Domain *d, Value value, const Datum *datum);
/* A random term of the value; NULL if the attempt found none. */
const Datum *model_sample(Domain *d, Value value);
const char *model_shown(Domain *d, const Datum *datum);

/* random_value.c */

/* The text of some recursive types, and a domain that has them. It needs the workspace. */
extern const char random_types[];
Domain *random_domain(void);
Value random_value(Domain *d, uint32_t depth);
/* A value that has much in common with this one. */
Value random_neighbour(Domain *d, Value value);
const char *value_shown(Domain *d, Value value);

#endif
