/* Erlang's variable scoping, and the places that variables stand for. */
#include "core/lowering.h"

/* How many of the latest aliases a test looks through. A retest comes soon after the first test. */
enum { ALIAS_REACH = 24 };

ScopeMark scope_mark(const Lowering *l) {
    return (ScopeMark){l->bindings.count, l->aliases.count, l->scope->next_slot};
}

void scope_restore(Lowering *l, ScopeMark mark) {
    while (l->bindings.count > mark.bindings) {
        const Binding *binding = &l->bindings.items[--l->bindings.count];
        l->latest[binding->name % BINDING_CHAINS] = binding->earlier;
    }
    l->aliases.count = mark.aliases;
    l->scope->next_slot = mark.slots;
}

void scope_bind(Lowering *l, Atom name, Place *place) {
    uint32_t *latest = &l->latest[name % BINDING_CHAINS];
    VEC_PUSH(l->arena, &l->bindings, (Binding){name, place, l->scope, .earlier = *latest});
    *latest = l->bindings.count;
}

/* The number, from 1, of the name's innermost binding; 0 if it has none. */
static uint32_t innermost(const Lowering *l, Atom name) {
    uint32_t found = l->latest[name % BINDING_CHAINS];
    while (found && l->bindings.items[found - 1].name != name) {
        found = l->bindings.items[found - 1].earlier;
    }
    return found;
}

/* The place of a binding as seen from `scope`; each fun in between captures it. */
static Place *reach(Lowering *l, FunctionScope *scope, uint32_t binding) {
    if (l->bindings.items[binding].owner == scope) {
        return l->bindings.items[binding].place;
    }
    uint32_t index = 0;
    while (index < scope->captures.count && scope->captures.items[index].binding != binding) {
        index++;
    }
    if (index == scope->captures.count) {
        VEC_PUSH(l->arena, &scope->captures, (Capture){binding, reach(l, scope->outer, binding)});
    }
    Place *captured = place_child(l, scope->function->row, PLACE_ELEMENT, scope->function->arity);
    return place_child(l, captured, PLACE_ELEMENT, index);
}

const Binding *scope_peek(const Lowering *l, Atom name) {
    uint32_t found = innermost(l, name);
    return found ? &l->bindings.items[found - 1] : NULL;
}

Place *scope_find(Lowering *l, Atom name, uint32_t first_binding) {
    uint32_t found = innermost(l, name);
    if (found <= first_binding) {
        return NULL;
    }
    PhiColumn *column = l->bindings.items[found - 1].column;
    if (column) {
        column->is_used = true;
    }
    return reach(l, l->scope, found - 1);
}

Core *scope_tested(Lowering *l, Core *operand) {
    if (!operand->place) {
        return operand;
    }
    VEC_PUSH(l->arena, &l->tested, operand->place);
    uint32_t first = l->scope->first_alias;
    if (l->aliases.count - first > ALIAS_REACH) {
        first = l->aliases.count - ALIAS_REACH;
    }
    for (uint32_t i = first; i < l->aliases.count; i++) {
        const AliasBinding *binding = &l->aliases.items[i];
        const Place *tested = binding->column->tested;
        bool is_in_row =
            binding->column->is_variable && binding->alias->slot == operand->place->slot;
        if (tested == operand->place || is_in_row) {
            binding->column->is_used = true;
            Alias *alias = NEW(l->arena, Alias);
            *alias = tested == operand->place ? (Alias){binding->alias, NULL, operand->aliases}
                                              : (Alias){tested, binding->alias, operand->aliases};
            operand->aliases = alias;
        }
    }
    return operand;
}

Place *place_new_slot(Lowering *l, const Core *source) {
    Place *place = NEW(l->arena, Place);
    place->slot = l->scope->next_slot++;
    place->source = source;
    if (l->scope->next_slot > l->scope->function->slot_count) {
        l->scope->function->slot_count = l->scope->next_slot;
    }
    return place;
}

static Place *add_child(Lowering *l, Place *parent, PlaceKind kind) {
    Place *child = NEW(l->arena, Place);
    *child = (Place){.kind = kind,
                     .slot = parent->slot,
                     .source = parent->source,
                     .parent = parent,
                     .next_sibling = parent->first_child};
    parent->first_child = child;
    return child;
}

Place *place_child(Lowering *l, Place *parent, PlaceKind kind, uint32_t index) {
    for (Place *child = parent->first_child; child; child = child->next_sibling) {
        if (child->kind == kind && child->index == index) {
            return child;
        }
    }
    Place *child = add_child(l, parent, kind);
    child->index = index;
    return child;
}

Place *place_key(Lowering *l, Place *parent, const Core *key) {
    for (Place *child = parent->first_child; child; child = child->next_sibling) {
        if (child->kind == PLACE_KEY && core_same_value(child->key, key)) {
            return child;
        }
    }
    Place *child = add_child(l, parent, PLACE_KEY);
    child->key = key;
    return child;
}
