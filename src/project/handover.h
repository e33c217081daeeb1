/* The file in which the rebar3 plugin hands over a build, as rebar3 has worked it out:
 *
 *     {project, Folder, Entries}.
 *     {application, Name, Folder, Entries}.
 *     {dependency, Name, Folder, Entries}.
 *     {profiles, Names}.
 *
 * The entries are those of a rebar.config, after scripts, overrides and profiles. They replace what
 * softcheck would read, guess or search for in that project. Other terms are passed over, so that
 * a later plugin can say more. */
#ifndef SOFTCHECK_PROJECT_HANDOVER_H
#define SOFTCHECK_PROJECT_HANDOVER_H

#include "project/layout.h"

typedef struct HandedApplication {
    const char *name, *folder;
    Terms entries;
} HandedApplication;

typedef VEC(HandedApplication) HandedApplications;

struct Handover {
    HandedApplication root; /* with the project's entries, unless an application is there */
    HandedApplications members, dependencies;
    bool is_for_tests;
};

/* NULL, with a finding, if the file is of no use. */
const Handover *handover_read(AtomTable *atoms, const char *path, Findings *findings);

/* The application's entries, with the `softcheck` entry of its own rebar.config unless they have
 * one. Faults in that are then reported where the user wrote it. */
Config *handover_config(AtomTable *atoms, const HandedApplication *application, const char *folder,
                        Findings *findings);

#endif
