/* Whether a tree from debug information is the counterpart of one parsed from source: the same code
 * at the same position. The abstract format forgets some spellings, such as `list(T)` against
 * `[T]`, so those count as the same. */
#ifndef SOFTCHECK_BEAM_COUNTERPART_H
#define SOFTCHECK_BEAM_COUNTERPART_H

#include "beam/convert.h"

typedef struct Comparison {
    bool any_path;  /* strings from macros may differ, as ?FILE does when a project is moved */
    int64_t budget; /* of steps; once it is spent, everything differs */
    /* The last anchor that was looked up. The next is usually near it. */
    const Source *source;
    Position position;
    uint32_t offset;
} Comparison;

/* The offset of an anchor in the source, or the nearest to it. */
uint32_t anchor_offset(Comparison *comparison, const Source *source, Position anchor);

/* Whether the anchor lies within the parsed node. */
bool holds_anchor(Comparison *comparison, const Ast *parsed, Position anchor);

/* The first parsed node that differs from the anchored tree; NULL if they are counterparts. */
const Ast *counterpart_difference(Comparison *comparison, const Ast *anchored, const Ast *parsed);

#endif
