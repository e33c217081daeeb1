/* The paper's tuple(L). A list of fixed length gives a tuple; any other gives an array. */
#include "interface/reading.h"

typedef struct Gathering {
    Reading *r;
    VEC(const Type *) elements;
    IntMap *opened; /* definitions */
    bool is_list;
} Gathering;

/* A use of a named type that is being unfolded. It supplies the definition's arguments. */
typedef struct Instance {
    const Type *use;
    const struct Instance *outer;
    uint32_t depth;
} Instance;

const Type *type_tuple_of(Reading *r, Span span, const Type *list) {
    bool is_fixed = list->kind == TYPE_CONS && list->kids[list->count - 1]->kind == TYPE_NIL;
    if (is_fixed || list->kind == TYPE_NIL) {
        Type *tuple = type_new(r, TYPE_TUPLE, span, is_fixed ? list->count - 1 : 0);
        for (uint32_t i = 0; i < tuple->count; i++) {
            type_set_kid(tuple, i, list->kids[i]);
        }
        return tuple;
    }
    Type *array = type_new(r, TYPE_ARRAY, span, 1);
    type_set_kid(array, 0, list);
    VEC_PUSH(r->arena, &r->unsized_tuples, array);
    return array;
}

static const Type *instantiate(Reading *r, const Type *type, const Instance *instance) {
    if (!instance || !type->has_variables) {
        return type;
    }
    if (type->kind == TYPE_VARIABLE) {
        return instantiate(r, instance->use->kids[type->index], instance->outer);
    }
    return type_unknown(r, type->span);
}

static void gather(Gathering *g, const Type *list, const Instance *instance);

static void add_element(Gathering *g, const Type *type, const Instance *instance) {
    VEC_PUSH(g->r->arena, &g->elements, instantiate(g->r, type, instance));
}

static void gather_named(Gathering *g, const Type *list, const Instance *instance) {
    enum { MOST_NAMES = 8 };
    uint32_t depth = instance ? instance->depth + 1 : 0;
    if (!list->definition || depth > MOST_NAMES) {
        /* Other modules are not read here. One of their list types has its element as argument. */
        add_element(g, list->count == 1 ? list->kids[0] : type_unknown(g->r, list->span), instance);
    } else if (!intmap_get(g->opened, (uintptr_t)list->definition)) {
        intmap_put(g->opened, (uintptr_t)list->definition, true);
        gather(g, list->definition->body, &(Instance){list, instance, depth});
    }
}

static void gather(Gathering *g, const Type *list, const Instance *instance) {
    switch (list->kind) {
    case TYPE_UNION:
    case TYPE_CONS:
    case TYPE_LIST:
        for (uint32_t i = 0; i < list->count; i++) {
            bool is_element = list->kind != TYPE_UNION && i + 1 < list->count;
            (is_element ? add_element : gather)(g, list->kids[i], instance);
        }
        break;
    case TYPE_NAMED:
        gather_named(g, list, instance);
        break;
    case TYPE_ANY:
    case TYPE_UNKNOWN:
    case TYPE_DYNAMIC:
        add_element(g, list, instance);
        break;
    default:
        g->is_list &= list->kind == TYPE_NIL || list->kind == TYPE_NONE;
    }
}

static const Type *element_of(Reading *r, const Type *list) {
    Gathering g = {.r = r, .opened = intmap_new(r->arena), .is_list = true};
    gather(&g, list, NULL);
    if (!g.is_list) {
        r->in_side_car = r->side_car && list->span.source == r->side_car->source;
        fault(r, list->span, "tuple/1 takes the type of a proper list")->help =
            "a tuple of any size whose elements are of type T is tuple(list(T))";
        return type_unknown(r, list->span);
    }
    if (g.elements.count == 1) {
        return g.elements.items[0];
    }
    Type *all =
        type_new(r, g.elements.count ? TYPE_UNION : TYPE_NONE, list->span, g.elements.count);
    for (uint32_t i = 0; i < g.elements.count; i++) {
        type_set_kid(all, i, g.elements.items[i]);
    }
    return all;
}

void finish_tuples(Reading *r) {
    VEC_EACH (array, &r->unsized_tuples) {
        (*array)->kids[0] = element_of(r, (*array)->kids[0]);
    }
}
