/* The program room: the code under analysis, and what its names refer to.
 *
 *     program.h  the Engine, which every later room is handed, and what it keeps for each node
 *     target.h   what a call by name reaches: local code, a spec or a built-in
 *     plugin.h   the tables through which built-ins, behaviours and inference plug in
 *
 * It may touch policy and state. The later rooms keep their own data behind the opaque pointers in
 * the Engine, so a file sees only the rooms whose headers it includes. */
#ifndef SOFTCHECK_ENGINE_PROGRAM_PROGRAM_H
#define SOFTCHECK_ENGINE_PROGRAM_PROGRAM_H

#include "engine/engine.h"
#include "engine/policy/policy.h"
#include "engine/state/state.h"

typedef struct Engine Engine;

typedef struct FunctionName {
    Atom module, name;
    uint32_t arity;
} FunctionName;

typedef struct NodeFacts {
    uint32_t marks; /* see eval/demand.h */
    OriginId origin;
    const void *cached; /* a constant's value, a shape, or a call's target */
} NodeFacts;

struct Engine {
    Arena *arena;
    Domain *d;
    const CheckRequest *request;
    const CoreModule *module;
    const LevelRules *level;
    const struct Plugins *plugins;
    const struct InferenceHooks *inference; /* NULL for a check */
    Scratch scratch;
    Value proper_list, any_tuple, any_map, any_bits, pid;
    Value success; /* true, ok or {ok, _} */

    NodeFacts *nodes;
    IntMap *targets;
    IntMap *spec_forms;          /* eval/use_spec.c */
    struct Solution *solution;   /* solve/solve.h */
    struct Processes *processes; /* process/processes.h */
    struct Judge *judge;         /* judge/judging.h */
};

/* An engine with only this room set up. */
Engine *program_new(const CheckRequest *request, const CoreModule *module, Arena *arena);
void program_clear_marks(Engine *e);

static inline NodeFacts *node_facts(const Engine *e, const Core *node) {
    return &e->nodes[node->id];
}

static inline uint32_t *node_marks(const Engine *e, const Core *node) {
    return &node_facts(e, node)->marks;
}

static inline uint32_t *clause_marks(const Engine *e, const Clause *clause) {
    return &e->nodes[clause->id].marks;
}

/* The function that a closure's `fun.code` stands for. */
static inline CoreFunction *function_numbered(const Engine *e, uint32_t code) {
    return e->module->functions.items[code];
}

/* The value, with the grade that this level gives to alternatives that have lost their pairing. */
static inline Value uncorrelated(const Engine *e, Value value) {
    return value_downgrade(e->d, value, e->level->uncorrelated);
}

OriginId node_origin(Engine *e, const Core *node);
/* The value of a constant, or all that a shape matches. */
Value node_shape(Engine *e, const Core *shape);
/* The shape that the clause first tests its one subject for; NULL if there is none. */
const Core *clause_pattern(const Select *select, const Clause *clause);
/* What the clause's patterns could match; `none` if that is not one shape. */
Value clause_shape(Engine *e, const Select *select, const Clause *clause);
/* The same for all the clauses together. */
Value select_shapes(Engine *e, const Select *select);

#endif
