/* The lowered code of other modules, for the engine to follow values into.
 *
 * A module is read and lowered when it is first asked for: once in a run, on the thread that asks.
 * It is immutable from then on, so all threads share it. */
#ifndef SOFTCHECK_CHECK_CODE_H
#define SOFTCHECK_CHECK_CODE_H

#include "engine/engine.h"

typedef struct CodeShelf CodeShelf;

/* It is freed with the arena. */
CodeShelf *code_shelf_new(Arena *arena, AtomTable *atoms, Library *library);

CodeFinder code_finder(CodeShelf *shelf);

#endif
