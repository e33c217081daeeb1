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

/* rebar3 searches all the folders below a source folder. A link could lead round in a circle. */
static const Source *try_below(IncludeSearch *search, const char *top, const char *name) {
    Folder folder = folder_read(search->arena, top);
    const Source *source = NULL;
    VEC_EACH (entry, &folder.entries) {
        if (entry->is_folder && !source) {
            const char *path = path_join(search->arena, top, entry->name);
            source = try_in(search, path, name);
            source = source || entry->is_link ? source : try_below(search, path, name);
        }
    }
    return source;
}

static const Source *try_trees(IncludeSearch *search, const char *name) {
    const Paths *trees = &search->options->include_trees;
    const Source *source = NULL;
    VEC_EACH (tree, trees) {
        source = source ? source : try_below(search, *tree, name);
    }
    if (trees->count) {
        return source;
    }
    const char *application = application_of(search->arena, search->module_path);
    return try_below(search, path_join(search->arena, application, "src"), name);
}

/* The application that -include_lib names, or NULL. */
static const char *owner_of(const IncludeSearch *search, const char *name) {
    const char *slash = strchr(name, '/');
    return search->library && slash && slash != name
               ? arena_string(search->arena, name, (size_t)(slash - name))
               : NULL;
}

static const Source *try_application(IncludeSearch *search, const char *name) {
    const FileHooks *files = &search->options->files;
    const char *owner = owner_of(search, name);
    const char *folder = owner && files->application_dir
                             ? files->application_dir(files->data, search->arena, owner)
                             : NULL;
    return folder ? try_in(search, folder, name + strlen(owner) + 1) : NULL;
}

static void describe_absence(IncludeSearch *search, const char *name) {
    const Remedies *remedies = &search->options->remedies;
    search->problem = text_format(search->arena, "cannot find the include file \"%s\"", name);
    if (remedies->for_header) {
        search->help =
            remedies->for_header(remedies->data, search->arena, name, owner_of(search, name));
    }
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
        source = source ? source : try_trees(search, path);
    }
    if (!source && !search->problem) {
        describe_absence(search, name);
    }
    return source;
}
