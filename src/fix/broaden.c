/* Built-in types that give way to wider ones. Nobody writes `pos_integer() | 0`, or adds the
 * nested lists of io_lib:format/2 to string() one by one. */
#include "fix/proposing.h"
#include "value/gen.h"
#include "value/list.h"

#include <string.h>

enum { LAST_BYTE = 255, LAST_CHARACTER = 0x10FFFF, MOST_PIECES = 400 };

const char *integer_type_of(Range range) {
    if (!range.low && (range.high == LAST_BYTE || range.high == LAST_CHARACTER)) {
        return range.high == LAST_BYTE ? "byte()" : "char()";
    }
    if (range.low >= 0) {
        return range.low ? "pos_integer()" : "non_neg_integer()";
    }
    return range.high < 0 ? "neg_integer()" : "integer()";
}

/* Text */

/* What a value is made of, if it is taken as text. */
typedef struct Pieces {
    Domain *d;
    IntMap *seen;
    uint32_t count;
    bool has_characters, has_wide_characters, has_binaries, has_nesting, has_other;
} Pieces;

static void take_piece(Pieces *pieces, Value value, bool is_element);

static void take_term(Pieces *pieces, const Term *term, bool is_element) {
    Kinds kinds = term->alone.kinds;
    if (term_is(term, TERM_INTEGER) && is_element) {
        Range range = term->head.range;
        pieces->has_characters = true;
        pieces->has_wide_characters |= range.high > LAST_BYTE && integer_is_finite(range.high);
        pieces->has_other |=
            term->head.grade == GRADE_EXACT && (range.low < 0 || range.high > LAST_CHARACTER);
    } else if (term_is_cell(term)) {
        ListParts parts = list_parts(pieces->d, term_value(term));
        pieces->has_nesting |= is_element;
        take_piece(pieces, parts.elements, true);
        take_piece(pieces, parts.ends, false);
    } else if (is_element && !(kinds & ~KINDS_NUMBER) && term->head.grade != GRADE_EXACT) {
        pieces->has_characters = true; /* `$0 + Digit` is only known to be a number */
    } else if (kinds == KIND_NIL || kinds == KIND_BITS) {
        pieces->has_nesting |= is_element && kinds == KIND_NIL;
        pieces->has_binaries |= kinds == KIND_BITS;
    } else {
        pieces->has_other |= !term_is(term, TERM_ANY) || !(kinds & (KINDS_LIST | KIND_BITS));
    }
}

static void take_piece(Pieces *pieces, Value value, bool is_element) {
    pieces->has_other |= pieces->count++ > MOST_PIECES;
    EACH_TERM (term, value_expand(pieces->d, value)) {
        uint64_t key = intmap_pair(term->alone.id, is_element);
        if (!pieces->has_other && !intmap_get(pieces->seen, key)) {
            intmap_put(pieces->seen, key, true);
            take_term(pieces, term, is_element);
        }
    }
}

static Pieces pieces_of(Proposer *p, Value value) {
    Pieces pieces = {p->d, .seen = intmap_new(p->arena)};
    take_piece(&pieces, value, false);
    return pieces;
}

/* Programmers write iolist() for text of any characters, but only chardata() is true of it. */
static const char *deep_text_type(const Pieces *pieces, bool may_be_binary) {
    if (!pieces->has_binaries) {
        return "io_lib:chars()";
    }
    if (pieces->has_wide_characters) {
        return "unicode:chardata()";
    }
    return may_be_binary ? "iodata()" : "iolist()";
}

const char *text_type_of(Proposer *p, Value value) {
    Pieces pieces = pieces_of(p, value);
    if (pieces.has_other || !pieces.has_characters) {
        return NULL;
    }
    Value elements = value_expand(p->d, list_parts(p->d, value).elements);
    if (!pieces.has_binaries && !pieces.has_nesting) {
        return "string()";
    }
    bool is_list_of_strings = !(elements->kinds & KIND_INTEGER);
    EACH_TERM (element, elements) {
        Pieces inner = pieces_of(p, term_value(element));
        is_list_of_strings &= !inner.has_nesting;
    }
    return is_list_of_strings ? NULL : deep_text_type(&pieces, false);
}

