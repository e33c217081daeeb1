/* --stats: where a run's time and work went. */
#ifndef SOFTCHECK_CLI_STATS_H
#define SOFTCHECK_CLI_STATS_H

#include "check/batch.h"

/* Readings of clock_seconds(). */
typedef struct RunTimes {
    double start, checked, reported;
} RunTimes;

/* Lines of text that are safe for a terminal. */
const char *stats_describe(Arena *arena, const Batch *batch, RunTimes times);

#endif
