#include "engine/policy/policy.h"

/* A call that is only tried gets no warning, but can still get an error. */
bool policy_excuses(const LevelRules *level, const Fault *fault) {
    bool may_be_tried = level->trusts_code && fault->extent != WRONG_ALWAYS;
    return fault->excuses & (may_be_tried ? ~0U : ~(unsigned)EXCUSE_TRIED);
}

/* The arguments of a recursion are widened over all its rounds, and forget which atom or number
 * went with which. A tuple still has the form that it was built with, and a declared value its
 * name. */
static bool is_witness(Provenance value) {
    return !value.is_widened || value.is_tuple || value.source > SOURCE_BUILT;
}

/* Which of its answers a function gives depends on what it was asked, and the caller knows that. It
 * is the failures that get forgotten. */
static bool is_forgettable(Provenance value) {
    return !value.is_answer ||
           (value.source == SOURCE_BUILT && !(value.is_foreign && value.choices));
}

/* An inline spec is written as an outer bound. So what it names is evidence only if it is an atom
 * or tag that a callee returns, and code really fails on it. A key that may be absent usually is
 * not, unless the code goes through the other outcomes one by one. */
static bool has_good_source(const Fault *fault) {
    Provenance value = fault->witness;
    switch (value.source) {
    case SOURCE_BUILT:
        return fault->obstacle != HITS_DECLARATION || !value.is_foreign;
    case SOURCE_RETURNED:
        return value.is_tag && fault->obstacle != HITS_DECLARATION;
    case SOURCE_ABSENT:
        return fault->obstacle == HITS_CASE;
    default:
        return false;
    }
}

/* One branch is allowed where all of the value is wrong, or where a function's own value breaks a
 * declaration. Followed code serves many callers, and so has branches that this one never takes. */
static uint32_t most_branches(const Fault *fault) {
    if (fault->extent == WRONG_IN_ONE_CALL) {
        return !(fault->witness.is_passed_in && fault->is_followed);
    }
    return fault->obstacle == HITS_DECLARATION && !fault->witness.is_passed_in;
}

/* Types do not say which alternatives go together. So a value that fails only on a branch which
 * something else decides may never take that branch. */
static bool goes_straight_there(const Fault *fault) {
    Provenance value = fault->witness;

    return value.branches <= most_branches(fault) &&
           value.choices <= (fault->obstacle == HITS_CASE ? MOST_CHOICES_FOR_CASE : MOST_CHOICES) &&
           value.companions <= MOST_COMPANIONS;
}

/* A `case` that waits for what never comes, and misses what does, has mistaken one for the other.
 */
static bool is_mistaken_for_another(const Fault *fault) {
    Provenance value = fault->witness;
    return fault->has_idle_clause && has_good_source(fault) && !value.branches &&
           !value.companions && !value.is_passed_in;
}

static bool has_evidence(const Fault *fault) {
    if (fault->involves_side_car || fault->looks_inside || fault->obstacle == HITS_NOTHING) {
        return true;
    }

    if (is_mistaken_for_another(fault)) {
        return true;
    }
    /* If nothing that this call passes fits, a type's being wide has nothing to do with it. */
    bool always_fails = fault->extent == WRONG_IN_ONE_CALL && fault->obstacle != HITS_DECLARATION &&
                        (fault->witness.source != SOURCE_UNKNOWN || fault->obstacle == HITS_CASE);
    return (always_fails || (has_good_source(fault) && is_forgettable(fault->witness))) &&
           goes_straight_there(fault);
}

/* An error needs every value to be wrong. A warning needs one witness, unless a proof is sought. */
static bool rule_on_value(const LevelRules *level, const Fault *fault, Severity *severity) {
    *severity = fault->extent == WRONG_ALWAYS ? SEVERITY_ERROR : SEVERITY_WARNING;
    if (fault->extent == WRONG_ALWAYS) {
        return true;
    }
    if (fault->obstacle == HITS_SUCCESS_TYPING) {
        return false; /* it says what cannot work, and not what is meant to */
    }
    if (level->needs_evidence && !has_evidence(fault)) {
        return false;
    }
    return fault->extent == WRONG_IN_ONE_CALL || level->seeks_proof || is_witness(fault->witness);
}

static bool rule(const LevelRules *level, const Fault *fault, Severity *severity) {
    switch (fault->obstacle) {
    case DEAD_BY_CODE:
        *severity = SEVERITY_ERROR;
        return true;
    case DEAD_BY_INLINE_SPEC:
        *severity = SEVERITY_WARNING;
        return true;
    case DEAD_BY_SIDE_CAR: /* such a spec may describe just one use of the function */
    case LEFT_UNCHECKED:
        *severity = SEVERITY_NOTE;
        return true;
    case DEAD_BY_CALLBACK: /* a behaviour may pass more than its -callback says */
        return false;
    default:
        return rule_on_value(level, fault, severity);
    }
}

static bool is_kept(const LevelRules *level, const Fault *fault) {
    if (level->keeps == KEEPS_SIDE_CAR) {
        return fault->involves_side_car;
    }
    return level->keeps == KEEPS_ALL || fault->is_followed;
}

bool policy_counts(const LevelRules *level, const Fault *fault, Severity *severity) {
    return is_kept(level, fault) && !policy_excuses(level, fault) && rule(level, fault, severity) &&
           (*severity != SEVERITY_WARNING || level->reports_warnings);
}

bool policy_may_count(const LevelRules *level, const Fault *fault) {
    Fault strongest = *fault;
    strongest.involves_side_car = true;
    strongest.witness = (Provenance){.source = SOURCE_BUILT};
    Severity severity = SEVERITY_NOTE;
    return policy_counts(level, &strongest, &severity);
}

/* A head must take all that its spec allows. Other clauses must take each atom, tag and kind of
 * term. An assertion such as `{ok, X} = f()` crashes on purpose. */
MatchMode policy_missed_values(const LevelRules *level, ClauseSet clauses) {
    if (level->seeks_proof || clauses.is_declared) {
        return level->head_mode;
    }
    if (clauses.is_assertion) {
        return MATCH_SETS;
    }
    return clauses.looks_at_elements ? MATCH_ELEMENTS : MATCH_KINDS;
}
