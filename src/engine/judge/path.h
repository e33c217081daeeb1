/* Looking for an offending part, the culprit, inside a larger value.
 *
 * A state record may hold `undefined` in a dozen fields, so a trail remembers in which of them it
 * is interested. A Path gives those steps; the culprit is anywhere below its end. */
#ifndef SOFTCHECK_ENGINE_JUDGE_PATH_H
#define SOFTCHECK_ENGINE_JUDGE_PATH_H

#include "engine/program/program.h"

/* NULL is the empty path. PLACE_HEAD stands for any element of a list. */
typedef struct Path {
    PlaceKind kind;
    uint32_t index;
    const Core *key;
    const struct Path *next;
} Path;

enum { DEEPEST_PART = 5 };

const Path *path_step(Arena *arena, PlaceKind kind, uint32_t index, const Path *next);
/* The steps from a place's slot down to it, and then `next`. */
const Path *path_to_place(Arena *arena, const Place *place, const Path *next);
/* One step of the path. */
Value path_project(Domain *d, Value value, const Path *step);

/* How far below the end of the path the culprit lies; more than DEEPEST_PART if it is not there. */
uint32_t culprit_depth(Domain *d, Value culprit, Value value, const Path *path);

#endif
