/* Inference's front door: the declarations that a module's code implies, as text or as specs.
 *
 *     success      success typings, and turning values back into declared types
 *     polymorphic  Hindley-Milner drafts, which the checker verifies; it builds on success
 *     flow         what a project's modules and processes pass each other; it builds on success
 *     output       `-spec` lines, and putting text into a file
 *     side_car     the draft of a .spec file, from a flow; its own door is side_car/proposal.h
 *
 * It uses the engine through engine/inference.h. */
#ifndef SOFTCHECK_INFER_INFER_H
#define SOFTCHECK_INFER_INFER_H

#include "engine/engine.h"

typedef struct DraftOptions {
    bool is_erlang_syntax; /* otherwise that of a .spec file */
    bool is_polymorphic;
    bool only_exported;
    bool only_missing; /* leave out what has a spec, and what -spec lines cannot be put above */
} DraftOptions;

/* The sides of a spec that are given up for `any()`. */
enum { WITHOUT_ARGUMENTS = 1, WITHOUT_RESULT = 2, WITHOUT_EITHER = 3, SPEC_FORMS };

/* In whole lines. Specs that need the same recursive type have the same pointer for it. */
typedef struct SpecText {
    const char *spec;
    VEC(const char *) definitions;
} SpecText;

typedef struct DraftedSpec {
    const struct CoreFunction *function; /* lasts only as long as the findings */
    uint32_t start;                      /* of the function, in its file */
    SpecText forms[SPEC_FORMS];          /* only the first, unless `only_missing` is set */
    uint32_t form;                       /* the one to use */
} DraftedSpec;

typedef struct Draft {
    VEC(DraftedSpec) specs; /* in source order */
} Draft;

/* In Erlang's syntax. Works in the arena of the findings, and adds to them what the compiler would
 * refuse. The result is made in `keep`. */
Draft infer_draft(const CheckRequest *request, const DraftOptions *options, Findings *findings,
                  Arena *keep);
/* Appends the spec, after those of its types that are not yet in `given`, and enters them there. */
void spec_text_append(Text *out, const SpecText *text, struct IntMap *given);

/* The `-spec` lines to put right above one function, after any `-type` that they need. NULL if the
 * module has no such function. */
const char *infer_spec_text(const CheckRequest *request, Arena *arena, Atom name, uint32_t arity);

typedef struct Effort {
    bool refines;     /* otherwise there is only the general pass */
    uint32_t largest; /* function or recursion, in nodes, that is looked into */
} Effort;

/* The success typings of the exported functions that have no spec: a `const Spec *` for each
 * intmap_pair(name, arity). They are made in `keep`, and refer to nothing in `work`. */
struct IntMap *infer_exports(const CheckRequest *request, Effort effort, Arena *work, Arena *keep);

/* The same for a copy of a module that the runtime implements in part, such as `lists`: the shipped
 * specs of its native functions, and those that have variables. Its code cannot show either. */
struct IntMap *infer_runtime_specs(const CheckRequest *request, Arena *work, Arena *keep);

/* Adds an error for each spec that shares nothing with its function's success typing. */
void infer_clashes(struct Engine *e, Findings *findings);

#endif
