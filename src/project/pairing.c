/* Pairing .spec files with modules, by -module. The usual side-car, beside a source of the same
 * name, needs none of this: it is found when its module is read. */
#include "base/files.h"
#include "base/path.h"
#include "project/planner.h"
#include "project/walk.h"

#include <string.h>

/* The faults of a file are reported when it is checked, not here. NULL if it cannot be read. */
static const AstFile *peek(const Planner *planner, const char *path, const ParseOptions *options) {
    const Survey *survey = planner->plan->survey;
    const char *problem = NULL;
    const Source *source =
        hooked_read(&survey->settings->parse.files, planner->arena, path, &problem);
    Findings ignored = {.arena = planner->arena};
    if (!source) {
        return NULL;
    }
    if (!options) {
        return parse_spec(survey->atoms, source, &ignored);
    }
    ParseOptions skimming = *options;
    skimming.skim = true;
    return parse_erlang(survey->atoms, source, &skimming, &ignored);
}

static Atom module_of(const Planner *planner, const AstFile *file) {
    return file ? interface_module_name(planner->plan->survey->atoms, planner->arena, file)
                : NO_ATOM;
}

/* Among the files that the user named, one called after the module, or else one that says so. */
static Target *named_code(const Planner *planner, Atom module, const char *spec_path) {
    uint64_t beside = file_identity(path_with_extension(planner->arena, spec_path, ".erl"));
    Target *neighbour = beside ? intmap_get_pointer(planner->by_file, beside) : NULL;
    Target *namesake = intmap_get_pointer(planner->by_name, module);
    if (neighbour || namesake) {
        return neighbour && (neighbour->name == module || !namesake) ? neighbour : namesake;
    }
    VEC_EACH (each, &planner->plan->targets) {
        Target *target = *each;
        if (target->is_named && target->path && path_has_extension(target->path, ".erl") &&
            module_of(planner, peek(planner, target->path, target->options)) == module) {
            return target;
        }
    }
    return NULL;
}

static const char *source_in_project(const Planner *planner, const char *folder, const char *name) {
    const Project *project = survey_home(planner->plan->survey, folder)->project;
    VEC_EACH (application, &project->applications) {
        FoundFiles found = walk_sources(planner->arena, *application);
        VEC_EACH (path, &found.sources) {
            if (strcmp(path_file_name(*path), name) == 0) {
                return *path;
            }
        }
    }
    return NULL;
}

/* The module's code beside the .spec file, or elsewhere in its project. */
static const char *nearby_code(const Planner *planner, Atom module, const char *spec_path) {
    Arena *arena = planner->arena;
    const char *folder = path_parent(arena, spec_path);
    const char *name =
        text_format(arena, "%s.erl", atom_name(planner->plan->survey->atoms, module));
    const char *paths[] = {path_with_extension(arena, spec_path, ".erl"),
                           path_join(arena, folder, name), source_in_project(planner, folder, name),
                           path_with_extension(arena, spec_path, ".beam")};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        if (paths[i] && planner_has_file(planner, paths[i])) {
            return paths[i];
        }
    }
    return NULL;
}

static void pair(Planner *planner, Target *target, const char *spec_path, Atom module) {
    if (!target->spec_path) {
        target->spec_path = spec_path;
    } else if (file_identity(target->spec_path) != file_identity(spec_path)) {
        VEC_PUSH(
            planner->arena, &planner->plan->problems,
            text_format(planner->arena,
                        "%s and %s both describe module %s, which can have only one .spec file",
                        target->spec_path, spec_path,
                        atom_name(planner->plan->survey->atoms, module)));
    }
}

static void add_without_code(Planner *planner, const char *path, Atom module, bool is_named) {
    Target *target = planner_add(planner, path, is_named);
    target->name = module ? module : target->name;
}

void pair_named_spec(Planner *planner, const char *path) {
    Atom module = module_of(planner, peek(planner, path, NULL));
    Target *target = named_code(planner, module, path);
    const char *code = target ? NULL : nearby_code(planner, module, path);
    target = code ? planner_add(planner, code, true) : target;
    if (target) {
        pair(planner, target, path, module);
    } else {
        add_without_code(planner, path, module, true);
    }
}

static bool is_in_spec_dir(const Planner *planner, const Project *project, const char *path) {
    uint64_t folder = file_identity(path_parent(planner->arena, path));
    VEC_EACH (spec_dir, &project->spec_dirs) {
        if (file_identity(*spec_dir) == folder) {
            return true;
        }
    }
    return false;
}

static void pair_found(Planner *planner, Target *target, const char *path, Atom module) {
    const char *beside = path_with_extension(planner->arena, target->path, ".spec");
    if (!target->spec_path && file_exists(beside)) {
        target->spec_path = beside;
    }
    pair(planner, target, path, module);
}

/* Common Test and RPM have .spec files too, so one that is alone must have a -module to count. */
void pair_found_spec(Planner *planner, const char *path) {
    Arena *arena = planner->arena;
    if (file_exists(path_with_extension(arena, path, ".erl"))) {
        return;
    }
    const AstFile *file = peek(planner, path, NULL);
    if (file && !declared_module(file)) {
        return;
    }
    const Project *project = survey_home(planner->plan->survey, path_parent(arena, path))->project;
    Atom module = module_of(planner, file);
    Target *target = intmap_get_pointer(planner->by_name, module);
    const Project *home = target ? target->application->project : NULL;
    bool is_own = home && (home == project || home->original == project);
    const char *code = is_own ? NULL : nearby_code(planner, module, path);
    if (code && planner_excludes(planner, code)) {
        return;
    }
    target = code ? planner_add(planner, code, false) : target;
    if (target) {
        pair_found(planner, target, path, module);
    } else if (!is_in_spec_dir(planner, project, path)) {
        add_without_code(planner, path, module, false);
    }
}
