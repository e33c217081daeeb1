/* From values back to declared types: the inverse of Gen.
 *
 * The type holds the value, and may hold more. It uses only what its audience can read: the names
 * that are visible there, and for Erlang source, the records declared above it. */
#ifndef SOFTCHECK_INFER_SUCCESS_REIFY_H
#define SOFTCHECK_INFER_SUCCESS_REIFY_H

#include "infer/success/solver.h"

typedef enum Audience { FOR_SIDE_CAR, FOR_SOURCE, FOR_CHECKER } Audience;

typedef struct Reifier {
    Solver *s;
    Audience audience;
    const IntMap *records; /* if it is not NULL, only the records named in it may be used */
    uint32_t lost_levels;  /* of constructors, to make the type shorter */
    uint32_t size;         /* of the types made so far, in nodes */
    bool is_definition;    /* the type is the body of a -type, so it must not be given that name */
} Reifier;

/* reify.c */

Type *type_make(Arena *arena, TypeKind kind, const Type *const *kids, uint32_t count);
const Type *type_named(Arena *arena, const TypeDefinition *definition,
                       const Type *const *arguments);

const Type *reify(Reifier *r, Value value);
/* Gives up detail, deepest first, to stay near `most` nodes. */
const Type *reify_within(Reifier *r, Value value, uint32_t most);

/* names.c */

/* The value of a type, with unknown arguments if it has any. */
Value definition_value(Domain *d, const TypeDefinition *definition);
/* One of the module's own types, or of the recursive ones found for it; NULL if none is equal. */
const TypeDefinition *definition_equal_to(Solver *s, Value value);
bool definition_is_visible(const Reifier *r, const TypeDefinition *definition);
/* The module's record with this name and number of fields; NULL if none is visible. */
const RecordDefinition *visible_record(const Reifier *r, Atom name, uint32_t count);

/* signature.c */

/* The function's success typing, met with its contract, and in overloads where those are short. */
Spec *signature_of(Reifier *r, CoreFunction *function);

#endif
