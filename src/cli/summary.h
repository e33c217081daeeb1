/* The closing summary: what someone who has just watched the findings scroll by needs in order to
 * start. It counts them, repeats the first crashes, and names the next step. */
#ifndef SOFTCHECK_CLI_SUMMARY_H
#define SOFTCHECK_CLI_SUMMARY_H

#include "check/baseline.h"

/* What the entries that were shown do not tell. */
typedef struct Summary {
    const char *baseline; /* the file that was read or written; NULL if none was */
    bool is_baseline_new;
    BaselineCounts counts;
    uint32_t filtered;                 /* errors and warnings that --only left out */
    VEC(const char *) missing_modules; /* in any order, and with repeats */
    bool is_complete;
} Summary;

/* Prints it on standard error. The batch holds only the entries that were shown. */
void summary_say(Arena *arena, const Batch *batch, Summary *summary);

#endif
