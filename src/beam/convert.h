/* From Erlang's abstract format to our tree.
 *
 * The format gives a node one location, its anchor, and no extent. Until spans.h has run, a node's
 * span has no source and holds that anchor: the line as `start` and the column as `end`, each 0
 * where unknown.
 *
 * Nothing in the terms is trusted. A tree that comes out has the shapes that ast.h promises. */
#ifndef SOFTCHECK_BEAM_CONVERT_H
#define SOFTCHECK_BEAM_CONVERT_H

#include "beam/container.h"
#include "syntax/ast.h"

typedef struct AnchoredForm {
    Ast *tree;
    const char *file;    /* as the compiler named it; lines are those of this very file */
    const char *problem; /* if it was not understood: the tree is then an AST_BROKEN */
} AnchoredForm;

typedef VEC(AnchoredForm) AnchoredForms;

/* Without debug information, the forms are the module's name, exports and skimmed functions. */
AnchoredForms convert_module(AtomTable *atoms, Arena *arena, const Compiled *compiled, bool skim);

static inline Position anchor_of(const Ast *node) {
    return (Position){node->span.start, node->span.end};
}

#endif
