/* The plan of a run: from the paths that the user names to the modules to check, each with its
 * side-car and its project's options. */
#ifndef SOFTCHECK_PROJECT_PLAN_H
#define SOFTCHECK_PROJECT_PLAN_H

#include "project/layout.h"

typedef struct Target {
    const char *path;      /* a .erl or .beam file; NULL for a .spec file with no code */
    const char *spec_path; /* NULL to look beside the code and in the spec folders */
    Atom name;             /* by which other modules find it */
    const ParseOptions *options;
    const Application *application;
    bool is_named; /* rather than found in a folder */
} Target;

typedef VEC(const char *) Messages;

typedef struct Plan {
    Survey *survey;
    VEC(Target *) targets;
    Messages problems; /* each names something that cannot be checked */
    Messages remarks;  /* worth saying, though everything can be checked */
} Plan;

Plan *plan_make(Survey *survey, const Paths *paths);

/* The path that stands for a target in messages. */
static inline const char *target_path(const Target *target) {
    return target->path ? target->path : target->spec_path;
}

/* What the library of one of the survey's projects is to be opened with. */
LibraryOptions plan_library_options(const Plan *plan, Project *project);

#endif
