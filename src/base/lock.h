/* Allocating under a lock. */
#ifndef SOFTCHECK_BASE_LOCK_H
#define SOFTCHECK_BASE_LOCK_H

#include "base/arena.h"

#include <pthread.h>

/* Runs step(data), which allocates from `arena`, under a lock. If memory runs out, the lock is
 * released and control leaves through `job`. */
static inline void run_locked(pthread_mutex_t *lock, Arena *arena, Arena *job, void (*step)(void *),
                              void *data) {
    pthread_mutex_lock(lock);
    bool finished = arena_try(arena, step, data);
    pthread_mutex_unlock(lock);
    if (!finished) {
        arena_exhausted(job);
    }
}

#endif
