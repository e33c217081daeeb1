/* A check of the project as if its drafts had been written. Nothing is written. */
#ifndef SOFTCHECK_CHECK_DRAFT_CHECK_H
#define SOFTCHECK_CHECK_DRAFT_CHECK_H

#include "check/draft_blame.h"

typedef struct DraftCheck {
    const Plan *plan; /* that the drafts were made from */
    const Paths *paths;
    const BatchOptions *options; /* for its threads and its progress */
    const Court *court;
    Arena arena; /* of the last run */
    const IntMap *modules;
    IntMap *served; /* by path: the text of each side-car that has a draft */
} DraftCheck;

/* It is freed with the plan's arena. */
DraftCheck *draft_check_new(const Plan *plan, const Paths *paths, const BatchOptions *options,
                            const Court *court);

/* Checks at the default level. `modules` has the text_key of the path of each one to check, or is
 * NULL for all. The result lasts until the next run. Its entries are merged as a report's are. */
Batch draft_check_run(DraftCheck *check, const IntMap *modules, bool has_drafts);

/* Numbers that are the same in every run. A finding is known by its place, its code, and the
 * declaration that it shows to be stale, which decides what it is merged with. */
Atom text_key(DraftCheck *check, const char *text);
Atom finding_key(DraftCheck *check, const Entry *finding);

#endif
