#include "infer/output/notation.h"

#include "infer/output/layout.h"
#include "value/print.h"

#include <string.h>

static const Layout *lay_out(const Notation *n, const Type *type);

static const char *spell(const Notation *n, const char *before, Atom atom, const char *after) {
    Text text = {.arena = n->arena};
    text_append(&text, before);
    atom_print(n->atoms, atom, &text);
    text_append(&text, after);
    return text_string(&text);
}

static Layout *sequence(const Notation *n, const char *open, const Type *const *types,
                        uint32_t count, const char *close) {
    Layout *layout = layout_new(n->arena, open, JOINT_COMMA, close);
    for (uint32_t i = 0; i < count; i++) {
        layout_add(n->arena, layout, lay_out(n, types[i]));
    }
    return layout;
}

static Layout *pair(const Notation *n, const char *open, const Layout *first, Joint joint,
                    const Layout *second, const char *close) {
    Layout *layout = layout_new(n->arena, open, joint, close);
    return layout_add(n->arena, layout_add(n->arena, layout, first), second);
}

/* Whether Erlang's own syntax may leave it out, as in `tuple()`. In a .spec that means any(). */
static bool goes_without_saying(const Notation *n, const Type *type) {
    return type->kind == TYPE_ANY || (type->kind == TYPE_UNKNOWN && !n->is_spec_syntax);
}

static bool is_range(const Type *type, int64_t low, int64_t high) {
    return type->kind == TYPE_INTEGER && type->range.low == low && type->range.high == high;
}

static bool is_built_in(const Notation *n, const Type *type, const char *name) {
    return type->kind == TYPE_NAMED && type->definition->nature == NATURE_BUILT_IN &&
           strcmp(atom_name(n->atoms, type->name), name) == 0;
}

static bool may_end_properly(const Type *end) {
    for (uint32_t i = 0; end->kind == TYPE_UNION && i < end->count; i++) {
        if (may_end_properly(end->kids[i])) {
            return true;
        }
    }
    return end->kind == TYPE_NIL || end->kind == TYPE_UNKNOWN || end->kind == TYPE_NAMED;
}

static bool absorbs_nil(const Type *type) {
    return type->kind == TYPE_LIST && may_end_properly(type->kids[1]);
}

static const Layout *lay_out_list(const Notation *n, const Type *list, bool may_be_empty) {
    const Type *element = list->kids[0];
    const Type *end = list->kids[1];
    if (!may_end_properly(end)) {
        return sequence(n, "nonempty_improper_list(", list->kids, 2, ")");
    }
    if (end->kind != TYPE_NIL) {
        bool is_bare = goes_without_saying(n, element) && goes_without_saying(n, end);
        return sequence(n, may_be_empty ? "maybe_improper_list(" : "nonempty_maybe_improper_list(",
                        list->kids, is_bare ? 0 : 2, ")");
    }
    if (is_built_in(n, element, "char") || is_range(element, 0, 0x10FFFF)) {
        return layout_word(n->arena, may_be_empty ? "string()" : "nonempty_string()");
    }
    if (may_be_empty && n->is_spec_syntax) {
        return sequence(n, "list(", &element, 1, ")");
    }
    return sequence(n, "[", &element, 1, may_be_empty ? "]" : ", ...]");
}

static const Layout *lay_out_fun(const Notation *n, const Type *fun) {
    const Type *result = fun->kids[fun->count - 1];
    if (fun->kind == TYPE_FUN_ANY_ARITY) {
        return result->kind == TYPE_UNKNOWN ? layout_word(n->arena, "fun()")
                                            : sequence(n, "fun((...) -> ", &result, 1, ")");
    }
    return pair(n, n->is_spec_syntax ? "fun" : "fun(",
                sequence(n, "(", fun->kids, fun->count - 1, ")"), JOINT_ARROW, lay_out(n, result),
                n->is_spec_syntax ? " end" : ")");
}

static const Layout *lay_out_map(const Notation *n, const Type *map) {
    if (map->count == 1 && goes_without_saying(n, map->kids[0]->kids[0]) &&
        goes_without_saying(n, map->kids[0]->kids[1])) {
        return layout_word(n->arena, "map()");
    }
    return sequence(n, "#{", map->kids, map->count, "}");
}

