#include "project/dependencies.h"

#include "base/files.h"
#include "base/path.h"
#include "project/application.h"
#include "project/handover.h"
#include "project/wildcard.h"

#include <string.h>

static const char *configured_folder(const Survey *survey, const Project *project, const char *key,
                                     const char *otherwise) {
    TermReader reader = {survey->atoms, survey->arena};
    const char *name = term_text(&reader, terms_look_up(&reader, &project->config->entries, key));
    return path_join(survey->arena, project->root, name ? name : otherwise);
}

const char *project_build_folder(const Survey *survey, const Project *project) {
    return configured_folder(survey, project, "base_dir", "_build");
}

static bool declares(Arena *arena, const char *folder, const char *name) {
    return file_exists(text_format(arena, "%s/src/%s.app.src", folder, name)) ||
           file_exists(text_format(arena, "%s/src/%s.app.src.script", folder, name)) ||
           file_exists(text_format(arena, "%s/ebin/%s.app", folder, name));
}

/* Of a `git_subdir` dependency the whole repository is fetched, and the application is inside. */
static const char *application_within(Arena *arena, const char *checkout) {
    const char *name = path_file_name(checkout);
    if (declares(arena, checkout, name) || (folder_exists(path_join(arena, checkout, "src")) &&
                                            !application_declared_name(arena, checkout))) {
        return checkout;
    }
    Paths folders = wildcard_folders(arena, checkout, "{*,*/*,*/*/*,*/*/*/*}");
    VEC_EACH (folder, &folders) {
        if (declares(arena, *folder, name)) {
            return *folder;
        }
    }
    return checkout;
}

static void add_configured(Survey *survey, Project *project, const char *name,
                           const Config *config) {
    application_new(survey, (Application){.name = name,
                                          .folder = config->folder,
                                          .project = project,
                                          .role = ROLE_DEPENDENCY,
                                          .configs = {config}});
}

/* Faults in a dependency's configuration are not reported, because the user cannot mend them. */
static void add_dependency(Survey *survey, Project *project, const char *folder, const char *name) {
    Findings ignored = {.arena = survey->arena};
    add_configured(survey, project, name, config_read(survey->atoms, folder, &ignored));
}

void dependencies_add_handed(Survey *survey, Project *project) {
    Findings ignored = {.arena = survey->arena};
    VEC_EACH (each, &project->handover->dependencies) {
        const char *folder = project_path(survey->arena, project, each->folder);
        add_configured(survey, project, each->name,
                       config_of_entries(survey->atoms, folder, each->entries, &ignored));
    }
}

static void add_fetched(Survey *survey, Project *project, IntMap *taken, Paths folders) {
    VEC_EACH (folder, &folders) {
        const char *name = path_file_name(*folder);
        Atom atom = atom_of(survey->atoms, survey->arena, name);
        if (!intmap_get(taken, atom)) {
            intmap_put(taken, atom, true);
            add_dependency(survey, project, application_within(survey->arena, *folder), name);
        }
    }
}

/* _build also holds the project's own applications, where a deleted module may linger. */
static IntMap *names_taken(const Survey *survey, const Project *project) {
    IntMap *names = intmap_new(survey->arena);
    const Project *original = project->original ? project->original : project;
    VEC_EACH (own, &original->applications) {
        intmap_put(names, atom_of(survey->atoms, survey->arena, (*own)->name), true);
        intmap_put(names, atom_of(survey->atoms, survey->arena, path_file_name((*own)->folder)),
                   true);
    }
    VEC_EACH (known, &project->dependencies) {
        intmap_put(names, atom_of(survey->atoms, survey->arena, (*known)->name), true);
    }
    return names;
}

void dependencies_add_fetched(Survey *survey, Project *project) {
    Arena *arena = survey->arena;
    IntMap *taken = names_taken(survey, project);
    const char *build = project_build_folder(survey, project);
    const struct {
        const char *folder, *pattern;
    } places[] = {{configured_folder(survey, project, "checkouts_dir", "_checkouts"), "*"},
                  {build, project->original ? "{test,default}/lib/*" : "default/lib/*"},
                  {project->root, "deps/*"},
                  {build, "*/lib/*"}};
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        add_fetched(survey, project, taken,
                    wildcard_folders(arena, places[i].folder, places[i].pattern));
    }
}

/* The installed OTP is left to the library, which looks there last. */
void dependencies_add_library(Survey *survey, Project *project, const char *folder) {
    Arena *arena = survey->arena;
    if (survey->otp &&
        file_identity(folder) == file_identity(path_join(arena, survey->otp->root, "lib"))) {
        return;
    }
    Paths found = wildcard_folders(arena, folder, "*");
    VEC_EACH (each, &found) {
        const char *name = path_file_name(*each);
        add_dependency(survey, project, *each, arena_string(arena, name, strcspn(name, "-")));
    }
}

void dependencies_add_erl_libs(Survey *survey, Project *project) {
    for (const char *list = getenv("ERL_LIBS"); list && *list;) {
        size_t length = strcspn(list, ":");
        if (length) {
            dependencies_add_library(survey, project, arena_string(survey->arena, list, length));
        }
        list += length + (list[length] == ':');
    }
}

void dependencies_share(Arena *arena, Project *project, const Applications *others) {
    VEC_EACH (other, others) {
        VEC_PUSH(arena, &project->dependencies, *other);
    }
}
