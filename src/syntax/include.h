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
    const char *help;    /* and what would mend it, or NULL */
} IncludeSearch;

const Source *include_find(IncludeSearch *search, const char *name);

#endif
