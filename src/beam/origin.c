#include "beam/origin.h"

#include "base/files.h"
#include "base/path.h"
#include "base/source.h"
#include "base/text.h"

#include <string.h>

static const char build_folder[] = "/_build/";

static bool have_same_bytes(Arena *arena, const char *one, const char *other) {
    size_t lengths[2] = {0};
    const char *problem = NULL;
    const char *a = source_read_bytes(arena, one, &lengths[0], &problem);
    const char *b = a ? source_read_bytes(arena, other, &lengths[1], &problem) : NULL;
    return b && lengths[0] == lengths[1] && memcmp(a, b, lengths[0]) == 0;
}

static const char *after_names(const char *path, int count) {
    for (; count && *path; count--) {
        path += strcspn(path, "/");
        path += *path == '/';
    }
    return path;
}

/* `build` points at the build's folder within the absolute path. */
static const char *original_of_copy(Arena *arena, const char *path, const char *build) {
    const char *root = arena_string(arena, path, (size_t)(build - path));
    const char *with_application = after_names(build + strlen(build_folder), 2);
    const char *candidates[] = {text_format(arena, "%s/%s", root, after_names(with_application, 1)),
                                text_format(arena, "%s/apps/%s", root, with_application),
                                text_format(arena, "%s/lib/%s", root, with_application)};
    for (size_t i = 0; i < COUNT_OF(candidates); i++) {
        if (have_same_bytes(arena, candidates[i], path)) {
            return candidates[i];
        }
    }
    return path;
}

const char *origin_of(Arena *arena, const char *path, bool is_relative) {
    const char *working = path_resolve(arena, ".");
    if (!strstr(path_join(arena, working, path), build_folder) || !file_exists(path)) {
        return path;
    }
    const char *real = path_resolve(arena, path);
    const char *build = strstr(real, build_folder);
    real = build ? original_of_copy(arena, real, build) : real;
    return is_relative && path_is_within(working, real) ? path_relative(arena, working, real)
                                                        : real;
}
