#include "base/files.h"
#include "base/path.h"
#include "base/spelling.h"
#include "base/utf8.h"
#include "project/application.h"
#include "project/escript.h"
#include "project/needs.h"
#include "project/planner.h"
#include "project/traces.h"
#include "project/walk.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

static Atom name_of_file(const Survey *survey, const char *path) {
    const char *stem = path_stem(survey->arena, path);
    return atom_intern(survey->atoms, survey->arena, stem,
                       utf8_valid_length((const uint8_t *)stem, strlen(stem)));
}

static void add_problem(Planner *planner, const char *message) {
    VEC_PUSH(planner->arena, &planner->plan->problems, message);
}

/* Targets */

/* No other module can call an escript, and it often bears the name of the one that it calls. */
static bool is_escript(const Target *target) {
    return target->path && !path_has_extension(target->path, ".erl") &&
           !path_has_extension(target->path, ".beam");
}

static void register_name(Planner *planner, Target *target) {
    const Target *first = intmap_get_pointer(planner->by_name, target->name);
    if (!first) {
        intmap_put_pointer(planner->by_name, target->name, target);
    } else if (first->application->project == target->application->project && !is_escript(first) &&
               !is_escript(target)) {
        VEC_PUSH(planner->arena, &planner->plan->remarks,
                 text_format(planner->arena,
                             "%s and %s are modules of one name; both are checked, and other "
                             "modules see the first",
                             first->path, target->path));
    }
}

Target *planner_add(Planner *planner, const char *path, bool is_named) {
    Arena *arena = planner->arena;
    uint64_t identity = file_identity(path);
    Target *target = identity ? intmap_get_pointer(planner->by_file, identity) : NULL;
    if (!target) {
        Survey *survey = planner->plan->survey;
        const Application *home = survey_builder(survey, path);
        target = NEW(arena, Target);
        *target = (Target){
            .name = name_of_file(survey, path), .options = &home->options, .application = home};
        *(path_has_extension(path, ".spec") ? &target->spec_path : &target->path) = path;
        intmap_put_pointer(planner->by_file, identity, target);
        VEC_PUSH(arena, &planner->plan->targets, target);
        if (target->path) {
            register_name(planner, target);
        }
    }
    target->is_named = target->is_named || is_named;
    return target;
}

bool planner_has_file(const Planner *planner, const char *path) {
    const FileHooks *files = &planner->plan->survey->settings->parse.files;
    const char *problem = NULL;
    return file_exists(path) || (files->read && hooked_read(files, planner->arena, path, &problem));
}

/* Paths */

typedef struct SpecFiles {
    Paths named, found;
} SpecFiles;

bool planner_excludes(const Planner *planner, const char *path) {
    const Application *home = survey_home(planner->plan->survey, path_parent(planner->arena, path));
    return application_excludes(planner->arena, home, path);
}

/* Compiled modules stand in only where a folder has no source at all. */
static void add_folder(Planner *planner, SpecFiles *specs, const char *folder) {
    FoundFiles found = walk_folder(planner->plan->survey, folder);
    const Paths *code = found.sources.count ? &found.sources : &found.beams;
    VEC_EACH (path, code) {
        if (!planner_excludes(planner, *path)) {
            planner_add(planner, *path, false);
        }
    }
    VEC_EACH (path, &found.specs) {
        if (!planner_excludes(planner, *path)) {
            VEC_PUSH(planner->arena, &specs->found, *path);
        }
    }
    VEC_EACH (problem, &found.problems) {
        add_problem(planner, *problem);
    }
}

static const char *describe_absence(Arena *arena, const char *path) {
    struct stat status;
    int error = stat(path, &status) == 0 ? ENOENT : errno;
    Speller speller = {.word = path_file_name(path)};
    Folder folder = folder_read(arena, path_parent(arena, path));
    VEC_EACH (entry, &folder.entries) {
        speller_offer(&speller, entry->name);
    }
    const char *as_module = text_format(arena, "%s.erl", path);
    speller.best = file_exists(as_module) ? path_file_name(as_module) : speller.best;
    if (error == ENOENT && lstat(path, &status) == 0) {
        return text_format(arena, "%s: it is a link to a file that does not exist", path);
    }
    return text_format(arena, "%s: %s%s", path, file_problem(error), speller_hint(&speller, arena));
}

static void add_other_file(Planner *planner, const char *path) {
    EscriptKind kind = escript_kind(path);
    if (kind == ESCRIPT_SOURCE) {
        planner_add(planner, path, true);
        return;
    }
    const char *cause = "this is not a .erl, .spec or .beam file, nor an escript";
    if (kind == ESCRIPT_PACKED) {
        cause = "this escript holds compiled code; check the sources that it was made from";
    } else if (path_has_extension(path, ".hrl")) {
        cause = "a header is checked through the modules that include it";
    }
    add_problem(planner, text_format(planner->arena, "%s: %s", path, cause));
}

