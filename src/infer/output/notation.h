/* Declarations as source text, in Erlang's type syntax or that of a .spec file.
 *
 * Unlike the text in a message (value/print.h), this leaves nothing out and can be read back. It
 * takes the types that reify.h and the polymorphic drafts make. */
#ifndef SOFTCHECK_INFER_OUTPUT_NOTATION_H
#define SOFTCHECK_INFER_OUTPUT_NOTATION_H

#include "interface/interface.h"

typedef struct Notation {
    Arena *arena;
    AtomTable *atoms;
    Atom module; /* whose own types need no prefix */
    bool is_spec_syntax;
} Notation;

/* Each returns whole lines. */
const char *notate_spec(const Notation *n, const Spec *spec);
const char *notate_definition(const Notation *n, Atom name, const Type *body, bool is_public);
const char *notate_process(const Notation *n, const ProcessDeclaration *declaration);

/* What a declaration is about, as `price/1` or `+ets(seats)`. */
const char *notate_function(const Notation *n, Atom name, uint32_t arity);
const char *notate_subject(const Notation *n, const ProcessDeclaration *declaration);

#endif
