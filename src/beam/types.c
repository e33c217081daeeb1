/* The types that the abstract format writes as {type, Annotation, Name, Arguments}. */
#include "beam/converter.h"

enum { ANNOTATION = 1, NAME = 2, ARGUMENTS = 3 };

static bool is_type(const Etf *term, Atom name) {
    return etf_is_tagged(term, ATOM_type, 4) && etf_is_atom(&term->items[NAME], name);
}

static const Etf *arguments_of(Converter *converter, const Etf *term, Atom name) {
    convert_require(converter, is_type(term, name));
    convert_length(converter, &term->items[ARGUMENTS]);
    return &term->items[ARGUMENTS];
}

static const Etf *two_arguments(Converter *converter, const Etf *term, Atom name) {
    return convert_items(converter, arguments_of(converter, term, name), ETF_LIST, 2);
}

/* The name in {atom, _, Name} or {var, _, Name}. */
static Atom name_in(Converter *converter, const Etf *term) {
    return convert_atom_of(converter, &convert_items(converter, term, ETF_TUPLE, 3)[2]);
}

static void alternatives(Converter *converter, const Etf *term) {
    const Etf *list = arguments_of(converter, term, ATOM_union);
    convert_require(converter, list->count);
    convert_enter(converter);
    for (const Etf *each = list->items; each < list->items + list->count; each++) {
        if (is_type(each, ATOM_union)) {
            alternatives(converter, each);
        } else {
            convert(converter, TYPE, each);
        }
    }
    convert_leave(converter);
}

static void pair(Converter *converter, const Etf *term) {
    uint32_t base = converter->stack.count;
    bool exact = is_type(term, ATOM_map_field_exact);
    const Etf *parts =
        two_arguments(converter, term, exact ? ATOM_map_field_exact : ATOM_map_field_assoc);
    convert(converter, TYPE, &parts[0]);
    convert(converter, TYPE, &parts[1]);
    convert_node(converter, exact ? AST_MAP_EXACT : AST_MAP_PUT, base, &term->items[ANNOTATION]);
}

/* A name and a type: a record's field, or a constraint. */
static void named(Converter *converter, AstKind kind, const Etf *parts, const Etf *term) {
    uint32_t base = converter->stack.count;
    Atom name = name_in(converter, &parts[0]);
    convert(converter, TYPE, &parts[1]);
    convert_node(converter, kind, base, &term->items[ANNOTATION])->atom = name;
}

static void record_parts(Converter *converter, const Etf *list) {
    uint32_t base = converter->stack.count;
    convert_require(converter, list->count);
    const Etf *name = convert_items(converter, list->items, ETF_TUPLE, 3);
    if (name[2].kind == ETF_LIST) { /* {tuple, _, [Module, Name]} */
        const Etf *parts = convert_items(converter, &name[2], ETF_LIST, 2);
        convert(converter, ATOM_NODE, &parts[0]);
        name = convert_items(converter, &parts[1], ETF_TUPLE, 3);
    } else {
        convert_absent(converter);
    }
    Atom atom = convert_atom_of(converter, &name[2]);
    convert_node(converter, AST_RECORD_NAME, base, &name[ANNOTATION])->atom = atom;
    for (const Etf *field = list->items + 1; field < list->items + list->count; field++) {
        named(converter, AST_FIELD, two_arguments(converter, field, ATOM_field_type), field);
    }
}

/* The format writes 0 for a size that was left out. */
static void bit_size(Converter *converter, const Etf *term) {
    convert(converter, TYPE, term);
    Ast **size = &VEC_LAST(&converter->stack);
    if ((*size)->kind == AST_INTEGER && (*size)->integer == 0) {
        *size = NULL;
    }
}

static void arrow_parts(Converter *converter, const Etf *term, bool any_arity) {
    const Etf *parts = two_arguments(converter, term, ATOM_fun);
    if (any_arity && etf_is_tuple(&parts[0], 3)) {
        convert_absent(converter);
    } else {
        convert_group(converter, TYPE, arguments_of(converter, &parts[0], ATOM_product));
    }
    convert(converter, TYPE, &parts[1]);
}

