/* A value as a type that a person would write, and that the compiler takes.
 *
 * value/print.h shows a value as it is, for a message. Here it is rounded outward instead: "abc" is
 * a string(), 3 a pos_integer(), and [a, b] a list of any length. What lies too deep is left out,
 * from the inside, until the text is short. */
#include "fix/proposing.h"
#include "value/gen.h"
#include "value/list.h"
#include "value/map.h"
#include "value/print.h"

#include <string.h>

enum {
    DEEPEST = 4,
    SHALLOWEST = 2,
    LONG_ALTERNATIVE = 64,
    LONGEST_ALTERNATIVE = 90,
    LONG_MAP = 48
};
enum { MOST_ALTERNATIVES = 16, MOST_INNER_ALTERNATIVES = 5, MOST_ENTRIES = 4, MOST_INTEGERS = 4 };

typedef struct Speller {
    Proposer *p;
    const Holder *holder;
    uint32_t level, levels; /* how deep it is, and may go */
    Spelling *out;
    bool is_unknown; /* some term could be anything, or has no name here */
} Speller;

static const char *spell_inner(const Speller *outer, Value value);

Value value_keeping_names(Domain *d, Value value) {
    if (!(value->flags & VALUE_OPEN)) {
        return value;
    }
    uint32_t begin = value_begin(d);
    EACH_TERM (term, value) {
        Value one = term_value(term);
        value_add(d, term_is(term, TERM_VARIABLE) ? value_expand(d, one) : one);
    }
    return value_end(d, begin);
}

static void put(Speller *s, const char *text) {
    s->is_unknown |= !text;
    VEC_EACH (known, &s->out->alternatives) {
        text = text && strcmp(*known, text) == 0 ? NULL : text;
    }
    if (text) {
        VEC_PUSH(s->p->arena, &s->out->alternatives, text);
        s->out->length += strlen(text);
    }
}

static void put_vague(Speller *s, Kinds kinds, const char *text) {
    s->out->vague |= kinds;
    put(s, text);
}

static const char *spell_parts(const Speller *s, const Value *parts, uint32_t count) {
    Text text = {.arena = s->p->arena};
    for (uint32_t i = 0; i < count; i++) {
        text_printf(&text, "%s%s", i ? ", " : "", spell_inner(s, parts[i]));
    }
    return text_string(&text);
}

/* One term */

static void spell_kinds(Speller *s, Kinds kinds) {
    enum { MOST_KINDS = 3 };
    static const char *const names[KIND_COUNT] = {
        "integer()", "float()", "atom()", "reference()", "function()", "port()",  "pid()",
        "tuple()",   NULL,      "map()",  "[]",          "list()",     "binary()"};
    kinds &= kinds & KIND_CONS ? (Kinds)~KIND_NIL : KINDS_ALL;
    s->is_unknown |= __builtin_popcount(kinds) > MOST_KINDS;
    if ((kinds & KINDS_NUMBER) == KINDS_NUMBER) {
        put(s, "number()");
        kinds &= (Kinds)~KINDS_NUMBER;
    }
    for (; kinds; kinds &= kinds - 1) {
        put_vague(s, kinds & -kinds & (KIND_TUPLE | KIND_MAP | KIND_CONS),
                  names[__builtin_ctz(kinds)]);
    }
}

static void spell_map(Speller *s, const Term *map) {
    Text text = {.arena = s->p->arena};
    bool is_vague = s->level + 1 >= s->levels || map_size(map) > MOST_ENTRIES;
    for (uint32_t i = 0; i < map_size(map) && !is_vague; i++) {
        MapEntry entry = map_entry(map, i);
        bool is_constant = map_key_is_constant(entry.key);
        is_vague = value_has_dynamic(s->p->d, entry.key) || (i && !value_atom(entry.key));
        if (entry.value->count) {
            text_printf(&text, "%s%s %s %s", text.length ? ", " : "", spell_inner(s, entry.key),
                        entry.is_required && is_constant && value_atom(entry.key) ? ":=" : "=>",
                        spell_inner(s, entry.value));
        }
    }
    if (is_vague || text.length > LONG_MAP) {
        put_vague(s, KIND_MAP, "map()");
    } else {
        put(s, text_format(s->p->arena, "#{%s}", text_string(&text)));
    }
}

