#include "check/pool.h"

#include <criterion/criterion.h>
#include <semaphore.h>

enum { JOBS = 100, THREADS = 3 };

static void count_run(void *data, uint32_t job, uint32_t thread) {
    ((int *)data)[job] += thread < THREADS ? 1 : 2;
}

Test(pool, every_job_runs_once_on_one_of_the_threads) {
    int runs[JOBS] = {0};
    cr_assert(pool_run(&(PoolWork){JOBS, THREADS, runs, count_run, NULL}));
    for (int job = 0; job < JOBS; job++) {
        cr_assert_eq(runs[job], 1);
    }
}

typedef struct Watched {
    sem_t has_ticked;
    uint32_t first, last, ticks;
} Watched;

static void wait_for_a_tick(void *data, uint32_t job, uint32_t thread) {
    (void)thread;
    while (job == 1 && sem_wait(&((Watched *)data)->has_ticked) != 0) {
    }
}

static void note_tick(void *data, uint32_t jobs_done) {
    Watched *watched = data;
    watched->first = watched->ticks++ ? watched->first : jobs_done;
    watched->last = jobs_done;
    sem_post(&watched->has_ticked);
}

Test(pool, a_long_run_ticks_while_it_lasts_and_at_its_end) {
    Watched watched = {0};
    sem_init(&watched.has_ticked, 0, 0);
    cr_assert(pool_run(&(PoolWork){3, 1, &watched, wait_for_a_tick, note_tick}));
    cr_assert(watched.first < 2 && watched.last == 3);
    sem_destroy(&watched.has_ticked);
}
