/* Names for the types that a draft repeats.
 *
 * Every type of the draft is first counted, with a hint of what the code calls it, and then
 * rewritten. A type gets a name if it stands in two places and is long enough to be worth one. */
#ifndef SOFTCHECK_INFER_SIDE_CAR_NAMING_H
#define SOFTCHECK_INFER_SIDE_CAR_NAMING_H

#include "infer/side_car/proposal.h"

/* The better the source of a name, the later it stands here. */
typedef enum HintRank {
    HINT_INSIDE,
    HINT_PLACE,
    HINT_RESULT,
    HINT_TAG,
    HINT_FIELD,
    HINT_VARIABLE
} HintRank;

typedef struct Hint {
    const char *name;
    HintRank rank;
} Hint;

typedef struct Namer {
    Arena *arena;
    AtomTable *atoms;
    Atom module;
    IntMap *shapes; /* by digest */
    IntMap *taken;  /* names */
    VEC(NamedType) made;
} Namer;

Namer namer_new(Arena *arena, AtomTable *atoms, const SideCarDraft *draft);
void namer_count(Namer *namer, const Type *type, Hint hint);
/* Counts the body of a type that has a name already, and gives that name to its equals. */
void namer_count_named(Namer *namer, const TypeDefinition *definition, const Type *body);
/* The type with names for what repeats. New names are added to `made`, inner ones first. */
const Type *namer_rewrite(Namer *namer, const Type *type);
/* The same, but the type itself is not replaced. */
const Type *namer_rewrite_inside(Namer *namer, const Type *type);

#endif
