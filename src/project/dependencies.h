/* Dependencies: the applications that a project's code may call, but that are not checked. Each is
 * read with its own configuration. */
#ifndef SOFTCHECK_PROJECT_DEPENDENCIES_H
#define SOFTCHECK_PROJECT_DEPENDENCIES_H

#include "project/layout.h"

/* Adds those that the build tool has fetched. The project's own applications must be known. */
void dependencies_add_fetched(Survey *survey, Project *project);

/* Adds those that the build tool itself has named. */
void dependencies_add_handed(Survey *survey, Project *project);

/* Adds each application in a folder, unless that is the installed OTP's. */
void dependencies_add_library(Survey *survey, Project *project, const char *folder);

void dependencies_add_erl_libs(Survey *survey, Project *project);

/* Lets a project use all that another one has, after what it has itself. */
void dependencies_share(Arena *arena, Project *project, const Applications *others);

/* _build, unless the project has moved it. */
const char *project_build_folder(const Survey *survey, const Project *project);

#endif