/* Converts the children of a type that has syntax of its own, and returns its kind. */
static AstKind parts_of(Converter *converter, const Etf *term, Atom name, const Etf *list) {
    if (name == ATOM_union) {
        alternatives(converter, term);
        return AST_TYPE_UNION;
    }
    if (name == ATOM_tuple || (name == ATOM_range && list->count == 2)) {
        convert_each(converter, TYPE, list);
        return name == ATOM_tuple ? AST_TYPE_TUPLE : AST_TYPE_RANGE;
    }
    if ((name == ATOM_list || name == ATOM_nonempty_list) && list->count == 1) {
        convert_each(converter, TYPE, list);
        return AST_TYPE_LIST;
    }
    if (name == ATOM_map) {
        for (uint32_t i = 0; i < list->count; i++) {
            pair(converter, &list->items[i]);
        }
        return AST_TYPE_MAP;
    }
    if (name == ATOM_record && list->count) {
        record_parts(converter, list);
        return AST_TYPE_RECORD;
    }
    if (name == ATOM_binary && list->count == 2) {
        bit_size(converter, &list->items[0]);
        bit_size(converter, &list->items[1]);
        return AST_TYPE_BITS;
    }
    if (name == ATOM_fun && list->count) {
        arrow_parts(converter, term, true);
        return AST_TYPE_FUN;
    }
    convert_absent(converter);
    if (name == ATOM_fun) {
        convert_absent(converter);
        return AST_TYPE_FUN;
    }
    convert_each(converter, TYPE, list);
    return name == ATOM_nil && !list->count ? AST_TYPE_CONS : AST_TYPE_NAME;
}

void convert_built_in_type(Converter *converter, const Etf *term) {
    uint32_t base = converter->stack.count;
    Atom name = convert_atom_of(converter, &term->items[NAME]);
    AstKind kind = AST_TYPE_NAME;
    if (term->items[ARGUMENTS].kind == ETF_ATOM) { /* `any`, for tuple() and map() */
        convert_absent(converter);
    } else {
        kind = parts_of(converter, term, name, arguments_of(converter, term, name));
    }
    Ast *type = convert_node(converter, kind, base, &term->items[ANNOTATION]);
    type->atom = kind == AST_TYPE_NAME ? name : NO_ATOM;
    type->flags |= kind == AST_TYPE_LIST && name == ATOM_nonempty_list ? AST_NONEMPTY : 0;
}

void convert_remote_type(Converter *converter, const Etf *term) {
    uint32_t base = converter->stack.count;
    const Etf *parts = convert_items(converter, &term->items[2], ETF_LIST, 3);
    Atom name = name_in(converter, &parts[1]);
    convert(converter, ATOM_NODE, &parts[0]);
    convert_each(converter, TYPE, &parts[2]);
    convert_node(converter, AST_TYPE_NAME, base, &term->items[ANNOTATION])->atom = name;
}

void convert_signature(Converter *converter, const Etf *term) {
    uint32_t base = converter->stack.count;
    if (is_type(term, ATOM_bounded_fun)) {
        const Etf *parts = two_arguments(converter, term, ATOM_bounded_fun);
        arrow_parts(converter, &parts[0], false);
        for (uint32_t i = 0; i < convert_length(converter, &parts[1]); i++) {
            const Etf *constraint = &parts[1].items[i];
            const Etf *bound = &two_arguments(converter, constraint, ATOM_constraint)[1];
            named(converter, AST_CONSTRAINT, convert_items(converter, bound, ETF_LIST, 2),
                  constraint);
        }
    } else {
        arrow_parts(converter, term, false);
    }
    convert_node(converter, AST_SIGNATURE, base, &term->items[ANNOTATION]);
}
