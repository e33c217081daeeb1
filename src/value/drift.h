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
} DriftKind;

/* How an argument or a field comes by the value. */
typedef enum DriftOrigin {
    ORIGIN_MEANT,    /* the code puts it there; so it is with every result */
    ORIGIN_DECLARED, /* no code is seen to build it, and only another declaration names it */
    ORIGIN_STRAY,    /* it is built in another function, and is one of several that get there */
} DriftOrigin;

typedef struct Drift {
    Domain *d;
    DriftKind kind;
    DriftOrigin origin;
    Value value, expected;
    Value whole;        /* all that ever gets there; NULL if that is not known */
    bool is_fun_result; /* the value is not what gets there, but what a fun there returns */
    bool looks_misspelt;

    const Spec *spec;
    const Signature *signature;
    const RecordDefinition *record;
    const ProcessDeclaration *process;
    const Type *type;
    uint32_t index;
} Drift;

#endif
