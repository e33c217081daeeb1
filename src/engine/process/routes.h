/* Routes: what the text shows of a value that local helpers hand on.
 *
 * A client function seldom sends its message itself. It gives a request to a helper, which wraps
 * that and sends it. A route is one chain of local calls that ends at the helper, and along it each
 * of the helper's arguments stands for what its caller wrote. */
#ifndef SOFTCHECK_ENGINE_PROCESS_ROUTES_H
#define SOFTCHECK_ENGINE_PROCESS_ROUTES_H

#include "engine/process/processes.h"

typedef struct Route {
    const CoreFunction *function;
    const Core *call;          /* of that function; NULL if its caller is not known */
    const struct Route *outer; /* where that call stands */
} Route;

typedef VEC(const Route *) Routes;
typedef VEC(RemoteCall) Calls;

/* An expression, and the route to the function that it stands in. */
typedef struct Routed {
    const Core *node;
    const Route *route;
} Routed;

/* callers.c. Unlike the call graph, these see calls through a spec, and `?MODULE:f()`. */

const Calls *local_calls_of(Engine *e, const CoreFunction *function);
/* Whether it is a `!` or a call of erlang:send. */
bool is_plain_send(const Core *node);
/* Each of those in the module under check. */
Calls plain_sends(Engine *e);
/* Those in one function of any module. */
Calls sends_in(Engine *e, const CoreFunction *function);
/* Whether `from` calls `to`, directly or not. A fun is taken to be run by its maker. */
bool leads_to(Engine *e, const CoreFunction *from, const CoreFunction *to);

/* routes.c */

const Route *route_from(Engine *e, const CoreFunction *function);
/* The routes to the function, each going out as far as the node depends on arguments. */
Routes routes_to(Engine *e, const CoreFunction *function, const Core *node);
/* The same for a function of another module, by way of this call of it. */
Routes routes_through(Engine *e, const RemoteCall *call, const CoreFunction *function,
                      const Core *node);
/* The expression that a variable or an argument stands for. */
Routed routed_source(Routed at);
/* As written_value(), with `self` for each self(). */
Value routed_value(Engine *e, Routed at, Value self);
/* The part of the value that the route's outermost caller writes; NULL if there is none. */
const Core *routed_request(Routed at);

#endif
