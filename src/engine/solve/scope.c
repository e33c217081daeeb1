#include "engine/solve/solve.h"

/* A context's key has ten bits for its scope. */
enum { MOST_SCOPES = 1024 };

static const Scope *scope_of(Engine *e, Scope wanted) {
    VEC_EACH (scope, &e->solution->scopes) {
        if ((*scope)->mailbox == wanted.mailbox && (*scope)->dictionary == wanted.dictionary) {
            return *scope;
        }
    }
    if (e->solution->scopes.count == MOST_SCOPES) {
        e->solution->is_incomplete = true;
        return scope_outermost(e);
    }
    wanted.id = e->solution->scopes.count;
    VEC_PUSH(e->arena, &e->solution->scopes, arena_copy(e->arena, &wanted, sizeof wanted));
    return VEC_LAST(&e->solution->scopes);
}

const ProcessDeclaration *own_declaration(const Engine *e, ProcessAspect aspect,
                                          const CoreFunction *function) {
    if (function &&
        (core_is_fun(function) || is_followed(function) || !e->solution->has_inner_scopes)) {
        return NULL;
    }
    return interface_process_declaration(e->request->interface, aspect,
                                         function ? function->name : NO_ATOM,
                                         function ? function->arity : 0);
}

const Scope *scope_outermost(const Engine *e) {
    return e->solution->scopes.items[0];
}

const Scope *scope_inside(Engine *e, const Scope *scope, const CoreFunction *function) {
    if (is_followed(function)) { /* the module's declarations do not describe other code */
        return scope_of(e, (Scope){NULL, NULL, 0});
    }
    if (own_declaration(e, ASPECT_CALL, function)) { /* a call helper takes only its reply */
        scope = scope_of(e, (Scope){NULL, scope->dictionary, 0});
    }
    const ProcessDeclaration *mailbox = own_declaration(e, ASPECT_MBOX, function);
    const ProcessDeclaration *dictionary = own_declaration(e, ASPECT_DICT, function);
    if (!mailbox && !dictionary) {
        return scope;
    }
    return scope_of(e, (Scope){mailbox ? mailbox : scope->mailbox,
                               dictionary ? dictionary : scope->dictionary, 0});
}

void scopes_init(Engine *e) {
    VEC_EACH (declaration, &e->request->interface->process_declarations) {
        e->solution->has_inner_scopes |= (*declaration)->function != NO_ATOM;
    }
    scope_of(e, (Scope){own_declaration(e, ASPECT_MBOX, NULL),
                        own_declaration(e, ASPECT_DICT, NULL), 0});
}

const ProcessDeclaration *context_messages(const Context *context, SelectKind kind) {
    if (kind == SELECT_RECEIVE) {
        return context->scope->mailbox;
    }
    return kind == SELECT_HEAD ? context->requests : NULL;
}
