#include "project/application.h"

#include "base/files.h"
#include "base/path.h"
#include "project/application_recipe.h"
#include "project/options.h"

#include <fnmatch.h>
#include <string.h>

/* Names */

static const char *name_before(Arena *arena, const char *folder, const char *extension) {
    Folder listing = folder_read(arena, folder);
    VEC_EACH (entry, &listing.entries) {
        if (path_has_extension(entry->name, extension)) {
            return arena_string(arena, entry->name, strlen(entry->name) - strlen(extension));
        }
    }
    return NULL;
}

const char *application_declared_name(Arena *arena, const char *folder) {
    const char *sources = path_join(arena, folder, "src");
    const char *name = name_before(arena, sources, ".app.src");
    name = name ? name : name_before(arena, sources, ".app.src.script");
    return name ? name : name_before(arena, path_join(arena, folder, "ebin"), ".app");
}

/* Hooks */

static const Source *read_file(void *data, Arena *arena, const char *path, const char **problem) {
    const Project *project = data;
    return hooked_read(&project->settings->parse.files, arena, path, problem);
}

static const char *find_application(void *data, Arena *arena, const char *name) {
    const Project *project = data;
    (void)arena;
    VEC_EACH (each, &project->applications) {
        if ((*each)->name && strcmp((*each)->name, name) == 0) {
            return (*each)->folder;
        }
    }
    return NULL;
}

FileHooks project_file_hooks(Project *project) {
    return (FileHooks){.data = project, .read = read_file, .application_dir = find_application};
}

/* Folders */

static bool has_folder(const SourceDirs *folders, const char *path) {
    VEC_EACH (folder, folders) {
        if (strcmp(folder->path, path) == 0) {
            return true;
        }
    }
    return false;
}

static void place_folders(Arena *arena, SourceDirs *placed, const char *home, SourceDirs written) {
    VEC_EACH (folder, &written) {
        const char *path = path_join(arena, home, folder->path);
        if (!has_folder(placed, path)) {
            VEC_PUSH(arena, placed, (SourceDir){path, folder->is_flat});
        }
    }
}

/* rebar3 takes the folders below test/ for data, unless it is told otherwise. */
static SourceDirs with_test_folder(Arena *arena, const Application *application, SourceDirs extra) {
    VEC_PUSH(arena, &extra, (SourceDir){"test", application->project->tool == TOOL_REBAR3});
    return extra;
}

static void find_test_dirs(const Survey *survey, Application *application) {
    Arena *arena = survey->arena;
    Recipe recipe = application_test_recipe(survey, application);
    SourceDirs all = {0};
    place_folders(arena, &all, application->folder, recipe.source_dirs);
    place_folders(arena, &all, application->folder,
                  with_test_folder(arena, application, recipe.extra_dirs));
    const char *usual = path_join(arena, application->folder, "test");
    VEC_EACH (folder, &all) {
        if (path_is_within(usual, folder->path) ||
            (!has_folder(&application->source_dirs, folder->path) &&
             !has_folder(&application->extra_dirs, folder->path))) {
            VEC_PUSH(arena, &application->test_dirs, *folder);
        }
    }
}

static void find_folders(const Survey *survey, Application *application, const Recipe *recipe) {
    Arena *arena = survey->arena;
    bool is_own = application->role != ROLE_DEPENDENCY;
    bool is_test_build = is_own && application->project->original;
    place_folders(arena, &application->source_dirs, application->folder, recipe->source_dirs);
    place_folders(arena, &application->extra_dirs, application->folder,
                  is_test_build ? with_test_folder(arena, application, recipe->extra_dirs)
                                : recipe->extra_dirs);
    if (is_own && !is_test_build) {
        find_test_dirs(survey, application);
    }
}

/* The whole */

static Level choose_level(const Survey *survey, const Application *application) {
    LevelChoice choice = survey->settings->level;
    for (size_t i = 0; i < COUNT_OF(application->configs) && !choice.is_made; i++) {
        choice = application->configs[i] ? application->configs[i]->level : choice;
    }
    return choice.is_made ? choice.level : LEVEL_LIKELY;
}

static const char *name_of(Arena *arena, const char *folder) {
    const char *name = application_declared_name(arena, folder);
    return name ? name : path_file_name(path_resolve(arena, folder));
}

static void join_project(Arena *arena, Application *application) {
    Project *project = application->project;
    if (application->role == ROLE_DEPENDENCY) {
        VEC_PUSH(arena, &project->dependencies, application);
        return;
    }
    const Config *own = application->configs[0];
    for (uint32_t i = 0; own && i < own->spec_dirs.count; i++) {
        VEC_PUSH(arena, &project->spec_dirs,
                 path_join(arena, own->folder, own->spec_dirs.items[i]));
    }
    VEC_PUSH(arena, &project->applications, application);
}

Application *application_new(Survey *survey, Application outline) {
    Arena *arena = survey->arena;
    Application *application = arena_copy(arena, &outline, sizeof outline);
    Recipe recipe = {0};
    if (outline.folder) {
        application->name = outline.name ? outline.name : name_of(arena, outline.folder);
        recipe = application_recipe(survey, application);
        find_folders(survey, application, &recipe);
    }
    application->options = options_from_recipe(survey, application, &recipe);
    application->level = choose_level(survey, application);
    join_project(arena, application);
    return application;
}

/* Files */

const char *project_path(Arena *arena, const Project *project, const char *path) {
    const char *top = project->root ? path_resolve(arena, project->root) : NULL;
    const char *real = top && !path_is_within(top, path) ? path_resolve(arena, path) : path;
    return top && path_is_within(top, real)
               ? path_join(arena, project->root, path_relative(arena, top, real))
               : path;
}

/* Links are followed only where the two are not spelt from the same place. */
static const char *path_from(Arena *arena, const char *folder, const char *path) {
    bool is_working = strcmp(folder, ".") == 0;
    if (is_working && *path != '/' && !path_is_within("..", path)) {
        return path;
    }
    if (!is_working && path_is_within(folder, path)) {
        return path_tidy(arena, path + strlen(folder) + (path[strlen(folder)] == '/'));
    }
    return path_relative(arena, path_resolve(arena, folder), path_resolve(arena, path));
}

/* With no build tool to say so, the tests are in a folder called test that has src beside it. */
static bool is_loose_test(Arena *arena, const char *path) {
    const char *folder = path_resolve(arena, path_parent(arena, path));
    return strcmp(path_file_name(folder), "test") == 0 &&
           folder_exists(path_join(arena, path_parent(arena, folder), "src"));
}

bool application_has_test(Arena *arena, const Application *application, const char *path) {
    if (!application->folder) {
        return is_loose_test(arena, path);
    }
    VEC_EACH (folder, &application->test_dirs) {
        if (path_is_within(path_from(arena, application->folder, folder->path),
                           path_from(arena, application->folder, path))) {
            return true;
        }
    }
    return false;
}

static bool config_excludes(Arena *arena, const Config *config, const char *path) {
    VEC_EACH (pattern, &config->exclusions) {
        const char *relative = path_from(arena, config->folder, path);
        const char *tidy = path_tidy(arena, *pattern);
        if (fnmatch(tidy, relative, FNM_LEADING_DIR) == 0 ||
            fnmatch(tidy, path_file_name(path), 0) == 0) {
            return true;
        }
    }
    return false;
}

bool application_excludes(Arena *arena, const Application *application, const char *path) {
    for (size_t i = 0; i < COUNT_OF(application->configs); i++) {
        if (application->configs[i] && config_excludes(arena, application->configs[i], path)) {
            return true;
        }
    }
    return false;
}
