/* The judge room: from what the analysis saw to verdicts.
 *
 * "Never matches" and "always fails" cannot be known while values still grow, so the judge waits
 * until nothing does. An observation counts only if its context is still in use, and it is certain
 * only if no context at all got past the same demand. The judge finds each fault's cause, and asks
 * the policy whether it counts. A Verdict is a fault that does, as data with no words.
 *
 * It may read every room up to process. It changes nothing there but the marks and roots that let
 * the analysis go on past a failure. */
#ifndef SOFTCHECK_ENGINE_JUDGE_JUDGE_H
#define SOFTCHECK_ENGINE_JUDGE_JUDGE_H

#include "engine/solve/solve.h"
#include "value/misfit.h"

/* A place on the way from a witness's origin to where it fails. */
typedef enum WaypointKind {
    WAYPOINT_BUILT,
    WAYPOINT_LEFT_OUT, /* a record field's default */
    WAYPOINT_PASSED_IN,
    WAYPOINT_RETURNED,
    WAYPOINT_SPEC,
    WAYPOINT_FIELD_TYPE,
    WAYPOINT_RECEIVED,
    WAYPOINT_ABSENT,
} WaypointKind;

typedef struct Waypoint {
    WaypointKind kind;
    Span span;
} Waypoint;

/* Which part of a value is at fault, and where that comes from. */
typedef struct Cause {
    Misfit misfit;     /* its `part` is NULL where no one part is to blame */
    Value shapes;      /* for a missed clause: what the clauses take */
    uint32_t argument; /* for a missed head: the one that explains it, or else the arity */
    /* The narrowest expression that holds the part, and whether it is just that; or NULL. */
    const Core *holder;
    uint32_t holder_depth; /* how many steps of the misfit's path lead to it */
    bool is_shadowed;      /* for a dead clause: earlier ones take all that it would */
    bool is_holder_exact;
    bool is_holder_a_call; /* which has the part in one of its arguments, and not in its result */

    /* Where the trail first comes from followed code into the module's own; or NULL. */
    const Caller *crossing;
    uint32_t crossing_argument;

    /* The result of a callback, if the part came round from there in a server's state. */
    const struct MadeState *made_state;
    bool is_whole_state;

    bool is_traced;
    VEC(Waypoint) trail;                 /* from the origin to the fault */
    const CoreFunction *origin_function; /* NULL if the trail was lost */
    const Spec *declaration;             /* the inline spec whose result the origin is; or NULL */
    bool leaves_function;  /* the origin is not in the context in which the fault is */
    bool is_from_fallback; /* only a last clause, for arguments that suit no other, gives it */
    bool involves_side_car;
    Provenance provenance;
} Cause;

typedef enum VerdictKind {
    VERDICT_UNMET,     /* a demand */
    VERDICT_UNMATCHED, /* a value that no clause takes */
    VERDICT_FOLLOWED,  /* a value that fails in followed code, as `failure` says */
    VERDICT_DEAD_CLAUSE,
    VERDICT_UNHANDLED, /* the declared messages `seen.value` */
    VERDICT_UNDEFINED, /* the function `seen.demand.callee` */
    VERDICT_REBINDING,
    VERDICT_UNKNOWN_MODULE,
    VERDICT_INCOMPLETE,
} VerdictKind;

typedef struct Verdict {
    Observation seen;
    Context *context; /* NULL if it is not about one context */
    const Edge *edge; /* for a call that no clause takes */
    bool is_certain;

    VerdictKind kind;
    FindingCode code;
    Severity severity;
    const CoreFunction *function; /* NULL if it stands in none */
    Span span;
    Cause cause;
    Obstacle obstacle;
    const struct Verdict *failure; /* in followed code, that the offending value leads to */
    const Rebinding *rebinding;
    const Clause *clause;                  /* that is dead, in the select `seen.demand.at` */
    const ProcessDeclaration *declaration; /* of the messages that are unhandled */
} Verdict;

typedef VEC(Verdict) Verdicts;

void judge_init(Engine *e);
/* Lets the analysis go on past the failures that are final. Returns whether there were new ones. */
bool judge_recover(Engine *e);
/* `known` are those of an earlier run, which are not given again. */
Verdicts judge_module(Engine *e, const Verdicts *known);

/* Whether a root still called the context when the judge last looked. */
bool context_is_live(const Engine *e, const Context *context);

#endif
