/* Reading a compiled module: the debug information of a .beam file, as the tree that its source
 * gives after any parse transform.
 *
 * If the source is found, spans point into it, and whatever the transforms left alone is exactly
 * what parse_erlang makes of it. If not, they point into a blank text under the source's name, with
 * the right lines and columns. Problems become `syntax` findings, and a tree always comes back.
 *
 * With options->skim the source is not looked for, and a file without debug information is no
 * error: it gives its name and its exports, with `has_errors` set because its types are unknown. */
#ifndef SOFTCHECK_BEAM_BEAM_H
#define SOFTCHECK_BEAM_BEAM_H

#include "syntax/parse.h"

const AstFile *beam_read(AtomTable *atoms, const char *path, const ParseOptions *options,
                         Findings *findings);

/* The same for a file that is already in memory. */
const AstFile *beam_decode(AtomTable *atoms, const char *path, const void *bytes, size_t length,
                           const ParseOptions *options, Findings *findings);

#endif
