/* A patch as a unified diff, for `git apply` and `patch -p1`. */
#ifndef SOFTCHECK_FIX_DIFF_H
#define SOFTCHECK_FIX_DIFF_H

#include "fix/patch.h"

/* The resolved folder that the diff's paths start from: the working folder, or the nearest one
 * above it that holds every changed file. Neither tool takes a path with `..` in it. */
const char *diff_base(Arena *arena, const Patch *patch);

/* Appends the files in the order of their paths, each in its own encoding. */
void diff_write(Text *out, const Patch *patch, const char *base);

#endif
