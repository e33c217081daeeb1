#include "check/callers.h"

#include "base/files.h"
#include "base/path.h"
#include "check/session.h"

#include <ctype.h>
#include <string.h>

typedef struct Search {
    const Plan *plan;
    IntMap *modules; /* the names of the plan's */
    IntMap *seen;    /* the identities of files and folders */
    Arena scratch;
    Paths found;
} Search;

static bool is_first_sight(Search *search, const char *path) {
    uint64_t identity = file_identity(path);
    bool is_first = !intmap_get(search->seen, identity);
    intmap_put(search->seen, identity, true);
    return is_first;
}

static bool is_named_module(Search *search, const char *word, size_t length) {
    const Survey *survey = search->plan->survey;
    return intmap_get(search->modules, atom_intern(survey->atoms, survey->arena, word, length));
}

static bool names_a_module(Search *search, const char *text) {
    for (const char *at = text; *at;) {
        size_t length = 0;
        while (isalnum((unsigned char)at[length]) || at[length] == '_') {
            length++;
        }
        if (length && islower((unsigned char)*at) && is_named_module(search, at, length)) {
            return true;
        }
        at += length ? length : 1;
    }
    return false;
}

/* Another copy of a named module is no caller of it. */
static void consider(Search *search, const char *path) {
    Arena *arena = search->plan->survey->arena;
    const char *stem = path_stem(arena, path);
    if (!path_has_extension(path, ".erl") || !is_first_sight(search, path) ||
        is_named_module(search, stem, strlen(stem))) {
        return;
    }
    const char *problem = NULL;
    search->scratch.escape = arena->escape;
    const Source *source = source_read(&search->scratch, path, &problem);
    if (source && names_a_module(search, source->text)) {
        VEC_PUSH(arena, &search->found, path);
    }
    arena_free(&search->scratch);
}

static void search_folder(Search *search, const char *path) {
    Arena *arena = search->plan->survey->arena;
    Folder folder = folder_read(arena, path);
    VEC_EACH (entry, &folder.entries) {
        consider(search, path_join(arena, path, entry->name));
    }
}

static void search_project(Search *search, const Project *project) {
    const Survey *survey = search->plan->survey;
    Paths root = {0};
    VEC_PUSH(survey->arena, &root, project->root);
    const Plan *whole = session_plan(survey->arena, survey->settings, &root);
    VEC_EACH (target, &whole->targets) {
        consider(search, target_path(*target));
    }
}

Paths callers_of(const Plan *plan) {
    Arena *arena = plan->survey->arena;
    Search search = {plan, intmap_new(arena), .seen = intmap_new(arena)};
    VEC_EACH (target, &plan->targets) {
        intmap_put(search.modules, (*target)->name, true);
        is_first_sight(&search, target_path(*target));
    }
    VEC_EACH (target, &plan->targets) {
        const Project *project = (*target)->application->project;
        bool is_loose = project->tool == TOOL_NONE;
        const char *place = is_loose ? path_parent(arena, target_path(*target)) : project->root;
        if (!is_first_sight(&search, place)) {
            continue;
        }
        if (is_loose) {
            search_folder(&search, place);
        } else {
            search_project(&search, project);
        }
    }
    return search.found;
}
