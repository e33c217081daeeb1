#include "syntax/include.h"

#include "base/files.h"
#include "base/path.h"

#include <stdlib.h>
#include <string.h>

static const Source *try_in(IncludeSearch *search, const char *folder, const char *name) {
    const char *path = path_join(search->arena, folder, name);
    const char *problem = NULL;
    const Source *source = hooked_read(&search->options->files, search->arena, path, &problem);
    if (!source && problem && !source_is_missing(problem) && !search->problem) {
        search->problem = text_format(search->arena, "cannot read %s: %s", path, problem);
    }
    return source;
}

static const Source *try_include_path(IncludeSearch *search, const char *name) {
    Arena *arena = search->arena;
    const char *near = path_parent(arena, search->including_path);
    const char *home = path_parent(arena, search->module_path);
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
    const char *parent = path_parent(arena, path_parent(arena, module_path));
    return strcmp(path_file_name(parent), "src") == 0 ? path_parent(arena, parent) : parent;
}

/* The application's own folders, and the working folder, as build tools would add them. */
static const Source *try_layout(IncludeSearch *search, const char *name) {
    Arena *arena = search->arena;
    const char *application = application_of(arena, search->module_path);
    const char *folders[] = {path_join(arena, application, "include"),
                             path_join(arena, application, "src"), application, ".",
                             path_parent(arena, application)};
    const Source *source = NULL;
    for (size_t i = 0; i < COUNT_OF(folders) - !search->library && !source; i++) {
        source = try_in(search, folders[i], name);
    }
    return source;
}

/* rebar3 and OTP's makefiles search all the folders directly under `src`. */
static const Source *try_subfolders(IncludeSearch *search, const char *name) {
    Arena *arena = search->arena;
    const char *sources = path_join(arena, application_of(arena, search->module_path), "src");
    Folder folder = folder_read(arena, sources);
    const Source *source = NULL;
    VEC_EACH (entry, &folder.entries) {
        if (entry->is_folder && !source) {
            source = try_in(search, path_join(arena, sources, entry->name), name);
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
    const Source *source =
        *path == '/' ? try_in(search, "/", path) : try_include_path(search, path);
    if (!source && *path != '/') {
        source = try_application(search, path);
        source = source ? source : try_layout(search, path);
        source = source ? source : try_subfolders(search, path);
    }
    if (!source && !search->problem) {
        search->problem =
            text_format(search->arena, "cannot find the include file \"%s\"; %s", name,
                        search->library ? "fetch or install its application, or use -pa"
                                        : "name its folder with -I");
    }
    return source;
}
