/* Expressions, clauses and the regular types. Most are converted by a table.
 *
 * A row gives a tuple's tag, the categories that it belongs to, and a recipe for the elements after
 * its annotation. In a recipe a letter converts one element in that category, and before a letter
 *
 *     *  +   the element is a list of them (with + not empty), each of which becomes a child
 *     [  (   likewise, but they become one group
 *     ~      like (, but a lone one stands for a list of one
 *     ?      the element may be `default`, for an absent child
 *
 * `=` takes the element as the node's atom, and `-` adds an absent child. */
#include "beam/converter.h"

#include <string.h>

typedef void Special(Converter *converter, const Etf *term);

typedef struct Shape {
    const char *tag;
    const char *categories;
    const char *recipe;
    Special *special; /* instead of a recipe */
    uint32_t size;
    AstKind kind;
    uint8_t flags;
} Shape;

static void number(Converter *converter, const Etf *term) {
    convert_number(converter, &term->items[2], &term->items[1]);
}

static void string(Converter *converter, const Etf *term) {
    convert_string(converter, &term->items[2], &term->items[1]);
}

static void list(Converter *converter, const Etf *term) {
    uint32_t base = converter->stack.count;
    const Etf *rest = term;
    for (; etf_is_tagged(rest, ATOM_cons, 4); rest = &rest->items[3]) {
        convert(converter, EXPRESSION, &rest->items[2]);
    }
    if (etf_is_tagged(rest, ATOM_nil, 2)) {
        convert_absent(converter);
    } else {
        convert(converter, EXPRESSION, rest);
    }
    convert_node(converter, AST_LIST, base, &term->items[1]);
}

static void convert_integer(Converter *converter, const Etf *term) {
    convert_require(converter, term->kind == ETF_INTEGER && term->integer >= 0);
    convert_number(converter, term, NULL);
}

static void fun(Converter *converter, const Etf *term) {
    uint32_t base = converter->stack.count;
    const Etf *what = &term->items[2];
    if (etf_is_tagged(what, ATOM_clauses, 2)) {
        convert_each(converter, FUN_CLAUSE, &what->items[1]);
        convert_check_arities(converter, convert_node(converter, AST_FUN, base, &term->items[1]),
                              0);
    } else if (etf_is_tagged(what, ATOM_function, 3)) {
        Atom name = convert_atom_of(converter, &what->items[1]);
        convert_integer(converter, &what->items[2]);
        convert_node(converter, AST_FUN_LOCAL, base, &term->items[1])->atom = name;
    } else {
        convert_require(converter, etf_is_tagged(what, ATOM_function, 4));
        for (int i = 1; i < 4; i++) {
            convert(converter, EXPRESSION, &what->items[i]);
        }
        convert_node(converter, AST_FUN_REMOTE, base, &term->items[1]);
    }
}

static void field(Converter *converter, const Etf *term) {
    uint32_t base = converter->stack.count;
    const Etf *name = convert_items(converter, &term->items[2], ETF_TUPLE, 3);
    Atom atom = etf_is_atom(name, ATOM_var) ? NO_ATOM : convert_atom_of(converter, &name[2]);
    convert(converter, EXPRESSION, &term->items[3]);
    convert_node(converter, AST_FIELD, base, &term->items[1])->atom = atom;
}

static void annotated_type(Converter *converter, const Etf *term) {
    uint32_t base = converter->stack.count;
    const Etf *parts = convert_items(converter, &term->items[2], ETF_LIST, 2);
    Atom name = convert_atom_of(converter, &convert_items(converter, parts, ETF_TUPLE, 3)[2]);
    convert(converter, TYPE, &parts[1]);
    convert_node(converter, AST_TYPE_ANNOTATED, base, &term->items[1])->atom = name;
}

static void parenthesised_type(Converter *converter, const Etf *term) {
    convert(converter, TYPE, convert_items(converter, &term->items[2], ETF_LIST, 1));
}

/* Further categories: i `if` clause, p pair, u `=>` pair, x `:=` pair, d field, s segment,
 * q qualifier, g generator, m step of a `maybe`, o its `else`. Rows with one tag stand together. */
