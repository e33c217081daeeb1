/* Attributes hold plain terms, which become the expressions that denote them. */
#include "beam/converter.h"

static void constants(Converter *converter, const Etf *items, uint32_t count, bool arities) {
    for (uint32_t i = 0; i < count; i++) {
        convert_constant(converter, &items[i], arities);
    }
}

static bool is_text(const Etf *list) {
    for (uint32_t i = 0; i < list->count; i++) {
        if (!etf_is_character(&list->items[i])) {
            return false;
        }
    }
    return list->count && list->items[list->count].kind == ETF_LIST;
}

static void constant_list(Converter *converter, const Etf *list, bool arities) {
    uint32_t base = converter->stack.count;
    if (is_text(list)) {
        convert_string(converter, list, NULL);
        return;
    }
    constants(converter, list->items, list->count, arities);
    if (list->count && list->items[list->count].kind != ETF_LIST) {
        convert_constant(converter, &list->items[list->count], arities);
    } else {
        convert_absent(converter);
    }
    convert_node(converter, AST_LIST, base, NULL);
}

static void constant_map(Converter *converter, const Etf *map) {
    uint32_t base = converter->stack.count;
    convert_absent(converter);
    for (uint32_t i = 0; i < map->count; i += 2) {
        uint32_t pair = converter->stack.count;
        constants(converter, &map->items[i], 2, false);
        convert_node(converter, AST_MAP_PUT, pair, NULL);
    }
    convert_node(converter, AST_MAP, base, NULL);
}

static void constant_binary(Converter *converter, const Etf *binary) {
    uint32_t base = converter->stack.count;
    AstString *bytes =
        arena_take(converter->arena, sizeof(AstString) + binary->count * sizeof(uint32_t));
    for (bytes->length = 0; bytes->length < binary->count; bytes->length++) {
        bytes->chars[bytes->length] = binary->bytes[bytes->length];
    }
    convert_node(converter, AST_STRING, base, NULL)->string = bytes;
    convert_absent(converter);
    convert_node(converter, AST_SEGMENT, base, NULL);
    convert_node(converter, AST_BINARY, base, NULL);
}

void convert_constant(Converter *converter, const Etf *term, bool arities) {
    uint32_t base = converter->stack.count;
    convert_enter(converter);
    if (term->kind == ETF_ATOM) {
        convert_name(converter, AST_ATOM, term, NULL);
    } else if (term->kind == ETF_LIST) {
        constant_list(converter, term, arities);
    } else if (term->kind == ETF_MAP) {
        constant_map(converter, term);
    } else if (term->kind == ETF_BINARY) {
        constant_binary(converter, term);
    } else if (term->kind == ETF_TUPLE || term->kind == ETF_FUN) {
        constants(converter, term->items, term->count, arities);
        bool slash = arities && term->count == 2 && term->items[0].kind == ETF_ATOM &&
                     term->items[1].kind == ETF_INTEGER;
        AstKind kind = term->kind == ETF_FUN ? AST_FUN_REMOTE : AST_TUPLE;
        convert_node(converter, slash ? AST_BINARY_OP : kind, base, NULL)->atom =
            slash ? ATOM_op_divide : NO_ATOM;
    } else {
        convert_number(converter, term, NULL);
    }
    convert_leave(converter);
}
