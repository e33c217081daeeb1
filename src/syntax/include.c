#include "syntax/include.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>

const char *path_folder(Arena *arena, const char *path) {
    return arena_string(arena, path, (size_t)(path_file_name(path) - path));
}

/* Drops the last name where there is one, so that findings show `include/a.hrl`, not a detour. */
const char *folder_above(Arena *arena, const char *folder) {
    const char *bare = arena_string(arena, folder, *folder ? strlen(folder) - 1 : 0);
    const char *last = path_file_name(bare);
    bool named = *last && strcmp(last, ".") != 0 && strcmp(last, "..") != 0;
    return named ? path_folder(arena, bare) : text_format(arena, "%s../", folder);
}

static const Source *try_in(IncludeSearch *search, const char *folder, const char *name) {
    const FileHooks *files = &search->options->files;
    bool slash = *folder && folder[strlen(folder) - 1] != '/';
    const char *path = text_format(search->arena, "%s%s%s", folder, slash ? "/" : "", name);
    const char *problem = NULL;
    const Source *source = files->read ? files->read(files->data, search->arena, path, &problem)
                                       : source_read(search->arena, path, &problem);
    if (!source && problem && !source_is_missing(problem) && !search->problem) {
        search->problem = text_format(search->arena, "cannot read %s: %s", path, problem);
    }
    return source;
}

static const Source *try_include_path(IncludeSearch *search, const char *name) {
    Arena *arena = search->arena;
    const char *near = path_folder(arena, search->including_path);
    const char *home = path_folder(arena, search->module_path);
    const Source *source = try_in(search, near, name);
    if (!source && strcmp(near, home) != 0) {
        source = try_in(search, home, name);
    }
    VEC_EACH (folder, &search->options->include_dirs) {
        source = source ? source : try_in(search, *folder, name);
    }
    return source;
}

/* The folder above the module's, or above `src` for a module one folder further down. */
static const char *application_of(Arena *arena, const char *module_path) {
    const char *parent = folder_above(arena, path_folder(arena, module_path));
    const char *above = folder_above(arena, parent);
    bool under_src = strlen(above) < strlen(parent) && strcmp(parent + strlen(above), "src/") == 0;
    return under_src ? above : parent;
}

/* The application's own folders, and the working folder, as build tools would add them. */
static const Source *try_layout(IncludeSearch *search, const char *name) {
    Arena *arena = search->arena;
    const char *application = application_of(arena, search->module_path);
    const char *folders[] = {text_format(arena, "%sinclude/", application),
                             text_format(arena, "%ssrc/", application), application, "",
                             folder_above(arena, application)};
    const Source *source = NULL;
    for (size_t i = 0; i < COUNT_OF(folders) - !search->library && !source; i++) {
        source = try_in(search, folders[i], name);
    }
    return source;
}

static void free_glob(void *found) {
    globfree(found);
}

/* rebar3 and OTP's makefiles search all the folders directly under `src`. */
static const Source *try_subfolders(IncludeSearch *search, const char *name) {
    Arena *arena = search->arena;
    Text pattern = {.arena = arena};
    const char *application = application_of(arena, search->module_path);
    for (const char *at = application; *at; at++) {
        text_printf(&pattern, strchr("*?[\\", *at) ? "\\%c" : "%c", *at);
    }
    text_append(&pattern, "src/*/");
    glob_t *found = NEW(arena, glob_t);
    arena_on_free(arena, free_glob, found);
    const Source *source = NULL;
    if (glob(text_string(&pattern), 0, NULL, found) == 0) {
        for (size_t i = 0; i < found->gl_pathc && !source; i++) {
            source = try_in(search, found->gl_pathv[i], name);
        }
    }
    return source;
}

static const Source *try_application(IncludeSearch *search, const char *name) {
    const FileHooks *files = &search->options->files;
    const char *slash = strchr(name, '/');
    if (!search->library || !slash || !files->application_dir) {
        return NULL;
    }
    const char *application = arena_string(search->arena, name, (size_t)(slash - name));
    const char *folder = files->application_dir(files->data, search->arena, application);
    return folder ? try_in(search, folder, slash + 1) : NULL;
}

/* A first component `$NAME` stands for that environment variable, if it is set. */
static const char *expand_variable(Arena *arena, const char *name) {
    size_t length = strcspn(name, "/");
    const char *value = *name == '$' ? getenv(arena_string(arena, name + 1, length - 1)) : NULL;
    return value ? text_format(arena, "%s%s", value, name + length) : name;
}

const Source *include_find(IncludeSearch *search, const char *name) {
    const char *path = expand_variable(search->arena, name);
    const Source *source = *path == '/' ? try_in(search, "", path) : try_include_path(search, path);
    if (!source && *path != '/') {
        source = try_application(search, path);
        source = source ? source : try_layout(search, path);
        source = source ? source : try_subfolders(search, path);
    }
    if (!source && !search->problem) {
        search->problem =
            text_format(search->arena, "cannot find the include file \"%s\"; %s", name,
                        search->library ? "name its application's ebin folder with -pa"
                                        : "name its folder with -I");
    }
    return source;
}
