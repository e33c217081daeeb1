#include "report/repository.h"

#include "base/files.h"
#include "base/path.h"

#include <string.h>

/* In a submodule or a linked worktree, .git is a file. */
static bool is_checkout(Arena *arena, const char *folder) {
    return file_identity(path_join(arena, folder, ".git")) != 0;
}

static const char *nearest_checkout(Arena *arena, const char *path) {
    for (; *path == '/' && strcmp(path, "/") != 0; path = path_parent(arena, path)) {
        if (is_checkout(arena, path)) {
            return path;
        }
    }
    return NULL;
}

const char *repository_root(Arena *arena, const char *path, const char *workspace) {
    const char *start = path_resolve(arena, path);
    const char *outer = workspace && *workspace ? path_resolve(arena, workspace) : NULL;
    if (!outer || !path_is_within(outer, start)) {
        return nearest_checkout(arena, start);
    }
    const char *nearest = is_checkout(arena, outer) ? outer : nearest_checkout(arena, start);
    return nearest && path_is_within(outer, nearest) ? nearest : outer;
}

const char *repository_path(Arena *arena, const char *root, const char *file) {
    if (!root) {
        return file;
    }
    const char *resolved = path_resolve(arena, file);
    return path_is_within(root, resolved) ? path_relative(arena, root, resolved) : resolved;
}
