/* Threads with stacks deep enough for the stages, which recurse over trees and types. */
#ifndef SOFTCHECK_CHECK_POOL_H
#define SOFTCHECK_CHECK_POOL_H

#include "base/arena.h"

#include <stdint.h>

enum { POOL_MOST_THREADS = 256 };

typedef struct PoolWork {
    uint32_t jobs, threads;
    void *data;
    /* Called once for each job, which start in order. `thread` is below `threads`. */
    void (*run)(void *data, uint32_t job, uint32_t thread);
    /* Optional: called on the caller's thread, a few times a second once a second has passed,
     * and then once more at the end. */
    void (*tick)(void *data, uint32_t jobs_done);
} PoolWork;

/* Returns when every job is done. False if not even one thread could be started. */
bool pool_run(const PoolWork *work);

/* How many cores this process may use. */
uint32_t pool_cores(void);

#endif
