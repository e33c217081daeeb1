/* Time, for --stats and the progress line. No finding ever depends on it. */
#ifndef SOFTCHECK_CHECK_CLOCK_H
#define SOFTCHECK_CHECK_CLOCK_H

#include <time.h>

static inline double clock_seconds(void) {
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

#endif
