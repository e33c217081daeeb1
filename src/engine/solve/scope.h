/* Scopes: which +mbox and +dict declarations are in force. A scope is part of a context, since a
 * function with no declaration of its own runs under its caller's. */
#ifndef SOFTCHECK_ENGINE_SOLVE_SCOPE_H
#define SOFTCHECK_ENGINE_SOLVE_SCOPE_H

#include "engine/program/plugin.h"

struct Scope {
    const ProcessDeclaration *mailbox, *dictionary;
    uint32_t id;
};

void scopes_init(Engine *e);
/* The scope in which a new process, or a call from another module, starts. */
const Scope *scope_outermost(const Engine *e);
/* The scope inside a function that is called from `scope`. */
const Scope *scope_inside(Engine *e, const Scope *scope, const CoreFunction *function);
/* The declaration for just this function or, given NULL, for the module; NULL if there is none. */
const ProcessDeclaration *own_declaration(const Engine *e, ProcessAspect aspect,
                                          const CoreFunction *function);

#endif
