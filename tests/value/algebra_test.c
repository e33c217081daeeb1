/* Each operation, on random pairs of values, against the model. An operation may say too much, so
 * each test also asks that it is often exact: one that always gave up would be sound too. */
#include "value/model.h"

#include "value/algebra.h"
#include "value/dice.h"
#include "value/widen.h"

enum { PAIRS = 4000, SAMPLES = 10 };

TestSuite(algebra, .init = workspace_start, .fini = workspace_end);

typedef struct Trial {
    Domain *d;
    Value a, b, result;
    const Datum *datum;
    bool in_a, in_b, in_result;
} Trial;

/* Of the terms that an exact result would leave out, how many were tried and how many it did. */
typedef struct Precision {
    uint32_t tried, left_out;
} Precision;

static Trial new_trial(Domain *d) {
    Value a = random_value(d, dice_below(3));
    return (Trial){d, a, dice_below(3) ? random_neighbour(d, a) : random_value(d, dice_below(3)),
                   .result = d->none};
}

static bool take_sample(Trial *t, uint32_t round) {
    t->datum = model_sample(t->d, round % 3 ? t->a : t->b);
    t->in_a = t->datum && model_holds(t->d, t->a, t->datum);
    t->in_b = t->datum && model_holds(t->d, t->b, t->datum);
    t->in_result = t->datum && model_holds(t->d, t->result, t->datum);
    return t->datum != NULL;
}

static void require(const Trial *t, bool holds) {
    if (!holds) {
        cr_assert_fail("a: %s\nb: %s\nresult: %s\nterm: %s", value_shown(t->d, t->a),
                       value_shown(t->d, t->b), value_shown(t->d, t->result),
                       model_shown(t->d, t->datum));
    }
}

typedef Value Operator(Domain *d, Value a, Value b);
typedef bool Meaning(bool in_a, bool in_b);

static void check_operator(Operator *operate, Meaning *meaning, uint32_t least_percent) {
    Domain *d = random_domain();
    Precision precision = {0, 0};
    for (uint32_t i = 0; i < PAIRS; i++) {
        Trial t = new_trial(d);
        t.result = operate(d, t.a, t.b);
        for (uint32_t k = 0; k < SAMPLES; k++) {
            if (take_sample(&t, k)) {
                bool belongs = meaning(t.in_a, t.in_b);
                require(&t, t.in_result || !belongs);
                precision.tried += !belongs;
                precision.left_out += !t.in_result;
            }
        }
    }
    cr_assert(100 * precision.left_out >= least_percent * precision.tried, "%u of %u",
              precision.left_out, precision.tried);
}

/* How many of the terms drawn from an upper bound are in one of its operands. */
static void check_upper_bound(Operator *operate, uint32_t least_percent) {
    Domain *d = random_domain();
    uint32_t drawn = 0;
    uint32_t in_either = 0;
    for (uint32_t i = 0; i < PAIRS; i++) {
        Trial t = new_trial(d);
        t.result = operate(d, t.a, t.b);
        for (uint32_t k = 0; k < SAMPLES; k++) {
            if (take_sample(&t, k)) {
                require(&t, t.in_result || !(t.in_a || t.in_b));
            }
            const Datum *datum = model_sample(d, t.result);
            drawn += datum != NULL;
            in_either += datum && (model_holds(d, t.a, datum) || model_holds(d, t.b, datum));
        }
    }
    cr_assert(drawn > PAIRS && 100 * in_either >= least_percent * drawn, "%u of %u", in_either,
              drawn);
}

static bool both(bool in_a, bool in_b) {
    return in_a && in_b;
}

static bool only_first(bool in_a, bool in_b) {
    return in_a && !in_b;
}

static Value remove_as_sets(Domain *d, Value a, Value b) {
    return value_remove(d, a, b, MATCH_SETS);
}

static Value remove_for_proof(Domain *d, Value a, Value b) {
    return value_remove(d, a, b, MATCH_PROOF);
}

static Value widen_once(Domain *d, Value a, Value b) {
    Widener widener = widener_new(d, (int64_t[]){2}, dice_below(2));
    widener.detail = dice_below(3) ? DETAIL_FULL : DETAIL_SHALLOW;
    return value_widen(d, &widener, a, b);
}

Test(algebra, extract_holds_what_both_do) {
    check_operator(value_extract, both, 90);
}

Test(algebra, remove_holds_what_only_the_first_does) {
    check_operator(remove_as_sets, only_first, 85);
}

Test(algebra, remove_for_a_proof_excuses_only_what_is_dynamic) {
    check_operator(remove_for_proof, only_first, 85);
}

Test(algebra, join_holds_what_either_does_and_little_else) {
    check_upper_bound(value_join, 99);
}

Test(algebra, widening_holds_what_either_does_and_not_much_else) {
    check_upper_bound(widen_once, 85);
}

Test(algebra, what_matches_is_included) {
    Domain *d = random_domain();
    uint32_t included = 0;
    uint32_t matched = 0;
    for (uint32_t i = 0; i < PAIRS; i++) {
        Trial t = new_trial(d);
        bool fits = value_fits(d, t.a, t.b, i % 2 ? MATCH_SETS : MATCH_PROOF);
        bool seems_included = true;
        for (uint32_t k = 0; k < 4 * SAMPLES && seems_included; k++) {
            seems_included = !take_sample(&t, k) || !only_first(t.in_a, t.in_b);
            require(&t, seems_included || !fits);
        }
        included += seems_included;
        matched += fits;
    }
    cr_assert(matched > PAIRS / 4 && 100 * matched >= 90 * included, "%u of %u", matched, included);
}

Test(algebra, a_value_matches_any_union_that_it_is_part_of) {
    Domain *d = random_domain();
    for (uint32_t i = 0; i < PAIRS; i++) {
        Trial t = new_trial(d);
        cr_assert(value_fits(d, t.a, value_join(d, t.a, t.b), MATCH_SETS), "a: %s\nb: %s",
                  value_shown(d, t.a), value_shown(d, t.b));
    }
}

/* A loop that wraps its value once more in each round. */
Test(algebra, widening_settles) {
    Domain *d = random_domain();
    for (uint32_t i = 0; i < PAIRS / 10; i++) {
        Trial t = new_trial(d);
        Widener widener = widener_new(d, NULL, 0);
        OriginId origin = domain_origin(d, (Origin){0});
        TermHead head = {.kind = i % 2 ? TERM_TUPLE : TERM_CONS, .origin = origin};
        Value before = NULL;
        for (uint32_t round = 0; t.a != before; round++) {
            cr_assert(round < 12, "%s around %s", value_shown(d, t.b), value_shown(d, t.a));
            before = t.a;
            t.a = value_widen(d, &widener, before, value_make(d, head, (Value[]){t.b, before}, 2));
        }
    }
}