static const Layout *lay_out_entry(const Notation *n, const Type *entry) {
    const Layout *key = sequence(n, "", entry->kids, 1, entry->required ? " :=" : " =>");
    return pair(n, "", key, JOINT_SPACE, lay_out(n, entry->kids[1]), "");
}

static const Layout *lay_out_name(const Notation *n, const Type *type) {
    if (is_built_in(n, type, "bool")) {
        return layout_word(n->arena, "boolean()");
    }
    bool is_bare = type->definition->nature == NATURE_BUILT_IN || type->module == n->module;
    const char *prefix = is_bare ? "" : spell(n, "", type->module, ":");
    return sequence(n, spell(n, prefix, type->name, "("), type->kids, type->count, ")");
}

/* Unions, in which some pairs of alternatives have a name. */

static bool is_atom(const Type *type, Atom atom) {
    return type->kind == TYPE_ATOM && type->name == atom;
}

static const Layout *lay_out_alternative(const Notation *n, const Type *all, const Type *type) {
    for (uint32_t i = 0; i < all->count; i++) {
        const Type *other = all->kids[i];
        if ((type->kind == TYPE_NIL && absorbs_nil(other)) ||
            (is_atom(type, ATOM_false) && is_atom(other, ATOM_true)) ||
            (type->kind == TYPE_FLOAT && is_range(other, MINUS_INFINITY, PLUS_INFINITY))) {
            return NULL;
        }
        if (absorbs_nil(type) && other->kind == TYPE_NIL) {
            return lay_out_list(n, type, true);
        }
        if (is_atom(type, ATOM_true) && is_atom(other, ATOM_false)) {
            return layout_word(n->arena, "boolean()");
        }
        if (other->kind == TYPE_FLOAT && is_range(type, MINUS_INFINITY, PLUS_INFINITY)) {
            return layout_word(n->arena, "number()");
        }
    }
    return lay_out(n, type);
}

static const Layout *lay_out_union(const Notation *n, const Type *all) {
    Layout *layout = layout_new(n->arena, "", n->is_spec_syntax ? JOINT_PLUS : JOINT_BAR, "");
    for (uint32_t i = 0; i < all->count; i++) {
        const Layout *alternative = lay_out_alternative(n, all, all->kids[i]);
        if (alternative) {
            layout_add(n->arena, layout, alternative);
        }
    }
    return layout;
}

static const char *scalar_text(const Notation *n, const Type *type) {
    static const char *const words[] = {[TYPE_NONE] = "none()",           [TYPE_ANY] = "any()",
                                        [TYPE_FLOAT] = "float()",         [TYPE_PORT] = "port()",
                                        [TYPE_REFERENCE] = "reference()", [TYPE_NIL] = "[]",
                                        [TYPE_NATIVE_RECORD] = "record()"};
    Text text = {.arena = n->arena};
    switch (type->kind) {
    case TYPE_UNKNOWN:
        return n->is_spec_syntax ? "dynamic()" : "any()";
    case TYPE_ATOM:
        return type->name ? spell(n, "", type->name, "") : "atom()";
    case TYPE_VARIABLE:
        return atom_name(n->atoms, type->name);
    case TYPE_INTEGER:
        range_print(&text, (Range){type->range.low, type->range.high});
        return is_range(type, 0, 255) ? "byte()" : text_string(&text);
    case TYPE_BITS:
        bit_sizes_print(&text, (BitSizes){type->bits.base, type->bits.unit});
        return text_string(&text);
    default:
        return words[type->kind];
    }
}

static const Layout *lay_out(const Notation *n, const Type *type) {
    switch (type->kind) {
    case TYPE_UNION:
        return lay_out_union(n, type);
    case TYPE_LIST:
        return lay_out_list(n, type, false);
    case TYPE_TUPLE:
        return sequence(n, "{", type->kids, type->count, "}");
    case TYPE_ARRAY:
        return goes_without_saying(n, type->kids[0]) || !n->is_spec_syntax
                   ? layout_word(n->arena, "tuple()")
                   : sequence(n, "tuple(list(", type->kids, 1, "))");
    case TYPE_MAP:
        return lay_out_map(n, type);
    case TYPE_MAP_ENTRY:
        return lay_out_entry(n, type);
    case TYPE_FUN:
    case TYPE_FUN_ANY_ARITY:
        return lay_out_fun(n, type);
    case TYPE_NAMED:
        return lay_out_name(n, type);
    case TYPE_RECORD:
        return sequence(n, spell(n, "#", type->name, "{"), type->kids, type->count, "}");
    case TYPE_PID:
        return sequence(n, "pid(", type->kids, type->count, ")");
    case TYPE_FIELD:
        return sequence(n, spell(n, "", type->name, " :: "), type->kids, 1, "");
    default:
        return layout_word(n->arena, scalar_text(n, type));
    }
}

