#include "project/options.h"

#include "base/path.h"
#include "project/application.h"
#include "project/remedy.h"

#include <string.h>

/* The first definition of a name wins. */
static void add_macro(Arena *arena, ParseOptions *options, MacroDefinition macro) {
    VEC_EACH (earlier, &options->macros) {
        if (strcmp(earlier->name, macro.name) == 0) {
            return;
        }
    }
    VEC_PUSH(arena, &options->macros, macro);
}

/* The compiler runs in the project's root, but rebar3 looks in the application too. */
static void add_include_dirs(Arena *arena, ParseOptions *options, const Application *application,
                             const Paths *folders) {
    const char *root = application->project->root;
    VEC_EACH (folder, folders) {
        VEC_PUSH(arena, &options->include_dirs,
                 **folder == '/' ? project_path(arena, application->project, *folder)
                                 : path_join(arena, application->folder, *folder));
        if (root && root != application->folder && **folder != '/') {
            VEC_PUSH(arena, &options->include_dirs, path_join(arena, root, *folder));
        }
    }
}

static void add_source_dirs(Arena *arena, ParseOptions *options, const SourceDirs *folders) {
    VEC_EACH (folder, folders) {
        VEC_PUSH(arena, &options->include_dirs, folder->path);
        if (!folder->is_flat) {
            VEC_PUSH(arena, &options->include_trees, folder->path);
        }
    }
}

static void add_layout(Arena *arena, ParseOptions *options, const Application *application) {
    if (application->configs[1]) {
        add_include_dirs(arena, options, application, &application->configs[1]->include_dirs);
    }
    VEC_PUSH(arena, &options->include_dirs, path_join(arena, application->folder, "include"));
    add_source_dirs(arena, options, &application->source_dirs);
    add_source_dirs(arena, options, &application->extra_dirs);
    VEC_PUSH(arena, &options->include_dirs, application->folder);
}

static ParseOptions requested_options(const Survey *survey, Project *project) {
    ParseOptions options = survey->settings->parse;
    /* With no spare room, a push copies the vector and leaves that of the settings alone. */
    options.include_dirs.capacity = options.include_dirs.count;
    options.macros.capacity = options.macros.count;
    options.files = project_file_hooks(project);
    options.otp_release = survey->otp ? survey->otp->release : 0;
    return options;
}

ParseOptions options_from_recipe(const Survey *survey, const Application *application,
                                 const Recipe *recipe) {
    Arena *arena = survey->arena;
    ParseOptions options = requested_options(survey, application->project);
    VEC_EACH (macro, &recipe->macros) {
        add_macro(arena, &options, *macro);
    }
    if (application->project->original && application->role != ROLE_DEPENDENCY) {
        add_macro(arena, &options, (MacroDefinition){"TEST", NULL});
    }
    options.undecided = recipe->undecided;
    options.transforms = recipe->transforms;
    options.features = recipe->features;
    options.exports_all = recipe->exports_all;
    options.remedies = remedies_for(application);
    if (application->folder) {
        add_include_dirs(arena, &options, application, &recipe->include_dirs);
        add_layout(arena, &options, application);
        add_include_dirs(arena, &options, application, &recipe->built_include_dirs);
    }
    return options;
}
