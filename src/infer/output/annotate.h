/* Adding a draft to a file, and keeping every byte that is there.
 *
 * What is added takes the file's encoding and line endings. */
#ifndef SOFTCHECK_INFER_OUTPUT_ANNOTATE_H
#define SOFTCHECK_INFER_OUTPUT_ANNOTATE_H

#include "infer/infer.h"

/* The new contents of a file, or why there are none. */
typedef struct Edit {
    const char *bytes;
    size_t length;
    const char *problem;
} Edit;

/* Where the spec goes of a function that starts at an offset: at the start of that line, unless
 * another form ends on it. */
uint32_t annotate_place(const Source *source, uint32_t function);

/* Puts each spec right above its function. All of them must stand in `source` itself. */
Edit annotate_source(Arena *arena, const Source *source, const Draft *draft);

/* Adds whole lines at the end. */
Edit annotate_end(Arena *arena, const Source *source, const char *lines);

#endif
