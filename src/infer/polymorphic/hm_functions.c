/* Hindley-Milner inference: functions, funs and calls. */
#include "infer/polymorphic/polymorphic.h"

enum { NODES_PER_COMPONENT = 20000, NODES_PER_NODE = 20, DEEPEST_COMPONENTS = 200 };

static Mono *fresh_fun(Unifier *u, uint32_t arity) {
    Mono *parts[arity + 1];
    for (uint32_t i = 0; i <= arity; i++) {
        parts[i] = mono_variable(u, 0);
    }
    return mono_new(u, MONO_FUN, parts, arity + 1);
}

static void infer_body(Inference *h, const CoreFunction *function) {
    Mono *type = h->types[function->index];
    bind_place(h, function->row, mono_tuple(h->u, NO_ATOM, type->parts, function->arity, 0));
    for (uint32_t i = 0; i < function->arity; i++) {
        bind_place(h, child_place(function->row, PLACE_ELEMENT, i), type->parts[i]);
    }
    mono_unify(h->u, type->parts[function->arity], infer_type(h, function->body));
}

static void look_for_computed_name(const Core *node, void *found) {
    *(bool *)found |= node->kind == CORE_META_CALL || node->kind == CORE_CLOSURE ||
                      core_is_remote(node, ATOM_erlang, ATOM_apply);
}

/* This takes the place of the report's partial evaluation. */
static void find_constant_names(Inference *h, CoreFunction *function) {
    bool may_have_any = false;
    core_visit(function->body, look_for_computed_name, &may_have_any);
    Value input = summary_of(h->s, function)->input;
    if (may_have_any) {
        solver_try(h->s, function, input->count ? input : contract_row(h->s, function), h->values);
    }
}

/* Functions that call each other are monomorphic until all of them have been seen. */
static void infer_component(Inference *h, const CoreFunction *member) {
    Unifier *u = h->u;
    Unifier outer = *u;
    Functions members = {0};
    u->level++;
    u->has_failed = false;
    u->budget = NODES_PER_COMPONENT + NODES_PER_NODE * member->component_size;
    const CoreModule *module = h->s->e->module;
    for (uint32_t i = member->is_recursive ? 0 : member->index;
         i < (member->is_recursive ? module->functions.count : member->index + 1); i++) {
        CoreFunction *function = module->functions.items[i];
        if (function->component == member->component && !core_is_fun(function)) {
            VEC_PUSH(u->d->arena, &members, function);
            h->types[i] = fresh_fun(u, function->arity);
        }
    }
    VEC_EACH (function, &members) {
        find_constant_names(h, *function);
        infer_body(h, *function);
    }
    VEC_EACH (function, &members) {
        resolve_data_types(u, h->types[(*function)->index]);
    }
    u->level--;
    VEC_EACH (function, &members) {
        uint32_t index = (*function)->index;
        h->is_typed[index] = !u->has_failed;
        mono_generalise(u, h->types[index]);
    }
    u->has_failed = outer.has_failed;
    u->budget = outer.budget;
}

Mono *type_of_function(Inference *h, CoreFunction *function) {
    const Spec *contract = summary_of(h->s, function)->contract;
    if (contract || function->is_stub) {
        return mono_of_spec(h->u, contract, function->arity);
    }
    if (!h->types[function->index] && h->depth < DEEPEST_COMPONENTS) {
        h->depth++;
        infer_component(h, function);
        h->depth--;
    }
    Mono *type = h->types[function->index];
    if (type && (h->is_typed[function->index] || mono_find(type)->level != GENERIC)) {
        return mono_instantiate(h->u, type);
    }
    Reifier reifier = {h->s, .audience = FOR_CHECKER};
    return mono_of_spec(h->u, signature_of(&reifier, function), function->arity);
}

Mono *type_of_closure(Inference *h, const Core *node) {
    CoreFunction *function = node->function;
    if (!core_is_fun(function)) {
        return type_of_function(h, function);
    }
    const Core *captured = node->kids[0];
    if (captured->kind != CORE_TUPLE) { /* a named fun, inside itself */
        return h->types[function->index];
    }
    const Place *inside = child_place(function->row, PLACE_ELEMENT, function->arity);
    for (uint32_t i = 0; i < captured->count; i++) {
        bind_place(h, child_place(inside, PLACE_ELEMENT, i),
                   intmap_get_pointer(h->places, (uintptr_t)captured->kids[i]->place));
    }
    h->types[function->index] = fresh_fun(h->u, function->arity);
    infer_body(h, function);
    return h->types[function->index];
}

/* Calls */

static Mono *apply(Inference *h, Mono *fun, Core *const *operands, uint32_t count) {
    Mono **parts = NEW_ARRAY(h->u->d->arena, Mono *, (size_t)count + 1);
    for (uint32_t i = 0; i < count; i++) {
        parts[i] = infer_type(h, operands[i]);
    }
    parts[count] = mono_variable(h->u, 0);
    mono_unify(h->u, fun, mono_new(h->u, MONO_FUN, parts, count + 1));
    return parts[count];
}

