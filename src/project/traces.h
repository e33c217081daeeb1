/* Traces of modules that a project has no source for: grammars and schemas that the build turns
 * into modules, sources outside the source folders, and names that build files or the code itself
 * use to make or load a module. */
#ifndef SOFTCHECK_PROJECT_TRACES_H
#define SOFTCHECK_PROJECT_TRACES_H

#include "project/layout.h"

/* Looks at every file of the project and its dependencies, and reads only the project's own. */
Traces project_traces(const Project *project, Arena *arena);

#endif
