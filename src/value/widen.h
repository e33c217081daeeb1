/* Widening: what keeps the values in a loop finite.
 *
 * Outside recursion, values are built as they come and lose nothing. Where a value is fed back, it
 * is folded first. Variants of one origin are merged, cells that pile up become a TERM_LIST, and
 * computed ranges are rounded outward to the thresholds. A term found inside another of its own
 * origin is moved into a store variable for that origin, and the variable takes its place. So a
 * recursive shape comes out as a cycle, exact at any depth, and there are only as many different
 * terms as there are places that build them.
 *
 * That can still take long, so a loop that does not settle soon is asked for less detail. Detail is
 * also dropped next to a dynamic term, where it can prove nothing. */
#ifndef SOFTCHECK_VALUE_WIDEN_H
#define SOFTCHECK_VALUE_WIDEN_H

#include "value/domain.h"

typedef enum Detail {
    DETAIL_FULL,
    DETAIL_SHALLOW, /* two levels of constructors, and nothing known below them */
    DETAIL_NONE,    /* whatever still changes becomes unknown */
} Detail;

/* Full detail within the allowance, and shallow within twice that. */
Detail detail_for(uint64_t spent, uint64_t allowed);

/* One loop. It owns the store variables that its values are folded into. */
typedef struct Widener {
    uint32_t id;
    uint32_t generation; /* changes when it gets a new variable */
    const int64_t *thresholds;
    uint32_t threshold_count;
    Detail detail;
} Widener;

/* The thresholds need not be in order. -1, 0 and 1 are always among them. */
Widener widener_new(Domain *d, const int64_t *thresholds, uint32_t count);

/* Holds both. Returns `before` once nothing more is added, which always happens in the end. */
Value value_widen(Domain *d, Widener *widener, Value before, Value added);

/* Sets a variable that terms refer to, so that what was derived from it is derived again. */
void variable_grow(Domain *d, Variable *variable, Value widened);

/* Holds the value, and keeps only its atoms, numbers and outermost constructors. */
Value value_outline(Domain *d, Value value);

/* Widens one row of arguments, or `none`, by another, place by place. */
Value row_widen(Domain *d, Widener *widener, Value before, const Term *added);

#endif
