/* The applications that one application declares it needs: in its .app.src or .app file, and in the
 * rebar.config, Makefile or mix.exs that the project's build tool reads. */
#ifndef SOFTCHECK_PROJECT_DECLARED_H
#define SOFTCHECK_PROJECT_DECLARED_H

#include "project/layout.h"

/* The names are as declared, whether or not they were found. They live in the survey's arena. */
Needs declared_needs(const Survey *survey, const Application *application);

#endif
