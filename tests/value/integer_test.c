#include "value/integer.h"

#include "value/dice.h"

#include <criterion/criterion.h>
#include <inttypes.h>

#define BIG ((int64_t)1 << 61)

/* Wide enough for any result that is tried here. */
__extension__ typedef __int128 Wide;

static const Atom operators[] = {ATOM_op_plus, ATOM_op_minus, ATOM_op_times, ATOM_div, ATOM_rem,
                                 ATOM_band,    ATOM_bor,      ATOM_bxor,     ATOM_bsl, ATOM_bsr};

static bool shift_left(Wide a, Wide by, Wide *result) {
    *result = by < -100 ? -(a < 0) : by < 0 ? a >> -by : by <= 62 ? a * ((Wide)1 << by) : 0;
    return by <= 62;
}

/* What Erlang gives; false if it raises, or the result is too large to hold. */
static bool truth(Atom op, Wide a, Wide b, Wide *result) {
    if (op == ATOM_bsl || op == ATOM_bsr) {
        return shift_left(a, op == ATOM_bsl ? b : -b, result);
    }
    if (op == ATOM_div || op == ATOM_rem) {
        *result = !b ? 0 : op == ATOM_div ? a / b : a % b;
        return b != 0;
    }
    Wide results[] = {a + b, a - b, a * b, 0, 0, a & b, a | b, a ^ b};
    for (size_t i = 0; i < sizeof results / sizeof *results; i++) {
        *result = operators[i] == op ? results[i] : *result;
    }
    return true;
}

static int64_t random_bound(void) {
    static const int64_t sizes[] = {0, 0, 0, 3, 8, 61, 255, 1 << 30, BIG / 2, BIG, INT64_MAX - 2};
    return (dice_below(3) ? 1 : -1) * (DICE_PICK(sizes) + (int64_t)dice_below(3) - 1);
}

static Range random_range(void) {
    int64_t one = random_bound();
    int64_t other = dice_below(4) ? random_bound() : one;
    Range range = range_hull(range_of(one), range_of(other));
    return (Range){dice_below(6) ? range.low : MINUS_INFINITY,
                   dice_below(6) ? range.high : PLUS_INFINITY};
}

static bool holds(Range range, Wide integer) {
    return (range.low == MINUS_INFINITY || range.low <= integer) &&
           (range.high == PLUS_INFINITY || integer <= range.high);
}

/* An infinite bound stands for integers past 64 bits too. */
static Wide random_member(Range range) {
    Wide choices[] = {(Wide)range.low - (range.low == MINUS_INFINITY),
                      (Wide)range.high + (range.high == PLUS_INFINITY), random_bound()};
    Wide member = DICE_PICK(choices);
    return holds(range, member) ? member : choices[0];
}

Test(integer, a_computed_range_holds_every_result) {
    for (uint32_t i = 0; i < 300000; i++) {
        Atom op = DICE_PICK(operators);
        Range a = random_range();
        Range b = random_range();
        Wide result = 0;
        if (truth(op, random_member(a), random_member(b), &result) &&
            !holds(range_compute(op, a, b), result)) {
            cr_assert_fail("operator %u on %" PRId64 "..%" PRId64 " and %" PRId64 "..%" PRId64, op,
                           a.low, a.high, b.low, b.high);
        }
    }
}

Test(integer, ranges_are_as_tight_as_programs_need) {
    static const struct {
        Atom op;
        Range left, right, result;
    } cases[] = {
        {ATOM_op_plus, {1, 3}, {10, 20}, {11, 23}},
        {ATOM_op_minus, {1, PLUS_INFINITY}, {1, 1}, {0, PLUS_INFINITY}},
        {ATOM_op_times, {-2, 3}, {-5, 4}, {-15, 12}},
        {ATOM_div, {0, 255}, {16, 16}, {0, 15}},
        {ATOM_rem, {0, PLUS_INFINITY}, {7, 7}, {0, 6}},
        {ATOM_rem, {MINUS_INFINITY, PLUS_INFINITY}, {2, 2}, {-1, 1}},
        {ATOM_band, {MINUS_INFINITY, PLUS_INFINITY}, {255, 255}, {0, 255}},
        {ATOM_bxor, {0, 9}, {0, 5}, {0, 15}},
        {ATOM_bsl, {0, 255}, {8, 8}, {0, 65280}},
        {ATOM_bsr, {0, 255}, {4, 4}, {0, 15}},
        {ATOM_bsr, {-7, -7}, {1, 1}, {-4, -4}},
        {ATOM_op_times, {BIG, BIG}, {BIG, BIG}, {BIG, PLUS_INFINITY}},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        Range result = range_compute(cases[i].op, cases[i].left, cases[i].right);
        cr_expect(result.low == cases[i].result.low && result.high == cases[i].result.high,
                  "case %zu gives %" PRId64 "..%" PRId64, i, result.low, result.high);
    }
}

Test(integer, constants_are_not_computed_past_what_is_defined) {
    int64_t result = 0;
    cr_assert(integer_compute(ATOM_rem, -7, 2, &result) && result == -1);
    cr_assert_not(integer_compute(ATOM_div, 1, 0, &result));
    cr_assert_not(integer_compute(ATOM_bsl, 1, 63, &result));
    cr_assert_not(integer_compute(ATOM_op_plus, INT64_MAX - 1, 1, &result));
    cr_assert_not(integer_compute(ATOM_op_divide, 4, 2, &result));
    cr_assert_not(range_is_single(range_of(PLUS_INFINITY)));
}
