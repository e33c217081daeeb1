/* Paths as a code host needs them. GitHub resolves a path from the root of the repository, not from
 * the folder that a step ran in, and silently misplaces a finding whose file it cannot find. */
#ifndef SOFTCHECK_REPORT_REPOSITORY_H
#define SOFTCHECK_REPORT_REPOSITORY_H

#include "base/arena.h"

/* The resolved root of the repository that holds `path`, or NULL. `workspace` is the folder that a
 * CI job checked out into, and may be NULL. */
const char *repository_root(Arena *arena, const char *path, const char *workspace);

/* The way from the root to a file, or its absolute path if it is outside. With a NULL root, the
 * path as it is. */
const char *repository_path(Arena *arena, const char *root, const char *file);

#endif
