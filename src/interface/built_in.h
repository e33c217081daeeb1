/* Erlang's built-in types. Some are primitive; the rest are definitions, written in the .spec
 * language. Private to this folder. */
#ifndef SOFTCHECK_INTERFACE_BUILT_IN_H
#define SOFTCHECK_INTERFACE_BUILT_IN_H

#include "interface/reading.h"

const BuiltIns *built_ins_new(AtomTable *atoms, Arena *arena);

bool built_in_exists(const BuiltIns *built_ins, Atom name, uint32_t arity);
/* Whether `name()` is any() or term(). */
bool built_in_is_top(const BuiltIns *built_ins, Atom name);
/* NULL unless the type is one of the defined ones. */
const TypeDefinition *built_in_definition(const BuiltIns *built_ins, Atom name, uint32_t arity);
/* The primitive that an AST_TYPE_NAME names; NULL if it names none. */
const Type *translate_primitive(Reading *r, const Ast *ast);

/* Lists them all: false once `index` is past the last. */
bool built_in_at(const BuiltIns *built_ins, uint32_t index, TypeName *name);

#endif
