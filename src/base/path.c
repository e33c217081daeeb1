#include "base/path.h"

#include "base/text.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

const char *path_file_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static size_t length_before_extension(const char *path) {
    const char *dot = strrchr(path_file_name(path), '.');
    return dot ? (size_t)(dot - path) : strlen(path);
}

const char *path_stem(Arena *arena, const char *path) {
    const char *name = path_file_name(path);
    return arena_string(arena, name, length_before_extension(name));
}

bool path_has_extension(const char *path, const char *extension) {
    size_t length = strlen(path);
    return length > strlen(extension) && strcmp(path + length - strlen(extension), extension) == 0;
}

const char *path_with_extension(Arena *arena, const char *path, const char *extension) {
    return text_format(arena, "%.*s%s", (int)length_before_extension(path), path, extension);
}

static void append_components(Text *out, const char *path) {
    while (*path) {
        size_t length = strcspn(path, "/");
        if (length > 1 || (length == 1 && *path != '.')) {
            text_append(out, out->length && out->bytes[out->length - 1] != '/' ? "/" : "");
            text_append_bytes(out, path, length);
        }
        path += length + (path[length] == '/');
    }
}

const char *path_join(Arena *arena, const char *folder, const char *name) {
    Text out = {.arena = arena};
    text_append(&out, *folder == '/' || *name == '/' ? "/" : "");
    append_components(&out, *name == '/' ? "" : folder);
    append_components(&out, name);
    return out.length ? text_string(&out) : ".";
}

const char *path_tidy(Arena *arena, const char *path) {
    return path_join(arena, ".", path);
}

const char *path_parent(Arena *arena, const char *path) {
    const char *name = path_file_name(path);
    if (strcmp(name, ".") == 0 || strcmp(name, "..") == 0) {
        return path_join(arena, path, "..");
    }
    return path_tidy(arena, arena_string(arena, path, (size_t)(name - path)));
}

const char *path_resolve(Arena *arena, const char *path) {
    char resolved[PATH_MAX];
    if (realpath(path, resolved)) {
        return arena_string(arena, resolved, strlen(resolved));
    }
    const char *name = path_file_name(path);
    const char *folder = name == path ? "." : arena_string(arena, path, (size_t)(name - path));
    return realpath(folder, resolved) ? path_join(arena, resolved, name) : path;
}

bool path_is_within(const char *folder, const char *path) {
    size_t length = strcmp(folder, "/") == 0 ? 0 : strlen(folder);
    return strncmp(folder, path, length) == 0 && (path[length] == '/' || !path[length]);
}

const char *path_relative(Arena *arena, const char *folder, const char *path) {
    if (*folder != '/' || *path != '/') {
        return path;
    }
    const char *up = ".";
    for (; !path_is_within(folder, path); folder = path_parent(arena, folder)) {
        up = path_parent(arena, up);
    }
    const char *rest = path + strlen(folder);
    return path_join(arena, up, rest + (*rest == '/'));
}
