#include "check/drafting.h"

#include "base/files.h"
#include "base/path.h"
#include "check/callers.h"
#include "check/draft_trial.h"
#include "check/session.h"
#include "check/typings.h"

/* A value takes a round to cross from one module or process to the next. The rounds can stop at any
 * time, and what has not arrived by then is unknown. */
enum { MOST_ROUNDS = 16 };

typedef struct Drafting {
    const Plan *plan; /* of the named modules and their callers */
    IntMap *callers;  /* the identities of the callers' files */
    const DraftOptions *wishes;
    const Ledger *ledger, *ledger_before;
    IntMap *testimonies; /* by the address of a target: its latest */
} Drafting;

CheckRequest drafting_request(const Module *module) {
    CheckRequest request = module->request;
    request.inferrer =
        typings_inferrer(module->target->application->project->typings, REACH_NEIGHBOURS);
    return request;
}

bool keep_blocking_findings(Findings *findings) {
    uint32_t kept = 0;
    VEC_EACH (finding, &findings->list) {
        if ((*finding)->blocks_check) {
            findings->list.items[kept++] = *finding;
        }
    }
    findings->list.count = kept;
    return kept > 0;
}

/* Rounds */

static void *testify(void *data, Module *module, Findings *findings, Arena *keep) {
    const Drafting *drafting = data;
    CheckRequest request = drafting_request(module);
    Testimony *testimony = NEW(keep, Testimony);
    if (request.file) {
        *testimony = side_car_testify(&request, drafting->ledger, findings, keep);
    }
    findings->list.count = 0;
    return testimony;
}

static bool has_news(void *data, const Target *target) {
    const Drafting *drafting = data;
    const Testimony *testimony = intmap_get_pointer(drafting->testimonies, (uintptr_t)target);
    return !drafting->ledger_before ||
           (testimony && ledger_has_news(drafting->ledger_before, drafting->ledger, testimony));
}

/* Returns whether any module was analysed. */
static bool run_round(Drafting *drafting, BatchOptions options) {
    options.visit = testify;
    options.wants = has_news;
    Batch batch = batch_run(drafting->plan, &options);
    VEC_EACH (outcome, &batch.outcomes) {
        intmap_put_pointer(drafting->testimonies, (uintptr_t)outcome->target,
                           outcome->is_finished ? outcome->result : NULL);
    }
    Ledger *ledger = ledger_new(drafting->plan->survey->arena);
    VEC_EACH (target, &drafting->plan->targets) {
        const Testimony *testimony = intmap_get_pointer(drafting->testimonies, (uintptr_t)*target);
        ledger_add(ledger, testimony ? testimony : &(Testimony){0});
    }
    drafting->ledger_before = drafting->ledger;
    drafting->ledger = ledger;
    return batch.outcomes.count > 0;
}

/* Drafts */

static bool is_only_a_caller(const Drafting *drafting, const Target *target) {
    return intmap_get(drafting->callers, file_identity(target_path(target)));
}

/* A module that is not to be written gets a draft with no proposals, through which its findings
 * can be traced. */
static void *propose(void *data, Module *module, Findings *findings, Arena *keep) {
    const Drafting *drafting = data;
    CheckRequest request = drafting_request(module);
    const Source *existing = module->side_car ? module->side_car->source : NULL;
    SideCarDraft *draft = request.file ? side_car_propose(&request, existing, drafting->ledger,
                                                          drafting->wishes, findings, keep)
                                       : NULL;
    bool is_caller = is_only_a_caller(drafting, module->target);
    findings->list.count = is_caller ? 0 : findings->list.count;
    bool is_faulty = keep_blocking_findings(findings);
    if (!draft) {
        return NULL;
    }
    if (is_caller || (is_faulty && drafting->wishes->only_missing)) {
        draft->proposals.count = draft->types.count = 0;
    }
    draft->path =
        existing ? draft->existing->path : path_with_extension(keep, module->target->path, ".spec");
    return draft;
}

static void add_callers(Drafting *drafting, Paths *paths) {
    const Survey *survey = drafting->plan->survey;
    Paths callers = callers_of(drafting->plan);
    VEC_EACH (path, &callers) {
        VEC_PUSH(survey->arena, paths, *path);
        intmap_put(drafting->callers, file_identity(*path), true);
    }
    drafting->plan =
        callers.count ? session_open(survey->arena, survey->settings, paths) : drafting->plan;
}

static void drop_callers(const Drafting *drafting, Batch *batch) {
    uint32_t kept = 0;
    VEC_EACH (outcome, &batch->outcomes) {
        if (!is_only_a_caller(drafting, outcome->target)) {
            batch->outcomes.items[kept++] = *outcome;
        }
    }
    batch->outcomes.count = kept;
}

Batch drafting_run(const Plan *plan, Paths paths, const BatchOptions *options,
                   const DraftOptions *wishes) {
    Arena *arena = plan->survey->arena;
    Drafting drafting = {plan, intmap_new(arena), wishes, ledger_new(arena),
                         NULL, intmap_new(arena)};
    add_callers(&drafting, &paths);
    BatchOptions own = {
        .threads = options->threads, .data = &drafting, .progress = options->progress};
    uint32_t rounds = 0;
    while (rounds < MOST_ROUNDS && run_round(&drafting, own)) {
        rounds++;
    }
    own.visit = propose;
    Batch batch = batch_run(drafting.plan, &own);
    drafts_try(&batch, &paths, options);
    drop_callers(&drafting, &batch);
    return batch;
}

/* -spec lines */

static void *propose_spec_lines(void *wishes, Module *module, Findings *findings, Arena *keep) {
    CheckRequest request = drafting_request(module);
    SideCarDraft *draft =
        request.file ? spec_lines_propose(&request, wishes, findings, keep) : NULL;
    if (keep_blocking_findings(findings) || !draft) {
        return NULL;
    }
    draft->path = module->target->path;

    return draft;
}

Batch drafting_run_spec_lines(const Plan *plan, const Paths *paths, const BatchOptions *options,
                              const DraftOptions *wishes) {
    Batch batch = batch_run(plan, &(BatchOptions){.threads = options->threads,
                                                  .visit = propose_spec_lines,
                                                  .data = (void *)wishes,
                                                  .progress = options->progress});
    drafts_try(&batch, paths, options);

    return batch;
}