#define E "eqm"
#define ROW(tag, size, categories, kind, recipe)                                                   \
    { tag, categories, recipe, NULL, size, AST_##kind, 0 }
#define STRICT(tag, kind, recipe)                                                                  \
    { tag, "qg", recipe, NULL, 4, AST_##kind, AST_STRICT }
#define SPECIAL(tag, size, categories, special)                                                    \
    { tag, categories, "", special, size, AST_GROUP, 0 }
static const Shape shapes[] = {
    ROW("atom", 3, E "ta", ATOM, "="),
    ROW("var", 3, E "tv", VARIABLE, "="),
    SPECIAL("integer", 3, E "t", number),
    SPECIAL("char", 3, E "t", number),
    SPECIAL("float", 3, E "t", number),
    SPECIAL("string", 3, E, string),
    SPECIAL("nil", 2, E, list),
    SPECIAL("cons", 4, E, list),
    ROW("tuple", 3, E, TUPLE, "*e"),
    ROW("bin", 3, E, BINARY, "*s"),
    ROW("bin_element", 5, "s", SEGMENT, "e?e*z"),
    ROW("map", 3, E, MAP, "-*p"),
    ROW("map", 4, E, MAP, "e*p"),
    ROW("map_field_assoc", 4, "pu", MAP_PUT, "ee"),
    ROW("map_field_exact", 4, "px", MAP_EXACT, "ee"),
    ROW("record", 4, E, RECORD, "-r*d"),
    ROW("record", 5, E, RECORD, "er*d"),
    ROW("record_index", 4, E, RECORD_INDEX, "ra"),
    ROW("record_field", 5, E, RECORD_GET, "era"),
    SPECIAL("record_field", 4, "d", field),
    ROW("match", 4, E, MATCH, "ee"),
    ROW("op", 4, E, UNARY, "=e"),
    ROW("op", 5, E, BINARY_OP, "=ee"),
    ROW("op", 4, "t", UNARY, "=t"),
    ROW("op", 5, "t", BINARY_OP, "=tt"),
    ROW("call", 4, E, CALL, "e*e"),
    ROW("remote", 4, E, REMOTE, "ee"),
    SPECIAL("fun", 3, E, fun),
    ROW("named_fun", 4, E, FUN, "=+f"),
    ROW("clause", 5, "fchi", CLAUSE, "[e[w(e"),
    ROW("block", 3, E, BLOCK, "+e"),
    ROW("case", 4, E, CASE, "e(c"),
    ROW("if", 3, E, IF, "+i"),
    ROW("receive", 3, E, RECEIVE, "(c--"),
    ROW("receive", 5, E, RECEIVE, "[ce(e"),
    ROW("try", 6, E, TRY, "(e[c[h[e"),
    ROW("catch", 3, E, CATCH, "e"),
    ROW("maybe", 3, E, MAYBE, "(m-"),
    ROW("maybe", 4, E, MAYBE, "(mo"),
    ROW("else", 3, "o", GROUP, "+c"),
    ROW("maybe_match", 4, "m", MAYBE_MATCH, "ee"),
    ROW("lc", 4, E, LIST_COMPREHENSION, "~e*q"),
    ROW("bc", 4, E, BINARY_COMPREHENSION, "~e*q"),
    ROW("mc", 4, E, MAP_COMPREHENSION, "~u*q"),
    ROW("generate", 4, "qg", LIST_GENERATOR, "ee"),
    ROW("b_generate", 4, "qg", BINARY_GENERATOR, "ee"),
    ROW("m_generate", 4, "qg", MAP_GENERATOR, "xe"),
    STRICT("generate_strict", LIST_GENERATOR, "ee"),
    STRICT("b_generate_strict", BINARY_GENERATOR, "ee"),
    STRICT("m_generate_strict", MAP_GENERATOR, "xe"),
    ROW("zip", 3, "q", ZIP, "+g"),
    ROW("user_type", 4, "t", TYPE_NAME, "=-*t"),
    SPECIAL("type", 4, "t", convert_built_in_type),
    SPECIAL("remote_type", 3, "t", convert_remote_type),
    SPECIAL("ann_type", 3, "t", annotated_type),
    SPECIAL("paren_type", 3, "t", parenthesised_type),
};

void convert_index_shapes(Converter *converter) {
    converter->shapes = intmap_new(converter->arena);
    for (size_t i = COUNT_OF(shapes); i--;) {
        intmap_put_pointer(converter->shapes,
                           atom_of(converter->atoms, converter->arena, shapes[i].tag), &shapes[i]);
    }
}

static const Shape *shape_of(Converter *converter, char category, const Etf *term) {
    convert_require(converter, term->kind == ETF_TUPLE && term->count >= 2);
    const Shape *first =
        intmap_get_pointer(converter->shapes, convert_atom_of(converter, term->items));
    for (const Shape *shape = first; shape && shape < shapes + COUNT_OF(shapes) &&
                                     (shape == first || strcmp(shape->tag, first->tag) == 0);
         shape++) {
        if (shape->size == term->count && strchr(shape->categories, category)) {
            return shape;
        }
    }
    convert_fail(converter);
}

static void follow_step(Converter *converter, char how, char category, const Etf *element) {
    uint32_t base = converter->stack.count;
    if (etf_is_atom(element, ATOM_default) && (how == '?' || category == SPECIFIER)) {
        if (how == '?') {
            convert_absent(converter);
        }
    } else if (how == '?' || (how == '~' && element->kind != ETF_LIST)) {
        convert(converter, category, element);
    } else {
        convert_require(converter, convert_length(converter, element) || strchr("*[", how));
        convert_each(converter, category, element);
    }
    if (strchr("[(~", how)) {
        convert_node(converter, AST_GROUP, base, NULL);
    }
}

static Ast *follow_recipe(Converter *converter, const Shape *shape, const Etf *term) {
    uint32_t base = converter->stack.count;
    const Etf *element = &term->items[2];
    Atom atom = NO_ATOM;
    for (const char *step = shape->recipe; *step; step++) {
        if (*step == '-') {
            convert_absent(converter);
        } else if (*step == '=') {
            atom = convert_atom_of(converter, element++);
        } else if (*step >= 'a' && *step <= 'z') {
            convert(converter, *step, element++);
        } else {
            follow_step(converter, step[0], step[1], element++);
            step++;
        }
    }
    Ast *node = convert_node(converter, shape->kind, base, &term->items[1]);
    node->atom = atom;
    node->flags |= shape->flags;
    return node;
}

/* The format wraps a handler's patterns in one tuple, and fills in those that were left out. */
static void unwrap_handler(Converter *converter, Ast *clause) {
    Ast *patterns = clause->kids[0]->kids[0];
    convert_require(converter, patterns->kind == AST_TUPLE && patterns->count == 3);
    patterns->kind = AST_GROUP;
    patterns->span = (Span){0};
    if (patterns->kids[2]->kind == AST_VARIABLE && patterns->kids[2]->atom == ATOM_underscore) {
        patterns->kids[2] = NULL;
    }
    clause->kids[0] = patterns;
}

static bool is_operator(const Converter *converter, const Ast *node) {
    const char *all = node->kind == AST_UNARY
                          ? " + - not bnot "
                          : " + - * / ++ -- ! == /= =:= =/= < =< > >= and andalso band bor bsl bsr "
                            "bxor div or orelse rem xor ";
    const char *name = atom_name(converter->atoms, node->atom);
    size_t length = atom_length(converter->atoms, node->atom);
    if (!length || strcspn(name, " ") != length) {
        return false;
    }
    const char *at = strstr(all, name);
    while (at && (at[-1] != ' ' || at[length] != ' ')) {
        at = strstr(at + 1, name);
    }
    return at != NULL;
}

static void check_node(Converter *converter, char category, Ast *node) {
    if (node->kind == AST_CLAUSE && category != FUN_CLAUSE) {
        convert_require(converter, node->kids[0]->count == (category == 'i' ? 0 : 1));
        if (category == HANDLER) {
            unwrap_handler(converter, node);
        }
    } else if (node->kind == AST_FUN) {
        convert_check_arities(converter, node, 0);
    } else if (node->kind == AST_BINARY_GENERATOR) {
        convert_require(converter, node->kids[0]->kind == AST_BINARY);
    } else if (node->kind == AST_UNARY || node->kind == AST_BINARY_OP) {
        convert_require(converter, is_operator(converter, node));
    } else if (node->kind == AST_MATCH && category == 'q' && converter->assignments) {
        node->kind = AST_ASSIGNMENT;
    }
}

/* Name, {Module, Name}, or [] for any native record. */
static void record_name(Converter *converter, const Etf *term) {
    uint32_t base = converter->stack.count;
    if (etf_is_tuple(term, 2)) {
        convert_name(converter, AST_ATOM, &term->items[0], NULL);
        term = &term->items[1];
    } else {
        convert_absent(converter);
    }
    Atom name = term->kind == ETF_LIST ? NO_ATOM : convert_atom_of(converter, term);
    convert_node(converter, AST_RECORD_NAME, base, NULL)->atom = name;
}

static void specifier(Converter *converter, const Etf *term) {
    uint32_t base = converter->stack.count;
    if (etf_is_tuple(term, 2)) {
        convert_integer(converter, &term->items[1]);
        term = &term->items[0];
    } else {
        convert_absent(converter);
    }
    Atom name = convert_atom_of(converter, term);
    convert_node(converter, AST_SPECIFIER, base, NULL)->atom = name;
}

void convert(Converter *converter, char category, const Etf *term) {
    convert_enter(converter);
    if (category == RECORD_NAME) {
        record_name(converter, term);
    } else if (category == SPECIFIER) {
        specifier(converter, term);
    } else if (category == GUARD) {
        convert_group(converter, EXPRESSION, term);
    } else {
        const Shape *shape = shape_of(converter, category, term);
        if (shape->special) {
            shape->special(converter, term);
        } else {
            check_node(converter, category, follow_recipe(converter, shape, term));
        }
    }
    convert_leave(converter);
}
