/* Taking every module of a session through the stages, on threads.
 *
 * Each module gets an arena of its own, freed as soon as its findings have been copied out. The
 * largest go first, so that no thread is left with a long one at the end. What comes back depends
 * on neither the number of threads nor their timing. */
#ifndef SOFTCHECK_CHECK_BATCH_H
#define SOFTCHECK_CHECK_BATCH_H

#include "check/module.h"
#include "check/ownership.h"
#include "report/entry.h"

/* Part `index` of `count`, from 1. Zeroed, it is the whole. */
typedef struct Shard {
    uint32_t index, count;
} Shard;

typedef struct BatchOptions {
    uint32_t threads; /* 0 for one per core */
    Shard shard;
    /* What to do with each module once it is read, on any thread; NULL for module_check. What it
     * returns must be allocated in `keep`, and becomes the outcome's `result`. */
    void *(*visit)(void *data, Module *module, Findings *findings, Arena *keep);
    /* Which modules to take; NULL for all. */
    bool (*wants)(void *data, const Target *target);
    void *data;
    /* Optional; see PoolWork's `tick`. If it is called at all, the last call has all done. */
    void (*progress)(uint32_t done, uint32_t total);
} BatchOptions;

typedef struct Outcome {
    const Target *target;
    uint64_t size;    /* of its file */
    bool is_finished; /* false if memory ran out */
    Entries entries, excuses;
    ModuleStats stats;
    void *result;
} Outcome;

typedef struct Batch {
    VEC(Outcome) outcomes; /* in the order of their paths */
    Entries entries;       /* of all modules and configuration files, sorted */
    Messages problems;     /* those of the plan, and modules that ran out of memory */
    const Plan *plan;
    Ownership ownership;
    const AtomTable *atoms;
    uint32_t threads;
    double started; /* by clock_seconds() */
} Batch;

/* The result lives in the arena of the session. */
Batch batch_run(const Plan *plan, const BatchOptions *options);

#endif
