/* The success typings of a project's modules, for their callers in other modules.
 *
 * A module is inferred when one of its unspecified functions is first asked for, once in a run, on
 * the thread that asks. The answer depends on nothing but the project's files. At a `reach` of 1 it
 * comes from that module and the declarations of others; at 2, from their typings of reach 1 as
 * well; at 0 there are only the specs of what the runtime implements. A thread waits only for a lesser reach than it holds, so none can deadlock. */
#ifndef SOFTCHECK_CHECK_TYPINGS_H
#define SOFTCHECK_CHECK_TYPINGS_H

#include "engine/engine.h"

enum { FURTHEST_REACH = 2 };

typedef struct Typings Typings;

/* It is freed with the arena. */
Typings *typings_new(Arena *arena, AtomTable *atoms, Library *library);

Inferrer typings_inferrer(Typings *typings, uint32_t reach);

#endif
