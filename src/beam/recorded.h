/* The options that the compiler recorded in a .beam file. */
#ifndef SOFTCHECK_BEAM_RECORDED_H
#define SOFTCHECK_BEAM_RECORDED_H

#include "beam/etf.h"
#include "syntax/parse.h"

/* Adds the include folders, macros and parse transforms in a list of options, which may be NULL. */
void recorded_options_add(AtomTable *atoms, Arena *arena, const Etf *list, ParseOptions *options);

/* The same from a file. False if it cannot be read or records none. */
bool recorded_options_read(AtomTable *atoms, Arena *arena, const char *path, ParseOptions *options);

#endif
