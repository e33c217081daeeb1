/* An application's recipe, worked out from rebar.config, a makefile and any earlier build.
 */
#ifndef SOFTCHECK_PROJECT_APPLICATION_RECIPE_H
#define SOFTCHECK_PROJECT_APPLICATION_RECIPE_H

#include "project/layout.h"

/* Also sets the application's `unrun_script`. */
Recipe application_recipe(const Survey *survey, Application *application);

/* What rebar.config alone says of its build for tests: enough to tell the folders. */
Recipe application_test_recipe(const Survey *survey, const Application *application);

/* A list in its rebar.config, after overrides and the profile in use. */
Terms application_setting(const Survey *survey, const Application *application, const char *key);

#endif
