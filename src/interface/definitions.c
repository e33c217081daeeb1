/* Type and record declarations. The side-car's are declared before the source's. */
#include "interface/built_in.h"

static TypeNature nature_of(const Reading *r, Atom keyword) {
    if (r->defines_built_ins) {
        return NATURE_BUILT_IN;
    }
    if (keyword == ATOM_opaque || keyword == ATOM_abstype) {
        return NATURE_ABSTRACT;
    }
    return keyword == ATOM_nominal ? NATURE_NOMINAL : NATURE_PLAIN;
}

static TypeDefinition *new_definition(Reading *r, const Ast *form) {
    Atom keyword = form->kids[0]->atom;
    uint32_t arity = form->kids[1]->count;
    TypeDefinition *definition = NEW(r->arena, TypeDefinition);
    *definition =
        (TypeDefinition){.module = r->interface->module,
                         .name = form->atom,
                         .arity = arity,
                         .nature = nature_of(r, keyword),
                         .is_public = (r->in_side_car && keyword != ATOM_type) ||
                                      intmap_get(r->exported_types, intmap_pair(form->atom, arity)),
                         .span = r->defines_built_ins ? (Span){0} : form->span};
    VEC_PUSH(r->arena, &r->definitions, definition);
    intmap_put_pointer(r->declared, (uintptr_t)form, definition);
    return definition;
}

/* A visible type of the side-car replaces the inline one of its name; a private one leaves it. */
static void publish_type(Reading *r, const TypeDefinition *definition, uint64_t key) {
    IntMap *table =
        r->in_side_car && !definition->is_public ? r->index->private_types : r->index->types;
    if (!intmap_get_pointer(table, key)) {
        intmap_put_pointer(table, key, definition);
        VEC_PUSH(r->arena, &r->interface->types, definition);
    }
}

void declare_type(Reading *r, const Ast *form) {
    uint32_t arity = form->kids[1]->count;
    uint64_t key = intmap_pair(form->atom, arity);
    if (r->interface->module == ATOM_erlang && !r->defines_built_ins &&
        built_in_exists(r->built_ins, form->atom, arity)) {
        return; /* the runtime's own module documents them, as in `-type any() :: any()` */
    }
    IntMap *own = r->in_side_car ? r->side_car_types : r->inline_types;
    const TypeDefinition *first = intmap_get_pointer(own, key);
    if (first) {
        fault_duplicate(r, form->span, first->span,
                        text_format(r->arena, "type %s", spell_function(r, form->atom, arity)));
        return;
    }
    const TypeDefinition *definition = new_definition(r, form);
    intmap_put_pointer(own, key, definition);
    publish_type(r, definition, key);
}

void define_type(Reading *r, const Ast *form) {
    TypeDefinition *definition = intmap_get_pointer(r->declared, (uintptr_t)form);
    if (definition) {
        if (!(form->flags & AST_ERLANG_SYNTAX) && r->in_side_car) {
            check_distinct(r, form->kids[1], 0, "parameter"); /* Erlang allows t(T, T) */
        }
        definition->body = translate(r, form->kids[2]);
    }
}

static RecordDefinition *new_record(Reading *r, const Ast *form) {
    RecordField *fields = NEW_ARRAY(r->arena, RecordField, form->count);
    for (uint32_t i = 0; i < form->count; i++) {
        fields[i] = (RecordField){.name = form->kids[i]->atom, .span = form->kids[i]->span};
    }
    RecordDefinition *record = NEW(r->arena, RecordDefinition);
    *record = (RecordDefinition){.module = r->interface->module,
                                 .name = form->atom,
                                 .is_native = form->flags & AST_NATIVE,
                                 .is_exported = intmap_get(r->exported_records, form->atom),
                                 .count = form->count,
                                 .fields = fields,
                                 .span = form->span};
    return record;
}

static bool have_same_layout(const RecordDefinition *a, const RecordDefinition *b) {
    bool same = a->count == b->count && a->is_native == b->is_native;
    for (uint32_t i = 0; same && i < a->count; i++) {
        same = a->fields[i].name == b->fields[i].name;
    }
    return same;
}

/* A side-car may repeat a record to give its fields types, but the code decides the layout. */
static void merge_records(Reading *r, const Ast *form, RecordDefinition *repeated,
                          const RecordDefinition *original) {
    if (have_same_layout(repeated, original)) {
        return;
    }
    Finding *finding = fault(r, repeated->span, "record %s has other fields in the module's source",
                             spell_atom(r, original->name));
    finding->blocks_check = true;
    finding_add_note(r->findings, finding, original->span, "declared here");
    *repeated = *original;
    intmap_put_pointer(r->declared, (uintptr_t)form, repeated);
}

void declare_record(Reading *r, const Ast *form) {
    RecordDefinition *record = new_record(r, form);
    RecordDefinition *first = intmap_get_pointer(r->index->records, form->atom);
    if (!first) {
        intmap_put_pointer(r->index->records, form->atom, record);
        intmap_put_pointer(r->declared, (uintptr_t)form, record);
        VEC_PUSH(r->arena, &r->interface->records, record);
    } else if (!r->in_side_car && r->side_car && first->span.source == r->side_car->source) {
        merge_records(r, form, first, record);
    } else {
        fault_duplicate(r, form->span, first->span,
                        text_format(r->arena, "record %s", spell_atom(r, form->atom)));
    }
}

void define_record(Reading *r, const Ast *form) {
    const RecordDefinition *record = intmap_get_pointer(r->declared, (uintptr_t)form);
    if (!record || record->span.source != form->span.source) {
        return;
    }
    check_distinct(r, form, 0, "field");
    RecordField *fields = (RecordField *)record->fields; /* not yet published */
    for (uint32_t i = 0; i < form->count; i++) {
        const Ast *type = form->kids[i]->kids[1];
        fields[i].type = type ? translate(r, type) : NULL;
    }
}
