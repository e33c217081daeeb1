/* The passes over a module's forms, and the declarations that define no name. */
#include "interface/reading.h"
#include "interface/setup.h"

static void declare_form(Reading *r, const Ast *form) {
    if (form->kind == AST_TYPE_DECLARATION) {
        declare_type(r, form);
    } else if (form->kind == AST_RECORD_DECLARATION) {
        declare_record(r, form);
    }
}

static void read_attribute_form(Reading *r, const Ast *form) {
    if (form->kind == AST_ATTRIBUTE) {
        read_attribute(r, form);
    }
}

static Spec *translate_spec(Reading *r, const Ast *form) {
    Signature *signatures = NEW_ARRAY(r->arena, Signature, form->count - 1);
    for (uint32_t i = 1; i < form->count; i++) {
        signatures[i - 1] = translate_signature(r, form->kids[i]);
    }
    Spec *spec = NEW(r->arena, Spec);
    *spec = (Spec){.module = r->interface->module,
                   .name = form->atom,
                   .arity = form->kids[1]->kids[0]->count,
                   .source = r->in_side_car ? r->side_car_source : SPEC_INLINE,
                   .count = form->count - 1,
                   .signatures = signatures,
                   .since = r->in_side_car ? r->since : 0,
                   .span = form->span};
    return spec;
}

static bool has_no_subject(Reading *r, const Ast *form, const Spec *spec) {
    const Ast *module = form->kids[0];
    if (module && module->atom != spec->module) {
        fault(r, module->span, "this spec is for module %s, but it stands in %s",
              spell_atom(r, module->atom), spell_atom(r, spec->module));
        return true;
    }
    if (spec->since) { /* an older release need not have it */
        return function_is_absent(r, spec->name, spec->arity);
    }
    return form->kind == AST_SPEC && function_is_missing(r, spec->name, spec->arity, form->span);
}

/* The side-car is read first, so an inline spec gives way to it. */
static void read_spec(Reading *r, const Ast *form) {
    const Spec *spec = translate_spec(r, form);
    if (has_no_subject(r, form, spec)) {
        return;
    }
    bool is_callback = form->kind == AST_CALLBACK;
    IntMap *table = is_callback ? r->index->callbacks : r->index->specs;
    const Spec *first = intmap_get_pointer(table, intmap_pair(spec->name, spec->arity));
    if (first && first->source == spec->source) {
        fault_duplicate(r, form->span, first->span,
                        text_format(r->arena, "the %s %s", is_callback ? "callback" : "spec of",
                                    spell_function(r, spec->name, spec->arity)));
    }
    if (first) {
        return;
    }
    intmap_put_pointer(table, intmap_pair(spec->name, spec->arity), spec);
    if (is_callback) {
        VEC_PUSH(r->arena, &r->interface->callbacks, spec);
    } else {
        VEC_PUSH(r->arena, &r->interface->specs, spec);
    }
}

static ProcessAspect aspect_named(Atom keyword) {
    switch (keyword) {
    case ATOM_mbox:
        return ASPECT_MBOX;
    case ATOM_dict:
        return ASPECT_DICT;
    case ATOM_call:
        return ASPECT_CALL;
    case ATOM_ets:
        return ASPECT_ETS;
    case ATOM_state:
        return ASPECT_STATE;
    default:
        return ASPECT_CAST;
    }
}

static ProcessDeclaration *translate_process_declaration(Reading *r, const Ast *form) {
    const Ast *scope = form->kids[0];
    const Ast *content = form->kids[1];
    ProcessDeclaration *declaration = NEW(r->arena, ProcessDeclaration);
    *declaration =
        (ProcessDeclaration){.aspect = aspect_named(form->atom),
                             .function = scope ? scope->atom : NO_ATOM,
                             .arity = scope && scope->count ? (uint32_t)scope->kids[0]->integer : 0,
                             .span = form->span};
    if (content->kind != AST_GROUP) {
        declaration->type = translate(r, content);
    }
    for (uint32_t i = 0; content->kind == AST_GROUP && i < content->count; i++) {
        const Ast *entry = content->kids[i];
        if (entry->kind == AST_MAP_EXACT && declaration->aspect != ASPECT_DICT) {
            fault(r, entry->span, "`:=` stands only in a +dict; write `Request -> Reply`");
        }
        const Type *from = translate(r, entry->kids[0]);
        VEC_PUSH(r->arena, &declaration->arrows,
                 (Arrow){from, translate(r, entry->kids[1]), entry->kind == AST_MAP_EXACT});
    }
    return declaration;
}

