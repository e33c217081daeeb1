/* The lattice of success typings: values in a normal form of bounded depth and width.
 *
 * A simple value has one term for its lists, one for its maps, and one for its tuples of each size
 * and tag. Below three levels of constructors it keeps only scalars, names and sizes, which is
 * the depth-k abstraction of Lindahl and Sagonas (2006, section 5.3). It has no grades. So a chain
 * of ever larger simple values ends, once computed ranges are rounded. */
#ifndef SOFTCHECK_INFER_SUCCESS_SIMPLIFY_H
#define SOFTCHECK_INFER_SUCCESS_SIMPLIFY_H

#include "value/domain.h"

enum { SIMPLE_DEPTH = 3 };

typedef struct Closure {
    const Term *term;
    bool is_dropped; /* the simple value no longer shows that it is there */
} Closure;

typedef struct Simplifier {
    Domain *d;
    OriginId site;
    uint32_t deepest;    /* level of constructors; SIMPLE_DEPTH unless it is raised, to at most 6 */
    uint32_t generation; /* answers are remembered, and closures noted, once in each */
    /* A simple value keeps a closure's code but not what it captured. Those met are listed here. */
    VEC(Closure) closures;
} Simplifier;

Simplifier simplifier_new(Domain *d);

/* Holds the value, which stands `depth` constructors down. */
Value simplify(Simplifier *s, Value value, uint32_t depth);

/* Holds both; `before` is simple, and is returned if nothing is added. */
Value simplify_join(Simplifier *s, Value before, Value added, bool rounds_ranges);

/* The pid of a process that is known by a name of inference's own, which starts with `$`. A simple
 * value keeps such pids apart. */
Value labelled_pid(Domain *d, Atom label);
/* NO_ATOM for any other term. */
Atom pid_label(const Domain *d, const Term *term);

/* Lists every closure inside the value as dropped. */
void simplify_drop(Simplifier *s, Value value);

#endif
