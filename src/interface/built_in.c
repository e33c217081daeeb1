#include "interface/built_in.h"

#include "syntax/parse.h"

static const char definitions[] =
    "-type arity() = 0..255.\n"
    "-type bool() = false + true.\n"
    "-type boolean() = false + true.\n"
    "-type byte() = 0..255.\n"
    "-type char() = 0..16#10ffff.\n"
    "-type identifier() = pid() + port() + reference().\n"
    "-type iodata() = iolist() + binary().\n"
    "-type iolist() = maybe_improper_list(byte() + binary() + iolist(), binary()).\n"
    "-type mfa() = {module(), atom(), arity()}.\n"
    "-type module() = atom().\n"
    "-type node() = atom().\n"
    "-type nonempty_string() = [char(), ...].\n"
    "-type number() = integer() + float().\n"
    "-type string() = [char()].\n"
    "-type timeout() = non_neg_integer() + infinity.\n";

typedef enum ListShape { MAY_BE_EMPTY = 1, MAY_BE_PROPER = 2, MAY_BE_IMPROPER = 4 } ListShape;

typedef struct Primitive {
    const char *name;
    uint32_t arity;
    TypeKind kind;
    int64_t first, second; /* the bounds of a range, the sizes of bits, or a ListShape */
} Primitive;

static const Primitive primitives[] = {
    {"any", 0, TYPE_ANY, 0, 0},
    {"term", 0, TYPE_ANY, 0, 0},
    {"dynamic", 0, TYPE_DYNAMIC, 0, 0},
    {"none", 0, TYPE_NONE, 0, 0},
    {"no_return", 0, TYPE_NONE, 0, 0},
    {"atom", 0, TYPE_ATOM, 0, 0},
    {"integer", 0, TYPE_INTEGER, MINUS_INFINITY, PLUS_INFINITY},
    {"int", 0, TYPE_INTEGER, MINUS_INFINITY, PLUS_INFINITY},
    {"non_neg_integer", 0, TYPE_INTEGER, 0, PLUS_INFINITY},
    {"pos_integer", 0, TYPE_INTEGER, 1, PLUS_INFINITY},
    {"neg_integer", 0, TYPE_INTEGER, MINUS_INFINITY, -1},
    {"float", 0, TYPE_FLOAT, 0, 0},
    {"binary", 0, TYPE_BITS, 0, 8},
    {"nonempty_binary", 0, TYPE_BITS, 8, 8},
    {"bitstring", 0, TYPE_BITS, 0, 1},
    {"nonempty_bitstring", 0, TYPE_BITS, 1, 1},
    {"pid", 0, TYPE_PID, 0, 0},
    {"pid", 1, TYPE_PID, 0, 0},
    {"port", 0, TYPE_PORT, 0, 0},
    {"reference", 0, TYPE_REFERENCE, 0, 0},
    {"nil", 0, TYPE_NIL, 0, 0},
    {"list", 0, TYPE_LIST, MAY_BE_EMPTY | MAY_BE_PROPER, 0},
    {"list", 1, TYPE_LIST, MAY_BE_EMPTY | MAY_BE_PROPER, 0},
    {"nonempty_list", 0, TYPE_LIST, MAY_BE_PROPER, 0},
    {"nonempty_list", 1, TYPE_LIST, MAY_BE_PROPER, 0},
    {"maybe_improper_list", 0, TYPE_LIST, MAY_BE_EMPTY | MAY_BE_PROPER | MAY_BE_IMPROPER, 0},
    {"maybe_improper_list", 2, TYPE_LIST, MAY_BE_EMPTY | MAY_BE_PROPER | MAY_BE_IMPROPER, 0},
    {"nonempty_maybe_improper_list", 0, TYPE_LIST, MAY_BE_PROPER | MAY_BE_IMPROPER, 0},
    {"nonempty_maybe_improper_list", 2, TYPE_LIST, MAY_BE_PROPER | MAY_BE_IMPROPER, 0},
    {"nonempty_improper_list", 2, TYPE_LIST, MAY_BE_IMPROPER, 0},
    {"tuple", 0, TYPE_ARRAY, 0, 0},
    {"tuple", 1, TYPE_ARRAY, 0, 0},
    {"map", 0, TYPE_MAP, 0, 0},
    {"function", 0, TYPE_FUN_ANY_ARITY, 0, 0},
    {"record", 0, TYPE_NATIVE_RECORD, 0, 0},
};

struct BuiltIns {
    IntMap *primitives; /* by name and arity */
    Atom names[COUNT_OF(primitives)];
    const Interface *defined; /* NULL while it is being read */
};

