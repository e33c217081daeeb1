#include "project/walk.h"

#include "base/files.h"
#include "base/path.h"

#include <string.h>

typedef struct Walk {
    Arena *arena;
    Survey *survey; /* NULL to take no notice of layouts */
    IntMap *entered;
    FoundFiles found;
} Walk;

static void enter(Walk *walk, const char *folder);

static bool is_build_output(const char *name, bool at_top) {
    return strcmp(name, "_build") == 0 || strcmp(name, "_checkouts") == 0 ||
           strcmp(name, "_rel") == 0 || (at_top && strcmp(name, "deps") == 0);
}

static bool leads_upward(Arena *arena, const char *folder, const char *link) {
    return path_is_within(path_resolve(arena, link), path_resolve(arena, folder));
}

static void add_file(Walk *walk, const char *path) {
    if (path_has_extension(path, ".erl")) {
        VEC_PUSH(walk->arena, &walk->found.sources, path);
    } else if (path_has_extension(path, ".spec")) {
        VEC_PUSH(walk->arena, &walk->found.specs, path);
    } else if (path_has_extension(path, ".beam")) {
        VEC_PUSH(walk->arena, &walk->found.beams, path);
    }
}

static void list(Walk *walk, const char *folder, bool at_top) {
    Arena *arena = walk->arena;
    Folder listing = folder_read(arena, folder);
    if (listing.problem) {
        VEC_PUSH(arena, &walk->found.problems,
                 text_format(arena, "cannot read the folder %s: %s", folder, listing.problem));
    }
    VEC_EACH (entry, &listing.entries) {
        const char *path = path_join(arena, folder, entry->name);
        if (!entry->is_folder) {
            add_file(walk, path);
        } else if (!is_build_output(entry->name, at_top) &&
                   !(entry->is_link && leads_upward(arena, folder, path))) {
            enter(walk, path);
        }
    }
}

static void enter_sources(Walk *walk, const Application *application) {
    VEC_EACH (folder, &application->source_dirs) {
        if (folder_exists(*folder)) {
            enter(walk, *folder);
        }
    }
}

/* False if that found no source, so that the layout is not what it seemed. */
static bool enter_application(Walk *walk, const Application *application) {
    uint32_t before = walk->found.sources.count;
    enter_sources(walk, application);
    const Project *project = application->project;
    for (uint32_t i = 0; project->root == application->folder && i < project->applications.count;
         i++) {
        if (project->applications.items[i]->configs[1]) {
            enter_sources(walk, project->applications.items[i]);
        }
    }
    return walk->found.sources.count > before;
}

static bool lists_own_folder(const Application *application, uint64_t identity) {
    VEC_EACH (folder, &application->source_dirs) {
        if (file_identity(*folder) == identity) {
            return true;
        }
    }
    return false;
}

static void enter(Walk *walk, const char *folder) {
    uint64_t identity = file_identity(folder);
    if (identity && intmap_get(walk->entered, identity)) {
        return;
    }
    intmap_put(walk->entered, identity, true);
    const Application *home = walk->survey ? survey_home(walk->survey, folder) : NULL;
    bool at_top = home && home->folder && file_identity(home->folder) == identity;
    if (!at_top || !enter_application(walk, home) || lists_own_folder(home, identity)) {
        list(walk, folder, at_top);
    }
}

FoundFiles walk_folder(Survey *survey, const char *folder) {
    Walk walk = {.arena = survey->arena, .survey = survey, .entered = intmap_new(survey->arena)};
    enter(&walk, folder);
    return walk.found;
}

FoundFiles walk_sources(Arena *arena, const Application *application) {
    Walk walk = {.arena = arena, .entered = intmap_new(arena)};
    enter_sources(&walk, application);
    return walk.found;
}
