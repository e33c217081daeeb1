/* Finding the files below a folder.
 *
 * At the top of an application only its source folders are entered, which leaves out tests,
 * dependencies and build output. A folder that the build tool does not search in depth is not
 * searched in depth here. Links are followed, but no folder is entered twice and no link
 * leads upward, so a walk always ends. The order is that of the names. */
#ifndef SOFTCHECK_PROJECT_WALK_H
#define SOFTCHECK_PROJECT_WALK_H

#include "project/layout.h"

typedef struct FoundFiles {
    Paths sources, specs, beams;
    VEC(const char *) problems; /* a message for each folder that could not be read */
} FoundFiles;

FoundFiles walk_folder(Survey *survey, const char *folder);

/* The files in the source folders of one application, and no further. */
FoundFiles walk_sources(Arena *arena, const Application *application);

/* Those, and the files in its extra folders. */
FoundFiles walk_all_sources(Arena *arena, const Application *application);

#endif