const BuiltIns *built_ins_new(AtomTable *atoms, Arena *arena) {
    BuiltIns *built_ins = NEW(arena, BuiltIns);
    built_ins->primitives = intmap_new(arena);
    for (size_t i = 0; i < COUNT_OF(primitives); i++) {
        Atom name = built_ins->names[i] = atom_of(atoms, arena, primitives[i].name);
        intmap_put_pointer(built_ins->primitives, intmap_pair(name, primitives[i].arity),
                           &primitives[i]);
    }
    Findings findings = {.arena = arena};
    Reading reading = {
        .atoms = atoms,
        .arena = arena,
        .findings = &findings,
        .built_ins = built_ins,
        .side_car = parse_spec(atoms, source_of_text(arena, "built-in", definitions), &findings),
        .side_car_source = SPEC_SHIPPED,
        .defines_built_ins = true};
    built_ins->defined = read_interface(&reading, ATOM_erlang);
    return built_ins;
}

static const Primitive *find_primitive(const BuiltIns *built_ins, Atom name, uint32_t arity) {
    return intmap_get_pointer(built_ins->primitives, intmap_pair(name, arity));
}

const TypeDefinition *built_in_definition(const BuiltIns *built_ins, Atom name, uint32_t arity) {
    return built_ins->defined ? interface_type(built_ins->defined, name, arity) : NULL;
}

bool built_in_exists(const BuiltIns *built_ins, Atom name, uint32_t arity) {
    return find_primitive(built_ins, name, arity) || built_in_definition(built_ins, name, arity);
}

bool built_in_is_top(const BuiltIns *built_ins, Atom name) {
    const Primitive *primitive = find_primitive(built_ins, name, 0);
    return primitive && primitive->kind == TYPE_ANY;
}

bool built_in_at(const BuiltIns *built_ins, uint32_t index, TypeName *name) {
    if (index < COUNT_OF(primitives)) {
        *name = (TypeName){built_ins->names[index], primitives[index].arity};
        return true;
    }
    index -= COUNT_OF(primitives);
    if (index >= built_ins->defined->types.count) {
        return false;
    }
    const TypeDefinition *definition = built_ins->defined->types.items[index];
    *name = (TypeName){definition->name, definition->arity};
    return true;
}

/* An argument that is left out is any(). */
static const Type *argument(Reading *r, const Ast *ast, uint32_t index) {
    return index + 1 < ast->count ? translate(r, ast->kids[index + 1]) : type_top(r, ast->span);
}

static const Type *translate_list(Reading *r, const Ast *ast, int64_t shape) {
    const Type *element = argument(r, ast, 0);
    const Type *end = shape & MAY_BE_IMPROPER ? argument(r, ast, 1) : NULL;
    if (end && shape & MAY_BE_PROPER) {
        end = type_of(r, TYPE_UNION, ast->span, end, type_new(r, TYPE_NIL, ast->span, 0));
    }
    return type_list(r, ast->span, element, end, !(shape & MAY_BE_EMPTY));
}

static const Type *translate_leaf(Reading *r, Span span, const Primitive *primitive) {
    Type *type = type_new(r, primitive->kind, span, 0);
    if (primitive->kind == TYPE_INTEGER) {
        type->range.low = primitive->first;
        type->range.high = primitive->second;
    } else if (primitive->kind == TYPE_BITS) {
        type->bits.base = (uint32_t)primitive->first;
        type->bits.unit = (uint32_t)primitive->second;
    }
    return type;
}

const Type *translate_primitive(Reading *r, const Ast *ast) {
    const Primitive *primitive = find_primitive(r->built_ins, ast->atom, ast->count - 1);
    Span span = ast->span;
    if (!primitive) {
        return NULL;
    }
    switch (primitive->kind) {
    case TYPE_ANY:
        return type_top(r, span);
    case TYPE_LIST:
        return translate_list(r, ast, primitive->first);
    case TYPE_PID:
        return type_of(r, TYPE_PID, span, primitive->arity ? argument(r, ast, 0) : NULL, NULL);
    case TYPE_ARRAY:
        return primitive->arity ? type_tuple_of(r, span, argument(r, ast, 0))
                                : type_of(r, TYPE_ARRAY, span, type_top(r, span), NULL);
    case TYPE_MAP:
        return type_of(r, TYPE_MAP, span,
                       type_of(r, TYPE_MAP_ENTRY, span, type_top(r, span), type_top(r, span)),
                       NULL);
    case TYPE_FUN_ANY_ARITY:
        return type_of(r, TYPE_FUN_ANY_ARITY, span, type_unknown(r, span), NULL);
    default:
        return translate_leaf(r, span, primitive);
    }
}
