/* Stand-ins for absent macros, so that the rest of a form can still be checked.
 *
 * Nothing says what an absent macro would expand to: an expression, a pattern, a type, a module's
 * name or a segment of a binary. The grammar takes an atom in all these places, so the expander
 * puts down a reserved one. `?M(A, f(B))` becomes a call of it with the variables A and B, which a
 * pattern might bind. Once the form is parsed, each stand-in turns into what "unknown" is in its
 * place. */
#ifndef SOFTCHECK_SYNTAX_STAND_IN_H
#define SOFTCHECK_SYNTAX_STAND_IN_H

#include "syntax/ast.h"

Atom stand_in_atom(AtomTable *atoms, Arena *arena);

/* Changes the form in place. False if it is of no use, as when its name is a stand-in. */
bool stand_ins_settle(AtomTable *atoms, Arena *arena, Ast *form);

#endif
