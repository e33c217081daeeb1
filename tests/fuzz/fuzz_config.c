/* A rebar.config, and the plan that is made from it. A configuration may name any folder, so no
 * module is checked. */
#include "fuzzing.h"

#include "base/path.h"
#include "check/session.h"

#include <ctype.h>

/* A path that leaves the project would have the fuzzer walk the whole disk. */
static bool may_leave_project(const Trial *trial) {
    for (size_t i = 0; i + 1 < trial->length; i++) {
        const char *at = trial->bytes + i;
        if ((at[0] == '.' && at[1] == '.') ||
            (at[0] != '/' && !isalnum((unsigned char)at[0]) && at[0] != '*' && at[1] == '/')) {
            return true;
        }
    }
    return false;
}

void fuzz_read(Trial *trial) {
    Arena *arena = trial->findings.arena;
    if (may_leave_project(trial)) {
        return;
    }
    Paths paths = {0};
    VEC_PUSH(arena, &paths, path_parent(arena, fuzz_project(trial, "rebar.config")));
    Settings *settings = NEW(arena, Settings);
    settings->otp_root = "none";
    const Plan *plan = session_open(arena, settings, &paths);
    fuzz_require(plan->targets.count || plan->problems.count);
}
