#include "project/layout.h"

#include "base/files.h"
#include "base/path.h"
#include "project/application.h"
#include "project/dependencies.h"
#include "project/handover.h"
#include "project/members.h"
#include "project/wildcard.h"

#include <string.h>

/* Projects */

static Project *new_project(Survey *survey, const char *root, BuildTool tool) {
    Project *project = NEW(survey->arena, Project);
    *project = (Project){.root = root,
                         .tool = tool,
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

/* Reads the application's own configuration, unless the outline has it. */
static Application *add_application(Survey *survey, Application outline) {
    if (!outline.configs[0]) {
        outline.configs[0] = config_read(survey->atoms, outline.folder, &outline.project->findings);
    }
    Application *application = application_new(survey, outline);
    intmap_put_pointer(survey->homes, file_identity(outline.folder), application);
    return application;
}

static void add_members(Survey *survey, const Application *top) {
    Paths folders = members_find(survey, top);
    VEC_EACH (folder, &folders) {
        if (!known_home(survey, *folder)) {
            add_application(survey, (Application){.folder = *folder,
                                                  .project = top->project,
                                                  .role = ROLE_MEMBER,
                                                  .configs = {NULL, top->project->config}});
        }
    }
}

/* A project inside another, such as a dependency or an example, can use what the outer one has. */
static void add_surroundings(Survey *survey, Project *project, const Project *outer) {
    if (outer->root) {
        dependencies_share(survey->arena, project, &outer->applications);
        dependencies_share(survey->arena, project, &outer->dependencies);
    } else {
        dependencies_add_erl_libs(survey, project);
    }
}

static Application *open_project(Survey *survey, const char *root, BuildTool tool,
                                 const Project *outer) {
    Project *project = new_project(survey, root, tool);
    project->config = config_read(survey->atoms, root, &project->findings);
    Application *top = add_application(
        survey, (Application){.folder = root, .project = project, .configs = {project->config}});
    add_members(survey, top);
    dependencies_add_fetched(survey, project);
    add_surroundings(survey, project, outer);
    return top;
}

/* The handed entries of a member include what it inherits, all but the `softcheck` entry. */
static void add_handed_members(Survey *survey, Project *project) {
    Config *inherited = arena_copy(survey->arena, project->config, sizeof(Config));
    inherited->entries = (Terms){0};
    VEC_EACH (member, &project->handover->members) {
        const char *folder = project_path(survey->arena, project, member->folder);
        const Config *own = handover_config(survey->atoms, member, folder, &project->findings);
        add_application(survey, (Application){.name = member->name,
                                              .folder = folder,
                                              .project = project,
                                              .role = ROLE_MEMBER,
                                              .configs = {own, inherited}});
    }
}

static Application *open_handed_project(Survey *survey, const char *root) {
    const Handover *handover = survey->handover;
    Project *project = new_project(survey, root, TOOL_REBAR3);
    project->handover = handover;
    project->config = handover_config(survey->atoms, &handover->root, root, &project->findings);
    Application *top = add_application(survey, (Application){.name = handover->root.name,
                                                             .folder = root,
                                                             .project = project,
                                                             .configs = {project->config}});
    add_handed_members(survey, project);
    dependencies_add_handed(survey, project);
    dependencies_add_erl_libs(survey, project);
    return top;
}

/* Plain applications */

/* What its applications share. OTP's makefiles give each the headers of kernel and stdlib. */
static const Config *open_library_folder(Survey *survey, Project *project, const char *folder) {
    Arena *arena = survey->arena;
    Config *shared = intmap_get_pointer(survey->libraries, file_identity(folder));
    if (!shared) {
        shared = NEW(arena, Config);
        shared->folder = folder;
        shared->include_dirs =
            wildcard_folders(arena, path_resolve(arena, folder), "{kernel,stdlib}*/include");
        dependencies_add_library(survey, project, folder);
        intmap_put_pointer(survey->libraries, file_identity(folder), shared);
    }
    return shared;
}

/* Applications side by side in such a folder can use each other. */
static bool is_library_folder(Arena *arena, const char *folder) {
    const char *name = path_file_name(path_resolve(arena, folder));
    return strcmp(name, "lib") == 0 || strcmp(name, "apps") == 0 || strcmp(name, "deps") == 0;
}

static bool is_plain_application(Arena *arena, const char *folder) {
    return application_declared_name(arena, folder) ||
           (folder_exists(path_join(arena, folder, "src")) &&
            is_library_folder(arena, path_parent(arena, folder)));
}

static Application *open_plain_application(Survey *survey, const char *folder, Project *project) {
    const char *parent = path_parent(survey->arena, folder);
    bool has_siblings = !project->root && is_library_folder(survey->arena, parent);
    const Config *shared = has_siblings ? open_library_folder(survey, project, parent) : NULL;
    return add_application(
        survey, (Application){.folder = folder, .project = project, .configs = {NULL, shared}});
}

/* Folders */

static bool holds(const Survey *survey, const char *folder, const char *name) {
    return file_identity(path_join(survey->arena, folder, name)) != 0;
}

/* erlang.mk wins over rebar.config, which its projects often have too. Mix comes last, because a
 * rebar3 project often has a mix.exs just for Elixir users. */
static BuildTool tool_of(const Survey *survey, const char *folder) {
    if (holds(survey, folder, "erlang.mk")) {
        return TOOL_ERLANG_MK;
    }
    if (holds(survey, folder, "rebar.config") || holds(survey, folder, "rebar.config.script") ||
        holds(survey, folder, "rebar.lock")) {
        return TOOL_REBAR3;
    }
    return holds(survey, folder, "mix.exs") ? TOOL_MIX : TOOL_NONE;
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
    if (survey->handover && file_identity(survey->handover->root.folder) == identity) {
        return open_handed_project(survey, folder);
    }
    BuildTool tool = tool_of(survey, folder);
    if (tool != TOOL_NONE) {
        return open_project(survey, folder, tool, outer->project);
    }
    if (is_plain_application(survey->arena, folder)) {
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

/* Test builds */

static Project *project_for_tests(Survey *survey, Project *project) {
    if (!project->test_build) {
        project->test_build = new_project(survey, project->root, project->tool);
        project->test_build->config = project->config;
        project->test_build->handover = project->handover;
        project->test_build->original = project;
        project->test_build->is_in_use = true;
    }
    return project->test_build;
}

static Application *application_for_tests(Survey *survey, Application *application) {
    if (!application->test_build) {
        application->test_build = application_new(
            survey, (Application){.name = application->name,
                                  .folder = application->folder,
                                  .project = project_for_tests(survey, application->project),
                                  .role = application->role,
                                  .configs = {application->configs[0], application->configs[1]}});
    }
    return application->test_build;
}

const Application *survey_builder(Survey *survey, const char *path) {
    Application *home = find_home(survey, path_parent(survey->arena, path));
    home->project->is_in_use = true;
    return application_has_test(survey->arena, home, path) ? application_for_tests(survey, home)
                                                           : home;
}

static void finish_test_build(Survey *survey, const Project *project) {
    VEC_EACH (application, &project->applications) {
        application_for_tests(survey, *application);
    }
    if (project->handover) {
        dependencies_add_handed(survey, project->test_build);
    }
    if (project->root && !(project->handover && project->handover->is_for_tests)) {
        dependencies_add_fetched(survey, project->test_build);
    }
    dependencies_share(survey->arena, project->test_build, &project->dependencies);
}

void survey_finish(Survey *survey) {
    VEC_EACH (project, &survey->projects) {
        if ((*project)->test_build) {
            finish_test_build(survey, *project);
        }
    }
}

Survey *survey_new(Arena *arena, AtomTable *atoms, const Settings *settings, const Otp *otp) {
    Survey *survey = NEW(arena, Survey);
    *survey = (Survey){.arena = arena,
                       .atoms = atoms,
                       .settings = settings,
                       .otp = otp,
                       .homes = intmap_new(arena),
                       .libraries = intmap_new(arena)};
    Project *rootless = new_project(survey, NULL, TOOL_NONE);
    if (settings->build_file) {
        survey->handover = handover_read(atoms, settings->build_file, &rootless->findings);
        rootless->is_in_use = !survey->handover; /* so that its findings are reported */
    }
    dependencies_add_erl_libs(survey, rootless);
    survey->loose = application_new(survey, (Application){.project = rootless});
    return survey;
}
