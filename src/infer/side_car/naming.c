#include "infer/side_car/naming.h"

#include "infer/success/portable.h"
#include "infer/success/reify.h"

#include <string.h>

enum { LIGHTEST_NAMED = 5, FEWEST_NAMED_ATOMS = 3, LONGEST_NAME = 60 };

typedef struct Shape {
    uint32_t uses;
    Hint hint;
    const Type *rewritten; /* NULL until it is asked for */
} Shape;

Namer namer_new(Arena *arena, AtomTable *atoms, const SideCarDraft *draft) {
    Namer namer = {arena, atoms, draft->module, intmap_new(arena), intmap_new(arena), {0}};
    VEC_EACH (name, &draft->taken_names) {
        intmap_put(namer.taken, *name, true);
    }
    return namer;
}

static Shape *shape_of(Namer *namer, const Type *type) {
    uint64_t digest = type_digest(type);
    Shape *shape = intmap_get_pointer(namer->shapes, digest);
    if (!shape) {
        shape = NEW(namer->arena, Shape);
        intmap_put_pointer(namer->shapes, digest, shape);
    }
    return shape;
}

/* A list is better read as a list of something that has a name. */
static bool can_be_named(const Type *type) {
    bool is_list = type->kind == TYPE_UNION && type->count == 2 &&
                   (type->kids[0]->kind == TYPE_NIL || type->kids[1]->kind == TYPE_NIL) &&
                   (type->kids[0]->kind == TYPE_LIST || type->kids[1]->kind == TYPE_LIST);
    return !is_list && !type->has_variables &&
           (type->kind == TYPE_UNION || type->kind == TYPE_TUPLE || type->kind == TYPE_MAP ||
            type->kind == TYPE_FUN || type->kind == TYPE_RECORD);
}

/* Counting */

/* NO_ATOM unless the type starts with an atom that says what it is. */
static Atom telling_tag(const Type *type) {
    const Type *first = type->count ? type->kids[0] : NULL;
    Atom tag = first && first->kind == TYPE_ATOM ? first->name : NO_ATOM;
    return tag == ATOM_ok || tag == ATOM_error ? NO_ATOM : tag;
}

static Hint singular(Namer *namer, Hint hint) {
    size_t length = strlen(hint.name);
    bool is_plural =
        length > 3 && hint.name[length - 1] == 's' && !strchr("su", hint.name[length - 2]);
    if (is_plural && strcmp(hint.name + length - 3, "ies") == 0) {
        return (Hint){text_format(namer->arena, "%.*sy", (int)length - 3, hint.name), hint.rank};
    }
    return is_plural ? (Hint){arena_string(namer->arena, hint.name, length - 1), hint.rank}
                     : (Hint){text_format(namer->arena, "%s_item", hint.name), HINT_INSIDE};
}

static Hint hint_for_kid(Namer *namer, const Type *type, Hint outer) {
    Atom tag = telling_tag(type);
    switch (type->kind) {
    case TYPE_FIELD:
        return (Hint){atom_name(namer->atoms, type->name), HINT_FIELD};
    case TYPE_MAP_ENTRY:
        return tag ? (Hint){atom_name(namer->atoms, tag), HINT_FIELD} : singular(namer, outer);
    case TYPE_LIST:
    case TYPE_NAMED:
        return singular(namer, outer);
    case TYPE_TUPLE:
        if (tag) {
            return (Hint){text_format(namer->arena, "%s_value", atom_name(namer->atoms, tag)),
                          HINT_PLACE};
        }
        bool is_error = type->kids[0]->kind == TYPE_ATOM && type->kids[0]->name == ATOM_error;
        return is_error ? (Hint){"reason", HINT_TAG} : (Hint){outer.name, HINT_INSIDE};
    case TYPE_UNION:
        return can_be_named(type) ? (Hint){outer.name, HINT_INSIDE} : outer;
    default:
        return outer;
    }
}

static void count_kids(Namer *namer, const Type *type, Hint hint) {
    for (uint32_t i = 0; i < type->count; i++) {
        namer_count(namer, type->kids[i], hint_for_kid(namer, type, hint));
    }
}

