/* Resolving the names in a type: the file's own types, then the source's, then the built-in. */
#include "interface/built_in.h"

static const TypeDefinition *find_local(const Reading *r, Atom name, uint32_t arity) {
    uint64_t key = intmap_pair(name, arity);
    const TypeDefinition *own = r->in_side_car ? intmap_get_pointer(r->side_car_types, key) : NULL;
    if (own) {
        return own;
    }
    const IntMap *code = r->base ? r->base->index->types : r->inline_types;
    const TypeDefinition *declared = intmap_get_pointer(code, key);
    if (!declared && r->file) {
        return NULL;
    }
    /* A .spec may have replaced it. */
    const TypeDefinition *replaced = intmap_get_pointer(r->index->types, key);
    const TypeDefinition *earlier =
        r->earlier ? intmap_get_pointer(r->earlier->index->types, key) : NULL;
    if (earlier) {
        return earlier;
    }
    return replaced ? replaced : declared;
}

bool names_top(const Reading *r, const Ast *ast) {
    if (ast->kind == AST_TYPE_ANNOTATED) {
        return names_top(r, ast->kids[0]);
    }
    if (ast->kind == AST_VARIABLE) {
        return ast->atom == ATOM_underscore;
    }
    return ast->kind == AST_TYPE_NAME && ast->count == 1 && !ast->kids[0] &&
           built_in_is_top(r->built_ins, ast->atom) && !find_local(r, ast->atom, 0);
}

static TypeName closest_type(const Reading *r, Atom name) {
    Guess guess = guess_for(r, name);
    VEC_EACH (each, &r->interface->types) {
        if (find_local(r, (*each)->name, (*each)->arity)) {
            guess_offer(&guess, (*each)->name, (*each)->arity);
        }
    }
    TypeName built_in;
    for (uint32_t i = 0; built_in_at(r->built_ins, i, &built_in); i++) {
        guess_offer(&guess, built_in.name, built_in.arity);
    }
    return guess.best;
}

void fault_unknown_type(Reading *r, Span span, Atom module, TypeName written, TypeName closest) {
    const char *prefix = module ? text_format(r->arena, "%s:", spell_atom(r, module)) : "";
    const char *name = spell_atom(r, written.name);
    if (closest.name == written.name) {
        fault(r, span, "type %s%s takes %u argument%s, but is given %u", prefix, name,
              closest.arity, closest.arity == 1 ? "" : "s", written.arity);
        return;
    }
    Finding *finding = fault(r, span, "unknown type %s%s/%u", prefix, name, written.arity);
    if (closest.name) {
        fault_suggest(r, finding,
                      text_format(r->arena, "%s%s(%s)", prefix, spell_atom(r, closest.name),
                                  closest.arity ? "..." : ""));
    }
}

void check_type_exists(Reading *r, Atom name, uint32_t arity, Span span) {
    if (!find_local(r, name, arity) && !built_in_exists(r->built_ins, name, arity) &&
        !names_are_uncertain(r)) {
        fault_unknown_type(r, span, NO_ATOM, (TypeName){name, arity},
                           fault_deserves_help(r) ? closest_type(r, name) : (TypeName){0});
    }
}

static void note_remote_use(Reading *r, const Type *type) {
    VEC_PUSH(r->arena, &r->remote_uses, (RemoteUse){type, r->form, r->in_side_car});
}

static const Type *named(Reading *r, const Ast *ast, Atom module,
                         const TypeDefinition *definition) {
    Type *type = type_new(r, TYPE_NAMED, ast->span, ast->count - 1);
    type->module = module;
    type->name = ast->atom;
    type->definition = definition;
    for (uint32_t i = 1; i < ast->count; i++) {
        type_set_kid(type, i - 1, translate(r, ast->kids[i]));
    }
    return type;
}

static const Type *translate_built_in(Reading *r, const Ast *ast) {
    const Type *primitive = translate_primitive(r, ast);
    const TypeDefinition *definition =
        primitive ? NULL : built_in_definition(r->built_ins, ast->atom, ast->count - 1);
    return definition ? named(r, ast, definition->module, definition) : primitive;
}