static void read_process_declaration(Reading *r, const Ast *form) {
    const ProcessDeclaration *declaration = translate_process_declaration(r, form);
    const char *keyword = atom_name(r->atoms, form->atom);
    const Ast *scope = form->kids[0];
    IntMap *table = r->index->processes[declaration->aspect];
    uint64_t key = intmap_pair(declaration->function, declaration->arity);
    const ProcessDeclaration *first = intmap_get_pointer(table, key);
    bool is_table = declaration->aspect == ASPECT_ETS;
    if (scope && declaration->aspect > ASPECT_CALL) {
        fault(r, scope->span, "+%s describes the whole module and takes no function", keyword);
    } else if (is_table && (!scope || scope->count)) {
        fault(r, form->span, "+ets takes the name of a table, as in +ets(name) = Row");
    } else if (!is_table && scope && !scope->count) {
        fault(r, scope->span, "+%s takes a function with its arity, as in +%s(f/1)", keyword,
              keyword);
    } else if (first) {
        fault_duplicate(r, form->span, first->span, text_format(r->arena, "this +%s", keyword));
    } else if (!scope || is_table ||
               !function_is_missing(r, scope->atom, declaration->arity, scope->span)) {
        intmap_put_pointer(table, key, declaration);
        VEC_PUSH(r->arena, &r->interface->process_declarations, declaration);
    }
}

static void define_form(Reading *r, const Ast *form) {
    switch (form->kind) {
    case AST_ATTRIBUTE:
        check_attribute(r, form);
        r->since = attribute_since(r, form) ? attribute_since(r, form) : r->since;
        return;
    case AST_TYPE_DECLARATION:
        define_type(r, form);
        break;
    case AST_RECORD_DECLARATION:
        define_record(r, form);
        break;
    case AST_SPEC:
    case AST_CALLBACK:
        read_spec(r, form);
        break;
    case AST_PROCESS_DECLARATION:
        read_process_declaration(r, form);
        break;
    default:
        break;
    }
    r->since = 0;
}

static void each_form(Reading *r, bool in_side_car, void (*step)(Reading *, const Ast *)) {
    const AstFile *file = in_side_car ? r->side_car : r->file;
    r->in_side_car = in_side_car;
    for (uint32_t i = 0; file && i < file->forms.count; i++) {
        r->form = file->forms.items[i];
        r->mentions = NULL;
        step(r, r->form);
    }
    r->form = NULL;
}

static void pass(Reading *r, void (*step)(Reading *, const Ast *)) {
    each_form(r, true, step);
    each_form(r, false, step);
}

static void create_tables(Reading *r) {
    InterfaceIndex *index = r->index = NEW(r->arena, InterfaceIndex);
    IntMap **kept[] = {&index->specs, &index->callbacks,     &index->records,
                       &index->types, &index->private_types, &index->functions};
    for (size_t i = 0; i < COUNT_OF(kept); i++) {
        *kept[i] = intmap_new(r->arena);
    }
    for (size_t i = 0; i < COUNT_OF(index->processes); i++) {
        index->processes[i] = intmap_new(r->arena);
    }
    IntMap **passing[] = {&r->inline_types,     &r->side_car_types, &r->declared,
                          &r->imported_records, &r->exported_types, &r->exported_records,
                          &r->field_numbers};
    for (size_t i = 0; i < COUNT_OF(passing); i++) {
        *passing[i] = intmap_new(r->arena);
    }
}

/* A side-car for another module is set aside, as none of it can be trusted. */
static void check_side_car_module(Reading *r) {
    const Ast *declared = declared_module(r->side_car);
    r->in_side_car = true;
    if (declared && declared->atom != r->interface->module) {
        fault(r, declared->span, "this file describes module %s, but is read as the spec of %s",
              spell_atom(r, declared->atom), spell_atom(r, r->interface->module));
        r->side_car = NULL;
    }
    r->index->side_car_has_errors = !r->side_car || r->side_car->has_errors;
}

const Interface *read_interface(Reading *r, Atom module) {
    create_tables(r);
    r->interface = NEW(r->arena, Interface);
    r->interface->module = module;
    r->interface->index = r->index;
    if (r->side_car) {
        check_side_car_module(r);
    }
    pass(r, read_attribute_form);
    if (r->file) {
        read_functions(r);
    }
    pass(r, declare_form);
    pass(r, define_form);
    break_unguarded_recursion(r);
    finish_tuples(r);
    return r->interface;
}
