/* The attributes that bear on a module's code: imports, NIFs, -on_load and -dialyzer. */
#include "core/lowering.h"

#include <string.h>

#define CODE_BIT(code) (1U << CODE_##code)

/* What each of Dialyzer's suppressions stands for here. */
static const struct {
    const char *option;
    uint32_t codes;
} suppressions[] = {
    {"nowarn_function", UINT32_MAX},
    {"no_match", CODE_BIT(DEAD_CLAUSE) | CODE_BIT(UNMATCHED_VALUE) | CODE_BIT(BAD_FIELD)},
    {"no_fail_call", CODE_BIT(BAD_ARGUMENT) | CODE_BIT(UNMATCHED_VALUE)},
    {"no_fun_app", CODE_BIT(BAD_CALL)},
    {"no_opaque", CODE_BIT(BROKEN_ABSTRACTION)},
    {"no_contracts", CODE_BIT(BAD_RETURN) | CODE_BIT(BAD_SPEC)},
    {"no_behaviours", CODE_BIT(BAD_RETURN)},
    {"no_missing_return", CODE_BIT(BAD_RETURN)},
    {"no_missing_calls", CODE_BIT(UNDEFINED_FUNCTION)},
    {"no_unknown", CODE_BIT(UNDEFINED_FUNCTION) | CODE_BIT(UNKNOWN_MODULE)},
    {"no_return", CODE_BIT(MAY_RAISE)},
};

/* Reads `f/1`, or `{f, 1}` as a compiled module has it. */
static bool read_name_and_arity(const Ast *ast, Atom *name, uint32_t *arity) {
    bool is_pair = (ast->kind == AST_BINARY_OP && ast->atom == ATOM_op_divide) ||
                   (ast->kind == AST_TUPLE && ast->count == 2);
    if (!is_pair || ast->kids[0]->kind != AST_ATOM || ast->kids[1]->kind != AST_INTEGER) {
        return false;
    }
    *name = ast->kids[0]->atom;
    *arity = (uint32_t)ast->kids[1]->integer;
    return true;
}

void read_imports(Lowering *l, const Ast *attribute) {
    if (attribute->count != 2 || attribute->kids[0]->kind != AST_ATOM) {
        return;
    }
    Atom module = attribute->kids[0]->atom;
    const Ast *list = attribute->kids[1];
    for (uint32_t i = 0; list->kind == AST_LIST && i + 1 < list->count; i++) {
        Atom name = NO_ATOM;
        uint32_t arity = 0;
        if (read_name_and_arity(list->kids[i], &name, &arity)) {
            intmap_put(l->imports, intmap_pair(name, arity), module);
        } else if (list->kids[i]->kind == AST_ATOM) {
            intmap_put(l->imported_records, list->kids[i]->atom, module);
        }
    }
}

typedef VEC(CoreFunction *) Functions;

static void find_named_functions(Lowering *l, const Ast *ast, Functions *found) {
    Atom name = NO_ATOM;
    uint32_t arity = 0;
    if (read_name_and_arity(ast, &name, &arity) && core_function(l->module, name, arity)) {
        VEC_PUSH(l->arena, found, core_function(l->module, name, arity));
    }
    for (uint32_t i = 0; ast->kind == AST_LIST && i + 1 < ast->count; i++) {
        find_named_functions(l, ast->kids[i], found);
    }
}

static uint32_t suppressed_codes(const Lowering *l, const Ast *options) {
    uint32_t codes = 0;
    for (size_t i = 0; options->kind == AST_ATOM && i < COUNT_OF(suppressions); i++) {
        if (strcmp(suppressions[i].option, lowering_name(l, options->atom)) == 0) {
            codes |= suppressions[i].codes;
        }
    }
    for (uint32_t i = 0; options->kind == AST_LIST && i + 1 < options->count; i++) {
        codes |= suppressed_codes(l, options->kids[i]);
    }
    return codes;
}

static void read_suppression(Lowering *l, const Ast *ast) {
    if (ast->kind == AST_ATOM) {
        uint32_t codes = suppressed_codes(l, ast);
        VEC_EACH (function, &l->module->functions) {
            (*function)->silenced |= codes;
        }
    } else if (ast->kind == AST_TUPLE && ast->count == 2) {
        Functions functions = {0};
        find_named_functions(l, ast->kids[1], &functions);
        VEC_EACH (function, &functions) {
            (*function)->silenced |= suppressed_codes(l, ast->kids[0]);
        }
    }
    for (uint32_t i = 0; ast->kind == AST_LIST && i + 1 < ast->count; i++) {
        read_suppression(l, ast->kids[i]);
    }
}

void read_function_attribute(Lowering *l, const Ast *attribute) {
    if (attribute->count != 1) {
        return;
    }
    if (attribute->atom == ATOM_dialyzer) {
        read_suppression(l, attribute->kids[0]);
    } else if (attribute->atom == ATOM_nifs || attribute->atom == ATOM_on_load) {
        Functions functions = {0};
        find_named_functions(l, attribute->kids[0], &functions);
        VEC_EACH (function, &functions) {
            (*function)->is_stub |= attribute->atom == ATOM_nifs;
            (*function)->is_entry |= attribute->atom == ATOM_on_load;
        }
    }
}
