#include "value/model.h"

#include "value/dice.h"
#include "value/map.h"

#include <inttypes.h>

static bool holds_parts(Domain *d, const Term *term, const Datum *datum) {
    bool is_array = term_is(term, TERM_ARRAY);
    bool holds = is_array || term->count == datum->count;
    for (uint32_t i = 0; holds && i < datum->count; i++) {
        holds = model_holds(d, term->parts[is_array ? 0 : i], datum->parts[i]);
    }
    return holds;
}

static bool holds_list(Domain *d, const Term *list, const Datum *cell) {
    const Datum *tail = cell->parts[1];
    return model_holds(d, list->parts[0], cell->parts[0]) &&
           (model_holds(d, list->parts[1], tail) ||
            (tail->kind == KIND_CONS && holds_list(d, list, tail)));
}

static bool holds_pair(Domain *d, const Term *map, const Datum *const *pair) {
    for (uint32_t i = 0; i < map_size(map); i++) {
        MapEntry entry = map_entry(map, i);
        if (model_holds(d, entry.key, pair[0])) {
            bool holds = model_holds(d, entry.value, pair[1]);
            if (holds || map_key_is_constant(entry.key)) {
                return holds;
            }
        }
    }
    return false;
}

static bool holds_map(Domain *d, const Term *map, const Datum *datum) {
    bool holds = true;
    for (uint32_t k = 0; k < datum->count; k += 2) {
        holds &= holds_pair(d, map, &datum->parts[k]);
    }
    for (uint32_t i = 0; holds && i < map_size(map); i++) {
        holds = !map_entry(map, i).is_required;
        for (uint32_t k = 0; k < datum->count; k += 2) {
            holds |= model_holds(d, map_entry(map, i).key, datum->parts[k]);
        }
    }
    return holds;
}

static bool holds_size(BitSizes sizes, int64_t size) {
    return size == sizes.base ||
           (size > sizes.base && sizes.unit && (size - sizes.base) % sizes.unit == 0);
}

static bool term_holds(Domain *d, const Term *term, const Datum *datum) {
    const TermHead *head = &term->head;
    switch (head->kind) {
    case TERM_INTEGER:
        return head->range.low <= datum->number && datum->number <= head->range.high;
    case TERM_FLOAT:
        return !head->real.is_known || head->real.value * 2 == (double)datum->number;
    case TERM_ATOM:
        return !head->atom || head->atom == datum->number;
    case TERM_BITS:
        return holds_size(head->bits.sizes, datum->number);
    case TERM_LIST:
        return holds_list(d, term, datum);
    case TERM_MAP:
        return holds_map(d, term, datum);
    case TERM_TUPLE:
    case TERM_ARRAY:
    case TERM_CONS:
        return holds_parts(d, term, datum);
    default:
        return true;
    }
}

bool model_holds(Domain *d, Value value, const Datum *datum) {
    EACH_TERM (term, value_expand(d, value)) {
        if (term->alone.kinds & datum->kind && term_holds(d, term, datum)) {
            return true;
        }
    }
    return false;
}

enum { DEEPEST = 7 };

static const Datum *sample(Domain *d, Value value, uint32_t depth);

static bool add_part(Domain *d, Datum *datum, Value value, uint32_t depth) {
    const Datum *part = sample(d, value, depth + 1);
    datum->parts[datum->count++] = part;
    return part != NULL;
}

/* Only scalars are keys, so that it is easy to tell that they differ. */
static bool has_new_key(const Datum *map) {
    const Datum *key = map->parts[map->count - 2];
    bool is_new = !key->count;
    for (uint32_t k = 0; k + 2 < map->count; k += 2) {
        is_new &= map->parts[k]->kind != key->kind || map->parts[k]->number != key->number;
    }
    return is_new;
}