static const char *broaden_text(Proposer *p, const char *written, Value value) {
    Pieces pieces = pieces_of(p, value);
    Kinds kinds = value_expand(p->d, value)->kinds;
    if (pieces.has_other || kinds & ~(KINDS_LIST | KIND_BITS)) {
        return NULL;
    }
    if (strcmp(written, "string()") == 0) {
        /* A lone binary is plainer as an alternative. */
        bool is_deep = !(kinds & KIND_BITS) && (pieces.has_nesting || pieces.has_binaries);
        pieces.has_wide_characters = true;
        return is_deep ? deep_text_type(&pieces, false) : NULL;
    }
    if (*written == '[') { /* `[binary()]`, which is an iolist() once it holds a byte */
        Value elements = value_expand(p->d, list_parts(p->d, value).elements);
        bool has_byte = elements->kinds & KIND_INTEGER && !value_has_dynamic(p->d, elements);
        return has_byte && !(kinds & KIND_BITS) && !pieces.has_wide_characters ? "iolist()" : NULL;
    }
    pieces.has_binaries = true;
    const char *wider = deep_text_type(&pieces, kinds & KIND_BITS);
    return strcmp(wider, written) == 0 ? NULL : wider;
}

/* Numbers */

static const char *broaden_number(Proposer *p, const Site *site, Value value) {
    const Type *type = site->type;
    Kinds kinds = value_expand(p->d, value)->kinds;
    Range hull = value_hull(p->d, value);
    if (kinds & ~KINDS_NUMBER) {
        return NULL;
    }
    if (type->kind == TYPE_FLOAT) {
        return range_is_single(hull) && hull.low < 0 ? NULL : "number()";
    }
    Range range = {type->range.low, type->range.high};
    if (kinds & KIND_FLOAT) {
        return integer_is_finite(range.high) ? NULL : "number()";
    }
    /* A lone -1 is a special value, and is listed as one. */
    bool is_special = range_is_single(hull) && hull.low != 0;
    /* No lower bound means that none is known, and not that there are negative numbers. */
    return is_special || hull.low == MINUS_INFINITY ||
                   (integer_is_finite(range.low) && integer_is_finite(range.high))
               ? NULL
               : integer_type_of(range_hull(range, hull));
}

/* Without its brackets, a type's name is an atom. */
static const char *add_brackets(Proposer *p, Atom atom, Value value) {
    static const struct {
        const char *name;
        Kinds kinds;
    } types[] = {{"binary", KIND_BITS},         {"integer", KIND_INTEGER},
                 {"pos_integer", KIND_INTEGER}, {"non_neg_integer", KIND_INTEGER},
                 {"float", KIND_FLOAT},         {"pid", KIND_PID},
                 {"reference", KIND_REFERENCE}};
    const char *name = atom_name(p->d->atoms, atom);
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        if (strcmp(name, types[i].name) == 0 &&
            value_expand(p->d, value)->kinds == types[i].kinds) {
            return text_format(p->arena, "%s()", name);
        }
    }
    return NULL;
}

/* Lists and maps */

static bool is_one_of(const char *written, const char *const *texts) {
    for (; *texts; texts++) {
        if (strcmp(written, *texts) == 0) {
            return true;
        }
    }
    return false;
}

/* `[T, ...]` and nonempty_list(T), for an empty list. */
static const char *allow_empty(Proposer *p, const Site *site, const char *written) {
    static const char prefix[] = "nonempty_";
    static const char list[] = "nonempty_list(";
    if (strncmp(written, list, strlen(list)) == 0 || strcmp(written, "nonempty_string()") == 0) {
        return written + strlen(prefix);
    }
    const char *comma = strrchr(written, ',');
    return site->type->kind == TYPE_LIST && *written == '[' && comma && !strchr(written, '%')
               ? text_format(p->arena, "%.*s]", (int)(comma - written), written)
               : NULL;
}

const char *broaden(Proposer *p, const Site *site, Value value) {
    static const char *const texts[] = {"string()",       "iolist()",   "iodata()",
                                        "io_lib:chars()", "[binary()]", NULL};
    const Type *type = site->type;
    if (site->holder->obstacle || !site_is_written_out(site)) {
        return NULL;
    }
    Kinds kinds = value_expand(p->d, value)->kinds;
    if (type->kind == TYPE_INTEGER || type->kind == TYPE_FLOAT) {
        return broaden_number(p, site, value);
    }
    if (type->kind == TYPE_MAP) { /* `#{}` is often written for map() */
        return !type->count && kinds == KIND_MAP ? "map()" : NULL;
    }
    if (type->kind == TYPE_ATOM) {
        return add_brackets(p, type->name, value);
    }
    if (type->kind != TYPE_NAMED && !type_cells(type)) {
        return NULL;
    }
    const char *written = span_text(p->arena, site->span);
    if (kinds == KIND_NIL) {
        return allow_empty(p, site, written);
    }
    return is_one_of(written, texts) ? broaden_text(p, written, value) : NULL;
}