const Type *translate_name(Reading *r, const Ast *ast) {
    Atom own = r->interface->module;
    Atom module = ast->kids[0] ? ast->kids[0]->atom : own;
    uint32_t arity = ast->count - 1;
    const TypeDefinition *local = module == own ? find_local(r, ast->atom, arity) : NULL;
    if (local) {
        return named(r, ast, own, local);
    }
    const Type *type = module == own || module == ATOM_erlang ? translate_built_in(r, ast) : NULL;
    if (type) {
        return type;
    }
    type = named(r, ast, module, NULL);
    if (module != own || (ast->kids[0] && !r->file)) {
        note_remote_use(r, type);
        return type;
    }
    check_type_exists(r, ast->atom, arity, ast->span);
    return type_unknown(r, ast->span);
}

static const Type *unknown_record(Reading *r, const Ast *ast) {
    Atom name = ast->kids[0]->atom;
    if (!names_are_uncertain(r)) {
        Guess guess = guess_for(r, name);
        for (uint32_t i = 0; i < r->interface->records.count && fault_deserves_help(r); i++) {
            guess_offer(&guess, r->interface->records.items[i]->name, 0);
        }
        fault_suggest(r, fault(r, ast->span, "unknown record %s", spell_atom(r, name)),
                      guess.speller.best);
    }
    return type_unknown(r, ast->span);
}

/* Counts from 1, and gives 0 if the record has no such field. */
static uint32_t field_number(Reading *r, const RecordDefinition *record, Atom field) {
    uint64_t is_numbered = intmap_pair(record->name, NO_ATOM);
    if (!intmap_get(r->field_numbers, is_numbered)) {
        for (uint32_t i = 0; i < record->count; i++) {
            intmap_put(r->field_numbers, intmap_pair(record->name, record->fields[i].name), i + 1);
        }
        intmap_put(r->field_numbers, is_numbered, true);
    }
    return field ? (uint32_t)intmap_get(r->field_numbers, intmap_pair(record->name, field)) : 0;
}

static void fault_unknown_field(Reading *r, const RecordDefinition *record, const Ast *ast) {
    Guess guess = guess_for(r, ast->atom);
    for (uint32_t i = 0; i < record->count && fault_deserves_help(r); i++) {
        guess_offer(&guess, record->fields[i].name, 0);
    }
    Finding *finding = fault(r, ast->span, "record %s has no field %s", spell_atom(r, record->name),
                             spell_atom(r, ast->atom));
    fault_suggest(r, finding, guess.speller.best);
}

static void refine(Reading *r, Type *type, const Ast *ast) {
    if (ast->count > 1 && (!type->record || type->record->is_native)) {
        fault(r, ast->kids[1]->span, "the fields of a native record cannot be refined");
        return;
    }
    check_distinct(r, ast, 1, "the type of field");
    for (uint32_t i = 1; i < ast->count; i++) {
        const Ast *written = ast->kids[i];
        uint32_t number = field_number(r, type->record, written->atom);
        if (!number) {
            fault_unknown_field(r, type->record, written);
            continue;
        }
        Type *field = type_new(r, TYPE_FIELD, written->span, 1);
        field->name = written->atom;
        field->index = number - 1;
        type_set_kid(field, 0, translate(r, written->kids[0]));
        type_set_kid(type, type->count++, field);
    }
}

const Type *translate_record(Reading *r, const Ast *ast) {
    const Ast *name = ast->kids[0];
    Atom own = r->interface->module;
    Atom module =
        name->kids[0] ? name->kids[0]->atom : (Atom)intmap_get(r->imported_records, name->atom);
    Type *type = type_new(r, TYPE_RECORD, ast->span, ast->count - 1);
    type->count = 0;
    type->name = name->atom;
    type->module = module ? module : own;
    if (type->module == own) {
        const RecordDefinition *record = interface_record(r->interface, name->atom);
        type->record = record || !r->base ? record : interface_record(r->base, name->atom);
        if (!type->record) {
            return unknown_record(r, ast);
        }
    } else {
        note_remote_use(r, type);
    }
    refine(r, type, ast);
    return type;
}