/* The operators that no spec describes well enough; NULL for anything else. */
static Mono *type_of_operator(Unifier *u, Atom name, uint32_t arity) {
    bool is_sum = name == ATOM_op_plus || name == ATOM_op_minus || name == ATOM_op_times ||
                  (name == ATOM_abs && arity == 1);
    Mono *parts[3] = {NULL};
    if (name == ATOM_op_append && arity == 2) {
        parts[0] = parts[1] = parts[2] = mono_list(u, mono_variable(u, 0));
    } else if (is_sum && arity && arity <= 2) {
        for (uint32_t i = 0; i < arity; i++) {
            parts[i] = mono_number(u, KINDS_NUMBER, 0);
        }
        Mono *sum = mono_new(u, MONO_SUM, parts, arity);
        parts[arity] = mono_new(u, MONO_NUMBER, &sum, 1);
        parts[arity]->allowed = KINDS_NUMBER;
    }
    return parts[0] ? mono_new(u, MONO_FUN, parts, arity + 1) : NULL;
}

static Mono *type_of_target(Inference *h, const Target *target) {
    Engine *e = h->s->e;
    FunctionName name = target->name;
    Mono *type = name.module == ATOM_erlang ? type_of_operator(h->u, name.name, name.arity) : NULL;
    if (type || target->local) {
        return type ? type : type_of_function(h, target->local);
    }
    const Spec *spec = target->spec;
    if (!spec && target->builtin) {
        spec = library_function(e->request->library, e->arena, name.module, name.name, name.arity)
                   .spec;
    }
    const Inferrer *inferrer = &e->request->inferrer;
    if (!spec && target->builtin && inferrer->find) {
        spec = inferrer->find(inferrer->data, e->arena, name.module, name.name, name.arity);
    }
    return mono_of_spec(h->u, spec, name.arity);
}

/* The atom that a module or function name always is, or NO_ATOM. */
static Atom constant_name(Inference *h, const Core *node) {
    Value value = h->values[node->id];
    Atom computed = value ? value_single_atom(h->u->d, value) : NO_ATOM;
    Atom atom = node->kind == CORE_ATOM ? node->atom : computed;
    mono_unify(h->u, infer_type(h, node), mono_atom(h->u, atom, MONO_IS_MATCHED));
    return atom;
}

static Mono *type_by_name(Inference *h, Core *const *names, uint32_t arity) {
    Atom module = constant_name(h, names[0]);
    Atom name = constant_name(h, names[1]);
    return module && name
               ? type_of_target(h, target_named(h->s->e, (FunctionName){module, name, arity}))
               : mono_of_spec(h->u, NULL, arity);
}

/* apply/2 and apply/3 are plain calls if their arguments are written out. */
static Mono *type_of_remote(Inference *h, const Core *node) {
    bool is_apply =
        core_is_remote(node, ATOM_erlang, ATOM_apply) && node->count >= 2 && node->count <= 3;
    const Core *list = is_apply ? node->kids[node->count - 1] : NULL;
    if (!list || list->kind != CORE_LIST || list->kids[list->count - 1]->kind != CORE_NIL) {
        return apply(h, type_of_target(h, target_of_call(h->s->e, node)), node->kids, node->count);
    }
    uint32_t arity = list->count - 1;
    Mono *fun =
        node->count == 2 ? infer_type(h, node->kids[0]) : type_by_name(h, node->kids, arity);
    return apply(h, fun, list->kids, arity);
}

Mono *type_of_call(Inference *h, const Core *node) {
    const Core *last = node->count ? node->kids[node->count - 1] : NULL;
    switch (node->kind) {
    case CORE_CALL:
        return apply(h, type_of_function(h, node->function), node->kids, node->count);
    case CORE_APPLY:
        return apply(h, infer_type(h, node->kids[0]), node->kids + 1, node->count - 1);
    case CORE_META_CALL:
        return apply(h, type_by_name(h, node->kids, node->count - 2), node->kids + 2,
                     node->count - 2);
    case CORE_FUN_NAME:
        return last && last->kind == CORE_INTEGER && last->integer >= 0 && last->integer < 256
                   ? type_by_name(h, node->kids, (uint32_t)last->integer)
                   : mono_variable(h->u, MONO_IS_UNKNOWN);
    default:
        return type_of_remote(h, node);
    }
}

Mono **infer_schemes(Solver *s, Unifier *u) {
    const CoreModule *module = s->e->module;
    Arena *arena = s->d->arena;
    Inference h = {u,
                   s,
                   intmap_new(arena),
                   NEW_ARRAY(arena, Mono *, module->functions.count),
                   NEW_ARRAY(arena, bool, module->functions.count),
                   NEW_ARRAY(arena, Value, module->node_count),
                   .depth = 0};
    VEC_EACH (function, &module->functions) {
        bool has_code = !core_is_fun(*function) && !(*function)->is_stub;
        if (has_code && !(*function)->spec && !h.types[(*function)->index]) {
            infer_component(&h, *function);
        }
    }
    for (uint32_t i = 0; i < module->functions.count; i++) {
        h.types[i] = h.is_typed[i] ? h.types[i] : NULL;
    }
    return h.types;
}
