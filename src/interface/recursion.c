/* Finding definitions such as `t() :: t() | a`, which unfold for ever.
 *
 * A depth-first search follows only unions and names. A name passes the search on to the arguments
 * that its definition exposes, so `t() :: id(t())` is found and `t() :: box(t())` is not. */
#include "interface/reading.h"

typedef struct Visit {
    TypeDefinition *definition;
    enum { UNSEEN, ACTIVE, DONE } state;
    bool *exposes; /* for each parameter */
    bool is_unguarded, is_too_deep;
} Visit;

typedef struct Search {
    Reading *r;
    IntMap *visits; /* by definition */
} Search;

static void visit_definition(Search *search, Visit *visit, uint32_t depth);
static void walk(Search *search, Visit *visit, const Type *type, uint32_t depth);

static void walk_name(Search *search, Visit *visit, const Type *type, uint32_t depth) {
    Visit *named = intmap_get_pointer(search->visits, (uintptr_t)type->definition);
    if (!named) {
        return;
    }
    if (named->state == ACTIVE || (named->state == UNSEEN && depth > TYPE_MAX_DEPTH)) {
        visit->is_unguarded = true;
        visit->is_too_deep = named->state != ACTIVE;
        return;
    }
    visit_definition(search, named, depth + 1);
    for (uint32_t i = 0; i < type->count; i++) {
        if (named->exposes[i]) {
            walk(search, visit, type->kids[i], depth + 1);
        }
    }
}

static void walk(Search *search, Visit *visit, const Type *type, uint32_t depth) {
    if (type->kind == TYPE_VARIABLE) {
        visit->exposes[type->index] = true;
    } else if (type->kind == TYPE_NAMED) {
        walk_name(search, visit, type, depth);
    } else if (type->kind == TYPE_UNION) {
        for (uint32_t i = 0; i < type->count; i++) {
            walk(search, visit, type->kids[i], depth + 1);
        }
    }
}

static void mend(Reading *r, const Visit *visit) {
    TypeDefinition *definition = visit->definition;
    r->in_side_car = r->side_car && definition->span.source == r->side_car->source;
    const char *name = definition->nature == NATURE_ALIAS
                           ? atom_name(r->atoms, definition->name)
                           : spell_function(r, definition->name, definition->arity);
    if (visit->is_too_deep) {
        fault(r, definition->span, "type %s ends too long a chain of types that name each other",
              name)
            ->blocks_check = true;
    } else {
        fault(r, definition->span, "type %s is defined as itself", name)->help =
            "a type may refer to itself only inside a tuple, list, map or fun";
    }
    definition->body = type_unknown(r, definition->span);
}

static void visit_definition(Search *search, Visit *visit, uint32_t depth) {
    if (visit->state == UNSEEN) {
        visit->state = ACTIVE;
        walk(search, visit, visit->definition->body, depth);
        if (visit->is_unguarded) {
            mend(search->r, visit);
        }
        visit->state = DONE;
    }
}

void break_unguarded_recursion(Reading *r) {
    Search search = {.r = r, .visits = intmap_new(r->arena)};
    Visit *visits = NEW_ARRAY(r->arena, Visit, r->definitions.count);
    for (uint32_t i = 0; i < r->definitions.count; i++) {
        TypeDefinition *definition = visits[i].definition = r->definitions.items[i];
        visits[i].exposes = NEW_ARRAY(r->arena, bool, definition->arity);
        intmap_put_pointer(search.visits, (uintptr_t)definition, &visits[i]);
    }
    for (uint32_t i = 0; i < r->definitions.count; i++) {
        visit_definition(&search, &visits[i], 0);
    }
}