/* A tuple of numbers, as in the date {0, 0, 0}, is shortest and plainest as it stands. */
static const char *spell_constant(const Speller *s, const Term *tuple) {
    Text text = {.arena = s->p->arena};
    for (uint32_t i = 0; i < tuple->count; i++) {
        const Term *part = value_term(tuple->parts[i]);
        if (!part || !term_is(part, TERM_INTEGER) || !range_is_single(part->head.range)) {
            return NULL;
        }
        text_append(&text, i ? ", " : "");
        range_print(&text, part->head.range);
    }
    return text_format(s->p->arena, "{%s}", text_string(&text));
}

static void spell_compound(Speller *s, const Term *term) {
    const char *name = name_for_term(s->p, s->holder, term);
    const RecordDefinition *record = record_of_term(s->p->d, term);
    name = name || record || term_is(term, TERM_MAP) ? name : spell_constant(s, term);
    if (name) {
        put(s, name);
    } else if (record) {
        name = name_of_record(s->p, s->holder, record);
        put(s, name || !s->level ? name : "tuple()");
    } else if (term_is(term, TERM_MAP)) {
        spell_map(s, term);
    } else if (s->level + 1 < s->levels) {
        put(s, text_format(s->p->arena, "{%s}", spell_parts(s, term->parts, term->count)));
    } else {
        put_vague(s, KIND_TUPLE, "tuple()");
    }
}

static const char *spell_name(const Speller *s, const TypeDefinition *definition, const Term *use) {
    const char *name = name_of_type(s->p, s->holder, definition);
    if (!name || (definition->arity && !use)) {
        return NULL;
    }
    return text_format(s->p->arena, "%s(%s)", name,
                       use ? spell_parts(s, use->parts, use->count) : "");
}

/* NULL unless the term belongs to a nominal type, or to a variable of the spec at hand. */
static const char *spell_brand(const Speller *s, const Term *term) {
    const Brand *brand = &s->p->d->brands.items[term->head.brand];
    if (brand->nominal) {
        return spell_name(s, brand->nominal, NULL);
    }
    return brand->parameter && s->holder->is_result ? atom_name(s->p->d->atoms, brand->parameter)
                                                    : NULL;
}

static void spell_term(Speller *s, const Term *term) {
    const TermHead *head = &term->head;
    switch (head->kind) {
    case TERM_ATOM:
        put(s, head->atom ? layout_atom(s->p, s->holder, head->atom) : "atom()");
        break;
    case TERM_BITS:
        put(s, (head->bits.sizes.base | head->bits.sizes.unit) % 8 ? "bitstring()" : "binary()");
        break;
    case TERM_DECLARED:
    case TERM_ABSTRACT:
        head->definition ? put(s, spell_name(s, head->definition, term)) : spell_compound(s, term);
        break;
    case TERM_TUPLE:
    case TERM_NATIVE:
    case TERM_MAP:
        spell_compound(s, term);
        break;
    default:
        spell_kinds(s, term->alone.kinds);
    }
}

/* Terms that are written together */

/* A few numbers that stand by themselves are codes. Inside a term they are only examples. */
static void spell_integers(Speller *s, Value integers) {
    Range hull = value_hull(s->p->d, integers);
    bool are_codes = !s->level && integers->count <= MOST_INTEGERS;
    EACH_TERM (term, integers) {
        are_codes &= term_is(term, TERM_INTEGER) && range_is_single(term->head.range);
    }
    EACH_TERM (term, are_codes ? integers : s->p->d->none) {
        Text text = {.arena = s->p->arena};
        range_print(&text, term->head.range);
        put(s, text_string(&text));
    }
    if (integers->count && !are_codes) {
        hull.low = hull.low > 0 && integer_is_finite(hull.high) ? 0 : hull.low;
        put(s, integer_type_of(hull.low < 0 ? ALL_INTEGERS : hull));
    }
}

static void spell_lists(Speller *s, Value lists) {
    Domain *d = s->p->d;
    if (!(lists->kinds & KIND_CONS)) {
        lists->count ? put(s, "[]") : (void)0;
        return;
    }
    ListParts parts = list_parts(d, lists);
    const char *text = text_type_of(s->p, lists);
    if (text) {
        put(s, text);
        return;
    }
    const char *unknown = layout_unknown(s->p, s->holder);
    const char *element = s->level + 1 < s->levels ? spell_inner(s, parts.elements) : unknown;
    if (!value_fits(d, parts.ends, d->nil, MATCH_EXACT)) {
        put_vague(s, KIND_CONS, "maybe_improper_list()");
    } else if (strcmp(element, unknown) == 0) {
        put_vague(s, KIND_CONS, s->holder->is_side_car ? "[dynamic()]" : "list()");
    } else {
        put(s, text_format(s->p->arena, "[%s]", element));
    }
}

