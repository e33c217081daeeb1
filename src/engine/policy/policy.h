/* The policy room: what counts as a finding.
 *
 *     policy.h  whether a fault is reported at a level, and how severely
 *     level.h   what each level asks of the analysis
 *     budget.h  how much work is allowed, and when findings are folded
 *
 * It touches nothing else in the engine. The judge describes each fault as plain data and asks
 * here; what is ruled a finding is then worded, and no later stage may drop it. doc/witnesses.md
 * gives the same rules in prose. */
#ifndef SOFTCHECK_ENGINE_POLICY_POLICY_H
#define SOFTCHECK_ENGINE_POLICY_POLICY_H

#include "engine/policy/budget.h"
#include "engine/policy/level.h"

/* How much of what reaches an expression is wrong there. */
typedef enum Extent {
    WRONG_SOMETIMES,   /* some alternative of the value */
    WRONG_IN_ONE_CALL, /* all of it, for one caller's arguments */
    WRONG_ALWAYS,      /* all of it, in every context */
} Extent;

/* What a value hits, or what rules a clause out. */
typedef enum Obstacle {
    HITS_CODE,        /* an operation, a pattern or a function's head, which then fails */
    HITS_CASE,        /* clauses that list the outcomes of an expression, and leave this one out */
    HITS_NOTHING,     /* a call whose target does not exist */
    HITS_DECLARATION, /* a spec or a type, while no code is seen to fail */
    HITS_SUCCESS_TYPING, /* what another module's code was inferred to need */
    DEAD_BY_CODE,
    DEAD_BY_INLINE_SPEC, /* a head clause, which only the function's own spec rules out */
    DEAD_BY_SIDE_CAR,    /* the same, where that spec is a side-car one */
    DEAD_BY_CALLBACK,    /* the same, where it is only the behaviour's -callback */
    LEFT_UNCHECKED,      /* no fault: an unknown module, or a spent budget */
} Obstacle;

typedef enum WitnessSource {
    SOURCE_UNKNOWN,  /* the trail was lost */
    SOURCE_BUILT,    /* by the code of some module */
    SOURCE_RETURNED, /* a called function is declared to return it */
    SOURCE_INPUT,    /* the type of an argument, a field or a message names it */
    SOURCE_ABSENT,   /* the `undefined` that a lookup gives in place of an unknown value */
} WitnessSource;

/* Where the witness comes from, as far as its trail shows. */
typedef struct Provenance {
    WitnessSource source;
    bool is_tag; /* it is an atom, or a tuple that starts with one */
    bool is_tuple;
    bool is_answer;      /* it is `ok`, `{ok, _}` or a record, and so tells of no failure */
    bool is_widened;     /* it has passed through the arguments of a recursion */
    bool is_passed_in;   /* by a caller of the function in which it fails */
    bool is_foreign;     /* it comes out of followed code */
    uint32_t choices;    /* undecided branches in followed code that lead to its being returned */
    uint32_t branches;   /* those that it then has to take, for reasons other than its own */
    uint32_t companions; /* other atoms and tags that are wrong in the same place */
} Provenance;

/* Signs in the source that a fault is not the programmer's mistake. */
typedef enum Excuse {
    EXCUSE_TRIED = 1 << 0,      /* `catch list_to_integer(S)` asks whether S is right */
    EXCUSE_ON_PURPOSE = 1 << 1, /* as inside ?assertError */
    EXCUSE_GENERATED = 1 << 2,
    EXCUSE_SILENCED = 1 << 3,  /* by a -dialyzer attribute */
    EXCUSE_CAUGHT = 1 << 4,    /* an exception that every caller handles */
    EXCUSE_DEFENSIVE = 1 << 5, /* a catch-all clause, or one that only raises */
    EXCUSE_SETTING = 1 << 6,   /* a clause or a call that another build may need */
} Excuse;

typedef struct Fault {
    Extent extent;
    Obstacle obstacle;
    unsigned excuses;
    bool involves_side_car;
    bool looks_inside;    /* a pattern takes a closed type apart, which its text alone shows */
    bool has_idle_clause; /* of the `case` that it hits, a clause that takes nothing */
    bool is_followed;     /* it lies in followed code, and is blamed on the call that leads there */
    Provenance witness;
} Fault;

/* Whether the excuses alone settle it. */
bool policy_excuses(const LevelRules *level, const Fault *fault);

/* Whether the fault could count, whatever its witness turns out to be, which is costly to trace. */
bool policy_may_count(const LevelRules *level, const Fault *fault);

/* Whether the fault is a finding at this level. If so, sets its severity. */
bool policy_counts(const LevelRules *level, const Fault *fault, Severity *severity);

/* Which values count as missed by these clauses; MATCH_SETS if a miss is no fault at all. */
typedef struct ClauseSet {
    bool is_assertion;      /* a `=`, or a `case` or fun with one clause */
    bool is_declared;       /* a function's head, given what its own spec allows */
    bool looks_at_elements; /* some pattern tests the element of a list */
} ClauseSet;

MatchMode policy_missed_values(const LevelRules *level, ClauseSet clauses);

#endif
