/* Finding folders by a pattern, as Erlang's filelib:wildcard/2 reads it: `*`, `?`, `[a-c]` and
 * `{one,two}` within a name, and `**` for any number of folders. */
#ifndef SOFTCHECK_PROJECT_WILDCARD_H
#define SOFTCHECK_PROJECT_WILDCARD_H

#include "interface/setup.h"

/* The matches below `folder`, in the order of their names. `**` enters no link and no build
 * output. */
Paths wildcard_folders(Arena *arena, const char *folder, const char *pattern);

/* Whether a folder's name is one that build tools keep for what they fetch or make. */
bool folder_is_build_output(const char *name);

#endif