/* What is inside a repeated type is counted once, as it will be written once. */
void namer_count(Namer *namer, const Type *type, Hint hint) {
    Shape *shape = can_be_named(type) ? shape_of(namer, type) : NULL;
    if (type->kind == TYPE_TUPLE && telling_tag(type) && hint.rank < HINT_TAG) {
        hint = (Hint){atom_name(namer->atoms, telling_tag(type)), HINT_TAG};
    }
    if (shape && (!shape->hint.name || hint.rank > shape->hint.rank)) {
        shape->hint = hint;
    }
    if (!shape || !shape->uses++) {
        count_kids(namer, type, hint);
    }
}

void namer_count_named(Namer *namer, const TypeDefinition *definition, const Type *body) {
    Shape *shape = shape_of(namer, body);
    intmap_put(namer->taken, definition->name, true);
    shape->rewritten =
        shape->rewritten ? shape->rewritten : type_named(namer->arena, definition, NULL);
    namer_count(namer, body, (Hint){atom_name(namer->atoms, definition->name), HINT_INSIDE});
}

/* Rewriting */

static uint32_t weight_of(const Type *type) {
    bool is_silent = type->kind == TYPE_UNKNOWN || type->kind == TYPE_ANY ||
                     type->kind == TYPE_NIL || type->kind == TYPE_MAP_ENTRY ||
                     (type->kind == TYPE_UNION && !can_be_named(type));
    bool is_outcome =
        type->kind == TYPE_ATOM && (type->name == ATOM_ok || type->name == ATOM_error);
    uint32_t weight = !is_silent && !is_outcome;
    for (uint32_t i = 0; i < type->count; i++) {
        weight += weight_of(type->kids[i]);
    }
    return type->kind == TYPE_UNION && type->count == 2 && weight == 3 ? 2 : weight;
}

/* A name that only says where a type was first seen has to save more. */
static bool is_worth_a_name(const Type *type, Hint hint) {
    uint32_t atoms = 0;
    for (uint32_t i = 0; type->kind == TYPE_UNION && i < type->count; i++) {
        Atom name = type->kids[i]->kind == TYPE_ATOM ? type->kids[i]->name : NO_ATOM;
        atoms += name && name != ATOM_true && name != ATOM_false;
    }
    return atoms >= FEWEST_NAMED_ATOMS ||
           weight_of(type) >= LIGHTEST_NAMED + (hint.rank < HINT_TAG);
}

static Atom free_name(Namer *namer, const char *hint) {
    size_t length = strspn(hint, "abcdefghijklmnopqrstuvwxyz0123456789_");
    bool is_plain = !hint[length] && length <= LONGEST_NAME && *hint >= 'a';
    const char *stem = is_plain ? hint : "value";
    stem = is_built_in_name(stem) ? text_format(namer->arena, "%s_value", stem) : stem;
    Atom name = atom_of(namer->atoms, namer->arena, stem);
    for (uint32_t n = 2; intmap_get(namer->taken, name); n++) {
        name = atom_of(namer->atoms, namer->arena, text_format(namer->arena, "%s%u", stem, n));
    }
    intmap_put(namer->taken, name, true);
    return name;
}

static const Type *give_name(Namer *namer, const Type *body, const char *hint) {
    TypeDefinition *definition = NEW(namer->arena, TypeDefinition);
    *definition = (TypeDefinition){namer->module, free_name(namer, hint), .body = body};
    VEC_PUSH(namer->arena, &namer->made, (NamedType){definition, .body = body});
    return type_named(namer->arena, definition, NULL);
}

const Type *namer_rewrite_inside(Namer *namer, const Type *type) {
    Type *copy = type_copy(namer->arena, type);
    for (uint32_t i = 0; i < type->count; i++) {
        copy->kids[i] = namer_rewrite(namer, type->kids[i]);
    }
    return copy;
}

const Type *namer_rewrite(Namer *namer, const Type *type) {
    if (!can_be_named(type)) {
        return type->count ? namer_rewrite_inside(namer, type) : type;
    }
    Shape *shape = shape_of(namer, type);
    if (!shape->rewritten) {
        const Type *body = namer_rewrite_inside(namer, type);
        bool is_named = shape->uses > 1 && is_worth_a_name(body, shape->hint);
        shape->rewritten = is_named ? give_name(namer, body, shape->hint.name) : body;
    }
    return shape->rewritten;
}
