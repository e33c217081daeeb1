#include "check/batch.h"

#include "check/absences.h"
#include "check/clock.h"
#include "check/pool.h"
#include "check/stale.h"

#include <string.h>
#include <sys/stat.h>

typedef struct Run {
    const Plan *plan;
    const BatchOptions *options;
    Batch batch;
    Arena *keeps; /* one for each thread */
} Run;

/* One module */

typedef struct Job {
    const Run *run;
    Outcome *outcome;
    Arena *keep;
    Arena scratch;
} Job;

static void visit_module(void *data) {
    Job *job = data;
    const BatchOptions *options = job->run->options;
    Outcome *outcome = job->outcome;
    job->keep->escape = job->scratch.escape;
    Findings findings = {.arena = &job->scratch};
    Module module = module_read(job->run->plan, outcome->target, &findings);
    if (options->visit) {
        outcome->result = options->visit(options->data, &module, &findings, job->keep);
    } else {
        module_check(&module, &findings);
        module_propose_edits(&module, &findings, &job->run->batch.ownership);
    }
    const Interface *interface = module.request.interface;
    EntryOrigin origin = {module.request.atoms, target_path(outcome->target),
                          interface ? interface->module : outcome->target->name};
    entries_add(job->keep, &outcome->entries, &findings, &origin);
    entries_add(job->keep, &outcome->excuses, &module.excuses, &origin);
    outcome->stats = module.stats;
}

static void run_job(void *data, uint32_t index, uint32_t thread) {
    Run *run = data;
    Job job = {run, &run->batch.outcomes.items[index], &run->keeps[thread], {0}};
    job.outcome->is_finished = arena_try(&job.scratch, visit_module, &job);
    job.keep->escape = NULL;
    arena_free(&job.scratch);
}

/* Order */

static int by_path(const void *left, const void *right) {
    return strcmp(target_path(((const Outcome *)left)->target),
                  target_path(((const Outcome *)right)->target));
}

static int largest_first(const void *left, const void *right) {
    uint64_t a = ((const Outcome *)left)->size;
    uint64_t b = ((const Outcome *)right)->size;
    return a == b ? by_path(left, right) : (a < b) - (a > b);
}

/* Dealing the modules out by size gives each shard about the same work. */
static void choose_modules(Run *run) {
    Batch *batch = &run->batch;
    VEC_EACH (target, &run->plan->targets) {
        if (run->options->wants && !run->options->wants(run->options->data, *target)) {
            continue;
        }
        struct stat status;
        uint64_t size = stat(target_path(*target), &status) == 0 ? (uint64_t)status.st_size : 0;
        VEC_PUSH(run->plan->survey->arena, &batch->outcomes,
                 (Outcome){.target = *target, .size = size});
    }
    VEC_SORT(&batch->outcomes, largest_first);
    Shard shard = run->options->shard;
    if (shard.count) {
        uint32_t kept = 0;
        for (uint64_t i = shard.index - 1; i < batch->outcomes.count; i += shard.count) {
            batch->outcomes.items[kept++] = batch->outcomes.items[i];
        }
        batch->outcomes.count = kept;
    }
}

/* The whole */

static void prepare_threads(Run *run) {
    Arena *arena = run->plan->survey->arena;
    uint32_t wanted = run->options->threads ? run->options->threads : pool_cores();
    uint32_t jobs = run->batch.outcomes.count;
    run->batch.threads = wanted < jobs ? wanted : jobs;
    run->keeps = NEW_ARRAY(arena, Arena, run->batch.threads);
    for (uint32_t i = 0; i < run->batch.threads; i++) {
        arena_adopt(arena, &run->keeps[i]);
    }
}

static void show_progress(void *data, uint32_t done) {
    const Run *run = data;
    run->options->progress(done, run->batch.outcomes.count);
}

static void gather_from_plan(Batch *batch, const Plan *plan) {
    const Survey *survey = plan->survey;
    VEC_EACH (problem, &plan->problems) {
        VEC_PUSH(survey->arena, &batch->problems, *problem);
    }
    VEC_EACH (project, &survey->projects) {
        if ((*project)->is_in_use) {
            library_report((*project)->library, &(*project)->findings);
            entries_add(survey->arena, &batch->entries, &(*project)->findings,
                        &(EntryOrigin){survey->atoms, (*project)->root, NO_ATOM});
        }
    }
}

static void gather_from_modules(Batch *batch, Arena *arena) {
    VEC_SORT(&batch->outcomes, by_path);
    VEC_EACH (outcome, &batch->outcomes) {
        if (!outcome->is_finished) {
            outcome->entries.count = 0;
            VEC_PUSH(arena, &batch->problems,
                     text_format(arena, "%s: out of memory", target_path(outcome->target)));
        }
        VEC_EACH (entry, &outcome->entries) {
            VEC_PUSH(arena, &batch->entries, *entry);
        }
    }
}

static void apply_excuses(Batch *batch, Arena *arena) {
    Entries excuses = {0};
    VEC_EACH (outcome, &batch->outcomes) {
        VEC_EACH (excuse, &outcome->excuses) {
            VEC_PUSH(arena, &excuses, *excuse);
        }
    }
    stale_excuse(arena, &batch->entries, &excuses);
}

Batch batch_run(const Plan *plan, const BatchOptions *options) {
    Run run = {.plan = plan,
               .options = options,
               .batch = {.plan = plan, .atoms = plan->survey->atoms, .started = clock_seconds()}};
    run.batch.ownership = ownership_of(plan->survey->arena, plan);
    choose_modules(&run);
    prepare_threads(&run);
    PoolWork work = {run.batch.outcomes.count, run.batch.threads, &run, run_job,
                     options->progress ? show_progress : NULL};
    if (!pool_run(&work)) {
        arena_exhausted(plan->survey->arena);
    }
    gather_from_plan(&run.batch, plan);
    gather_from_modules(&run.batch, plan->survey->arena);
    apply_excuses(&run.batch, plan->survey->arena);
    entries_sort(&run.batch.entries);
    absences_merge(plan->survey->arena, plan->survey->atoms, &run.batch.entries);
    return run.batch;
}
