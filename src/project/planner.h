/* What the two halves of planning share: plan.c gathers code, and pairing.c gives it side-cars. */
#ifndef SOFTCHECK_PROJECT_PLANNER_H
#define SOFTCHECK_PROJECT_PLANNER_H

#include "project/plan.h"

typedef struct Planner {
    Arena *arena;
    Plan *plan;
    IntMap *by_file; /* targets, by the identity of their file */
    IntMap *by_name; /* the first target of each name */
} Planner;

/* The target for a file, added unless another path has led to it already. */
Target *planner_add(Planner *planner, const char *path, bool is_named);

/* Whether its project's `exclude` covers a file. */
bool planner_excludes(const Planner *planner, const char *path);

/* On disk, or in an editor's buffer. */
bool planner_has_file(const Planner *planner, const char *path);

/* Gives a .spec file to the module that it describes. */
void pair_named_spec(Planner *planner, const char *path);
void pair_found_spec(Planner *planner, const char *path);

#endif
