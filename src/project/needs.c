#include "project/needs.h"

#include "base/files.h"
#include "base/path.h"
#include "project/declared.h"

#include <string.h>

typedef struct Gathering {
    Survey survey; /* a copy, with the caller's arena */
    const Project *project;
    VEC(const Application *) reached;
    IntMap *is_reached; /* by address */
    Needs needs;
} Gathering;

/* An interrupted fetch, or a Git submodule that is not checked out, leaves a folder with no code.
 */
static bool has_code(Arena *arena, const Application *application) {
    bool found = folder_exists(path_join(arena, application->folder, "ebin")) ||
                 file_exists(path_join(arena, application->folder, "mix.exs"));
    VEC_EACH (folder, &application->source_dirs) {
        found = found || folder_exists(folder->path);
    }
    return found;
}

static const Application *named_among(Arena *arena, const Applications *applications,
                                      const char *name) {
    VEC_EACH (each, applications) {
        if ((*each)->folder && strcmp((*each)->name, name) == 0 && has_code(arena, *each)) {
            return *each;
        }
    }
    return NULL;
}

static const Application *find(const Gathering *g, const char *name) {
    const Application *own = named_among(g->survey.arena, &g->project->applications, name);
    return own ? own : named_among(g->survey.arena, &g->project->dependencies, name);
}

static void reach(Gathering *g, const Application *application) {
    if (application->folder && !intmap_get(g->is_reached, (uintptr_t)application)) {
        intmap_put(g->is_reached, (uintptr_t)application, true);
        VEC_PUSH(g->survey.arena, &g->reached, application);
    }
}

static void add_declared(Gathering *g, const Application *application) {
    Needs declared = declared_needs(&g->survey, application);
    g->needs.is_known &= declared.is_known;
    VEC_EACH (name, &declared.required) {
        const Application *found = find(g, *name);
        if (found) {
            reach(g, found);
        } else {
            VEC_PUSH(g->survey.arena, &g->needs.required, *name);
        }
    }
    VEC_EACH (name, &declared.optional) {
        if (!find(g, *name)) {
            VEC_PUSH(g->survey.arena, &g->needs.optional, *name);
        }
    }
}

Needs project_needs(const Survey *survey, const Project *project, Arena *arena) {
    Gathering g = {.survey = *survey,
                   .project = project,
                   .is_reached = intmap_new(arena),
                   .needs = {.is_known = true}};
    g.survey.arena = arena;
    VEC_EACH (application, &project->applications) {
        reach(&g, *application);
    }
    for (uint32_t i = 0; i < g.reached.count; i++) {
        add_declared(&g, g.reached.items[i]);
    }
    return g.needs;
}
