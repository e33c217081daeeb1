#include "project/remedy.h"

#include "base/files.h"
#include "base/path.h"
#include "project/wildcard.h"

#include <string.h>

static const struct {
    const char *fetch, *build;
} commands[] = {[TOOL_REBAR3] = {"rebar3 get-deps", "rebar3 compile"},
                [TOOL_ERLANG_MK] = {"make fetch-deps", "make"},
                [TOOL_MIX] = {"mix deps.get", "mix compile"}};

static const char *fetch_command(const Project *project) {
    if (project->original && project->tool == TOOL_REBAR3) {
        return "rebar3 as test get-deps";
    }
    return project->original && project->tool == TOOL_ERLANG_MK ? "make fetch-test-deps"
                                                                : commands[project->tool].fetch;
}

static bool has_application(const Applications *applications, const char *name) {
    VEC_EACH (each, applications) {
        if ((*each)->name && strcmp((*each)->name, name) == 0) {
            return true;
        }
    }
    return false;
}

static const char *folder_among(Arena *arena, const Applications *applications, const char *name) {
    static const char *const usual[] = {"include", "src"};
    VEC_EACH (each, applications) {
        for (size_t i = 0; (*each)->folder && i < COUNT_OF(usual); i++) {
            const char *folder = path_join(arena, (*each)->folder, usual[i]);
            if (file_exists(path_join(arena, folder, name))) {
                return folder;
            }
        }
    }
    return NULL;
}

/* The folder that -I would have to name, or NULL. */
static const char *folder_with(Arena *arena, const Application *application, const char *name) {
    const Project *project = application->project;
    const char *found = folder_among(arena, &project->applications, name);
    found = found ? found : folder_among(arena, &project->dependencies, name);
    if (found || !application->folder) {
        return found;
    }
    Paths folders = wildcard_folders(arena, application->folder, "{*,*/*}");
    VEC_EACH (folder, &folders) {
        if (file_exists(path_join(arena, *folder, name))) {
            return *folder;
        }
    }
    return NULL;
}

static const char *for_absent_application(Arena *arena, const Project *project, const char *name) {
    if (project->tool == TOOL_NONE) {
        return text_format(arena, "install %s, or name its folder: `softcheck -pa DIR/%s/ebin`",
                           name, name);
    }
    return text_format(arena, "application %s was not found; run `%s`", name,
                       fetch_command(project));
}

static const char *for_header(const void *data, Arena *arena, const char *name, const char *owner) {
    const Application *application = data;
    const Project *project = application->project;
    if (owner && !has_application(&project->applications, owner) &&
        !has_application(&project->dependencies, owner)) {
        return for_absent_application(arena, project, owner);
    }
    const char *folder = owner ? NULL : folder_with(arena, application, name);
    if (folder) {
        return text_format(arena, "run `softcheck -I %s`", folder);
    }
    if (project->tool == TOOL_NONE) {
        return "name its folder: `softcheck -I DIR`";
    }
    return text_format(arena,
                       "if the build makes it, run `%s`; otherwise name its folder: "
                       "`softcheck -I DIR`",
                       commands[project->tool].build);
}

static const char *for_macro(const void *data, Arena *arena, const char *name) {
    const Application *application = data;
    BuildTool tool = application->project->tool;
    const char *define = text_format(arena, "define it: `softcheck -D %s=VALUE`", name);
    if (application->unrun_script) {
        return text_format(arena, "if %s defines it, run `rebar3 compile` first; otherwise %s",
                           path_file_name(application->unrun_script), define);
    }
    if (tool == TOOL_ERLANG_MK || tool == TOOL_MIX) {
        return text_format(arena, "if the build defines it, run `%s` first; otherwise %s",
                           commands[tool].build, define);
    }
    return define;
}

Remedies remedies_for(const Application *application) {
    return (Remedies){application, for_header, for_macro};
}
