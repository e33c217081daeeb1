/* From an application's recipe to the options with which its modules are read. What the user asks
 * for comes first, and so wins. */
#ifndef SOFTCHECK_PROJECT_OPTIONS_H
#define SOFTCHECK_PROJECT_OPTIONS_H

#include "project/layout.h"

/* The application's folders must be set. */
ParseOptions options_from_recipe(const Survey *survey, const Application *application,
                                 const Recipe *recipe);

#endif