/* Declarations */

static const Layout *lay_out_signature(const Notation *n, const Spec *spec,
                                       const Signature *signature) {
    const char *open = n->is_spec_syntax ? spell(n, "", spec->name, "(") : "(";
    const Layout *result = signature->result->kind == TYPE_NONE
                               ? layout_word(n->arena, "no_return()")
                               : lay_out(n, signature->result);
    const Layout *arrow = pair(n, "", sequence(n, open, signature->parameters, spec->arity, ")"),
                               JOINT_ARROW, result, "");
    Layout *bounds = layout_new(n->arena, "when ", JOINT_COMMA, "");
    for (uint32_t i = 0; i < signature->variable_count; i++) {
        const TypeVariable *variable = &signature->variables[i];
        if (variable->bound) {
            const char *name = text_format(n->arena, "%s :: ", atom_name(n->atoms, variable->name));
            layout_add(n->arena, bounds, sequence(n, name, &variable->bound, 1, ""));
        }
    }
    return bounds->items.count ? pair(n, "", arrow, JOINT_SPACE, bounds, "") : arrow;
}

const char *notate_spec(const Notation *n, const Spec *spec) {
    const char *open = n->is_spec_syntax ? "" : spell(n, "-spec ", spec->name, "");
    Layout *layout = layout_new(n->arena, open, JOINT_SEMICOLON, ".");
    for (uint32_t i = 0; i < spec->count; i++) {
        layout_add(n->arena, layout, lay_out_signature(n, spec, &spec->signatures[i]));
    }
    return layout_lines(n->arena, layout);
}

const char *notate_definition(const Notation *n, Atom name, const Type *body, bool is_public) {
    const char *open = spell(n, is_public ? "-public_type " : "-type ", name,
                             n->is_spec_syntax ? "() = " : "() :: ");
    return layout_lines(n->arena, sequence(n, open, &body, 1, "."));
}

const char *notate_function(const Notation *n, Atom name, uint32_t arity) {
    return spell(n, "", name, text_format(n->arena, "/%u", arity));
}

const char *notate_subject(const Notation *n, const ProcessDeclaration *declaration) {
    static const char *const words[] = {
        [ASPECT_MBOX] = "+mbox", [ASPECT_DICT] = "+dict", [ASPECT_ETS] = "+ets",
        [ASPECT_CALL] = "+call", [ASPECT_CAST] = "+cast", [ASPECT_STATE] = "+state"};
    if (!declaration->function) {
        return words[declaration->aspect];
    }
    return text_format(n->arena, "%s(%s)", words[declaration->aspect],
                       declaration->aspect == ASPECT_ETS
                           ? spell(n, "", declaration->function, "")
                           : notate_function(n, declaration->function, declaration->arity));
}

/* A fun type needs parentheses as a key. */
static const Layout *lay_out_arrow(const Notation *n, const Arrow *arrow) {
    bool is_fun = arrow->from->kind == TYPE_FUN;
    const Layout *key = sequence(n, is_fun ? "(" : "", &arrow->from, 1,
                                 is_fun               ? ")"
                                 : arrow->is_required ? " :="
                                                      : "");
    return pair(n, "", key, arrow->is_required ? JOINT_SPACE : JOINT_ARROW, lay_out(n, arrow->to),
                "");
}

const char *notate_process(const Notation *n, const ProcessDeclaration *declaration) {
    const char *open = text_format(n->arena, "%s = %s", notate_subject(n, declaration),
                                   declaration->type ? "" : "(");
    if (declaration->type) {
        return layout_lines(n->arena, sequence(n, open, &declaration->type, 1, "."));
    }
    Layout *layout = layout_new(n->arena, open, JOINT_SEMICOLON, ").");
    VEC_EACH (arrow, &declaration->arrows) {
        layout_add(n->arena, layout, lay_out_arrow(n, arrow));
    }
    return layout_lines(n->arena, layout);
}
