/* One application: its name, where its sources are, and how the build tool would compile them. */
#ifndef SOFTCHECK_PROJECT_APPLICATION_H
#define SOFTCHECK_PROJECT_APPLICATION_H

#include "project/layout.h"

/* The name that the folder's src/NAME.app.src or ebin/NAME.app gives it, or NULL. */
const char *application_declared_name(Arena *arena, const char *folder);

/* Works out an application from its project, folder, role and configs, and adds it to the project.
 * With no name, it takes the one that it declares, or else its folder's. */
Application *application_new(Survey *survey, Application outline);

/* Whether only the build for tests compiles the file. */
bool application_has_test(Arena *arena, const Application *application, const char *path);

/* Whether an `exclude` pattern covers the file. */
bool application_excludes(Arena *arena, const Application *application, const char *path);

/* An absolute path spelt from the project's root, if it leads there, so that findings name all the
 * project's files alike. */
const char *project_path(Arena *arena, const Project *project, const char *path);

/* The hooks of the settings, and -include_lib of the project's own applications, whose folders need
 * not bear their names. */
FileHooks project_file_hooks(Project *project);

#endif
