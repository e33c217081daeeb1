/* The flags of erlc, as a makefile hands them to the shell. */
#ifndef SOFTCHECK_PROJECT_ERLC_FLAGS_H
#define SOFTCHECK_PROJECT_ERLC_FLAGS_H

#include "project/recipe.h"

/* Adds what -I, -D and +Term say. A flag that is known only in part is passed over. */
void erlc_flags_add(const RecipeRequest *request, Recipe *recipe, const char *flags);

#endif
