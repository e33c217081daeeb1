#include "check/session.h"

#include "check/code.h"
#include "check/typings.h"

#include <string.h>

static void free_atoms(void *atoms) {
    atom_table_free(atoms);
}

static void free_library(void *data) {
    const Project *project = data;
    if (project->library) {
        library_free(project->library);
    }
}

static AtomTable *open_atoms(Arena *arena) {
    AtomTable *atoms = atom_table_new();
    if (!atoms) {
        arena_exhausted(arena);
    }
    arena_on_free(arena, free_atoms, atoms);
    return atoms;
}

static void open_library(Arena *arena, const Plan *plan, Project *project) {
    LibraryOptions options = plan_library_options(plan, project);
    arena_on_free(arena, free_library, project);
    project->library = library_new(plan->survey->atoms, &options);
    if (!project->library) {
        arena_exhausted(arena);
    }
    project->code = code_shelf_new(arena, plan->survey->atoms, project->library);
    project->typings = typings_new(arena, plan->survey->atoms, project->library);
}

Plan *session_plan(Arena *arena, const Settings *settings, const Paths *paths) {
    const char *root = settings->otp_root;
    bool wants_root = root && strcmp(root, "none") != 0;
    const Otp *otp = wants_root ? otp_at(arena, root) : NULL;
    otp = root ? otp : otp_on_path(arena, getenv("PATH"));
    Survey *survey = survey_new(arena, open_atoms(arena), settings, otp);
    if (wants_root && !otp) {
        Plan *refusal = NEW(arena, Plan);
        refusal->survey = survey;
        VEC_PUSH(
            arena, &refusal->problems,
            text_format(arena,
                        "--otp-root: %s holds no Erlang/OTP; name the folder that has lib/ in it",
                        root));
        return refusal;
    }
    return plan_make(survey, paths);
}

void session_begin(const Plan *plan) {
    VEC_EACH (project, &plan->survey->projects) {
        if ((*project)->is_in_use) {
            open_library(plan->survey->arena, plan, *project);
        }
    }
}

const Plan *session_open(Arena *arena, const Settings *settings, const Paths *paths) {
    const Plan *plan = session_plan(arena, settings, paths);
    session_begin(plan);
    return plan;
}
