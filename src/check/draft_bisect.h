/* Finding the proposal behind a change in the findings by halving, when nothing points to it.
 *
 * It is exact, but it costs a check of the affected modules for each halving, so it comes last. */
#ifndef SOFTCHECK_CHECK_DRAFT_BISECT_H
#define SOFTCHECK_CHECK_DRAFT_BISECT_H

#include "check/draft_check.h"

typedef enum ChangeKind {
    CHANGE_ADDED,
    CHANGE_HIDDEN,
    CHANGE_MERGED, /* the report has it, and each module has only what it had */
} ChangeKind;

typedef struct Change {
    ChangeKind kind;
    Atom finding;          /* its key */
    const IntMap *modules; /* whose check shows it, as for draft_check_run */
} Change;

/* Withdraws a proposal that the change needs. False if none does, or if it is no longer there. */
bool withdraw_cause(DraftCheck *check, const Change *change);

#endif
