/* What a whole project needs: the applications that its own declare, those that they declare in
 * turn, and so on. This tells whether a missing module could be in one that was not fetched. */
#ifndef SOFTCHECK_PROJECT_NEEDS_H
#define SOFTCHECK_PROJECT_NEEDS_H

#include "project/layout.h"

/* Works in `arena` and changes nothing else, so any thread may call it. The project has a root. */
Needs project_needs(const Survey *survey, const Project *project, Arena *arena);

#endif
