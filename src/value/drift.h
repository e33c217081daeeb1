/* Drift: a value, and the declaration that leaves it out.
 *
 * The engine attaches one to each finding whose effect is `spec`. It costs a few stores, and holds
 * all that src/fix needs to work out an edit later, if the finding is reported after all. */
#ifndef SOFTCHECK_VALUE_DRIFT_H
#define SOFTCHECK_VALUE_DRIFT_H

#include "value/domain.h"

typedef enum DriftKind {
    DRIFT_RESULT,   /* of `signature`, in `spec` */
    DRIFT_ARGUMENT, /* number `index` of `spec` */
    DRIFT_CALLED,   /* argument `index` of a fun that is a parameter in `signature` */
    DRIFT_FIELD,    /* number `index` of `record` */
    DRIFT_PROCESS,  /* `type`, in `process` */
    DRIFT_UNUSABLE, /* none: the one at `source` names a value that the code cannot use */
} DriftKind;

typedef struct Drift {
    Domain *d;
    DriftKind kind;
    Value value, expected;
    Value whole;        /* all that ever gets there; NULL if that is not known */
    bool is_fun_result; /* the value is not what gets there, but what a fun there returns */
    bool looks_misspelt;

    /* The smallest part of the value that does not fit, and how it gets there */
    Value part, needed; /* NULL if no one part is to blame */
    Span source;        /* where it is built or declared; empty if that is not known */
    uint32_t branches;  /* that it has to take, for reasons other than its own */
    bool is_built;      /* by the code of some module */
    bool is_declared;   /* no code is seen to build it: a parameter's or a field's type names it */
    bool is_relayed;    /* from another function */
    bool is_total;      /* nothing that gets there fits */

    const Spec *spec;
    const Signature *signature;
    const RecordDefinition *record;
    const ProcessDeclaration *process;
    const Type *type;
    uint32_t index;
} Drift;

#endif
