/* What specs.c and processes.c share. */
#ifndef SOFTCHECK_INFER_SIDE_CAR_PROPOSING_H
#define SOFTCHECK_INFER_SIDE_CAR_PROPOSING_H

#include "infer/flow/flow.h"
#include "infer/output/notation.h"
#include "infer/side_car/proposal.h"
#include "infer/success/portable.h"

typedef struct Proposer {
    Flow *flow;
    Reifier reifier;
    Porter porter;
    Notation notation;
    SideCarDraft *draft;
} Proposer;

/* specs.c */

/* NULL if an earlier run has left the subject with no draft. */
Proposal *proposal_add(Proposer *p, const char *subject);

/* processes.c */

void propose_processes(Proposer *p);

/* inlets.c */

/* Without a flow, only calls are listed. The notation's arena must last as long as the draft. */
void list_inlets(SideCarDraft *draft, const CoreModule *module, const Flow *flow,
                 Notation notation);

#endif
