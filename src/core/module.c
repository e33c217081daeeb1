/* Lowering a whole module. */
#include "core/library_forms.h"
#include "core/lowering.h"

typedef VEC(const Ast *) Definitions;

CoreFunction *core_function(const CoreModule *module, Atom name, uint32_t arity) {
    return intmap_get_pointer(module->by_name, intmap_pair(name, arity));
}

static void report_duplicate(Lowering *l, const Ast *form, const CoreFunction *first) {
    Finding *finding =
        finding_add(l->findings, CODE_SYNTAX, SEVERITY_ERROR, form->span, "%s/%u is defined twice",
                    lowering_name(l, first->name), first->arity);
    finding->module = l->module->name;
    finding_add_note(l->findings, finding, first->span, "the first definition");
}

static void declare_function(Lowering *l, const Ast *form, Definitions *definitions) {
    const Interface *interface = l->request->interface;
    const CoreFunction *first = core_function(l->module, form->atom, form->kids[0]->kids[0]->count);
    if (first) {
        report_duplicate(l, form, first);
        return;
    }
    CoreFunction *function = function_new(l, form, NULL);
    function->spec = interface_spec(interface, function->name, function->arity);
    /* Code that is missing or yet to be generated may call anything. */
    function->is_entry =
        !l->module->is_whole || interface_exports(interface, function->name, function->arity);
    intmap_put_pointer(l->module->by_name, intmap_pair(function->name, function->arity), function);
    VEC_PUSH(l->arena, definitions, form);
}

static void declare(Lowering *l, const Ast *form, Definitions *definitions) {
    if (form->kind == AST_FUNCTION) {
        declare_function(l, form, definitions);
    } else if (form->kind == AST_RECORD_DECLARATION) {
        if (!intmap_get(l->record_declarations, form->atom)) {
            intmap_put_pointer(l->record_declarations, form->atom, form);
        }
    } else if (form->kind == AST_ATTRIBUTE &&
               (form->atom == ATOM_import || form->atom == ATOM_import_record)) {
        read_imports(l, form);
    }
}

/* A stub says so with nif_error. In a module that loads NIFs it may instead just raise, or
 * return a message. */
static bool looks_like_stub(const Lowering *l, const CoreFunction *function) {
    const Select *head = function->body->select;
    const Core *body = head->clauses.items[0].body;
    if (head->clauses.count != 1) {
        return false;
    }
    LibraryForm form = body->kind == CORE_REMOTE
                           ? core_library_form(body->target.module, body->target.name, body->count)
                           : FORM_PLAIN_CALL;
    bool is_message = body->kind == CORE_STRING || (body->kind == CORE_ATOM && function->arity);
    return form == FORM_STANDS_FOR_NIF || (l->loads_nifs && (form == FORM_RAISES || is_message));
}

/* Which definition of such a function is compiled depends on the release or on a macro. */
static void mark_settings(const CoreModule *module, const AstFile *file) {
    VEC_EACH (each, &file->conditional_forms) {
        const Ast *form = *each;
        if (form->kind == AST_FUNCTION) {
            core_function(module, form->atom, form->kids[0]->kids[0]->count)->is_setting = true;
        }
    }
    VEC_EACH (function, &module->functions) { /* as in `debug() -> ?DEBUG.` */
        const Select *head = (*function)->body->select;
        const Core *result = head->clauses.items[0].body;
        (*function)->is_setting |= head->clauses.count == 1 && result->flags & CORE_FROM_MACRO &&
                                   (result->kind == CORE_ATOM || result->kind == CORE_INTEGER);
    }
}

const CoreModule *core_lower(const LowerRequest *request, Findings *findings) {
    Arena *arena = findings->arena;
    CoreModule *module = NEW(arena, CoreModule);
    module->name = request->interface->module;
    module->unit = request->unit;
    module->by_name = intmap_new(arena);
    module->is_whole = !request->file->has_errors && !request->interface->has_parse_transform;
    Lowering l = {.arena = arena,
                  .request = request,
                  .findings = findings,
                  .module = module,

                  .imports = intmap_new(arena),
                  .imported_records = intmap_new(arena),
                  .record_declarations = intmap_new(arena)};

    Definitions definitions = {0};
    VEC_EACH (form, &request->file->forms) {
        declare(&l, *form, &definitions);
    }
    VEC_EACH (form, &request->file->forms) {
        if ((*form)->kind == AST_ATTRIBUTE) {
            read_function_attribute(&l, *form);
        }
    }
    for (uint32_t i = 0; i < definitions.count; i++) {
        lower_function(&l, module->functions.items[i], definitions.items[i]);
    }
    for (uint32_t i = 0; i < definitions.count; i++) {
        CoreFunction *function = module->functions.items[i];
        function->is_stub |= looks_like_stub(&l, function);
        function->is_call_helper = !core_is_fun(function) &&
                                   interface_process_declaration(request->interface, ASPECT_CALL,
                                                                 function->name, function->arity);
    }
    mark_settings(module, request->file);
    find_components(arena, module);
    return module;
}
