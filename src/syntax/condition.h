/* The conditions of -if and -elif: guard expressions over constants, and defined(Macro). */
#ifndef SOFTCHECK_SYNTAX_CONDITION_H
#define SOFTCHECK_SYNTAX_CONDITION_H

#include "syntax/macros.h"

/* As with a guard, a condition that fails on the way is simply false. */
bool condition_holds(const Macros *macros, const Ast *condition);

#endif
