/* Forms: functions, declarations and attributes. */
#include "beam/converter.h"

#include "base/path.h"

#include <string.h>

/* Declarations. Each converts its node's children and returns the node's atom. */

static void field_declaration(Converter *converter, const Etf *term) {
    uint32_t base = converter->stack.count;
    bool typed = etf_is_tagged(term, ATOM_typed_record_field, 3);
    const Etf *field = typed ? &term->items[1] : term;
    convert_require(converter, etf_is_tuple(field, 3) || etf_is_tuple(field, 4));
    Atom name =
        convert_atom_of(converter, &convert_items(converter, &field->items[2], ETF_TUPLE, 3)[2]);
    if (field->count == 4) {
        convert(converter, EXPRESSION, &field->items[3]);
    } else {
        convert_absent(converter);
    }
    if (typed) {
        convert(converter, TYPE, &term->items[2]);
    } else {
        convert_absent(converter);
    }
    convert_node(converter, AST_FIELD_DECLARATION, base, &field->items[1])->atom = name;
}

static Atom record_declaration(Converter *converter, const Etf *value) {
    const Etf *parts = convert_items(converter, value, ETF_TUPLE, 2);
    for (uint32_t i = 0; i < convert_length(converter, &parts[1]); i++) {
        field_declaration(converter, &parts[1].items[i]);
    }
    return convert_atom_of(converter, &parts[0]);
}

static Atom type_declaration(Converter *converter, const Etf *keyword, const Etf *value) {
    const Etf *parts = convert_items(converter, value, ETF_TUPLE, 3);
    convert_name(converter, AST_ATOM, keyword, NULL);
    convert_group(converter, VARIABLE_NODE, &parts[2]);
    convert(converter, TYPE, &parts[1]);
    return convert_atom_of(converter, &parts[0]);
}

static Atom spec(Converter *converter, const Etf *value) {
    const Etf *parts = convert_items(converter, value, ETF_TUPLE, 2);
    bool qualified = etf_is_tuple(&parts[0], 3);
    const Etf *name = convert_items(converter, &parts[0], ETF_TUPLE, 2U + qualified);
    if (qualified) {
        convert_name(converter, AST_ATOM, name++, NULL);
    } else {
        convert_absent(converter);
    }
    for (uint32_t i = 0; i < convert_length(converter, &parts[1]); i++) {
        convert_signature(converter, &parts[1].items[i]);
    }
    return convert_atom_of(converter, name);
}

static void attribute_arguments(Converter *converter, Atom name, const Etf *value) {
    if ((name == ATOM_import || name == ATOM_import_record) && etf_is_tuple(value, 2)) {
        convert_constant(converter, &value->items[0], false);
        convert_constant(converter, &value->items[1], true);
    } else {
        convert_constant(converter, value,
                         name == ATOM_export || name == ATOM_export_type || name == ATOM_compile ||
                             name == ATOM_dialyzer || name == ATOM_nifs || name == ATOM_on_load ||
                             name == ATOM_optional_callbacks);
    }
}

/* Forms */

static void attribute(Converter *converter, const Etf *form) {
    const Etf *value = &form[3];
    Atom keyword = convert_atom_of(converter, &form[2]);
    Atom name = keyword;
    AstKind kind = AST_ATTRIBUTE;
    if (keyword == ATOM_record || keyword == ATOM_native_record) {
        kind = AST_RECORD_DECLARATION;
        name = record_declaration(converter, value);
    } else if (keyword == ATOM_type || keyword == ATOM_opaque || keyword == ATOM_nominal) {
        kind = AST_TYPE_DECLARATION;
        name = type_declaration(converter, &form[2], value);
    } else if (keyword == ATOM_spec || keyword == ATOM_callback) {
        kind = keyword == ATOM_spec ? AST_SPEC : AST_CALLBACK;
        name = spec(converter, value);
    } else {
        attribute_arguments(converter, keyword, value);
    }
    Ast *node = convert_node(converter, kind, 0, &form[1]);
    node->atom = name;
    node->flags |= keyword == ATOM_native_record ? AST_NATIVE : 0;
    if (kind == AST_SPEC || kind == AST_CALLBACK) {
        convert_check_arities(converter, node, 1);
    }
}

static void skimmed_clause(Converter *converter, uint32_t arity) {
    for (uint32_t i = 0; i < arity; i++) {
        convert_absent(converter);
    }
    for (uint32_t group = 0; group < 3; group++) {
        convert_node(converter, AST_GROUP, group, NULL);
    }
    convert_node(converter, AST_CLAUSE, 0, NULL);
}

static void function(Converter *converter, const Etf *form, bool skim) {
    Atom name = convert_atom_of(converter, &form[2]);
    if (skim) {
        convert_require(converter, form[3].kind == ETF_INTEGER && form[3].integer >= 0 &&
                                       form[3].integer <= MAX_ARITY);
        skimmed_clause(converter, (uint32_t)form[3].integer);
    } else {
        convert_each(converter, FUN_CLAUSE, &form[4]);
    }
    Ast *node = convert_node(converter, AST_FUNCTION, 0, &form[1]);
    node->atom = name;
    convert_check_arities(converter, node, 0);
}

