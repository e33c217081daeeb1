#include "check/pool.h"

#include <errno.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <time.h>
#include <unistd.h>

enum { STACK_BYTES = 64 << 20, FIRST_TICK_MS = 1000, TICK_MS = 100 };

typedef struct Pool {
    const PoolWork *work;
    atomic_uint next_job, next_thread;
    pthread_mutex_t lock;
    pthread_cond_t finished;
    uint32_t jobs_done; /* under the lock */
} Pool;

static void *take_jobs(void *data) {
    Pool *pool = data;
    const PoolWork *work = pool->work;
    uint32_t thread = atomic_fetch_add(&pool->next_thread, 1);
    for (uint32_t job; (job = atomic_fetch_add(&pool->next_job, 1)) < work->jobs;) {
        work->run(work->data, job, thread);
        pthread_mutex_lock(&pool->lock);
        if (++pool->jobs_done == work->jobs) {
            pthread_cond_signal(&pool->finished);
        }
        pthread_mutex_unlock(&pool->lock);
    }
    return NULL;
}

static struct timespec time_after(long milliseconds) {
    const long second = 1000000000;
    struct timespec now = {0};
    clock_gettime(CLOCK_REALTIME, &now);
    long nanoseconds = now.tv_nsec + milliseconds * (second / 1000);
    return (struct timespec){now.tv_sec + nanoseconds / second, nanoseconds % second};
}

static void tick_until_done(Pool *pool) {
    struct timespec deadline = time_after(FIRST_TICK_MS);
    bool has_ticked = false;
    pthread_mutex_lock(&pool->lock);
    while (pool->jobs_done < pool->work->jobs) {
        int outcome = pthread_cond_timedwait(&pool->finished, &pool->lock, &deadline);
        has_ticked = has_ticked || outcome == ETIMEDOUT;
        if (has_ticked) {
            pool->work->tick(pool->work->data, pool->jobs_done);
            deadline = time_after(TICK_MS);
        }
    }
    pthread_mutex_unlock(&pool->lock);
}

/* Where memory is short, fewer threads do the same work. */
static uint32_t start_threads(Pool *pool, pthread_t *threads) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0) {
        return 0;
    }
    uint32_t count = 0;
    bool is_sized = pthread_attr_setstacksize(&attributes, STACK_BYTES) == 0;
    while (is_sized && count < pool->work->threads && count < pool->work->jobs &&
           count < POOL_MOST_THREADS &&
           pthread_create(&threads[count], &attributes, take_jobs, pool) == 0) {
        count++;
    }
    pthread_attr_destroy(&attributes);
    return count;
}

bool pool_run(const PoolWork *work) {
    Pool pool = {
        .work = work, .lock = PTHREAD_MUTEX_INITIALIZER, .finished = PTHREAD_COND_INITIALIZER};
    pthread_t threads[POOL_MOST_THREADS];
    uint32_t count = start_threads(&pool, threads);
    if (count && work->tick) {
        tick_until_done(&pool);
    }
    for (uint32_t i = 0; i < count; i++) {
        pthread_join(threads[i], NULL);
    }
    pthread_cond_destroy(&pool.finished);
    pthread_mutex_destroy(&pool.lock);
    return count || !work->jobs;
}

uint32_t pool_cores(void) {
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return (uint32_t)CPU_COUNT(&allowed);
    }
#endif
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (uint32_t)online : 1;
}
