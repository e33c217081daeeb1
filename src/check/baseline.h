/* Baselines: the findings that a project has accepted for now, so that only new ones fail a run.
 *
 * The file is a line that gives its version, then one sorted line for each finding:
 *
 *     FILE <tab> FUNCTION <tab> CODE <tab> SOURCE
 *
 * SOURCE is the text that the finding points at. So there are no line numbers, and code can move;
 * and there is no message, and messages can be reworded. Version 1, which is still read, has the
 * message in that place. FILE is relative to the baseline, so a run can start anywhere. Notes and
 * findings that block the check are never accepted. */
#ifndef SOFTCHECK_CHECK_BASELINE_H
#define SOFTCHECK_CHECK_BASELINE_H

#include "check/batch.h"

typedef struct Baseline Baseline;

typedef struct BaselineCounts {
    uint32_t accepted;
    uint32_t fixed; /* lines about modules that were checked, which match nothing any more */
} BaselineCounts;

/* On failure returns NULL and sets *problem to a whole message. */
Baseline *baseline_read(Arena *arena, const char *path, const char **problem);

/* A baseline that accepts all of `entries`, to be saved at `path`. */
Baseline *baseline_of(Arena *arena, const char *path, const Entries *entries);

/* Removes the accepted entries from the batch. An entry that has others folded into it is accepted
 * only if they all are. */
BaselineCounts baseline_apply(Baseline *baseline, Batch *batch);

/* Returns NULL, or a whole message. A file that is not a baseline is never replaced. */
const char *baseline_save(const Baseline *baseline);

#endif
