/* Trees as text, for tests to compare: `(kind literal child...)`, with `[...]` for a group, `-` for
 * an absent child, and a bare literal for an atom, a variable, a number or a string. */
#ifndef SOFTCHECK_TESTS_SYNTAX_SHOW_TREE_H
#define SOFTCHECK_TESTS_SYNTAX_SHOW_TREE_H

#include "syntax/ast.h"

const char *show_tree(const AtomTable *atoms, Arena *arena, const Ast *node);

#endif
