/* The store and the worklist (Nyström 2003, sections 5.4 and 5.8).
 *
 * A variable holds a value that only grows. Looking it up makes the running task a dependant, and
 * when it grows its dependants go back on the worklist. The paper's links are the TERM_VARIABLE
 * terms inside values. The newest task is taken first, which puts callees before their callers. */
#ifndef SOFTCHECK_VALUE_STORE_H
#define SOFTCHECK_VALUE_STORE_H

#include "base/intmap.h"
#include "value/term.h"

/* The paper's five tasks. Analyze and Check wait on the worklist. The other three never have to
 * wait, because values are immutable, so they run on demand and their answers are memoised. */
typedef enum TaskKind {
    TASK_ANALYZE,  /* engine/eval/analyze.c: the result of a function for some arguments */
    TASK_GEN,      /* value/gen.c: the value of a declared type */
    TASK_MATCH,    /* value/match.c: whether a value fits a type; engine/eval/match.c: its funs */
    TASK_CHECK,    /* engine/solve/check.c: a function against its spec */
    TASK_USE_SPEC, /* engine/eval/use_spec.c: a call against its callee's spec */
    TASK_KINDS
} TaskKind;

typedef struct Task {
    uint32_t order;
    bool is_queued;
} Task;

struct Variable {
    Value value;
    VEC(Task *) dependants;
};

typedef struct Store {
    Arena *arena;
    IntMap *variables; /* those that terms refer to, by owner and shape */
    VEC(Task *) worklist;
    Task *running;
    /* What was worked out from open values holds only while this stays the same. It moves on when
     * such a variable grows, and when another task starts, which has to do its own lookups. */
    uint32_t epoch;
} Store;

Value store_lookup(Store *store, Variable *variable);

/* Returns whether that changed the variable. */
bool store_set(Store *store, Variable *variable, Value value);

void store_schedule(Store *store, Task *task);

/* Takes the next task whose order is at least `first`; NULL if there is none. */
Task *store_take(Store *store, uint32_t first);

/* Makes `task` the running one, and returns the one that was. */
Task *store_switch(Store *store, Task *task);

#endif
