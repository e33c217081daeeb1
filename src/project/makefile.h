/* The Makefile of an application that erlang.mk builds, read as data and never run.
 *
 * Assignments, conditionals and includes are followed as far as make_values.h can tell them. Rules
 * are passed over, and so are all the branches of a conditional that cannot be decided. */
#ifndef SOFTCHECK_PROJECT_MAKEFILE_H
#define SOFTCHECK_PROJECT_MAKEFILE_H

#include "project/make_values.h"

/* The value of a variable after the folder's Makefile is read. `root` is the project's folder. */
const char *makefile_value(AtomTable *atoms, Arena *arena, const char *root, const char *folder,
                           const char *variable);

/* All the variables, with MAKE_UNKNOWN in each that an undecided conditional may change. */
MakeValues makefile_cautious_values(AtomTable *atoms, Arena *arena, const char *root,
                                    const char *folder);

#endif
