#include "project/walk.h"

#include "base/files.h"
#include "base/path.h"
#include "project/handover.h"
#include "project/wildcard.h"

#include <string.h>

typedef struct Walk {
    Arena *arena;
    Survey *survey; /* NULL to take no notice of layouts */
    IntMap *entered;
    FoundFiles found;
} Walk;

static void enter(Walk *walk, const char *folder);

/* Which of a folder's subfolders are entered. */
typedef enum Depth { ENTER_NONE, ENTER_BUT_DEPS, ENTER_ALL } Depth;

static bool is_reached(const char *name, Depth depth) {
    return depth != ENTER_NONE && !folder_is_build_output(name) &&
           (depth == ENTER_ALL || strcmp(name, "deps") != 0);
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

static void list(Walk *walk, const char *folder, Depth depth) {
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
        } else if (is_reached(entry->name, depth) &&
                   !(entry->is_link && leads_upward(arena, folder, path))) {
            enter(walk, path);
        }
    }
}

static bool is_first_visit(Walk *walk, const char *folder) {
    uint64_t identity = file_identity(folder);
    bool is_first = !identity || !intmap_get(walk->entered, identity);
    intmap_put(walk->entered, identity, true);
    return is_first;
}

static void enter_each(Walk *walk, const SourceDirs *folders) {
    VEC_EACH (folder, folders) {
        if (!folder_exists(folder->path)) {
            continue;
        }
        if (!folder->is_flat) {
            enter(walk, folder->path);
        } else if (is_first_visit(walk, folder->path)) {
            list(walk, folder->path, ENTER_NONE);
        }
    }
}

/* When the build tool hands over its `test` profile, the tests are checked too. */
static void enter_sources(Walk *walk, const Application *application) {
    const Handover *handover = application->project->handover;
    enter_each(walk, &application->source_dirs);
    if (handover && handover->is_for_tests) {
        enter_each(walk, &application->extra_dirs);
    }
}

/* False if that found no source, so that the layout is not what it seemed. */
static bool enter_application(Walk *walk, const Application *application) {
    uint32_t before = walk->found.sources.count;
    enter_sources(walk, application);
    const Project *project = application->project;
    for (uint32_t i = 0; project->root == application->folder && i < project->applications.count;
         i++) {
        if (project->applications.items[i]->role == ROLE_MEMBER) {
            enter_sources(walk, project->applications.items[i]);
        }
    }
    return walk->found.sources.count > before;
}

static const SourceDir *find_among(const SourceDirs *folders, uint64_t identity) {
    VEC_EACH (folder, folders) {
        if (file_identity(folder->path) == identity) {
            return folder;
        }
    }
    return NULL;
}

/* The folders inside a flat one are entered if the configuration names them too. False if nothing
 * was found, so that whoever named the folder must have meant what is below it. */
static bool enter_flat(Walk *walk, const SourceDirs *folders, const char *folder) {
    const SourceDir *flat = find_among(folders, file_identity(folder));
    if (!flat || !flat->is_flat) {
        return false;
    }
    FoundFiles before = walk->found;
    list(walk, folder, ENTER_NONE);
    SourceDirs inside = {0};
    VEC_EACH (other, folders) {
        if (other != flat && path_is_within(flat->path, other->path)) {
            VEC_PUSH(walk->arena, &inside, *other);
        }
    }
    enter_each(walk, &inside);
    bool has_found = walk->found.sources.count > before.sources.count;
    walk->found = has_found ? walk->found : before;
    return has_found;
}

static void enter_top(Walk *walk, const Application *home, const char *folder) {
    const SourceDir *own = find_among(&home->source_dirs, file_identity(folder));
    if (!enter_application(walk, home) || own) {
        list(walk, folder, own && own->is_flat ? ENTER_NONE : ENTER_BUT_DEPS);
    }
}

static void enter(Walk *walk, const char *folder) {
    if (!is_first_visit(walk, folder)) {
        return;
    }
    const Application *home = walk->survey ? survey_home(walk->survey, folder) : NULL;
    if (home && home->folder && file_identity(home->folder) == file_identity(folder)) {
        enter_top(walk, home, folder);
    } else if (!home || !(enter_flat(walk, &home->source_dirs, folder) ||
                          enter_flat(walk, &home->test_dirs, folder) ||
                          enter_flat(walk, &home->extra_dirs, folder))) {
        list(walk, folder, ENTER_ALL);
    }
}

FoundFiles walk_folder(Survey *survey, const char *folder) {
    Walk walk = {.arena = survey->arena, .survey = survey, .entered = intmap_new(survey->arena)};
    enter(&walk, folder);
    return walk.found;
}

FoundFiles walk_sources(Arena *arena, const Application *application) {
    Walk walk = {.arena = arena, .entered = intmap_new(arena)};
    enter_each(&walk, &application->source_dirs);
    return walk.found;
}

FoundFiles walk_all_sources(Arena *arena, const Application *application) {
    Walk walk = {.arena = arena, .entered = intmap_new(arena)};
    enter_each(&walk, &application->source_dirs);
    enter_each(&walk, &application->extra_dirs);
    return walk.found;
}
