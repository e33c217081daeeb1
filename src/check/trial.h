/* Trials: checking a project as a patch would leave it, and telling what harm that has done.
 *
 * A library keeps what it has read, so each trial opens a session of its own and frees it again.
 * Only a summary of the findings outlives it. */
#ifndef SOFTCHECK_CHECK_TRIAL_H
#define SOFTCHECK_CHECK_TRIAL_H

#include "check/batch.h"
#include "fix/patch.h"

/* What a trial keeps of an error or a warning. Those that were folded into it have their own. */
typedef struct Sighting {
    uint64_t identity; /* the same when lines have moved or the wording has changed */
    FindingCode code;
    Effect effect;
    bool blocks_check;
    const char *file;
    Position start; /* in the file as the patch had it */
    const char *message;
    EntryEdit edit;
    const char *why_no_edit;
} Sighting;

typedef VEC(Sighting) Sightings;

/* A module of the project. */
typedef struct Subject {
    const char *path;
    bool is_named;     /* the user's paths lead to it, so its findings are to be mended */
    bool is_wanted;    /* by the next trial */
    bool is_watched;   /* an edit has been seen to affect it */
    Sightings settled; /* with the settled revisions */
    Sightings latest;  /* from the last trial that wanted it */
} Subject;

typedef struct Trials {
    Arena *arena;
    const Settings *settings;
    BatchOptions options; /* for its threads and its progress */
    Paths paths;
    Patch *patch;
    VEC(Subject) subjects; /* in the order of their paths */
} Trials;

/* The subjects are the plan's modules, and the rest of each project that a build tool defines. */
void trials_open(Trials *trials, const Plan *plan, const Paths *paths);

/* Checks the subjects that are wanted, and replaces their latest sightings. */
void trials_run(Trials *trials);

/* A finding that a patch must not bring or take away. */
typedef struct Harm {
    const Sighting *sighting; /* NULL for no harm */
    bool is_lost;
} Harm;

/* The first way in which the latest sightings are worse than the settled ones: a crash has come or
 * gone, or a named module has any new finding. With `like`, only that harm is looked for. */
Harm trial_harm(Arena *arena, const Subject *subject, const Harm *like);

#endif
