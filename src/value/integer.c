#include "value/integer.h"

/* Bounds past this size round outward, which keeps the sum of any two from overflowing. */
#define LARGE ((int64_t)1 << 61)

static Range round_outward(Range range) {
    range.low = range.low < -LARGE ? MINUS_INFINITY : range.low;
    range.low = range.low > LARGE ? LARGE : range.low;
    range.high = range.high > LARGE ? PLUS_INFINITY : range.high;
    range.high = range.high < -LARGE ? -LARGE : range.high;
    return range;
}

Range range_of(int64_t literal) {
    Range range = {literal, literal};
    return integer_is_finite(literal) ? range : round_outward(range);
}

int64_t integer_step(int64_t bound, int step) {
    return integer_is_finite(bound) ? bound + step : bound;
}

static bool shift_left(int64_t value, int64_t by, int64_t *result) {
    if (by < 0) {
        int64_t bits = value < 0 ? ~value : value;
        int64_t magnitude = by <= -63 ? 0 : bits >> -by;
        *result = value < 0 ? ~magnitude : magnitude;
        return true;
    }
    return by < 63 && !__builtin_mul_overflow(value, (int64_t)1 << by, result);
}

static bool compute(Atom op, int64_t left, int64_t right, int64_t *result) {
    switch (op) {
    case ATOM_op_plus:
        return !__builtin_add_overflow(left, right, result);
    case ATOM_op_minus:
        return !__builtin_sub_overflow(left, right, result);
    case ATOM_op_times:
        return !__builtin_mul_overflow(left, right, result);
    case ATOM_div:
    case ATOM_rem:
        *result = 0;
        if (right) {
            *result = op == ATOM_div ? left / right : left % right;
        }
        return right != 0;
    case ATOM_band:
    case ATOM_bor:
    case ATOM_bxor:
        *result = op == ATOM_bor ? left | right : left ^ right;
        *result = op == ATOM_band ? left & right : *result;
        return true;
    case ATOM_bsl:
    case ATOM_bsr:
        return shift_left(left, op == ATOM_bsl ? right : -right, result);
    default:
        return false;
    }
}

bool integer_compute(Atom op, int64_t left, int64_t right, int64_t *result) {
    return integer_is_finite(left) && integer_is_finite(right) &&
           compute(op, left, right, result) && integer_is_finite(*result);
}

static int64_t negate(int64_t bound) {
    if (integer_is_finite(bound)) {
        return -bound;
    }
    return bound < 0 ? PLUS_INFINITY : MINUS_INFINITY;
}

static Range negated(Range range) {
    return (Range){negate(range.high), negate(range.low)};
}

static int64_t add_bounds(int64_t a, int64_t b) {
    if (!integer_is_finite(a)) {
        return a;
    }
    return integer_is_finite(b) ? a + b : b;
}

static int64_t multiply_bounds(int64_t a, int64_t b) {
    int64_t product = 0;
    if (!a || !b || integer_compute(ATOM_op_times, a, b, &product)) {
        return product;
    }
    return (a < 0) == (b < 0) ? PLUS_INFINITY : MINUS_INFINITY;
}

static int64_t divide_bounds(int64_t a, int64_t positive) {
    if (!integer_is_finite(a)) {
        return a;
    }
    return integer_is_finite(positive) ? a / positive : 0;
}

static Range corners(int64_t (*apply)(int64_t, int64_t), Range a, Range b) {
    int64_t results[] = {apply(a.low, b.low), apply(a.low, b.high), apply(a.high, b.low),
                         apply(a.high, b.high)};
    Range range = {results[0], results[0]};
    for (int i = 1; i < 4; i++) {
        range = range_hull(range, (Range){results[i], results[i]});
    }
    return range;
}

static Range divide(Range a, Range b) {
    if (b.low < 0) {
        return range_hull(range_hull(a, negated(a)), (Range){0, 0});
    }
    return corners(divide_bounds, a, (Range){b.low ? b.low : 1, b.high ? b.high : 1});
}

static Range remainder_of(Range a, Range b) {
    int64_t most = integer_step(range_hull(b, negated(b)).high, -1);
    most = most < 0 ? 0 : most;
    return range_meet(range_hull(a, (Range){0, 0}), (Range){negate(most), most});
}

static int64_t all_ones_covering(int64_t bound) {
    int64_t ones = 0;
    while (ones < bound) {
        ones = ones << 1 | 1;
    }
    return ones;
}

static Range bitwise(Atom op, Range a, Range b) {
    if (op == ATOM_band && (a.low >= 0 || b.low >= 0)) {
        if (a.low < 0) {
            return (Range){0, b.high};
        }
        return (Range){0, b.low < 0 ? a.high : range_meet(a, b).high};
    }
    if (a.low < 0 || b.low < 0) {
        return ALL_INTEGERS;
    }
    return (Range){op == ATOM_bor ? range_meet(a, b).low : 0,
                   all_ones_covering(range_hull(a, b).high)};
}

static Range shift(Atom op, Range a, Range by) {
    if (by.low < 0 || by.high < 0) {
        return a.low >= 0 ? NATURALS : ALL_INTEGERS;
    }
    Range factor = {by.low < 61 ? (int64_t)1 << by.low : LARGE,
                    by.high < 61 ? (int64_t)1 << by.high : PLUS_INFINITY};
    if (op == ATOM_bsl) {
        return corners(multiply_bounds, a, factor);
    }
    Range quotient = corners(divide_bounds, a, factor);
    quotient.low = a.low < 0 ? integer_step(quotient.low, -1) : quotient.low; /* it rounds down */
    return quotient;
}

static Range estimate(Atom op, Range a, Range b) {
    switch (op) {
    case ATOM_op_minus:
        b = negated(b);
        /* fall through */
    case ATOM_op_plus:
        return (Range){add_bounds(a.low, b.low), add_bounds(a.high, b.high)};
    case ATOM_op_times:
        return corners(multiply_bounds, a, b);
    case ATOM_div:
        return divide(a, b);
    case ATOM_rem:
        return remainder_of(a, b);
    case ATOM_bsl:
    case ATOM_bsr:
        return shift(op, a, b);
    default:
        return bitwise(op, a, b);
    }
}

Range range_compute(Atom op, Range left, Range right) {
    int64_t exact = 0;
    if (range_is_single(left) && range_is_single(right) &&
        integer_compute(op, left.low, right.low, &exact)) {
        return (Range){exact, exact};
    }
    return round_outward(estimate(op, round_outward(left), round_outward(right)));
}
