/* Levels, as data. No other part of the engine asks which level it runs at: it asks for one of
 * these rules. To change what a level does, change its row in level.c. */
#ifndef SOFTCHECK_ENGINE_POLICY_LEVEL_H
#define SOFTCHECK_ENGINE_POLICY_LEVEL_H

#include "base/finding.h"
#include "value/algebra.h"

/* Which of its findings a run keeps. */
typedef enum Keeps { KEEPS_ALL, KEEPS_SIDE_CAR, KEEPS_FOLLOWED } Keeps;

typedef struct LevelRules {
    bool reports_warnings;
    /* A warning needs more than a witness: the code must build the value, or a callee be declared
     * to return it. See policy.c. */
    bool needs_evidence;
    /* A call is analysed in its callee's code, even in another module or behind an inline spec. */
    bool follows_code;

    /* Whatever cannot be proved safe is a finding, so an unknown value is any() and a warning needs
     * no witness. */
    bool seeks_proof;
    /* Where types cannot tell, the code is taken to know what it does: a table has the key that is
     * looked up, and one of several funs is called only with the arguments that suit it. */
    bool trusts_code;
    /* Two findings in one file are enough to blame their declaration. Otherwise it takes three. */
    bool folds_pairs;
    bool tracks_relations;  /* such as `X < Y`; see state/relation.h */
    bool tracks_ranges;     /* the ends of computed integers and the lengths of lists matter */
    bool tracks_exceptions; /* explicit raises are followed to their handlers */

    MatchMode demand_mode; /* which parts of a value count against a type that it must fit */
    MatchMode head_mode;   /* and against a function's clauses, when its own spec names them */
    /* The grade of what an inline argument type, field type or -callback names. */
    Grade declared_input;
    /* The grade of alternatives that have lost track of what they go with, as the elements of
     * `{ok, 1, "a"}` do when they are read with an unknown index. */
    Grade uncorrelated;
    /* The grade of a result when an unknown argument leaves open which overload gives it. */
    Grade guessed;

    uint32_t budget_factor; /* multiplies the allowances in budget.h */

    Keeps keeps;
    /* A second run of the analysis, whose findings are added; NULL if there is none. */
    const struct LevelRules *second_run;
} LevelRules;

const LevelRules *level_rules(Level level);

#endif
