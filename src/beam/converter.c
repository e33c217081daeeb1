#include "beam/converter.h"

#include <math.h>

enum { MAX_LINE = 1 << 22, MAX_COLUMN = 1 << 25 };

void convert_fail(Converter *converter) {
    longjmp(converter->escape, 1);
}

Atom convert_atom_of(Converter *converter, const Etf *term) {
    convert_require(converter, term->kind == ETF_ATOM);
    return term->atom;
}

const Etf *convert_items(Converter *converter, const Etf *term, EtfKind kind, uint32_t count) {
    convert_require(converter, term->kind == kind && term->count == count);
    return term->items;
}

uint32_t convert_length(Converter *converter, const Etf *list) {
    convert_require(converter, list->kind == ETF_LIST);
    return list->count;
}

static void check_depth(Converter *converter, unsigned depth) {
    if (depth > AST_MAX_DEPTH) {
        converter->problem =
            text_format(converter->arena, "this form is nested deeper than the limit of %d levels",
                        AST_MAX_DEPTH);
        convert_fail(converter);
    }
}

void convert_enter(Converter *converter) {
    check_depth(converter, converter->depth++);
}

void convert_leave(Converter *converter) {
    converter->depth--;
}

void convert_absent(Converter *converter) {
    VEC_PUSH(converter->arena, &converter->stack, NULL);
}

static uint32_t coordinate(const Etf *term, int64_t shift, int64_t most) {
    bool known = term->kind == ETF_INTEGER && term->integer > 0 && term->integer <= INT32_MAX;
    int64_t value = known ? term->integer - shift : 0;
    return value > 0 && value <= most ? (uint32_t)value : 0;
}

/* An annotation is Line, {Line, Column}, or a list of properties. */
static void annotate(Converter *converter, Ast *node, const Etf *annotation) {
    const Etf *generated = etf_property(annotation, ATOM_generated);
    const Etf *location = etf_property(annotation, ATOM_location);
    location = location ? location : annotation;
    if (etf_is_tuple(location, 2)) {
        node->span.end = coordinate(&location->items[1], 0, MAX_COLUMN);
        location = &location->items[0];
    }
    node->span.start = coordinate(location, converter->line_shift, MAX_LINE);
    node->flags |= generated && etf_is_atom(generated, ATOM_true) ? AST_GENERATED : 0;
}

Ast *convert_node(Converter *converter, AstKind kind, uint32_t base, const Etf *annotation) {
    Ast *node = ast_new(converter->arena, kind, (Span){0}, converter->stack.count - base);
    node->flags = converter->generated ? AST_GENERATED : 0;
    if (annotation) {
        annotate(converter, node, annotation);
    }
    for (uint32_t i = 0; i < node->count; i++) {
        ast_set_kid(node, i, converter->stack.items[base + i]);
    }
    check_depth(converter, node->depth);
    converter->stack.count = base;
    VEC_PUSH(converter->arena, &converter->stack, node);
    return node;
}

void convert_name(Converter *converter, AstKind kind, const Etf *atom, const Etf *annotation) {
    Atom name = convert_atom_of(converter, atom);
    convert_node(converter, kind, converter->stack.count, annotation)->atom = name;
}

void convert_number(Converter *converter, const Etf *number, const Etf *annotation) {
    uint32_t base = converter->stack.count;
    bool whole = number->kind == ETF_INTEGER;
    convert_require(converter, whole || number->kind == ETF_FLOAT);
    bool negative = whole ? number->integer < 0 : signbit(number->real);
    Ast *node = convert_node(converter, whole ? AST_INTEGER : AST_FLOAT, base, annotation);
    if (whole) {
        node->integer = negative ? -number->integer : number->integer;
        node->flags |= number->huge ? AST_HUGE : 0;
    } else {
        node->real = negative ? -number->real : number->real;
    }
    if (negative) {
        convert_node(converter, AST_UNARY, base, annotation)->atom = ATOM_op_minus;
    }
}

void convert_string(Converter *converter, const Etf *list, const Etf *annotation) {
    uint32_t length = convert_length(converter, list);
    AstString *string = arena_take(converter->arena, sizeof(AstString) + length * sizeof(uint32_t));
    string->length = length;
    for (uint32_t i = 0; i < length; i++) {
        convert_require(converter, etf_is_character(&list->items[i]));
        string->chars[i] = (uint32_t)list->items[i].integer;
    }
    convert_node(converter, AST_STRING, converter->stack.count, annotation)->string = string;
}

void convert_each(Converter *converter, char category, const Etf *list) {
    for (uint32_t i = 0; i < convert_length(converter, list); i++) {
        convert(converter, category, &list->items[i]);
    }
}

void convert_group(Converter *converter, char category, const Etf *list) {
    uint32_t base = converter->stack.count;
    convert_each(converter, category, list);
    convert_node(converter, AST_GROUP, base, NULL);
}

void convert_check_arities(Converter *converter, const Ast *owner, uint32_t from) {
    convert_require(converter, owner->count > from);
    for (uint32_t i = from; i < owner->count; i++) {
        convert_require(converter,
                        owner->kids[i]->kids[0]->count == owner->kids[from]->kids[0]->count);
    }
}
