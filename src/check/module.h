/* One module's way through the stages. All of it happens in the arena of the findings, and modules
 * of one session may go through on different threads at once. */
#ifndef SOFTCHECK_CHECK_MODULE_H
#define SOFTCHECK_CHECK_MODULE_H

#include "check/ownership.h"
#include "engine/engine.h"
#include "project/plan.h"

typedef struct ModuleStats {
    double reading, declaring, analysing; /* seconds */
    uint32_t lines;
    EngineStats engine;
} ModuleStats;

typedef struct Module {
    const Target *target;
    /* Ready for the engine, unless `file` is NULL: then there is no code, or it cannot be read. */
    CheckRequest request;
    const AstFile *side_car; /* NULL if it has none */
    Findings excuses;        /* from module_check, for stale_excuse */
    ModuleStats stats;
} Module;

/* Reads the code and its side-car, and builds the interface. Gives the arena a ceiling, so that one
 * module cannot make the system kill the whole process. */
Module module_read(const Plan *plan, const Target *target, Findings *findings);

/* Runs the engine, and applies the module's `softcheck:ignore` comments to all the findings. */
void module_check(Module *module, Findings *findings);

/* Gives the findings of a checked module their edits, where those lie in the user's own files. */
void module_propose_edits(const Module *module, Findings *findings, const Ownership *ownership);

#endif
