/* A session: the modules that some paths lead to, with a library open for each of their projects.
 *
 * To check one buffer of an editor, set `settings.parse.files.read` to serve it, and then:
 *
 *     const Plan *plan = session_open(arena, &settings, &paths);   // its one path
 *     Module module = module_read(plan, plan->targets.items[0], &findings);
 *     module_check(&module, &findings);
 *
 * A library keeps what it has loaded, so after a change to another file, open a new session. */
#ifndef SOFTCHECK_CHECK_SESSION_H
#define SOFTCHECK_CHECK_SESSION_H

#include "project/plan.h"

/* Everything, the atom table included, is freed with the arena, which the settings must outlive.
 * There may be no target; `problems` then says why. */
const Plan *session_open(Arena *arena, const Settings *settings, const Paths *paths);

/* The same in two steps, between which a target can be given another side-car. */
Plan *session_plan(Arena *arena, const Settings *settings, const Paths *paths);
void session_begin(const Plan *plan);

#endif