static void add_path(Planner *planner, SpecFiles *specs, const char *path) {
    Arena *arena = planner->arena;
    if (folder_exists(path)) {
        add_folder(planner, specs, path);
    } else if (!planner_has_file(planner, path)) {
        add_problem(planner, describe_absence(arena, path));
    } else if (path_has_extension(path, ".spec")) {
        VEC_PUSH(arena, &specs->named, path);
    } else if (path_has_extension(path, ".erl") || path_has_extension(path, ".beam")) {
        planner_add(planner, path, true);
    } else {
        add_other_file(planner, path);
    }
}

static void require_code(Planner *planner, const Paths *paths) {
    if (planner->plan->problems.count) {
        return;
    }
    VEC_EACH (target, &planner->plan->targets) {
        if ((*target)->path) {
            return;
        }
    }
    const char *where = paths->count == 1 ? paths->items[0] : "those folders";
    add_problem(planner, text_format(planner->arena, "no modules found in %s",
                                     strcmp(where, ".") == 0 ? "this folder" : where));
}

static void mention_scripts(Planner *planner) {
    IntMap *mentioned = intmap_new(planner->arena);
    VEC_EACH (target, &planner->plan->targets) {
        const char *script = (*target)->application->unrun_script;
        if (script && !intmap_get(mentioned, file_identity(script))) {
            intmap_put(mentioned, file_identity(script), true);
            VEC_PUSH(planner->arena, &planner->plan->remarks,
                     text_format(planner->arena,
                                 "%s was not run, so any options that it sets are unknown; run "
                                 "`rebar3 compile` first, or check with `rebar3 softcheck`",
                                 script));
        }
    }
}

Plan *plan_make(Survey *survey, const Paths *paths) {
    Arena *arena = survey->arena;
    Planner planner = {arena, NEW(arena, Plan), intmap_new(arena), intmap_new(arena)};
    planner.plan->survey = survey;
    SpecFiles specs = {0};
    VEC_EACH (path, paths) {
        add_path(&planner, &specs, path_tidy(arena, *path));
    }
    VEC_EACH (path, &specs.named) {
        pair_named_spec(&planner, *path);
    }
    VEC_EACH (path, &specs.found) {
        pair_found_spec(&planner, *path);
    }
    require_code(&planner, paths);
    survey_finish(survey);
    mention_scripts(&planner);
    return planner.plan;
}

/* Libraries */

static void offer_folders(Arena *arena, LibraryOptions *options, const Application *application) {
    LibraryApplication offer = {.folder = application->folder, .options = &application->options};
    VEC_EACH (folder, &application->source_dirs) {
        VEC_PUSH(arena, &offer.source_dirs, folder->path);
    }
    VEC_PUSH(arena, &options->applications, offer);
}

static void offer_application(const Survey *survey, LibraryOptions *options,
                              const Application *application) {
    Arena *arena = survey->arena;
    FoundFiles found = walk_all_sources(arena, application);
    VEC_EACH (path, &found.sources) {
        VEC_PUSH(arena, &options->modules,
                 (LibraryModule){.name = name_of_file(survey, *path),
                                 .path = *path,
                                 .options = &application->options});
    }
    offer_folders(arena, options, application);
}

/* Tests see the other modules under check too, with their side-cars, but as built for tests. */
static void offer_targets(const Plan *plan, LibraryOptions *options, const Project *project) {
    VEC_EACH (each, &plan->targets) {
        const Target *target = *each;
        const Application *home = target->application;
        home = home->project == project->original ? home->test_build : home;
        if (home->project == project && !is_escript(target)) {
            VEC_PUSH(
                plan->survey->arena, &options->modules,
                (LibraryModule){target->name, target->path, target->spec_path, &home->options});
        }
    }
}

typedef struct Build {
    const Survey *survey;
    const Project *project;
} Build;

static Needs needs_of_build(const void *data, Arena *arena) {
    const Build *build = data;
    return project_needs(build->survey, build->project, arena);
}

static Traces traces_of_build(const void *data, Arena *arena) {
    return project_traces(((const Build *)data)->project, arena);
}

static BuildHooks build_hooks(const Survey *survey, const Project *project) {
    if (project->tool == TOOL_NONE) {
        return (BuildHooks){0};
    }
    Build *build = NEW(survey->arena, Build);
    *build = (Build){survey, project};
    return (BuildHooks){build, needs_of_build, traces_of_build};
}

LibraryOptions plan_library_options(const Plan *plan, Project *project) {
    const Survey *survey = plan->survey;
    LibraryOptions options = {.spec_dirs = project->spec_dirs,
                              .code_dirs = survey->settings->code_dirs,
                              .otp = survey->otp,
                              .build = build_hooks(survey, project),
                              .parse = survey->loose->options};
    options.parse.files = project_file_hooks(project);
    offer_targets(plan, &options, project);
    VEC_EACH (application, &project->applications) {
        if ((*application)->folder) {
            offer_application(survey, &options, *application);
        }
    }
    VEC_EACH (dependency, &project->dependencies) {
        offer_folders(survey->arena, &options, *dependency);
    }
    return options;
}