static void add_pairs(Domain *d, Datum *datum, const Term *map, uint32_t depth) {
    for (uint32_t i = 0; i < 2 * map_size(map) && datum->count < MOST_PARTS; i++) {
        MapEntry entry = map_entry(map, i / 2);
        uint32_t count = datum->count;
        bool is_wanted = (entry.is_required && i % 2 == 0) || !dice_below(3);
        if (is_wanted && !(add_part(d, datum, entry.key, depth) &&
                           add_part(d, datum, entry.value, depth) && has_new_key(datum))) {
            datum->count = count;
        }
    }
}

static int64_t sample_integer(Range range) {
    int64_t near = (int64_t)dice_below(11) - 5;
    return near < range.low ? range.low : near > range.high ? range.high : near;
}

static int64_t sample_number(const TermHead *head) {
    static const Atom atoms[] = {ATOM_ok, ATOM_error, ATOM_true, ATOM_value};
    switch (head->kind) {
    case TERM_INTEGER:
        return sample_integer(head->range);
    case TERM_FLOAT:
        return head->real.is_known ? (int64_t)(head->real.value * 2) : dice_below(4);
    case TERM_ATOM:
        return head->atom ? head->atom : DICE_PICK(atoms);
    case TERM_BITS:
        return head->bits.sizes.base + (int64_t)head->bits.sizes.unit * dice_below(5);
    default:
        return 0;
    }
}

static bool add_parts(Domain *d, Datum *datum, const Term *term, uint32_t depth) {
    bool is_array = term_is(term, TERM_ARRAY);
    uint32_t count = is_array ? dice_below(4) : term->count;
    for (uint32_t i = 0; i < count; i++) {
        bool goes_on = i && term_is(term, TERM_LIST) && dice_below(2);
        if (!add_part(d, datum, goes_on ? term_value(term) : term->parts[is_array ? 0 : i],
                      depth)) {
            return false;
        }
    }
    return true;
}

static const Datum *sample(Domain *d, Value value, uint32_t depth) {
    static const Kinds kinds[] = {KIND_INTEGER, KIND_INTEGER, KIND_ATOM, KIND_ATOM,
                                  KIND_FLOAT,   KIND_NIL,     KIND_BITS, KIND_PID,
                                  KIND_TUPLE,   KIND_CONS,    KIND_MAP};
    value = value_expand(d, value);
    if (!value->count || depth > DEEPEST) {
        return NULL;
    }
    const Term *term = value->terms[dice_below(value->count)];
    if (term_is(term, TERM_ANY)) {
        Kinds kind = DICE_PICK(kinds) & term->alone.kinds;
        return kind ? sample(d, value_of_kind(d, kind, &term->head, d->any), depth + 1) : NULL;
    }
    Datum datum = {term->alone.kinds, sample_number(&term->head), 0, {NULL}};
    if (term_is(term, TERM_MAP)) {
        add_pairs(d, &datum, term, depth);
    } else if (!add_parts(d, &datum, term, depth)) {
        return NULL;
    }
    return arena_copy(d->arena, &datum, sizeof datum);
}

const Datum *model_sample(Domain *d, Value value) {
    const Datum *datum = sample(d, value, 0);
    return datum && model_holds(d, value, datum) ? datum : NULL;
}

const char *model_shown(Domain *d, const Datum *datum) {
    if (datum->kind == KIND_ATOM) {
        return atom_name(d->atoms, (Atom)datum->number);
    }
    static const char *const names[] = {"",      "half ",  "",    "",    "",     "",     "pid ",
                                        "tuple", "record", "map", "nil", "cons", "bits "};
    Text out = {.arena = d->arena};
    text_append(&out, names[__builtin_ctz(datum->kind)]);
    if (datum->kind & (KINDS_NUMBER | KIND_BITS)) {
        text_printf(&out, "%" PRId64, datum->number);
    }
    for (uint32_t i = 0; i < datum->count; i++) {
        text_printf(&out, "%s%s%s", i ? ", " : "(", model_shown(d, datum->parts[i]),
                    i + 1 == datum->count ? ")" : "");
    }
    return text_string(&out);
}
