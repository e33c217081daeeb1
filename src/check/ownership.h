/* Which files are the user's to change: those of the checked projects, whether or not they are in
 * this run, but not those of dependencies or of OTP. All paths are resolved, except `shown`. */
#ifndef SOFTCHECK_CHECK_OWNERSHIP_H
#define SOFTCHECK_CHECK_OWNERSHIP_H

#include "project/plan.h"

typedef struct OwnFile {
    const char *path;
    const char *shown;  /* as the findings in it spell it */
    const char *module; /* NULL if it is not known */
} OwnFile;

typedef struct Ownership {
    VEC(OwnFile) files; /* of the modules in the run; what lies beside one is the user's too */
    Paths folders;      /* of sources and headers, with all that is below them */
    Paths dependencies; /* which may lie within those */
} Ownership;

Ownership ownership_of(Arena *arena, const Plan *plan);

/* NULL if the file is someone else's. */
const OwnFile *ownership_find(Arena *arena, const Ownership *ownership, const char *path);

#endif
