#include "engine/policy/level.h"

/* The levels below `strict` analyse alike, and differ only in what they report. */
#define WITNESS_ANALYSIS                                                                           \
    .trusts_code = true, .demand_mode = MATCH_WITNESS, .head_mode = MATCH_EXACT,                   \
    .uncorrelated = GRADE_APPROXIMATE, .guessed = GRADE_APPROXIMATE, .budget_factor = 1

static const LevelRules levels[] = {
    [LEVEL_DEFINITE] = {WITNESS_ANALYSIS},
    [LEVEL_LIKELY] = {WITNESS_ANALYSIS, .reports_warnings = true},
    [LEVEL_POSSIBLE] = {WITNESS_ANALYSIS, .reports_warnings = true},
    [LEVEL_STRICT] = {.reports_warnings = true,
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
