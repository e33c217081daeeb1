#include "project/built.h"

#include "base/files.h"
#include "base/path.h"
#include "beam/recorded.h"
#include "project/dependencies.h"
#include "project/wildcard.h"

#include <string.h>
#include <sys/stat.h>

/* A module may lack the record, as one compiled from Elixir does. */
enum { MOST_BEAMS_TRIED = 8 };

typedef struct Build {
    ParseOptions options;
    time_t time;
    bool is_for_tests;
} Build;

static time_t time_of(const char *path) {
    struct stat status;
    return path && stat(path, &status) == 0 ? status.st_mtime : 0;
}

static bool defines_test(const ParseOptions *options) {
    VEC_EACH (macro, &options->macros) {
        if (strcmp(macro->name, "TEST") == 0) {
            return true;
        }
    }
    return false;
}

static bool read_build(const Survey *survey, const char *ebin, Build *build) {
    Folder listing = folder_read(survey->arena, ebin);
    unsigned tried = 0;
    VEC_EACH (entry, &listing.entries) {
        const char *path = path_join(survey->arena, ebin, entry->name);
        *build = (Build){0};
        if (path_has_extension(path, ".beam") && strncmp(entry->name, "Elixir.", 7) != 0 &&
            tried++ < MOST_BEAMS_TRIED &&
            recorded_options_read(survey->atoms, survey->arena, path, &build->options)) {
            build->time = time_of(path);
            build->is_for_tests = defines_test(&build->options);
            return true;
        }
    }
    return false;
}

/* The build that is most like the one wanted comes first. */
static Paths output_folders(const Survey *survey, const Application *application) {
    Arena *arena = survey->arena;
    const Project *project = application->project;
    Paths folders = {0};
    if (project->root) {
        const char *profiles = project->original ? "{test,default,*}" : "{default,*}";
        folders = wildcard_folders(
            arena, project_build_folder(survey, project),
            text_format(arena, "%s/{lib,checkouts}/%s/ebin", profiles, application->name));
    }
    VEC_PUSH(arena, &folders, path_join(arena, application->folder, "ebin"));
    return folders;
}

static bool is_current(Arena *arena, const Application *application, const Build *build) {
    for (size_t i = 0; i < COUNT_OF(application->configs); i++) {
        const Config *config = application->configs[i];
        if (config && (time_of(config->script) > build->time ||
                       time_of(path_join(arena, config->folder, "rebar.config")) > build->time)) {
            return false;
        }
    }
    return true;
}

static void add_build(Arena *arena, Recipe *recipe, const Build *build, bool for_tests) {
    VEC_EACH (macro, &build->options.macros) {
        if (for_tests || strcmp(macro->name, "TEST") != 0) {
            VEC_PUSH(arena, &recipe->macros, *macro);
        }
    }
    VEC_EACH (folder, &build->options.include_dirs) {
        VEC_PUSH(arena, &recipe->built_include_dirs, *folder);
    }
    VEC_EACH (transform, &build->options.transforms) {
        VEC_PUSH(arena, &recipe->transforms, *transform);
    }
}

bool built_add_options(const Survey *survey, const Application *application, Recipe *recipe) {
    bool for_tests = application->project->original && application->role != ROLE_DEPENDENCY;
    Paths folders = output_folders(survey, application);
    Build build;
    VEC_EACH (folder, &folders) {
        if (read_build(survey, *folder, &build)) {
            /* A build for tests may be for EUnit or Common Test alone, so it only ever adds. */
            if (!for_tests && !build.is_for_tests &&
                is_current(survey->arena, application, &build)) {
                recipe->macros.count = 0;
            }
            add_build(survey->arena, recipe, &build, for_tests);
            return true;
        }
    }
    return false;
}
