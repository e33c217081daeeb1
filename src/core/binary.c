/* Bit syntax. Only sizes are tracked, so a pattern that looks at contents is a partial test. */
#include "core/lowering.h"

#include "value/bits.h"

static void apply_specifier(Segment *segment, const Ast *specifier) {
    int64_t unit = 0;
    switch (specifier->atom) {
    case ATOM_float:
        segment->type = SEGMENT_FLOAT;
        break;
    case ATOM_binary:
    case ATOM_bytes:
        segment->unit = segment->unit ? segment->unit : 8;
        segment->type = SEGMENT_BITS;
        break;
    case ATOM_bitstring:
    case ATOM_bits:
        segment->type = SEGMENT_BITS;
        break;
    case ATOM_utf8:
    case ATOM_utf16:
    case ATOM_utf32:
        segment->type = SEGMENT_UTF;
        segment->unit = specifier->atom == ATOM_utf16 ? 16 : 32;
        segment->unit = specifier->atom == ATOM_utf8 ? 8 : segment->unit;
        break;
    case ATOM_signed:
        segment->is_signed = true;
        break;
    case ATOM_unit:
        if (specifier->count && specifier->kids[0] && constant_integer(specifier->kids[0], &unit) &&
            unit > 0 && unit <= 256) {
            segment->unit = (uint32_t)unit;
        }
        break;
    default:
        break;
    }
}

static Segment *describe_segment(Lowering *l, const Ast *ast) {
    Segment *segment = NEW(l->arena, Segment);
    for (uint32_t i = 2; i < ast->count; i++) {
        apply_specifier(segment, ast->kids[i]);
    }
    segment->unit = segment->unit ? segment->unit : 1;
    int64_t size = 0;
    if (!ast->kids[1]) {
        static const uint32_t default_sizes[] = {[SEGMENT_INTEGER] = 8, [SEGMENT_FLOAT] = 64};
        segment->has_size = segment->type != SEGMENT_BITS;
        if (segment->type == SEGMENT_UTF) {
            segment->size = segment->unit;
        } else {
            segment->size = segment->has_size ? default_sizes[segment->type] : 0;
        }
    } else if (constant_integer(ast->kids[1], &size) && size >= 0 && size < BITS_LIMIT / 256) {
        segment->has_size = true;
        segment->size = (uint32_t)size * segment->unit;
    }
    return segment;
}

static BitSizes segment_sizes(const Segment *segment, const Ast *value) {
    BitSizes one = {segment->size,
                    segment->has_size && segment->type != SEGMENT_UTF ? 0 : segment->unit};
    return value->kind == AST_STRING ? bit_sizes_repeat(one, value->string->length) : one;
}

static Core *lower_segment(Lowering *l, const Ast *ast) {
    Segment *segment = describe_segment(l, ast);
    const Ast *value = ast->kids[0];
    Core *node = core_new(l, CORE_SEGMENT, ast, 2);
    node->segment = segment;
    if (value->kind == AST_STRING && segment->type != SEGMENT_BITS) {
        segment->size = segment_sizes(segment, value).base;
        node->kids[0] = core_integer(l, value, 0);
    } else {
        node->kids[0] = lower_expression(l, value);
    }
    node->kids[1] = ast->kids[1] ? lower_expression(l, ast->kids[1]) : NULL;
    return node;
}

Core *lower_binary(Lowering *l, const Ast *ast) {
    Core *node = core_new(l, CORE_BINARY, ast, ast->count);
    for (uint32_t i = 0; i < ast->count; i++) {
        node->kids[i] = lower_segment(l, ast->kids[i]);
    }
    return node;
}

/* Binds a segment's variable. Returns whether the segment takes any contents of the right size. */
static bool lower_segment_pattern(Lowering *l, const Ast *ast, const Segment *segment,
                                  Place *binary, Pattern *pattern) {
    const Ast *value = ast->kids[0];
    if (value->kind != AST_VARIABLE) {
        return false;
    }
    bool takes_all = (segment->has_size || !ast->kids[1]) &&
                     (segment->type == SEGMENT_INTEGER || segment->type == SEGMENT_BITS);
    if (value->atom == ATOM_underscore && takes_all) {
        return true;
    }
    Core *size = ast->kids[1] && !segment->has_size ? lower_expression(l, ast->kids[1]) : NULL;
    Core *unpacked = core_pair(l, CORE_UNPACKED, ast, core_read(l, ast, binary), size);
    unpacked->segment = segment;
    Core *let = core_let(l, ast, unpacked);
    VEC_PUSH(l->arena, &pattern->conditions, core_wrap(l, CORE_BIND, ast, let));
    lower_shape(l, value, let->place, pattern);
    return takes_all;
}

Core *lower_binary_shape(Lowering *l, const Ast *ast, Place *place, Pattern *pattern) {
    Core *literal = lower_constant(l, ast);
    if (literal) {
        return literal;
    }
    uint32_t first_condition = pattern->conditions.count;
    VEC_PUSH(l->arena, &pattern->conditions, NULL);
    BitSizes sizes = {0, 0};
    bool is_total = true;
    for (uint32_t i = 0; i < ast->count; i++) {
        Segment *segment = describe_segment(l, ast->kids[i]);
        segment->is_rest = segment->type == SEGMENT_BITS && !ast->kids[i]->kids[1];
        segment->before = sizes.unit ? UINT32_MAX : sizes.base;
        sizes = bit_sizes_add(sizes, segment_sizes(segment, ast->kids[i]->kids[0]));
        is_total &= lower_segment_pattern(l, ast->kids[i], segment, place, pattern);
    }
    Core *shape = core_new(l, CORE_BIT_SIZES, ast, 0);
    shape->bits.base = sizes.base;
    shape->bits.unit = sizes.unit;
    Core *test = core_pair(l, CORE_MATCH, ast, core_read(l, ast, place), shape);
    test->flags |= is_total ? 0 : CORE_PARTIAL;
    pattern->conditions.items[first_condition] = test;
    return shape;
}
