/* The modules that may use those which the user has named.
 *
 * A draft of one file has to suit its callers, though they are not drafted. They are looked for in
 * its project, or beside it if it has none, and go by whether their text has the module's name. */
#ifndef SOFTCHECK_CHECK_CALLERS_H
#define SOFTCHECK_CHECK_CALLERS_H

#include "project/plan.h"

/* The paths of those that are not in the plan already. */
Paths callers_of(const Plan *plan);

#endif
