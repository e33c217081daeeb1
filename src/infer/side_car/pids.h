/* From the labels that a flow puts on pids to `pid(T)`, where T is a type of the inbox's module. */
#ifndef SOFTCHECK_INFER_SIDE_CAR_PIDS_H
#define SOFTCHECK_INFER_SIDE_CAR_PIDS_H

#include "infer/side_car/proposal.h"

/* By label: the NamedType of each inbox whose declarations still stand. */
IntMap *inbox_types(Arena *arena, const SideCarDrafts *drafts);
/* The type as it is written. A pid of no known inbox, or of one of several, is a plain one. */
const Type *resolve_pids(Arena *arena, const IntMap *inboxes, const Type *type);

#endif
