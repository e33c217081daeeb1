/* rebar.config, read as data and never run.
 *
 * Faults in the `softcheck` entry, and text that is not a list of terms, are `syntax` findings.
 * The other entries belong to rebar3. They are kept as they are, and recipe.h interprets them. */
#ifndef SOFTCHECK_PROJECT_CONFIG_H
#define SOFTCHECK_PROJECT_CONFIG_H

#include "project/settings.h"
#include "project/terms.h"

typedef struct Config {
    const char *folder;
    Terms entries;
    const char *script; /* the rebar.config.script that may change the entries, or NULL */
    Paths include_dirs; /* that the layout implies */
    /* The `softcheck` entry. Paths are as written: relative to the folder. */
    LevelChoice level;
    Paths spec_dirs, exclusions;
} Config;

/* An empty configuration if the folder has no rebar.config. It lives in the findings' arena. */
Config *config_read(AtomTable *atoms, const char *folder, Findings *findings);

/* The configuration of a folder whose entries come from elsewhere. */
Config *config_of_entries(AtomTable *atoms, const char *folder, Terms entries, Findings *findings);

#endif
