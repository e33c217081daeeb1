/* Integer arithmetic, on constants and on ranges.
 *
 * Bounds are 64-bit, and the two extremes stand for the infinities. A bound that would overflow
 * rounds outward, so a range always holds every true result and a huge one is never a singleton. */
#ifndef SOFTCHECK_VALUE_INTEGER_H
#define SOFTCHECK_VALUE_INTEGER_H

#include "interface/type.h"

typedef struct Range {
    int64_t low, high;
} Range;

#define ALL_INTEGERS ((Range){MINUS_INFINITY, PLUS_INFINITY})
#define NATURALS ((Range){0, PLUS_INFINITY})

static inline bool integer_is_finite(int64_t bound) {
    return bound != MINUS_INFINITY && bound != PLUS_INFINITY;
}

static inline bool range_is_single(Range range) {
    return range.low == range.high && integer_is_finite(range.low);
}

static inline Range range_meet(Range a, Range b) {
    return (Range){a.low > b.low ? a.low : b.low, a.high < b.high ? a.high : b.high};
}

static inline Range range_hull(Range a, Range b) {
    return (Range){a.low < b.low ? a.low : b.low, a.high > b.high ? a.high : b.high};
}

/* The range for a literal, which may have saturated. */
Range range_of(int64_t literal);

/* bound + step, where an infinite bound stays as it is. */
int64_t integer_step(int64_t bound, int step);

/* False if `op` is no integer operator, or the result is undefined or too large. */
bool integer_compute(Atom op, int64_t left, int64_t right, int64_t *result);

/* Holds every result of the operator on members of the two ranges. */
Range range_compute(Atom op, Range left, Range right);

#endif
