#include "check/ownership.h"

#include "base/path.h"

#include <string.h>

static void add_project(Arena *arena, Ownership *ownership, const Project *project) {
    VEC_EACH (dependency, &project->dependencies) {
        VEC_PUSH(arena, &ownership->dependencies, path_resolve(arena, (*dependency)->folder));
    }
    VEC_EACH (each, &project->applications) {
        const Application *application = *each;
        VEC_EACH (source, &application->source_dirs) {
            VEC_PUSH(arena, &ownership->folders, path_resolve(arena, source->path));
        }
        if (application->folder) {
            VEC_PUSH(arena, &ownership->folders,
                     path_resolve(arena, path_join(arena, application->folder, "include")));
        }
    }
}

Ownership ownership_of(Arena *arena, const Plan *plan) {
    Ownership ownership = {0};
    VEC_EACH (target, &plan->targets) {
        const char *shown = target_path(*target);
        const char *module = atom_name(plan->survey->atoms, (*target)->name);
        VEC_PUSH(arena, &ownership.files, (OwnFile){path_resolve(arena, shown), shown, module});
    }
    VEC_EACH (project, &plan->survey->projects) {
        if ((*project)->is_in_use) {
            add_project(arena, &ownership, *project);
        }
    }
    return ownership;
}

static bool is_within_any(const Paths *folders, const char *path) {
    VEC_EACH (folder, folders) {
        if (path_is_within(*folder, path)) {
            return true;
        }
    }
    return false;
}

static bool are_side_by_side(const char *one, const char *other) {
    size_t length = (size_t)(path_file_name(one) - one);
    return path_file_name(other) == other + length && strncmp(one, other, length) == 0;
}

const OwnFile *ownership_find(Arena *arena, const Ownership *ownership, const char *path) {
    bool is_own =
        is_within_any(&ownership->folders, path) && !is_within_any(&ownership->dependencies, path);
    VEC_EACH (file, &ownership->files) {
        if (strcmp(file->path, path) == 0) {
            return file;
        }
        is_own = is_own || are_side_by_side(file->path, path);
    }
    if (!is_own) {
        return NULL;
    }
    bool is_absolute = ownership->files.count && *ownership->files.items[0].shown == '/';
    OwnFile *file = NEW(arena, OwnFile);
    file->path = path;
    file->shown = is_absolute ? path : path_relative(arena, path_resolve(arena, "."), path);
    file->module = path_has_extension(path, ".erl") ? path_stem(arena, path) : NULL;
    return file;
}
