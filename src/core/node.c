/* Constructors for core nodes. */
#include "core/lowering.h"

Core *core_new(Lowering *l, CoreKind kind, const Ast *at, uint32_t count) {
    Core *node = arena_alloc(l->arena, sizeof(Core) + count * sizeof(Core *));
    node->kind = kind;
    node->id = l->module->node_count++;
    node->unit = l->module->unit;
    node->count = count;
    node->span = at->span;
    node->flags = l->inherited_flags | (at->flags & AST_FROM_MACRO ? CORE_FROM_MACRO : 0) |
                  (at->flags & AST_GENERATED ? CORE_GENERATED : 0);
    l->scope->function->size++;
    return node;
}

Core *core_of(Lowering *l, CoreKind kind, const Ast *at, const Cores *kids) {
    Core *node = core_new(l, kind, at, kids->count);
    for (uint32_t i = 0; i < kids->count; i++) {
        node->kids[i] = kids->items[i];
    }
    return node;
}

Core *core_wrap(Lowering *l, CoreKind kind, const Ast *at, Core *kid) {
    Core *node = core_new(l, kind, at, 1);
    node->kids[0] = kid;
    return node;
}

Core *core_pair(Lowering *l, CoreKind kind, const Ast *at, Core *left, Core *right) {
    Core *node = core_new(l, kind, at, 2);
    node->kids[0] = left;
    node->kids[1] = right;
    return node;
}

Core *core_atom(Lowering *l, const Ast *at, Atom atom) {
    Core *node = core_new(l, CORE_ATOM, at, 0);
    node->atom = atom;
    return node;
}

Core *core_integer(Lowering *l, const Ast *at, int64_t integer) {
    Core *node = core_new(l, CORE_INTEGER, at, 0);
    node->integer = integer;
    VEC_PUSH(l->arena, &l->scope->function->owner->constants, integer);
    return node;
}

Core *core_kinds(Lowering *l, const Ast *at, Kinds kinds) {
    Core *node = core_new(l, CORE_KINDS, at, 0);
    node->kinds = kinds;
    return node;
}

Core *core_read(Lowering *l, const Ast *at, Place *place) {
    Core *node = core_new(l, CORE_READ, at, 0);
    node->place = place;
    return node;
}

Core *core_let(Lowering *l, const Ast *at, Core *value) {
    Core *node = core_wrap(l, CORE_LET, at, value);
    node->span = value->span;
    node->place = place_new_slot(l, value);
    return node;
}

Core *core_placed(Lowering *l, const Ast *at, Core *value) {
    return value->place ? value : core_let(l, at, value);
}

Core *core_all(Lowering *l, const Ast *at, const Cores *conditions) {
    if (conditions->count <= 1) {
        return conditions->count ? conditions->items[0] : NULL;
    }
    return core_of(l, CORE_AND, at, conditions);
}

Core *core_faulty(Lowering *l, const Ast *at, const char *format, ...) {
    if (l->module->is_whole) { /* otherwise the missing part may explain it */
        Text message = {.arena = l->arena};
        va_list arguments;
        va_start(arguments, format);
        text_vprintf(&message, format, arguments);
        va_end(arguments);
        Finding *finding = finding_add(l->findings, CODE_SYNTAX, SEVERITY_ERROR, at->span, "%s",
                                       text_string(&message));
        finding->module = l->module->name;
        finding->function = l->scope->function->owner->name;
        finding->arity = l->scope->function->owner->arity;
    }
    return core_new(l, CORE_DYNAMIC, at, 0);
}

void core_visit(const Core *node, void (*visit)(const Core *node, void *data), void *data) {
    if (!node) {
        return;
    }
    visit(node, data);
    for (uint32_t i = 0; i < node->count; i++) {
        core_visit(node->kids[i], visit, data);
    }
    for (uint32_t i = 0; node->kind == CORE_SELECT && i < node->select->clauses.count; i++) {
        core_visit(node->select->clauses.items[i].test, visit, data);
        core_visit(node->select->clauses.items[i].body, visit, data);
    }
}

const Core *core_last_expression(const Core *node) {
    while (node->kind == CORE_LET || node->kind == CORE_SEQUENCE || node->kind == CORE_PHI) {
        node = node->kids[node->count - 1];
    }
    return node;
}

const Core *core_source(const Core *node) {
    node = core_last_expression(node);
    const Place *place = node->kind == CORE_READ ? node->place : NULL;
    if (place && place->parent && place->parent->phi && !place->index) {
        place = place->parent;
    }
    return place && !place->parent && place->source ? core_source(place->source) : node;
}

const char *lowering_name(const Lowering *l, Atom atom) {
    return atom_name(l->request->atoms, atom);
}