static bool has_same_shape(const Domain *d, const Term *a, const Term *b) {
    return term_is(a, TERM_TUPLE) && term_is(b, TERM_TUPLE) && a->count == b->count &&
           a->tag == b->tag && record_of_term(d, a) == record_of_term(d, b);
}

/* `{error, a} | {error, b}` is written `{error, a | b}`. NULL if an earlier term stood for it. */
static const Term *merge_tuples(Domain *d, const Term *term, Value all) {
    Value parts[term->count + 1];
    memcpy((void *)parts, (const void *)term->parts, term->count * sizeof(Value));
    bool is_after = false;
    EACH_TERM (other, all) {
        if (!is_after && other != term && has_same_shape(d, term, other)) {
            return NULL;
        }
        for (uint32_t i = 0; is_after && has_same_shape(d, term, other) && i < term->count; i++) {
            parts[i] = value_join(d, parts[i], other->parts[i]);
        }
        is_after |= other == term;
    }
    return value_term(value_make(d, term->head, parts, term->count));
}

/* Unfolds the names that cannot be written here. */
static Value with_visible_names(const Speller *s, Value value, uint32_t depth) {
    Domain *d = s->p->d;
    Value all = d->none;
    EACH_TERM (term, value_keeping_names(d, value)) {
        bool is_hidden = depth && term_is(term, TERM_DECLARED) && term->head.definition &&
                         !name_of_type(s->p, s->holder, term->head.definition);
        all = value_join(d, all,
                         is_hidden ? with_visible_names(s, gen_unfold(d, term), depth - 1)
                                   : term_value(term));
    }
    return all;
}

/* Whether a named type among the others holds all of the term. Of two equal ones, the first stays.
 */
static bool is_covered(Domain *d, const Term *term, Value all) {
    bool is_after = false;
    EACH_TERM (other, all) {
        is_after |= other == term;
        if (other != term && term_is(other, TERM_DECLARED) && !term_is(term, TERM_ANY) &&
            value_fits(d, term_value(term), term_value(other), MATCH_PROOF) &&
            !(is_after && term_is(term, TERM_DECLARED) &&
              value_fits(d, term_value(other), term_value(term), MATCH_PROOF))) {
            return true;
        }
    }
    return false;
}

/* Maps that are both written out would mostly repeat each other. NULL as above. */
static const Term *merge_maps(const Speller *s, const Term *term, Value all) {
    const Term *merged = NULL;
    EACH_TERM (other, name_for_term(s->p, s->holder, term) ? term_value(term) : all) {
        if (other == term || (term_is(other, TERM_MAP) && !name_for_term(s->p, s->holder, other))) {
            if (!merged && other != term) {
                return NULL;
            }
            merged = merged ? term_merge(s->p->d, merged, other) : term;
        }
    }
    return merged;
}

static bool has_atom(Value value, Atom atom) {
    EACH_TERM (term, value) {
        if (term_is(term, TERM_ATOM) && term->head.atom == atom) {
            return true;
        }
    }
    return false;
}

static void spell_atom(Speller *s, const Term *term, Value all) {
    bool is_truth = term->head.atom == ATOM_true || term->head.atom == ATOM_false;
    if (has_atom(all, NO_ATOM)) {
        put(s, "atom()");
    } else if (is_truth && has_atom(all, ATOM_true) && has_atom(all, ATOM_false)) {
        put(s, "boolean()");
    } else {
        spell_term(s, term);
    }
}

static bool has_text(const Spelling *spelling, const char *text) {
    VEC_EACH (alternative, &spelling->alternatives) {
        if (strcmp(*alternative, text) == 0) {
            return true;
        }
    }
    return false;
}

