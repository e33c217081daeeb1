#include "project/application.h"

#include "base/files.h"
#include "base/path.h"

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
    const char *name = name_before(arena, path_join(arena, folder, "src"), ".app.src");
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

/* Options */

/* The first definition of a name wins. */
static void add_macro(Arena *arena, ParseOptions *options, MacroDefinition macro) {
    VEC_EACH (earlier, &options->macros) {
        if (strcmp(earlier->name, macro.name) == 0) {
            return;
        }
    }
    VEC_PUSH(arena, &options->macros, macro);
}

/* A project's include folders are looked for in each of its applications too. */
static void add_configured(Arena *arena, ParseOptions *options, const Application *application,
                           const Config *config, const CompilerOptions *compiler) {
    VEC_EACH (folder, &compiler->include_dirs) {
        VEC_PUSH(arena, &options->include_dirs, path_join(arena, application->folder, *folder));
        if (config->folder != application->folder && **folder != '/') {
            VEC_PUSH(arena, &options->include_dirs, path_join(arena, config->folder, *folder));
        }
    }
    VEC_EACH (macro, &compiler->macros) {
        add_macro(arena, options, *macro);
    }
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

static ParseOptions gather_options(const Survey *survey, const Application *application,
                                   bool for_tests) {
    Arena *arena = survey->arena;
    ParseOptions options = requested_options(survey, application->project);
    for (size_t i = 0; i < COUNT_OF(application->configs); i++) {
        const Config *config = application->configs[i];
        if (config && for_tests) {
            add_configured(arena, &options, application, config, &config->test_compiler);
        }
        if (config) {
            add_configured(arena, &options, application, config, &config->compiler);
        }
    }
    if (for_tests) {
        add_macro(arena, &options, (MacroDefinition){"TEST", NULL});
    }
    if (application->folder) {
        VEC_PUSH(arena, &options.include_dirs, path_join(arena, application->folder, "include"));
    }
    VEC_EACH (folder, &application->source_dirs) {
        VEC_PUSH(arena, &options.include_dirs, *folder);
    }
    return options;
}

static Level choose_level(const Survey *survey, const Application *application) {
    LevelChoice choice = survey->settings->level;
    for (size_t i = 0; i < COUNT_OF(application->configs) && !choice.is_made; i++) {
        choice = application->configs[i] ? application->configs[i]->level : choice;
    }
    return choice.is_made ? choice.level : LEVEL_LIKELY;
}

static void find_source_dirs(Arena *arena, Application *application) {
    Paths *found = &application->source_dirs;
    for (size_t i = 0; i < COUNT_OF(application->configs); i++) {
        const Config *config = application->configs[i];
        for (uint32_t j = 0; config && j < config->source_dirs.count; j++) {
            VEC_PUSH(arena, found,
                     path_join(arena, application->folder, config->source_dirs.items[j]));
        }
    }
    if (!found->count) {
        VEC_PUSH(arena, found, path_join(arena, application->folder, "src"));
    }
}

Application *application_new(Survey *survey, Project *project, const char *folder,
                             const Config *own, const Config *inherited) {
    Arena *arena = survey->arena;
    Application *application = NEW(arena, Application);
    *application = (Application){.folder = folder, .project = project, .configs = {own, inherited}};
    if (folder) {
        const char *name = application_declared_name(arena, folder);
        application->name = name ? name : path_file_name(path_resolve(arena, folder));
        find_source_dirs(arena, application);
    }
    application->options = gather_options(survey, application, false);
    application->test_options = gather_options(survey, application, true);
    application->level = choose_level(survey, application);
    for (uint32_t i = 0; own && i < own->spec_dirs.count; i++) {
        VEC_PUSH(arena, &project->spec_dirs, path_join(arena, folder, own->spec_dirs.items[i]));
    }
    VEC_PUSH(arena, &project->applications, application);
    return application;
}

/* Files */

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

const ParseOptions *application_options(Arena *arena, const Application *application,
                                        const char *path) {
    bool is_test =
        application->folder && path_is_within("test", path_from(arena, application->folder, path));
    return is_test ? &application->test_options : &application->options;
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
