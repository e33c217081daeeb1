/* Recipes: how an application's modules are compiled, as far as that decides what they mean.
 *
 * rebar3 works an option out in three steps, and so does this. An application of an umbrella adds
 * its own entries to the project's, while a dependency has only its own. Then come the `overrides`,
 * which spare the application at the project's root. Last, a profile adds to the result: `test`
 * for tests, and `prod` for every dependency. */
#ifndef SOFTCHECK_PROJECT_RECIPE_H
#define SOFTCHECK_PROJECT_RECIPE_H

#include "project/config.h"

typedef enum Profile { PROFILE_DEFAULT, PROFILE_TEST, PROFILE_PROD } Profile;

typedef struct SourceDir {
    const char *path;
    bool is_flat; /* the folders below it hold no modules */
} SourceDir;

typedef VEC(SourceDir) SourceDirs;

/* Paths are as written. Of two macros with one name, the first counts. */
typedef struct Recipe {
    Paths include_dirs;
    Paths built_include_dirs; /* those of an earlier build, which lead into its output */
    MacroDefinitions macros;
    Names transforms, features;
    bool exports_all;
    const char *undecided; /* as in ParseOptions */
    SourceDirs source_dirs;
    SourceDirs extra_dirs; /* compiled too, but no part of the application: tests, mostly */
} Recipe;

typedef struct RecipeRequest {
    TermReader reader;
    const Otp *otp;
    Findings *findings; /* for notes on what cannot be decided */
    const char *name;
    const Config *own, *inherited; /* either may be NULL */
    Terms overrides;
    Profile profile;
} RecipeRequest;

Recipe recipe_make(const RecipeRequest *request);

/* The list under a key, after all three steps. What was added last comes first. */
Terms recipe_setting(const RecipeRequest *request, const char *key);

/* Adds options of the compiler, as `erl_opts` has them. */
void recipe_add_options(const RecipeRequest *request, Recipe *recipe, const Terms *options);

#endif
