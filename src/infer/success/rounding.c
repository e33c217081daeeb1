/* Rounding: from the values that a program happens to use to the types that a person would write.
 *
 * A counter that starts at 0 is a non_neg_integer(), and <<"guest">> is a binary(). Values are
 * rounded as they flow, and not when they are printed, so results agree with the arguments. */
#include "infer/success/solver.h"
#include "value/gen.h"
#include "value/list.h"

#include <ctype.h>

enum { TALLEST = 12, LAST_CHARACTER = 0x10FFFF };

typedef struct Rounding {
    Solver *s;
    uint32_t depth;
} Rounding;

static Value round_at(Domain *d, Value value, void *data);

/* Characters, and what a bit segment holds, have bounds that are meant. */
static Range round_range(Range range) {
    bool fills_bits =
        range.high >= 255 && range.high < PLUS_INFINITY && ((range.high + 1) & range.high) == 0;
    if (range.low == 0 && (fills_bits || range.high == LAST_CHARACTER)) {
        return range;
    }
    return (Range){range.low < 0 ? MINUS_INFINITY : range.low > 0, PLUS_INFINITY};
}

static bool is_written_as_numbers(const Domain *d, const Term *list) {
    Span span = d->origins.items[list->head.origin].span;
    const char *text = span.source ? span.source->text + span.start : "";
    return *text == '[' && isdigit((unsigned char)text[1]);
}

static Value round_list(Rounding inside, const Term *list) {
    Domain *d = inside.s->d;
    ListParts parts = list_parts(d, term_value(list));
    Range codes = parts.elements->kinds == KIND_INTEGER ? value_hull(d, parts.elements) : NATURALS;
    bool is_text = codes.low >= '\t' && codes.high <= LAST_CHARACTER;
    Value elements = is_text && !is_written_as_numbers(d, list)
                         ? value_of_range(d, (Range){0, LAST_CHARACTER}, GRADE_EXACT)
                         : round_at(d, parts.elements, &inside);
    return list_nonempty(d, elements, parts.ends, GRADE_EXACT, 0);
}

/* A draft cannot name another module's private type, and would spell it out as it stands. */
static bool is_private(const Domain *d, const TypeDefinition *definition) {
    return definition && definition->nature == NATURE_PLAIN && !definition->is_public &&
           definition->span.source && definition->module != d->interface->module;
}

static Value round_term(Rounding inside, const Term *term) {
    Domain *d = inside.s->d;
    switch (term->head.kind) {
    case TERM_INTEGER:
        return value_of_range(d, round_range(term->head.range), GRADE_EXACT);
    case TERM_BITS:
        return bit_sizes_within(term->head.bits.sizes, (BitSizes){0, 8})
                   ? value_of_bits(d, (BitSizes){0, 8}, GRADE_EXACT)
                   : term_value(term);
    case TERM_CONS:
    case TERM_LIST:
        return round_list(inside, term);
    case TERM_DECLARED:
        return is_private(d, term->head.definition) ? round_at(d, gen_unfold(d, term), &inside)
                                                    : term_value(term);
    case TERM_TUPLE:
    case TERM_ARRAY:
    case TERM_MAP:
    case TERM_ABSTRACT:
        return term_map_parts(d, term, term->head, round_at, &inside);
    default:
        return term_value(term);
    }
}

/* A library's spec may name a result for a rare case, as ets:info/2 does `undefined`. The checker
 * does not hold that against a caller, but would once a draft had spelt it out. */
static bool is_aside(const Term *term, Value value) {
    bool has_witness = false;
    EACH_TERM (other, term->head.grade == GRADE_APPROXIMATE && term_leading_atom(term)
                          ? value
                          : term_value(term)) {
        has_witness |= other != term && other->head.grade <= GRADE_LOOSE;
    }
    return has_witness;
}

static Value round_at(Domain *d, Value value, void *data) {
    Rounding inside = *(const Rounding *)data;
    Value known = intmap_get_pointer(inside.s->rounded, value->id);
    if (known || ++inside.depth > TALLEST) {
        return known ? known : value;
    }
    intmap_put_pointer(inside.s->rounded, value->id, value); /* for a type that holds itself */
    uint32_t begin = value_begin(d);
    EACH_TERM (term, value) {
        value_add(d, is_aside(term, value) ? d->none : round_term(inside, term));
    }
    known = value_end(d, begin);
    intmap_put_pointer(inside.s->rounded, value->id, known);
    return known;
}

Value round_value(Solver *s, Value value) {
    return round_at(s->d, value, &(Rounding){s, 0});
}

Value round_inside(Solver *s, Value value) {
    uint32_t begin = value_begin(s->d);
    EACH_TERM (term, value) {
        if (!is_aside(term, value)) {
            value_add(s->d, term_is(term, TERM_INTEGER) ? term_value(term)
                                                        : round_value(s, term_value(term)));
        }
    }
    return value_end(s->d, begin);
}
