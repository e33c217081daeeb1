/* What the drafts in both syntaxes share. */
#ifndef SOFTCHECK_INFER_OUTPUT_DRAFT_H
#define SOFTCHECK_INFER_OUTPUT_DRAFT_H

#include "infer/infer.h"
#include "infer/success/reify.h"

/* Whether the options ask for a spec of the function. */
bool draft_wants(const CoreFunction *function, const CheckRequest *request,
                 const DraftOptions *options);
/* By function; NULL where there is no polymorphic spec. */
const Spec **draft_polymorphic(const Reifier *r);
/* What a type that inference has named stands for. */
const Type *draft_body(const Reifier *r, const TypeDefinition *definition);

#endif
