/* From a file in a build's output to the one that the user edits.
 *
 * rebar3 compiles in _build/PROFILE/lib/APPLICATION, where `src` and `include` are links to the
 * project's folders and tests are copies. Those are the paths that a .beam file leads to. */
#ifndef SOFTCHECK_BEAM_ORIGIN_H
#define SOFTCHECK_BEAM_ORIGIN_H

#include "base/arena.h"

/* The path itself if it has no other origin, as for a fetched dependency. The result is relative to
 * the working folder if `is_relative`, and the file lies below that. */
const char *origin_of(Arena *arena, const char *path, bool is_relative);

#endif
