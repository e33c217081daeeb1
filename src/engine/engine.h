/* The engine's front door: check one module against its declarations.
 *
 * The engine is the polyvariant dataflow analysis of Nyström (2003, section 5). Its folders are
 * rooms. Each opens with a header of its own name, and includes only the rooms above it here,
 * except that eval and solve need each other.
 *
 *     policy   what counts as a finding; levels and budgets    a change of level goes here
 *     state    what is known of a function's variables
 *     program  the code under analysis, and the plug-in tables
 *     eval     the value of an expression
 *     solve    contexts and the worklist
 *     builtin  library functions that no spec can describe     a new built-in goes here
 *     process  mailboxes, the dictionary and behaviours        a new behaviour goes here
 *     judge    from what the analysis saw to verdicts
 *     explain  from verdicts to words
 *
 * The files beside this one put the rooms together. doc/glossary.md defines the terms. */
#ifndef SOFTCHECK_ENGINE_ENGINE_H
#define SOFTCHECK_ENGINE_ENGINE_H

#include "interface/library.h"
#include "value/store.h"

/* What analysing one function cost, over all its contexts. */
typedef struct FunctionCost {
    Atom name;
    uint32_t arity;
    uint64_t steps;
} FunctionCost;

enum { COSTLIEST_FUNCTIONS = 5 };

typedef struct EngineStats {
    uint64_t tasks[TASK_KINDS];
    uint64_t contexts, steps;
    uint32_t functions, incomplete_functions;
    FunctionCost costliest[COSTLIEST_FUNCTIONS]; /* dearest first; unused ones have no steps */
} EngineStats;

/* Lets a caller give up on a long analysis, by leaving through the arena. */
typedef struct Pulse {
    void (*beat)(void *data); /* called before each task, unless it is NULL */
    void *data;
} Pulse;

struct Engine;

/* Where the success typings of other modules' unspecified functions come from. */
typedef struct Inferrer {
    /* Returns NULL if there is none. May itself be NULL. */
    const Spec *(*find)(void *data, Arena *job, Atom module, Atom name, uint32_t arity);
    void *data;
    /* Has the last word on a check, unless it is NULL. */
    void (*conclude)(struct Engine *e, Findings *findings);
} Inferrer;

/* Where the lowered code of other modules comes from. */
typedef struct CodeFinder {
    /* Returns NULL if the module has none that can be followed. May itself be NULL. */
    const struct CoreModule *(*find)(void *data, Arena *job, Atom module);
    void *data;
} CodeFinder;

/* One module, read and ready to be checked. */
typedef struct CheckRequest {
    AtomTable *atoms;
    Library *library;
    const AstFile *file;
    const Interface *interface; /* the module's own, side-car included */
    Level level;
    EngineStats *stats; /* filled in, unless it is NULL */
    Pulse pulse;
    Inferrer inferrer;
    CodeFinder code;
    /* For an editor that cannot wait for the whole module. If it has a source, only the functions
     * in it are checked, as if any caller might call them. */
    Span excerpt;
} CheckRequest;

/* Adds the module's findings at the requested level. Works in the arena of the findings. */
void engine_check(const CheckRequest *request, Findings *findings);

/* The type that the analysis finds for the variable or function named at `offset` in the module's
 * own source, as text, with the name's place in *found. NULL if nothing is named there. */
const char *engine_describe(const CheckRequest *request, Arena *arena, uint32_t offset,
                            Span *found);

#endif
