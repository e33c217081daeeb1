#include "project/layout.h"

#include "base/files.h"
#include "base/path.h"
#include "project/application.h"

#include <fnmatch.h>
#include <string.h>

/* Adds the folders below `folder` that match a pattern such as "apps/" and a star. */
static void expand(Arena *arena, Paths *found, const char *folder, const char *pattern) {
    if (!*pattern) {
        if (folder_exists(folder)) {
            VEC_PUSH(arena, found, folder);
        }
        return;
    }
    size_t length = strcspn(pattern, "/");
    const char *first = arena_string(arena, pattern, length);
    const char *rest = pattern + length + strspn(pattern + length, "/");
    if (!strpbrk(first, "*?[")) {
        expand(arena, found, path_join(arena, folder, first), rest);
        return;
    }
    Folder listing = folder_read(arena, folder);
    VEC_EACH (entry, &listing.entries) {
        if (entry->is_folder && fnmatch(first, entry->name, 0) == 0) {
            expand(arena, found, path_join(arena, folder, entry->name), rest);
        }
    }
}

/* Dependencies */

/* The installed OTP is left to the library, which looks there last. */
static void add_library_folder(Survey *survey, Project *project, const char *folder) {
    Arena *arena = survey->arena;
    if (!survey->otp ||
        file_identity(folder) != file_identity(path_join(arena, survey->otp->root, "lib"))) {
        expand(arena, &project->dependencies, folder, "*");
    }
}

static void add_erl_libs(Survey *survey, Project *project) {
    for (const char *list = getenv("ERL_LIBS"); list && *list;) {
        size_t length = strcspn(list, ":");
        if (length) {
            add_library_folder(survey, project, arena_string(survey->arena, list, length));
        }
        list += length + (list[length] == ':');
    }
}

/* _build also holds the project's own applications, where a deleted module may linger. */
static void add_dependencies(Survey *survey, Project *project) {
    static const char *const patterns[] = {"_checkouts/*", "_build/default/lib/*", "deps/*",
                                           "_build/*/lib/*"};
    Arena *arena = survey->arena;
    Paths found = {0};
    for (size_t i = 0; i < COUNT_OF(patterns); i++) {
        expand(arena, &found, project->root, patterns[i]);
    }
    IntMap *taken = intmap_new(arena);
    VEC_EACH (own, &project->applications) {
        intmap_put(taken, atom_of(survey->atoms, arena, (*own)->name), true);
    }
    VEC_EACH (folder, &found) {
        Atom name = atom_of(survey->atoms, arena, path_file_name(*folder));
        if (!intmap_get(taken, name)) {
            intmap_put(taken, name, true);
            VEC_PUSH(arena, &project->dependencies, *folder);
        }
    }
}

/* Projects */

static Project *new_project(Survey *survey, const char *root) {
    Project *project = NEW(survey->arena, Project);
    *project = (Project){.root = root,
                         .settings = survey->settings,
                         .spec_dirs = survey->settings->spec_dirs,
                         .findings = {.arena = survey->arena}};
    project->spec_dirs.capacity = project->spec_dirs.count; /* so that a push copies it */
    VEC_PUSH(survey->arena, &survey->projects, project);
    return project;
}

static Application *known_home(const Survey *survey, const char *folder) {
    return intmap_get_pointer(survey->homes, file_identity(folder));
}

static Application *add_application(Survey *survey, Project *project, const char *folder,
                                    const Config *inherited) {
    const Config *own = config_read(survey->atoms, folder, survey->otp, &project->findings);
    Application *application = application_new(survey, project, folder, own, inherited);
    intmap_put_pointer(survey->homes, file_identity(folder), application);
    return application;
}

static void add_umbrella_applications(Survey *survey, Project *project, const Config *config) {
    Arena *arena = survey->arena;
    Paths found = {0};
    VEC_EACH (pattern, &config->application_patterns) {
        expand(arena, &found, project->root, *pattern);
    }
    if (!config->application_patterns.count) {
        expand(arena, &found, project->root, "apps/*");
        expand(arena, &found, project->root, "lib/*");
    }
    VEC_EACH (folder, &found) {
        if (!known_home(survey, *folder)) {
            add_application(survey, project, *folder, config);
        }
    }
}

