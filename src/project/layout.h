/* Layouts: which application and project a folder belongs to.
 *
 * A project is a folder with a rebar.config or an erlang.mk, together with the applications and
 * dependencies below it. Everything else, plain OTP applications and loose files alike, shares one
 * project with no root. The answer for a folder comes from those above it, so naming a single file
 * finds its project. Paths stay spelt from where the user named them. */
#ifndef SOFTCHECK_PROJECT_LAYOUT_H
#define SOFTCHECK_PROJECT_LAYOUT_H

#include "base/intmap.h"
#include "project/config.h"

typedef struct Project Project;

typedef struct Application {
    const char *name, *folder; /* both NULL for loose files */
    Project *project;
    const Config *configs[2]; /* its own, then the project's; either may be NULL */
    Paths source_dirs;
    ParseOptions options, test_options;
    Level level;
} Application;

struct Project {
    const char *root;
    const Settings *settings;
    VEC(Application *) applications;
    Paths dependencies, spec_dirs;
    Findings findings; /* about its configuration and its spec folders */
    bool is_in_use;    /* it holds a path that the user named */
    Library *library;  /* this and the next are set when a session opens */
    struct Typings *typings;
};

/* What has been learnt about folders so far. */
typedef struct Survey {
    Arena *arena;
    AtomTable *atoms;
    const Settings *settings;
    const Otp *otp;
    IntMap *homes;     /* by the identity of a folder */
    IntMap *libraries; /* the Config that plain applications share, by their folder */
    Application *loose;
    VEC(Project *) projects;
} Survey;

Survey *survey_new(Arena *arena, AtomTable *atoms, const Settings *settings, const Otp *otp);

/* The application that a folder is, or lies in. Its project is then in use. */
const Application *survey_home(Survey *survey, const char *folder);

#endif
