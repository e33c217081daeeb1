/* Finding the file that -include or -include_lib names. */
#ifndef SOFTCHECK_SYNTAX_INCLUDE_H
#define SOFTCHECK_SYNTAX_INCLUDE_H

#include "syntax/parse.h"

typedef struct IncludeSearch {
    Arena *arena;
    const ParseOptions *options;
    const char *module_path, *including_path;
    bool library;        /* -include_lib */
    const char *problem; /* after a failure: a whole message */
} IncludeSearch;

const Source *include_find(IncludeSearch *search, const char *name);

/* The part of a path after its last slash. */
const char *path_file_name(const char *path);

/* A folder is empty, for the working one, or ends in a slash. */
const char *path_folder(Arena *arena, const char *path);
const char *path_parent(Arena *arena, const char *folder);

#endif