/* A project inside another, such as a dependency or an example, can use what the outer one has. */
static void inherit_dependencies(Arena *arena, Project *project, const Project *outer) {
    VEC_EACH (application, &outer->applications) {
        VEC_PUSH(arena, &project->dependencies, (*application)->folder);
    }
    VEC_EACH (folder, &outer->dependencies) {
        VEC_PUSH(arena, &project->dependencies, *folder);
    }
}

static Application *open_project(Survey *survey, const char *root, const Project *outer) {
    Project *project = new_project(survey, root);
    Application *top = add_application(survey, project, root, NULL);
    add_umbrella_applications(survey, project, top->configs[0]);
    add_dependencies(survey, project);
    if (outer->root) {
        inherit_dependencies(survey->arena, project, outer);
    } else {
        add_erl_libs(survey, project);
    }
    return top;
}

/* What its applications share. OTP's makefiles give each the headers of kernel and stdlib. */
static const Config *open_library_folder(Survey *survey, Project *project, const char *folder) {
    Arena *arena = survey->arena;
    Config *shared = intmap_get_pointer(survey->libraries, file_identity(folder));
    if (!shared) {
        shared = NEW(arena, Config);
        shared->folder = folder;
        const char *absolute = path_resolve(arena, folder);
        expand(arena, &shared->compiler.include_dirs, absolute, "kernel*/include");
        expand(arena, &shared->compiler.include_dirs, absolute, "stdlib*/include");
        add_library_folder(survey, project, folder);
        intmap_put_pointer(survey->libraries, file_identity(folder), shared);
    }
    return shared;
}

/* Applications side by side in a folder called lib or apps can use each other. */
static Application *open_plain_application(Survey *survey, const char *folder, Project *project) {
    const char *parent = path_parent(survey->arena, folder);
    const char *name = path_file_name(path_resolve(survey->arena, parent));
    bool has_siblings = !project->root && (strcmp(name, "lib") == 0 || strcmp(name, "apps") == 0);
    return add_application(survey, project, folder,
                           has_siblings ? open_library_folder(survey, project, parent) : NULL);
}

/* Folders */

static bool holds(const Survey *survey, const char *folder, const char *name) {
    return file_identity(path_join(survey->arena, folder, name)) != 0;
}

static Application *find_home(Survey *survey, const char *folder) {
    uint64_t identity = file_identity(folder);
    Application *home = intmap_get_pointer(survey->homes, identity);
    if (home || !identity) {
        return home ? home : survey->loose;
    }
    const char *parent = path_parent(survey->arena, folder);
    Application *outer =
        file_identity(parent) == identity ? survey->loose : find_home(survey, parent);
    home = known_home(survey, folder); /* the project above may have claimed it */
    if (home) {
        return home;
    }
    if (holds(survey, folder, "rebar.config") || holds(survey, folder, "erlang.mk")) {
        return open_project(survey, folder, outer->project);
    }
    if (application_declared_name(survey->arena, folder)) {
        return open_plain_application(survey, folder, outer->project);
    }
    home = holds(survey, folder, ".git") ? survey->loose : outer;
    intmap_put_pointer(survey->homes, identity, home);
    return home;
}

const Application *survey_home(Survey *survey, const char *folder) {
    Application *home = find_home(survey, folder);
    home->project->is_in_use = true;
    return home;
}

Survey *survey_new(Arena *arena, AtomTable *atoms, const Settings *settings, const Otp *otp) {
    Survey *survey = NEW(arena, Survey);
    *survey = (Survey){.arena = arena,
                       .atoms = atoms,
                       .settings = settings,
                       .otp = otp,
                       .homes = intmap_new(arena),
                       .libraries = intmap_new(arena)};
    Project *rootless = new_project(survey, NULL);
    add_erl_libs(survey, rootless);
    survey->loose = application_new(survey, rootless, NULL, NULL, NULL);
    return survey;
}
