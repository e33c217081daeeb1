/* What the user asks of a run, on the command line or in an editor. It is added to each project's
 * own configuration, and wins where the two disagree. Zeroed settings are the defaults. */
#ifndef SOFTCHECK_PROJECT_SETTINGS_H
#define SOFTCHECK_PROJECT_SETTINGS_H

#include "interface/setup.h"

typedef struct LevelChoice {
    bool is_made;
    Level level;
} LevelChoice;

typedef struct Settings {
    LevelChoice level;
    /* Include folders and macros. Its `files.read`, if set, serves every source, header and .spec
     * file, from any thread: that is how an editor's buffers stand in for files. */
    ParseOptions parse;
    Paths code_dirs, spec_dirs;
    const char *build_file; /* from the rebar3 plugin, or NULL */
    const char *otp_root;   /* a folder, "none", or NULL for the Erlang on PATH */
} Settings;

#endif
