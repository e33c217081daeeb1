/* The attributes that say what a module offers: exports, behaviours and compiler options. */
#include "base/path.h"
#include "interface/reading.h"
#include "interface/transforms.h"

#include <string.h>

typedef void ItemReader(Reading *r, const Ast *item);

static bool is_word(const Reading *r, const Ast *ast, const char *word) {
    return ast->kind == AST_ATOM && strcmp(atom_name(r->atoms, ast->atom), word) == 0;
}

/* The items of a list, however nested, or the lone item. */
static void each_item(Reading *r, const Ast *ast, ItemReader *read) {
    if (ast->kind != AST_LIST) {
        read(r, ast);
        return;
    }
    for (uint32_t i = 0; i < ast->count; i++) {
        if (ast->kids[i]) {
            each_item(r, ast->kids[i], read);
        }
    }
}

/* The key of `f/1`, or of `{f, 1}` as a compiled module has it; 0 for anything else. */
static uint64_t key_of(const Ast *ast) {
    bool is_pair = (ast->kind == AST_BINARY_OP && ast->atom == ATOM_op_divide) ||
                   (ast->kind == AST_TUPLE && ast->count == 2);
    if (!is_pair || ast->kids[0]->kind != AST_ATOM || ast->kids[1]->kind != AST_INTEGER) {
        return 0;
    }
    return intmap_pair(ast->kids[0]->atom, (uint32_t)ast->kids[1]->integer);
}

static void mark(Reading *r, uint64_t function, unsigned marks) {
    intmap_put(r->index->functions, function, intmap_get(r->index->functions, function) | marks);
}

static void export_function(Reading *r, const Ast *item) {
    mark(r, key_of(item), MARK_EXPORTED);
}

static void export_type(Reading *r, const Ast *item) {
    intmap_put(r->exported_types, key_of(item), true);
}

static void export_record(Reading *r, const Ast *item) {
    if (item->kind == AST_ATOM) {
        intmap_put(r->exported_records, item->atom, true);
    }
}

static void import_record(Reading *r, const Ast *item) {
    if (item->kind == AST_ATOM) {
        intmap_put(r->imported_records, item->atom, r->form->kids[0]->atom);
    }
}

static void add_behaviour(Reading *r, const Ast *item) {
    if (item->kind == AST_ATOM) {
        VEC_PUSH(r->arena, &r->interface->behaviours, item->atom);
    }
}

static void read_compiler_option(Reading *r, const Ast *option) {
    r->index->exports_all |= option->kind == AST_ATOM && option->atom == ATOM_export_all;
}

static ItemReader *reader_of(const Reading *r, const Ast *attribute) {
    switch (attribute->atom) {
    case ATOM_export:
        return r->in_side_car ? NULL : export_function;
    case ATOM_export_type:
        return export_type;
    case ATOM_export_record:
        return export_record;
    case ATOM_import_record:
        return attribute->kids[0]->kind == AST_ATOM ? import_record : NULL;
    case ATOM_behavior:
    case ATOM_behaviour:
        return add_behaviour;
    case ATOM_compile:
        return read_compiler_option;
    default:
        return NULL;
    }
}

void read_attribute(Reading *r, const Ast *attribute) {
    ItemReader *read = attribute->count ? reader_of(r, attribute) : NULL;
    if (read) {
        r->has_exports |= read == export_function;
        each_item(r, attribute->kids[attribute->count - 1], read);
    }
}

static void check_exported_type(Reading *r, const Ast *item) {
    uint64_t key = key_of(item);
    if (key) {
        check_type_exists(r, item->kids[0]->atom, (uint32_t)key, item->span);
    }
}

void check_attribute(Reading *r, const Ast *attribute) {
    if (attribute->atom == ATOM_export_type && attribute->count == 1) {
        each_item(r, attribute->kids[0], check_exported_type);
    }
}

uint32_t attribute_since(const Reading *r, const Ast *attribute) {
    const Ast *map = attribute->atom == ATOM_doc && attribute->count ? attribute->kids[0] : NULL;
    for (uint32_t i = 1; map && map->kind == AST_MAP && i < map->count; i++) {
        const Ast *entry = map->kids[i];
        if (is_word(r, entry->kids[0], "since") && entry->kids[1]->kind == AST_INTEGER) {
            return (uint32_t)entry->kids[1]->integer;
        }
    }
    return 0;
}

const Ast *declared_module(const AstFile *file) {
    VEC_EACH (each, &file->forms) {
        const Ast *form = *each;
        if (form->kind == AST_ATTRIBUTE && form->atom == ATOM_module && form->count &&
            form->kids[0]->kind == AST_ATOM) {
            return form->kids[0];
        }
    }
    return NULL;
}

static bool is_test(const Reading *r, Atom name, uint32_t arity) {
    const char *text = atom_name(r->atoms, name);
    const char *end = text + strlen(text);
    end -= end > text && end[-1] == '_';
    size_t suffix = strlen("_test");
    return arity == 0 && (size_t)(end - text) >= suffix && !strncmp(end - suffix, "_test", suffix);
}

bool file_is_escript(const AstFile *file) {
    return strncmp(file->source->text, "#!", 2) == 0 ||
           path_has_extension(file->source->path, ".escript");
}

void read_functions(Reading *r) {
    bool exports_tests = transforms_export_tests(r->atoms, r->arena, r->file);
    Transforms transforms = transforms_of(r->atoms, r->arena, r->file);
    r->interface->has_parse_transform = transforms.count;
    VEC_EACH (form, &r->file->forms) {
        if ((*form)->kind == AST_FUNCTION) {
            uint32_t arity = (*form)->kids[0]->kids[0]->count;
            bool is_exported = exports_tests && is_test(r, (*form)->atom, arity);
            mark(r, intmap_pair((*form)->atom, arity),
                 MARK_DEFINED | (is_exported ? MARK_EXPORTED : 0));
        }
    }
    if (exports_tests) {
        mark(r, intmap_pair(atom_of(r->atoms, r->arena, "test"), 0), MARK_DEFINED | MARK_EXPORTED);
    }
    if (file_is_escript(r->file)) {
        mark(r, intmap_pair(atom_of(r->atoms, r->arena, "main"), 1), MARK_EXPORTED);
    }
    r->index->has_source = true;
    r->index->exports_all |= !r->has_exports || r->file->exports_all;
    r->interface->is_complete = !r->file->has_errors && !r->interface->has_parse_transform;
    r->index->has_all_exports =
        (r->interface->is_complete && !r->file->has_guesses) || r->file_has_all_exports;
    if (!r->file->has_errors && !r->file->has_guesses && !r->index->exports_all) {
        r->index->doubts = transforms;
    }
}
