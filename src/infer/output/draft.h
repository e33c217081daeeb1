/* The parts of a draft other than success typings. */
#ifndef SOFTCHECK_INFER_OUTPUT_DRAFT_H
#define SOFTCHECK_INFER_OUTPUT_DRAFT_H

#include "infer/success/reify.h"

/* processes.c: each returns NULL if the module declares it already, or has no use for it. */

const ProcessDeclaration *draft_mailbox(Reifier *r);
const ProcessDeclaration *draft_dictionary(Reifier *r);

#endif
