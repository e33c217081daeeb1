#include "engine/process/routes.h"

enum { LONGEST_ROUTE = 3, MOST_ROUTES = 256, DEEPEST_TUPLE = 4, WIDEST_TUPLE = 16 };

static const Route *route_new(Engine *e, Route route) {
    return arena_copy(e->arena, &route, sizeof route);
}

const Route *route_from(Engine *e, const CoreFunction *function) {
    return route_new(e, (Route){function, NULL, NULL});
}

typedef struct Testing {
    const CoreFunction *function;
    uint32_t index;
    bool found;
} Testing;

static void look_for_test(const Core *node, void *data) {
    Testing *testing = data;
    for (uint32_t i = 0; core_is_condition(node) && i < node->count; i++) {
        testing->found |= argument_under(node->kids[i], testing->function) == testing->index;
    }
}

/* A function that tests an argument may hand on only some of what it is given. One with a single
 * clause hands on whatever gets past its head. */
static uint32_t argument_handed_on(const Core *node, const CoreFunction *function) {
    const Select *head = function->body->select;
    Testing testing = {function, argument_read(node, function), false};
    if (testing.index >= function->arity || core_is_fun(function)) {
        return UINT32_MAX;
    }
    core_visit(head->clauses.count == 1 ? head->clauses.items[0].body : function->body,
               look_for_test, &testing);
    return testing.found ? UINT32_MAX : testing.index;
}

Routed routed_source(Routed at) {
    at.node = core_source(at.node);
    uint32_t index = at.route->call ? argument_handed_on(at.node, at.route->function) : UINT32_MAX;
    return index == UINT32_MAX
               ? at
               : routed_source((Routed){at.route->call->kids[index], at.route->outer});
}

static bool is_opened(const Core *node, uint32_t depth) {
    return node->kind == CORE_TUPLE && node->count <= WIDEST_TUPLE && depth < DEEPEST_TUPLE;
}

static bool needs_caller(Routed at, uint32_t depth) {
    at = routed_source(at);
    bool needs = argument_handed_on(at.node, at.route->function) != UINT32_MAX;
    for (uint32_t i = 0; is_opened(at.node, depth) && i < at.node->count; i++) {
        needs |= needs_caller((Routed){at.node->kids[i], at.route}, depth + 1);
    }
    return needs;
}

static const Route *extended(Engine *e, const Route *route, const RemoteCall *by) {
    return route_new(e, route->call
                            ? (Route){route->function, route->call, extended(e, route->outer, by)}
                            : (Route){route->function, by->call, route_from(e, by->caller)});
}

static void add_routes(Engine *e, Routes *routes, Routed at, const CoreFunction *outermost,
                       uint32_t length) {
    const Calls *calls = local_calls_of(e, outermost);
    bool goes_on = length < LONGEST_ROUTE && calls->count &&
                   routes->count + calls->count < MOST_ROUTES && needs_caller(at, 0) &&
                   !leads_to(e, outermost, outermost);
    if (!goes_on || outermost->is_entry) {
        VEC_PUSH(e->arena, routes, at.route);
    }
    for (uint32_t i = 0; goes_on && i < calls->count; i++) {
        const RemoteCall *by = &calls->items[i];
        add_routes(e, routes, (Routed){at.node, extended(e, at.route, by)}, by->caller, length + 1);
    }
}

Routes routes_to(Engine *e, const CoreFunction *function, const Core *node) {
    Routes routes = {0};
    add_routes(e, &routes, (Routed){node, route_from(e, function)}, function, 0);
    return routes;
}

Routes routes_through(Engine *e, const RemoteCall *call, const CoreFunction *function,
                      const Core *node) {
    Routes routes = {0};
    add_routes(e, &routes, (Routed){node, extended(e, route_from(e, function), call)}, call->caller,
               1);
    return routes;
}

static Value value_at(Engine *e, Routed at, Value self, uint32_t depth) {
    at = routed_source(at);
    if (call_has_trait(e, at.node, BUILTIN_IS_SELF)) {
        return self;
    }
    if (!is_opened(at.node, depth)) {
        return written_value(e, at.node);
    }
    Value parts[WIDEST_TUPLE];
    for (uint32_t i = 0; i < at.node->count; i++) {
        parts[i] = value_at(e, (Routed){at.node->kids[i], at.route}, self, depth + 1);
    }
    return value_of_tuple(e->d, 0, parts, at.node->count);
}

Value routed_value(Engine *e, Routed at, Value self) {
    return value_at(e, at, self, 0);
}

static const Core *request_at(Routed at, uint32_t depth) {
    Routed source = routed_source(at);
    const Core *node = source.node;
    const Core *found = NULL;
    for (uint32_t i = 0; !found && is_opened(node, depth) && i < node->count; i++) {
        found = request_at((Routed){node->kids[i], source.route}, depth + 1);
    }
    bool is_tagged = node->kind == CORE_ATOM ||
                     (node->kind == CORE_TUPLE && node->count && node->kids[0]->kind == CORE_ATOM);
    return !found && is_tagged && source.route != at.route ? node : found;
}

const Core *routed_request(Routed at) {
    return request_at(at, 0);
}
