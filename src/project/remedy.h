/* What to tell the user to run when a header or a macro is absent. That depends on the build tool,
 * and on whether the header lies somewhere in the project after all. */
#ifndef SOFTCHECK_PROJECT_REMEDY_H
#define SOFTCHECK_PROJECT_REMEDY_H

#include "project/layout.h"

Remedies remedies_for(const Application *application);

#endif