static bool attempt(Converter *converter, const Etf *form, bool skim) {
    converter->stack.count = converter->depth = 0;
    converter->problem = "the debug information of this form is not in a format that is known";
    if (setjmp(converter->escape)) {
        converter->stack.count = 0;
        return false;
    }
    if (etf_is_tagged(form, ATOM_function, 5)) {
        function(converter, form->items, skim);
    } else {
        convert_require(converter, etf_is_tagged(form, ATOM_attribute, 4));
        attribute(converter, form->items);
    }
    return true;
}

static AnchoredForm form_of(Converter *converter, const Etf *form, const char *file, bool skim) {
    if (attempt(converter, form, skim)) {
        return (AnchoredForm){VEC_LAST(&converter->stack), file, NULL};
    }
    bool annotated = form->kind == ETF_TUPLE && form->count > 1;
    Ast *broken = convert_node(converter, AST_BROKEN, 0, annotated ? &form->items[1] : NULL);
    if (etf_is_tagged(form, ATOM_function, 5) && form->items[2].kind == ETF_ATOM) {
        broken->atom = form->items[2].atom;
    }
    return (AnchoredForm){broken, file, converter->problem};
}

/* A -file that the preprocessor wrote enters or leaves an include. One that was in the source is
 * marked as generated, and renumbers the lines of a file that stays the same. */
static const char *follow_file(Converter *converter, const Etf *form, const char *file) {
    const Etf *value = &form->items[3];
    const char *name = etf_is_tuple(value, 2) ? etf_text(converter->arena, value->items) : NULL;
    if (!name || value->items[1].kind != ETF_INTEGER) {
        return file;
    }
    converter->generated = false;
    const Ast *place =
        convert_node(converter, AST_ATTRIBUTE, converter->stack.count, &form->items[1]);
    if (!(place->flags & AST_GENERATED)) {
        converter->line_shift = 0;
        return name;
    }
    converter->line_shift = (int32_t)value->items[1].integer - (int64_t)anchor_of(place).line;
    converter->generated = strcmp(path_file_name(name), path_file_name(file)) != 0;
    return file;
}

static void add_attribute(Converter *converter, AnchoredForms *forms, Atom name, const char *file) {
    Ast *node = convert_node(converter, AST_ATTRIBUTE, 0, NULL);
    node->atom = name;
    VEC_PUSH(converter->arena, forms, (AnchoredForm){node, file, NULL});
    converter->stack.count = 0;
}

static void add_exports(Converter *converter, AnchoredForms *forms, const Compiled *compiled,
                        const char *file) {
    converter->stack.count = 0;
    VEC_EACH (export, &compiled->exports) {
        uint32_t base = converter->stack.count;
        if (export->name != ATOM_module_info) {
            convert_node(converter, AST_ATOM, base, NULL)->atom = export->name;
            convert_node(converter, AST_INTEGER, base + 1, NULL)->integer = export->arity;
            convert_node(converter, AST_BINARY_OP, base, NULL)->atom = ATOM_op_divide;
        }
    }
    convert_absent(converter);
    convert_node(converter, AST_LIST, 0, NULL);
    add_attribute(converter, forms, ATOM_export, file);
}

static AnchoredForms outline(Converter *converter, const Compiled *compiled, const char *file) {
    AnchoredForms forms = {0};
    convert_node(converter, AST_ATOM, 0, NULL)->atom = compiled->module;
    add_attribute(converter, &forms, ATOM_module, file);
    add_exports(converter, &forms, compiled, file);
    VEC_EACH (export, &compiled->exports) {
        if (export->name != ATOM_module_info) {
            skimmed_clause(converter, export->arity);
            Ast *node = convert_node(converter, AST_FUNCTION, 0, NULL);
            node->atom = export->name;
            VEC_PUSH(converter->arena, &forms, (AnchoredForm){node, file, NULL});
            converter->stack.count = 0;
        }
    }
    return forms;
}

AnchoredForms convert_module(AtomTable *atoms, Arena *arena, const Compiled *compiled, bool skim) {
    Converter converter = {.atoms = atoms, .arena = arena};
    converter.assignments = etf_has_atom(compiled->features, ATOM_compr_assign);
    const char *file = text_format(arena, "%s.erl", atom_name(atoms, compiled->module));
    if (!compiled->forms) {
        return outline(&converter, compiled, file);
    }
    convert_index_shapes(&converter);
    AnchoredForms forms = {0};
    for (uint32_t i = 0; i < compiled->forms->count; i++) {
        const Etf *form = &compiled->forms->items[i];
        if (etf_is_tagged(form, ATOM_attribute, 4) && etf_is_atom(&form->items[2], ATOM_file)) {
            file = follow_file(&converter, form, file);
        } else if (!etf_is_tuple(form, 2)) { /* {eof, _} and {warning, _} say nothing */
            VEC_PUSH(arena, &forms, form_of(&converter, form, file, skim));
        }
    }
    if (etf_has_atom(compiled->options, ATOM_export_all)) {
        add_exports(&converter, &forms, compiled, file);
    }
    return forms;
}
