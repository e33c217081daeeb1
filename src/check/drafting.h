/* Drafting the .spec files of a project.
 *
 * The modules are analysed in rounds, each of which knows what the last has told (infer/flow),
 * until none has news for another. Each is then drafted, and the drafts are put on trial
 * (draft_trial.h). */
#ifndef SOFTCHECK_CHECK_DRAFTING_H
#define SOFTCHECK_CHECK_DRAFTING_H

#include "check/batch.h"
#include "infer/side_car/proposal.h"

/* The `result` of each outcome is its SideCarDraft, with no text yet, or NULL if it has none. The
 * entries are the faults that stop a module from being read. Of `options`, the threads and the
 * progress are used. The batch may have a plan of its own, which has the callers too (callers.h).
 */
Batch drafting_run(const Plan *plan, Paths paths, const BatchOptions *options,
                   const DraftOptions *wishes);

/* The same for `-spec` lines that are to be written. A module that cannot be read whole has no
 * draft. */
Batch drafting_run_spec_lines(const Plan *plan, const Paths *paths, const BatchOptions *options,
                              const DraftOptions *wishes);

/* Makes a module's request one for inference. */
CheckRequest drafting_request(const Module *module);
/* Drops the findings that do not stop a module from being read, and returns whether any is left. */
bool keep_blocking_findings(Findings *findings);

#endif
