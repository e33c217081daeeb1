/* rebar.config, read as data and never run.
 *
 * Faults in the `softcheck` entry, and text that is not a list of terms, are `syntax` findings.
 * The other entries belong to rebar3, so whatever is odd about them is passed over. */
#ifndef SOFTCHECK_PROJECT_CONFIG_H
#define SOFTCHECK_PROJECT_CONFIG_H

#include "project/settings.h"

/* Paths are as written: relative to the folder of the file. */
typedef struct CompilerOptions {
    Paths include_dirs;
    VEC(MacroDefinition) macros;
} CompilerOptions;

typedef struct Config {
    const char *folder;
    CompilerOptions compiler;
    CompilerOptions test_compiler; /* what the `test` profile adds */
    Paths source_dirs, application_patterns;
    LevelChoice level;
    Paths spec_dirs, exclusions;
} Config;

/* An empty configuration if the folder has no rebar.config. It lives in the findings' arena. */
const Config *config_read(AtomTable *atoms, const char *folder, const Otp *otp, Findings *findings);

#endif
