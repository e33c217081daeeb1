/* What an earlier build shows of an application's options.
 *
 * A rebar.config.script, a makefile and a mix.exs are programs, which softcheck never runs. But the
 * compiler records its options in each .beam file, so a built application says what they came to.
 */
#ifndef SOFTCHECK_PROJECT_BUILT_H
#define SOFTCHECK_PROJECT_BUILT_H

#include "project/layout.h"

/* Adds the recorded macros, include folders and transforms to the recipe. If the build is newer
 * than the configuration, its macros replace the recipe's. False if no build recorded any options.
 */
bool built_add_options(const Survey *survey, const Application *application, Recipe *recipe);

#endif
