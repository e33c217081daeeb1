/* The applications that belong to a project, besides the one at its root.
 *
 * Usually `project_app_dirs` says where they are. A repository with no sources anywhere else keeps
 * its own applications in deps/, side by side with those that get fetched. There, an application is
 * the project's unless it is a link, a clone or a package, or Git is told to ignore it. */
#ifndef SOFTCHECK_PROJECT_MEMBERS_H
#define SOFTCHECK_PROJECT_MEMBERS_H

#include "project/layout.h"

/* Their folders. `top` is the application at the root. */
Paths members_find(const Survey *survey, const Application *top);

#endif
