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

/* One lowered module, and what this analysis keeps for it. */
typedef struct Unit {
    const CoreModule *module;
    uint32_t first_function; /* its functions are numbered from here on */
    NodeFacts **pages; /* by node; a page is made on first use, since most code is not reached */
} Unit;

enum { NODES_PER_PAGE = 64 };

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

    VEC(Unit) units;            /* by their numbers; those not in use have no module */
    VEC(uint32_t) units_in_use; /* in the order of their functions' numbers */
    uint32_t function_count;
    IntMap *targets, *code;
    bool has_met_side_car;       /* of another module */
    IntMap *formatters;          /* builtin/format_wrappers.c */
    IntMap *spec_forms;          /* eval/use_spec.c */
    struct Solution *solution;   /* solve/solve.h */
    struct Processes *processes; /* process/processes.h */
    struct Judge *judge;         /* judge/judging.h */
};

/* An engine with only this room set up. */
Engine *program_new(const CheckRequest *request, const LevelRules *level, const CoreModule *module,
                    Arena *arena);
/* The code to follow for a module; NULL if it has none. That of the module under check is a second
 * copy, so what is learnt behind a spec does not mix with the check of that spec. */
const CoreModule *program_code(Engine *e, Atom module);
NodeFacts *program_new_page(const Engine *e, NodeFacts **page);
void program_clear_marks(Engine *e);

static inline NodeFacts *facts_numbered(const Engine *e, uint32_t unit, uint32_t id) {
    NodeFacts **page = &e->units.items[unit].pages[id / NODES_PER_PAGE];
    return (*page ? *page : program_new_page(e, page)) + id % NODES_PER_PAGE;
}

static inline NodeFacts *node_facts(const Engine *e, const Core *node) {
    return facts_numbered(e, node->unit, node->id);
}

static inline uint32_t *node_marks(const Engine *e, const Core *node) {
    return &node_facts(e, node)->marks;
}

static inline uint32_t *clause_marks(const Engine *e, const Core *select, const Clause *clause) {
    return &facts_numbered(e, select->unit, clause->id)->marks;
}

/* Followed code is analysed to see what becomes of the module's values, and is not itself blamed.
 */
static inline bool is_followed(const CoreFunction *function) {
    return function->module->unit != UNIT_CHECKED;
}

static inline const CoreModule *node_module(const Engine *e, const Core *node) {
    return e->units.items[node->unit].module;
}

/* True of every place, if the whole module is checked. */
static inline bool is_in_excerpt(const Engine *e, Span span) {
    Span excerpt = e->request->excerpt;
    return !excerpt.source || (span.source == excerpt.source && span.start >= excerpt.start &&
                               span.start < excerpt.end);
}

/* A number for the function among those of all units, as in a closure's `fun.code`. */
static inline uint32_t function_number(const Engine *e, const CoreFunction *function) {
    return e->units.items[function->module->unit].first_function + function->index;
}

CoreFunction *function_numbered(const Engine *e, uint32_t number);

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
