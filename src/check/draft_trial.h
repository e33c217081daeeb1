/* Putting drafts on trial: the project is checked as if they had been written.
 *
 * Each finding that the project did not have before, or has no longer, is blamed on some proposal,
 * which is loosened (draft_blame.h) or withdrawn (draft_bisect.h). That goes on until a check of
 * every module finds what it did before. A `-spec` line can hide a finding however little it says,
 * so there only new ones count. Proposals only ever say less, and with all of them withdrawn the
 * project is as it was, so it ends. */
#ifndef SOFTCHECK_CHECK_DRAFT_TRIAL_H
#define SOFTCHECK_CHECK_DRAFT_TRIAL_H

#include "check/batch.h"

/* The results of `drafted` are SideCarDrafts, and `paths` are those that led to its plan. */
void drafts_try(const Batch *drafted, const Paths *paths, const BatchOptions *options);

#endif
