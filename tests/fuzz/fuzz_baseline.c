/* A baseline of either version, applied to a module that has a finding. */
#include "fuzzing.h"

#include "base/path.h"
#include "check/baseline.h"
#include "check/session.h"

void fuzz_read(Trial *trial) {
    Arena *arena = trial->findings.arena;
    const char *path = fuzz_project(trial, "baseline");
    const char *problem = NULL;
    Baseline *baseline = baseline_read(arena, path, &problem);
    fuzz_require(baseline || problem);
    if (!baseline) {
        return;
    }
    Paths paths = {0};
    VEC_PUSH(arena, &paths, path_join(arena, path_parent(arena, path), "src/shop.erl"));
    Settings *settings = NEW(arena, Settings);
    settings->otp_root = "none";
    Batch batch = batch_run(session_open(arena, settings, &paths), &(BatchOptions){.threads = 1});
    uint32_t found = batch.entries.count;
    fuzz_require(baseline_apply(baseline, &batch).accepted + batch.entries.count == found);
}
