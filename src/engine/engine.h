/* The engine's front door: check one module against its declarations. */
#ifndef SOFTCHECK_ENGINE_ENGINE_H
#define SOFTCHECK_ENGINE_ENGINE_H

#include "interface/library.h"

/* One module, read and ready to be checked. */
typedef struct CheckRequest {
    AtomTable *atoms;
    Library *library;
    const AstFile *file;
    const Interface *interface; /* the module's own, side-car included */
    Level level;
} CheckRequest;

/* Adds the module's findings at the requested level. Works in the arena of the findings. */
void engine_check(const CheckRequest *request, Findings *findings);

#endif
