/* Checking the types and records that a module takes from others. A name is at fault only if all
 * of its module's declarations are known. */
#include "interface/layers.h"

#include "interface/shipped.h"

static void check_record(Reading *r, Library *library, const Type *use) {
    const RecordDefinition *record = library_record(library, r->arena, use->module, use->name);
    if (record && record->is_native) {
        return;
    }
    const Interface *code =
        module_code(library, r->arena, locate_module(library, r->arena, use->module));
    if (code && code->is_complete) {
        fault(r, use->span, "%s has no native record %s", spell_atom(r, use->module),
              spell_atom(r, use->name));
    }
}

static void fault_private_type(Reading *r, const Type *use, const TypeDefinition *definition) {
    Finding *finding = fault(r, use->span, "type %s:%s is private to its .spec file",
                             spell_atom(r, use->module), spell_function(r, use->name, use->count));
    finding->help = "declare it with -public_type or -abstype";
    finding_add_note(r->findings, finding, definition->span, "declared here");
}

static void offer_types(Reading *r, Guess *guess, const Interface *interface) {
    for (uint32_t i = 0; interface && fault_deserves_help(r) && i < interface->types.count; i++) {
        const TypeDefinition *each = interface->types.items[i];
        if (each->is_public) {
            guess_offer(guess, each->name, each->arity);
        }
    }
}

static void check_type(Reading *r, Library *library, const Type *use) {
    if (library_type(library, r->arena, use->module, use->name, use->count)) {
        return;
    }
    Module *module = locate_module(library, r->arena, use->module);
    const Interface *project = module_layer(library, r->arena, module, LAYER_PROJECT);
    const TypeDefinition *hidden = project ? interface_type(project, use->name, use->count) : NULL;
    const Interface *code = module_code(library, r->arena, module);
    if (hidden) {
        fault_private_type(r, use, hidden);
    } else if (code && code->is_complete && !(project && project->index->side_car_has_errors)) {
        Guess guess = guess_for(r, use->name);
        for (Layer layer = 0; layer < LAYER_COMPILED; layer++) {
            offer_types(r, &guess, module_layer(library, r->arena, module, layer));
        }
        fault_unknown_type(r, use->span, use->module, (TypeName){use->name, use->count},
                           guess.best);
    }
}

static const char *similar_module(const Reading *r, const Library *library, Atom name) {
    Speller speller = {.word = atom_name(r->atoms, name)};
    for (const ShippedSpec *shipped = shipped_specs; shipped->module; shipped++) {
        speller_offer(&speller, shipped->module);
    }
    VEC_EACH (module, &library->options.modules) {
        speller_offer(&speller, atom_name(r->atoms, module->name));
    }
    return speller.best;
}

/* A .spec file is written to be checked, so its author is told when a part of it checks nothing. */
static void note_if_unknown(Reading *r, Library *library, const Type *use) {
    if (library_function(library, r->arena, use->module, ATOM_module_info, 0).owner) {
        return;
    }
    Finding *note = finding_add(r->findings, CODE_UNKNOWN_MODULE, SEVERITY_NOTE, use->span,
                                "module %s was not found, so its types are not checked",
                                spell_atom(r, use->module));
    fault_suggest(r, note, fault_deserves_help(r) ? similar_module(r, library, use->module) : NULL);
}

void check_remote_uses(Reading *r, Library *library) {
    IntMap *seen = intmap_new(r->arena);
    VEC_EACH (use, &r->remote_uses) {
        r->form = use->form;
        r->in_side_car = use->in_side_car;
        (use->type->kind == TYPE_RECORD ? check_record : check_type)(r, library, use->type);
        if (use->in_side_car && !intmap_get(seen, use->type->module)) {
            intmap_put(seen, use->type->module, true);
            note_if_unknown(r, library, use->type);
        }
    }
    r->form = NULL;
}