/* Rounding outward may have made one alternative hold others. */
static void drop_needless(Spelling *spelling) {
    bool has_map = has_text(spelling, "map()");
    bool has_tuple = has_text(spelling, "tuple()");
    bool has_chars = has_text(spelling, "io_lib:chars()");
    uint32_t kept = 0;
    VEC_EACH (alternative, &spelling->alternatives) {
        if (!(has_map && strncmp(*alternative, "#{", 2) == 0) &&
            !(has_tuple && **alternative == '{') &&
            !(has_chars && strcmp(*alternative, "string()") == 0)) {
            spelling->alternatives.items[kept++] = *alternative;
        }
    }
    spelling->alternatives.count = kept;
}

static void spell_union(Speller *s, Value value) {
    Domain *d = s->p->d;
    Value all = with_visible_names(s, value, DEEPEST);
    Value numbers = d->none;
    Value lists = d->none;
    s->is_unknown |= all->count > 4 * MOST_ALTERNATIVES || !all->count;
    EACH_TERM (term, s->is_unknown ? d->none : all) {
        const char *brand = spell_brand(s, term);
        if (brand) {
            put(s, brand);
        } else if (is_covered(d, term, all)) {
            continue;
        } else if (!(term->alone.kinds & ~KINDS_NUMBER)) {
            numbers = value_join(d, numbers, term_value(term));
        } else if (term_is_cell(term) || term_is(term, TERM_NIL)) {
            lists = value_join(d, lists, term_value(term));
        } else if (term_is(term, TERM_ATOM)) {
            spell_atom(s, term, all);
        } else {
            const Term *merged = term_is(term, TERM_TUPLE) ? merge_tuples(d, term, all) : term;
            merged = term_is(term, TERM_MAP) ? merge_maps(s, term, all) : merged;
            merged ? spell_term(s, merged) : (void)0;
        }
    }
    numbers->kinds &KIND_FLOAT ? spell_kinds(s, numbers->kinds) : spell_integers(s, numbers);
    spell_lists(s, lists);
    drop_needless(s->out);
}

/* Whole values */

static const char *spell_inner(const Speller *outer, Value value) {
    Proposer *p = outer->p;
    Spelling spelling = {0};
    Speller s = {p, outer->holder, outer->level + 1, outer->levels, &spelling, false};
    if (s.level <= s.levels) {
        spell_union(&s, value);
    }
    uint32_t count = spelling.alternatives.count;
    outer->out->is_vague_inside |= spelling.vague || spelling.is_vague_inside;
    if (count > MOST_INNER_ALTERNATIVES && value_expand(p->d, value)->kinds == KIND_ATOM) {
        return "atom()";
    }
    /* `a | b | tuple()` is no help to a reader, and goes stale as soon as the full list would. */
    if (s.is_unknown || !count || count > MOST_INNER_ALTERNATIVES ||
        (count > 1 && spelling.vague & KIND_TUPLE)) {
        return layout_unknown(p, s.holder);
    }
    Text text = {.arena = p->arena};
    VEC_EACH (alternative, &spelling.alternatives) {
        const char *bar = s.holder->is_spec_syntax ? " + " : " | ";
        text_printf(&text, "%s%s", text.length ? bar : "", *alternative);
    }
    return text_string(&text);
}

static size_t longest_of(const Spelling *spelling) {
    size_t longest = 0;
    VEC_EACH (alternative, &spelling->alternatives) {
        longest = strlen(*alternative) > longest ? strlen(*alternative) : longest;
    }
    return longest;
}

Spelling spell_alternatives(Proposer *p, const Holder *holder, Value value) {
    for (uint32_t levels = DEEPEST; levels >= SHALLOWEST; levels--) {
        Spelling spelling = {0};
        Speller s = {p, holder, 0, levels, &spelling, false};
        spell_union(&s, value);
        if (s.is_unknown || spelling.alternatives.count > MOST_ALTERNATIVES) {
            break;
        }
        if (longest_of(&spelling) <=
            (levels > SHALLOWEST ? LONG_ALTERNATIVE : LONGEST_ALTERNATIVE)) {
            return spelling;
        }
    }
    return (Spelling){0};
}

const char *spell_part(Proposer *p, const Holder *holder, Value value) {
    for (uint32_t levels = DEEPEST; levels >= SHALLOWEST; levels--) {
        Spelling spelling = {0};
        Speller s = {p, holder, 0, levels, &spelling, false};
        const char *text = spell_inner(&s, value);
        if (strlen(text) <= LONG_ALTERNATIVE) {
            return text;
        }
    }
    return NULL;
}
