/* Layouts: which application and project a folder belongs to.
 *
 * A project is a folder that a build tool's file marks, together with the applications and
 * dependencies below it. Everything else, plain OTP applications and loose files alike, shares one
 * project with no root. The answer for a folder comes from those above it, so naming a single file
 * finds its project. Paths stay spelt from where the user named them.
 *
 * Tests see another program than the one that is shipped: every module is compiled again, with
 * TEST defined. So once a test is named, its project gets a test build: a second Project, with
 * its own copy of each application and its own library. */
#ifndef SOFTCHECK_PROJECT_LAYOUT_H
#define SOFTCHECK_PROJECT_LAYOUT_H

#include "base/intmap.h"
#include "project/recipe.h"

typedef struct Project Project;
typedef struct Application Application;
typedef struct Handover Handover;

typedef enum BuildTool { TOOL_NONE, TOOL_REBAR3, TOOL_ERLANG_MK, TOOL_MIX } BuildTool;

typedef enum Role {
    ROLE_ALONE,  /* at the root of its project, or one that the project does not list */
    ROLE_MEMBER, /* of an umbrella */
    ROLE_DEPENDENCY,
} Role;

struct Application {
    const char *name, *folder; /* both NULL for loose files */
    Project *project;
    Role role;
    const Config *configs[2]; /* its own, then the project's; either may be NULL */
    SourceDirs source_dirs, extra_dirs;
    SourceDirs test_dirs; /* those that only the build for tests has */
    ParseOptions options;
    Level level;
    const char *unrun_script; /* a script whose effect on the options is not known, or NULL */
    Application *test_build;  /* NULL until it is needed */
};

typedef VEC(Application *) Applications;

struct Project {
    const char *root;
    BuildTool tool;
    const Config *config;     /* NULL if there is no root */
    const Handover *handover; /* NULL unless the build tool itself has described it */
    const Settings *settings;
    Applications applications, dependencies;
    Paths spec_dirs;
    Project *test_build;     /* NULL until it is needed */
    const Project *original; /* of a test build; otherwise NULL */
    Findings findings;       /* about its configuration and its spec folders */
    bool is_in_use;          /* it holds a path that the user named */
    Library *library;        /* this and the next are set when a session opens */
    struct Typings *typings;
    struct CodeShelf *code;
};

/* What has been learnt about folders so far. */
typedef struct Survey {
    Arena *arena;
    AtomTable *atoms;
    const Settings *settings;
    const Otp *otp;
    const Handover *handover;
    IntMap *homes;     /* by the identity of a folder */
    IntMap *libraries; /* the Config that plain applications share, by their folder */
    Application *loose;
    VEC(Project *) projects;
} Survey;

Survey *survey_new(Arena *arena, AtomTable *atoms, const Settings *settings, const Otp *otp);

/* The application that a folder is, or lies in. Its project is then in use. */
const Application *survey_home(Survey *survey, const char *folder);

/* The application that compiles a file: that of its folder, or its test build for a test. */
const Application *survey_builder(Survey *survey, const char *path);

/* Gives each test build the applications that no test has asked for. Call it last. */
void survey_finish(Survey *survey);

#endif
