/* Inferred types that outlive the analysis which found them. */
#ifndef SOFTCHECK_INFER_SUCCESS_PORTABLE_H
#define SOFTCHECK_INFER_SUCCESS_PORTABLE_H

#include "base/intmap.h"
#include "interface/library.h"

typedef struct Porter {
    Arena *keep, *work;
    /* If it is not NULL, declared names are looked up here again, since the module's own interface
     * is about to be freed. One that is not found becomes unknown. */
    Library *library;
    IntMap *definitions; /* from the types that inference has named to their copies */
} Porter;

Porter porter_new(Arena *keep, Arena *work, Library *library);

/* The copies are made in `keep`, and refer to nothing in `work`. */
const Type *port_type(Porter *porter, const Type *type);
const Spec *port_spec(Porter *porter, const Spec *spec);

/* Whether inference has made the name up. */
static inline bool definition_is_inferred(const TypeDefinition *definition) {
    return !definition->span.source && definition->nature == NATURE_PLAIN;
}

/* The same for types that are written alike, whatever the order of their alternatives. It depends
 * on the numbers of atoms, so it serves to compare and never to sort. */
uint64_t type_digest(const Type *type);

#endif
