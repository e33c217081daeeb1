/* The rules of doc/witnesses.md, each at every level. A ruling is one letter for each level, from
 * `definite` up: E for an error, W for a warning, N for a note and - for no finding. */
#include "engine/policy/policy.h"

#include <criterion/criterion.h>

static void expect_rulings(Fault fault, const char *expected) {
    char rulings[LEVEL_STRICT + 2] = "";
    for (Level level = LEVEL_DEFINITE; level <= LEVEL_STRICT; level++) {
        Severity severity = SEVERITY_NOTE;
        bool counts = policy_counts(level_rules(level), &fault, &severity);
        rulings[level] = "-NWE"[counts ? severity + 1 : 0];
    }
    cr_assert_str_eq(rulings, expected);
}

static Fault witnessed(Provenance witness) {
    return (Fault){.extent = WRONG_SOMETIMES, .witness = witness};
}

Test(policy, what_always_fails_is_an_error) {
    expect_rulings((Fault){.extent = WRONG_ALWAYS, .witness.is_widened = true}, "EEE");
}

Test(policy, what_fails_for_one_caller_needs_no_witness) {
    expect_rulings((Fault){.extent = WRONG_IN_ONE_CALL, .witness.is_widened = true}, "-WW");
}

Test(policy, a_built_or_declared_value_is_a_witness) {
    expect_rulings(witnessed((Provenance){.is_declared = false}), "-WW");
    expect_rulings(witnessed((Provenance){.is_declared = true}), "-WW");
}

Test(policy, a_widened_value_is_a_witness_only_if_it_is_declared_nearby) {
    expect_rulings(witnessed((Provenance){.is_widened = true}), "--W");
    expect_rulings(witnessed((Provenance){.is_widened = true, .is_declared = true}), "-WW");
    expect_rulings(witnessed((Provenance){.is_widened = true, .is_declared = true, .hops = 9}),
                   "--W");
}

Test(policy, a_success_typing_gives_only_errors) {
    expect_rulings((Fault){WRONG_ALWAYS, .obstacle = HITS_SUCCESS_TYPING}, "EEE");
    expect_rulings((Fault){WRONG_IN_ONE_CALL, .obstacle = HITS_SUCCESS_TYPING}, "---");
}

Test(policy, a_dead_clause_goes_by_what_rules_it_out) {
    expect_rulings((Fault){WRONG_ALWAYS, .obstacle = DEAD_BY_CODE}, "EEE");
    expect_rulings((Fault){WRONG_ALWAYS, .obstacle = DEAD_BY_INLINE_SPEC}, "-WW");
    expect_rulings((Fault){WRONG_ALWAYS, .obstacle = DEAD_BY_SIDE_CAR}, "NNN");
    expect_rulings((Fault){WRONG_ALWAYS, .obstacle = DEAD_BY_CALLBACK}, "---");
}

Test(policy, a_tried_call_can_still_get_an_error) {
    expect_rulings((Fault){WRONG_SOMETIMES, .excuses = EXCUSE_TRIED}, "--W");
    expect_rulings((Fault){WRONG_ALWAYS, .excuses = EXCUSE_TRIED}, "EEE");
}

Test(policy, every_other_excuse_holds_at_every_level) {
    for (unsigned excuse = EXCUSE_ON_PURPOSE; excuse <= EXCUSE_SETTING; excuse *= 2) {
        expect_rulings((Fault){WRONG_ALWAYS, .excuses = excuse}, "---");
    }
}

Test(policy, an_assertion_may_miss_unless_a_proof_is_sought) {
    ClauseSet assertion = {.is_assertion = true};
    cr_assert_eq(policy_missed_values(level_rules(LEVEL_POSSIBLE), assertion), MATCH_SETS);
    cr_assert_eq(policy_missed_values(level_rules(LEVEL_STRICT), assertion), MATCH_PROOF);
}

Test(policy, only_a_head_must_take_every_number_and_length) {
    const LevelRules *level = level_rules(LEVEL_POSSIBLE);
    cr_assert_eq(policy_missed_values(level, (ClauseSet){.is_declared = true}), MATCH_EXACT);
    cr_assert_eq(policy_missed_values(level, (ClauseSet){.is_declared = false}), MATCH_KINDS);
}
