#include "engine/policy/level.h"

/* What the levels below `strict` have in common. */
#define WITNESS_ANALYSIS                                                                           \
    .follows_code = true, .trusts_code = true, .demand_mode = MATCH_WITNESS,                       \
    .head_mode = MATCH_EXACT, .uncorrelated = GRADE_APPROXIMATE, .guessed = GRADE_APPROXIMATE,     \
    .budget_factor = 1

/* A side-car declaration is meant as it stands, so `likely` checks it as `possible` does. */
static const LevelRules for_side_cars = {WITNESS_ANALYSIS, .reports_warnings = true,
                                         .keeps = KEEPS_SIDE_CAR};

/* A proof stops at each spec, so `strict` needs another run to find what fails behind one. */
static const LevelRules for_followed_code = {WITNESS_ANALYSIS, .reports_warnings = true,
                                             .keeps = KEEPS_FOLLOWED};

static const LevelRules levels[] = {
    [LEVEL_DEFINITE] = {WITNESS_ANALYSIS, .declared_input = GRADE_APPROXIMATE},
    [LEVEL_LIKELY] = {WITNESS_ANALYSIS, .reports_warnings = true, .needs_evidence = true,
                      .folds_pairs = true, .declared_input = GRADE_APPROXIMATE,
                      .second_run = &for_side_cars},
    [LEVEL_POSSIBLE] = {WITNESS_ANALYSIS, .reports_warnings = true},
    [LEVEL_STRICT] = {.reports_warnings = true,
                      .second_run = &for_followed_code,
                      .seeks_proof = true,
                      .tracks_relations = true,
                      .tracks_ranges = true,
                      .tracks_exceptions = true,
                      .demand_mode = MATCH_PROOF,
                      .head_mode = MATCH_PROOF,
                      .uncorrelated = GRADE_EXACT,
                      .guessed = GRADE_DYNAMIC,
                      .budget_factor = 6},
};

const LevelRules *level_rules(Level level) {
    return &levels[level];
}
