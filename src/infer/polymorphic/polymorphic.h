/* Polymorphic drafts: Hindley-Milner inference proposes them, and the checker verifies them.
 *
 * Inference walks the core language, one component of the call graph at a time, and keeps a type
 * for each place. A callee that has a spec is taken at its word. One that cannot be typed has its
 * success typing instead, so a failure does not spread. */
#ifndef SOFTCHECK_INFER_POLYMORPHIC_POLYMORPHIC_H
#define SOFTCHECK_INFER_POLYMORPHIC_POLYMORPHIC_H

#include "infer/polymorphic/mono.h"
#include "infer/success/reify.h"

typedef struct Inference {
    Unifier *u;
    Solver *s;
    IntMap *places; /* to types, which may be schemes */
    Mono **types;   /* by function; NULL until it is begun */
    bool *is_typed; /* by function: its type is a scheme that was inferred */
    Value *values;  /* by node: what the solver finds, for constant names */
    Mono *escaped;  /* from the innermost `maybe` */
    uint32_t depth; /* of components inside one another */
} Inference;

/* hm_functions.c */

/* The scheme of each function, by index; NULL where it has a spec or cannot be typed. */
Mono **infer_schemes(Solver *s, Unifier *u);
/* A fresh instance of the function's type. */
Mono *type_of_function(Inference *h, CoreFunction *function);
Mono *type_of_closure(Inference *h, const Core *node);
Mono *type_of_call(Inference *h, const Core *node);

/* hm_expressions.c */

Mono *infer_type(Inference *h, const Core *node);
void bind_place(Inference *h, const Place *place, Mono *type);
/* NULL if no variable stands for that part. */
const Place *child_place(const Place *place, PlaceKind kind, uint32_t index);
Mono *type_of_field(Inference *h, const RecordDefinition *record, uint32_t index, bool is_taken);

/* hm_clauses.c */

/* `phi` is NULL unless variables leave the clauses. */
Mono *type_of_select(Inference *h, const Core *node, const Phi *phi);
Mono *type_of_condition(Inference *h, const Core *node);

/* proposal.c */

/* The spec for a scheme; NULL if it cannot be written, or says less than a success typing. */
const Spec *propose(Reifier *r, CoreFunction *function, Mono *scheme);

/* verify.c */

/* Sets to NULL each of the specs, which go by function, that the checker finds fault with. */
void verify_proposals(Solver *s, const Spec **proposals);

#endif
