/* Bit syntax: the sizes of what is built, and the values that patterns take out. */
#include "engine/eval/forms.h"

BitSizes bit_sizes_of(Domain *d, Value value) {
    BitSizes sizes = {0, 0};
    bool is_first = true;
    EACH_TERM (term, value_expand(d, value)) {
        BitSizes one = term_is(term, TERM_BITS) ? term->head.bits.sizes : (BitSizes){0, 1};
        sizes = is_first ? one : bit_sizes_join(sizes, one);
        is_first = false;
    }
    return sizes;
}

static Value segment_type(Frame *f, const Core *node, const char **role) {
    const Segment *segment = node->segment;
    switch (segment->type) {
    case SEGMENT_FLOAT:
        *role = "a float segment";
        return f->d->number;
    case SEGMENT_BITS:
        *role = segment->unit == 8 ? "a binary segment" : "a bitstring segment";
        return value_of_bits(f->d, (BitSizes){0, node->kids[1] ? 1 : segment->unit}, GRADE_EXACT);
    default:
        *role = segment->type == SEGMENT_UTF ? "a character segment" : "an integer segment";
        return f->d->integer;
    }
}

/* A size that is written `N * 8` is a multiple of 8. */
static uint32_t written_factor(const Core *size) {
    for (uint32_t i = 0; core_is_remote(size, ATOM_erlang, ATOM_op_times) && i < size->count; i++) {
        const Core *factor = size->kids[i];
        if (factor->kind == CORE_INTEGER && factor->integer > 0 && factor->integer <= 256) {
            return (uint32_t)factor->integer;
        }
    }
    return 1;
}

/* The sizes of a segment whose size is computed; sets *grade if they are not known exactly. */
static BitSizes computed_sizes(Domain *d, const Core *node, Value size, Grade *grade) {
    const Segment *segment = node->segment;
    int64_t count = 0;
    if (value_single_integer(d, size, &count) && count >= 0 && count < BITS_LIMIT / 256) {
        return (BitSizes){(uint32_t)count * segment->unit, 0};
    }
    *grade =
        grade_worse(*grade, value_grade(d, size) == GRADE_DYNAMIC ? GRADE_DYNAMIC : GRADE_LOOSE);
    return (BitSizes){0, segment->unit * written_factor(node->kids[1])};
}

static Value analyze_size(Frame *f, const Core *size, State *state) {
    Value sizes = f->e->inference ? value_of_range(f->d, NATURALS, GRADE_EXACT) : f->d->integer;
    return demand_operand(f, size, analyze(f, size, state), sizes, "the size of a segment", state);
}

static bool analyze_segment(Frame *f, const Core *node, State *state, BitSizes *sizes,
                            Grade *grade) {
    const Segment *segment = node->segment;
    const char *role = NULL;
    Value expected = segment_type(f, node, &role);
    Value value =
        demand_operand(f, node->kids[0], analyze(f, node->kids[0], state), expected, role, state);
    BitSizes own = {segment->size, segment->type == SEGMENT_UTF ? segment->unit : 0};
    if (value->count && node->kids[1] && !segment->has_size) {
        value = analyze_size(f, node->kids[1], state);
        own = computed_sizes(f->d, node, value, grade);
    } else if (!segment->has_size) {
        own = bit_sizes_of(f->d, value);
        Grade of_sizes = value_expand(f->d, value)->count > 1 ? GRADE_LOOSE : GRADE_EXACT;
        *grade = grade_worse(*grade, grade_worse(of_sizes, value_grade(f->d, value)));
    } else if (own.unit && *grade == GRADE_EXACT) {
        *grade = GRADE_LOOSE;
    }
    *sizes = bit_sizes_add(*sizes, own);
    return value->count > 0;
}

Value analyze_binary(Frame *f, const Core *node, State *state) {
    BitSizes sizes = {0, 0};
    Grade grade = GRADE_EXACT;
    for (uint32_t i = 0; i < node->count; i++) {
        if (!analyze_segment(f, node->kids[i], state, &sizes, &grade)) {
            return f->d->none;
        }
    }
    note_guard_may_raise(f, state); /* on a size, or a number that is no character */
    /* That it is a bit string is certain, whatever went into it. */
    return value_of_bits(f->d, sizes,
                         grade > GRADE_LOOSE && !f->e->level->tracks_ranges ? GRADE_LOOSE : grade);
}

static Range integers_of(const Segment *segment, BitSizes sizes) {
    if (segment->type == SEGMENT_UTF) {
        return (Range){0, 0x10FFFF};
    }
    if (sizes.unit || sizes.base > 60) {
        return segment->is_signed ? ALL_INTEGERS : NATURALS;
    }
    int64_t count = (int64_t)1 << sizes.base;
    return segment->is_signed && sizes.base ? (Range){-count / 2, count / 2 - 1}
                                            : (Range){0, count - 1};
}

static BitSizes sizes_of_rest(Domain *d, const Segment *segment, Value binary) {
    BitSizes whole = bit_sizes_of(d, binary);
    BitSizes any = {0, segment->unit};
    BitSizes rest = any;
    if (segment->before != UINT32_MAX && whole.base >= segment->before) {
        bit_sizes_meet((BitSizes){whole.base - segment->before, whole.unit}, any, &rest);
    }
    return rest;
}

Value analyze_unpacked(Frame *f, const Core *node, State *state) {
    Domain *d = f->d;
    const Segment *segment = node->segment;
    Value binary = analyze(f, node->kids[0], state);
    Grade grade = value_grade(d, binary);
    const Term *term = value_term(binary);
    if (grade == GRADE_EXACT && term && term_is(term, TERM_BITS) &&
        (term->head.bits.literal || segment->before == UINT32_MAX)) {
        grade = GRADE_LOOSE;
    }
    BitSizes sizes = {segment->size, 0};
    if (node->kids[1]) {
        Value size = analyze_size(f, node->kids[1], state);
        if (!size->count) {
            return size;
        }
        sizes = computed_sizes(d, node, size, &grade);
    }
    if (segment->type == SEGMENT_BITS) {
        return value_of_bits(d, segment->is_rest ? sizes_of_rest(d, segment, binary) : sizes,
                             grade);
    }
    return segment->type == SEGMENT_FLOAT ? d->any_float
                                          : value_of_range(d, integers_of(segment, sizes), grade);
}
