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

static Fault hitting(Obstacle obstacle, Provenance witness) {
    return (Fault){.extent = WRONG_SOMETIMES, .obstacle = obstacle, .witness = witness};
}

Test(policy, what_always_fails_is_an_error) {
    expect_rulings((Fault){.extent = WRONG_ALWAYS, .witness.is_widened = true}, "EEEE");
}

Test(policy, what_fails_for_one_caller_needs_no_witness) {
    expect_rulings((Fault){WRONG_IN_ONE_CALL, .witness = {SOURCE_INPUT, .is_widened = true}},
                   "-WWW");
}

Test(policy, a_built_value_is_evidence) {
    expect_rulings(hitting(HITS_CODE, (Provenance){.source = SOURCE_BUILT}), "-WWW");
    expect_rulings(hitting(HITS_DECLARATION, (Provenance){.source = SOURCE_BUILT}), "-WWW");
}

Test(policy, a_value_from_other_code_is_evidence_only_where_code_fails) {
    Provenance foreign = {SOURCE_BUILT, .is_foreign = true};
    expect_rulings(hitting(HITS_CODE, foreign), "-WWW");
    expect_rulings(hitting(HITS_DECLARATION, foreign), "--WW");
}

Test(policy, a_declared_result_is_evidence_if_it_is_a_tag_on_which_code_fails) {
    Provenance tag = {SOURCE_RETURNED, .is_tag = true};
    expect_rulings(hitting(HITS_CODE, tag), "-WWW");
    expect_rulings(hitting(HITS_DECLARATION, tag), "--WW");
    expect_rulings(hitting(HITS_CODE, (Provenance){.source = SOURCE_RETURNED}), "--WW");
}

Test(policy, a_wide_input_is_no_evidence_unless_a_side_car_declares_it) {
    Fault fault = hitting(HITS_CODE, (Provenance){SOURCE_INPUT, .is_tag = true});
    expect_rulings(fault, "--WW");
    fault.involves_side_car = true;
    expect_rulings(fault, "-WWW");
}

Test(policy, an_absent_value_is_evidence_only_at_a_case) {
    expect_rulings(hitting(HITS_CASE, (Provenance){.source = SOURCE_ABSENT}), "-WWW");
    expect_rulings(hitting(HITS_CODE, (Provenance){.source = SOURCE_ABSENT}), "--WW");
}

Test(policy, undecided_branches_weaken_evidence) {
    expect_rulings(hitting(HITS_CODE, (Provenance){SOURCE_BUILT, .branches = 1}), "--WW");
    Provenance far = {SOURCE_BUILT, .choices = MOST_CHOICES_FOR_CASE};
    expect_rulings(hitting(HITS_CODE, far), "--WW");
    expect_rulings(hitting(HITS_CASE, far), "-WWW");
}

Test(policy, many_wrong_alternatives_are_not_forgotten_ones) {
    expect_rulings(
        hitting(HITS_CASE, (Provenance){SOURCE_BUILT, .companions = MOST_COMPANIONS + 1}), "--WW");
}

Test(policy, a_missed_answer_is_evidence_only_beside_an_idle_clause) {
    Fault fault =
        hitting(HITS_CASE, (Provenance){SOURCE_RETURNED, .is_tag = true, .is_answer = true});
    expect_rulings(fault, "--WW");
    fault.has_idle_clause = true;
    expect_rulings(fault, "-WWW");
}

Test(policy, a_widened_value_is_a_witness_only_if_it_is_a_tuple_or_declared) {
    expect_rulings(hitting(HITS_CODE, (Provenance){SOURCE_BUILT, .is_widened = true}), "---W");
    expect_rulings(
        hitting(HITS_CODE, (Provenance){SOURCE_BUILT, .is_widened = true, .is_tuple = true}),
        "-WWW");
    expect_rulings(hitting(HITS_CODE, (Provenance){SOURCE_INPUT, .is_widened = true}), "--WW");
}

Test(policy, a_success_typing_gives_only_errors) {
    expect_rulings((Fault){WRONG_ALWAYS, .obstacle = HITS_SUCCESS_TYPING}, "EEEE");
    expect_rulings((Fault){WRONG_IN_ONE_CALL, .obstacle = HITS_SUCCESS_TYPING}, "----");
}

Test(policy, a_dead_clause_goes_by_what_rules_it_out) {
    expect_rulings((Fault){WRONG_ALWAYS, .obstacle = DEAD_BY_CODE}, "EEEE");
    expect_rulings((Fault){WRONG_ALWAYS, .obstacle = DEAD_BY_INLINE_SPEC}, "-WWW");
    expect_rulings((Fault){WRONG_ALWAYS, .obstacle = DEAD_BY_SIDE_CAR}, "NNNN");
    expect_rulings((Fault){WRONG_ALWAYS, .obstacle = DEAD_BY_CALLBACK}, "----");
}

Test(policy, a_tried_call_can_still_get_an_error) {
    expect_rulings((Fault){WRONG_SOMETIMES, .excuses = EXCUSE_TRIED}, "---W");
    expect_rulings((Fault){WRONG_ALWAYS, .excuses = EXCUSE_TRIED}, "EEEE");
}

Test(policy, every_other_excuse_holds_at_every_level) {
    for (unsigned excuse = EXCUSE_ON_PURPOSE; excuse <= EXCUSE_SETTING; excuse *= 2) {
        expect_rulings((Fault){WRONG_ALWAYS, .excuses = excuse}, "----");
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
