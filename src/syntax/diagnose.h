/* Syntax errors: saying why a token cannot stand where it does, and finding where to carry on.
 *
 * A parser knows only that it is stuck. The cause is guessed here from the neighbouring tokens and
 * the brackets left open, which keeps the grammars free of rules for wrong programs. */
#ifndef SOFTCHECK_SYNTAX_DIAGNOSE_H
#define SOFTCHECK_SYNTAX_DIAGNOSE_H

#include "syntax/nesting.h"

/* Explains the token at which a parser stopped. */
Fault diagnose(const AtomTable *atoms, Nesting *nesting, const Form *form, uint32_t stuck);

/* In a form that did not parse, a token that looks like the start of the next one, which a missing
 * full stop has joined to it. NULL if there is none. */
const Token *diagnose_next_form(Nesting *nesting, const Form *form);

#endif
