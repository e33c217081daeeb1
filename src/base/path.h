/* Paths as text. The working folder is ".", and a folder has no final slash. */
#ifndef SOFTCHECK_BASE_PATH_H
#define SOFTCHECK_BASE_PATH_H

#include "base/arena.h"

/* The part of a path after its last slash. */
const char *path_file_name(const char *path);

/* The file name without its extension. */
const char *path_stem(Arena *arena, const char *path);

/* An extension includes its dot. */
bool path_has_extension(const char *path, const char *extension);
const char *path_with_extension(Arena *arena, const char *path, const char *extension);

/* Drops doubled and final slashes, and `.` components. */
const char *path_tidy(Arena *arena, const char *path);

/* A tidy path to `name` as seen from `folder`; an absolute name stands by itself. */
const char *path_join(Arena *arena, const char *folder, const char *name);

/* The folder that holds a tidy path: that of "a" is ".", and that of "." is "..". */
const char *path_parent(Arena *arena, const char *path);

/* The absolute path with links resolved, as far as the path exists. */
const char *path_resolve(Arena *arena, const char *path);

/* The way from a folder to a path, both resolved. */
const char *path_relative(Arena *arena, const char *folder, const char *path);

/* Whether a path is the folder or lies below it. Both are spelt from the same place. */
bool path_is_within(const char *folder, const char *path);

#endif
