#include "infer/success/portable.h"

#include "infer/success/reify.h"

Porter porter_new(Arena *keep, Arena *work, Library *library) {
    return (Porter){keep, work, library, intmap_new(work)};
}

static const TypeDefinition *port_definition(Porter *p, const TypeDefinition *definition) {
    if (!definition_is_inferred(definition)) {
        bool lasts = !p->library || definition->nature == NATURE_BUILT_IN;
        return lasts ? definition
                     : library_type(p->library, p->work, definition->module, definition->name,
                                    definition->arity);
    }
    TypeDefinition *copy = intmap_get_pointer(p->definitions, (uintptr_t)definition);
    if (!copy) {
        copy = arena_copy(p->keep, definition, sizeof *definition);
        intmap_put_pointer(p->definitions, (uintptr_t)definition, copy);
        copy->body = port_type(p, definition->body);
    }
    return copy;
}

/* A file that is not the library's module of its name may have another record of this name. */
static const RecordDefinition *port_record(Porter *p, const RecordDefinition *record) {
    const RecordDefinition *found =
        p->library ? library_record(p->library, p->work, record->module, record->name) : record;
    return found && found->count == record->count ? found : NULL;
}

const Type *port_type(Porter *p, const Type *type) {
    Type *copy = type_copy(p->keep, type);
    copy->span = (Span){0};
    for (uint32_t i = 0; i < type->count; i++) {
        copy->kids[i] = port_type(p, type->kids[i]);
    }
    if (type->kind == TYPE_NAMED && type->definition) {
        copy->definition = port_definition(p, type->definition);
        return copy->definition ? copy : &unknown_type;
    }
    if (type->kind == TYPE_RECORD && type->record) {
        copy->record = port_record(p, type->record);
        return copy->record ? copy : &unknown_type;
    }
    return copy;
}

static Signature port_signature(Porter *p, const Signature *signature, uint32_t arity) {
    const Type **parameters = NEW_ARRAY(p->keep, const Type *, arity);
    for (uint32_t i = 0; i < arity; i++) {
        parameters[i] = port_type(p, signature->parameters[i]);
    }
    TypeVariable *variables = NEW_ARRAY(p->keep, TypeVariable, signature->variable_count);
    for (uint32_t i = 0; i < signature->variable_count; i++) {
        const TypeVariable *variable = &signature->variables[i];
        variables[i] =
            (TypeVariable){variable->name, variable->bound ? port_type(p, variable->bound) : NULL};
    }
    return (Signature){parameters, port_type(p, signature->result), signature->variable_count,
                       .variables = variables};
}

const Spec *port_spec(Porter *p, const Spec *spec) {
    Signature *signatures = NEW_ARRAY(p->keep, Signature, spec->count);
    for (uint32_t k = 0; k < spec->count; k++) {
        signatures[k] = port_signature(p, &spec->signatures[k], spec->arity);
    }
    Spec *copy = arena_copy(p->keep, spec, sizeof *spec);
    copy->signatures = signatures;
    copy->span = (Span){0};
    return copy;
}

static uint64_t mix(uint64_t digest, uint64_t word) {
    digest = (digest ^ word) * 0x9E3779B97F4A7C15U;
    return digest ^ digest >> 29;
}

static uint64_t datum_of(const Type *type) {
    switch (type->kind) {
    case TYPE_INTEGER:
        return mix(mix(1, (uint64_t)type->range.low), (uint64_t)type->range.high);
    case TYPE_BITS:
        return intmap_pair(type->bits.base, type->bits.unit);
    case TYPE_MAP_ENTRY:
        return type->required;
    default:
        return intmap_pair(type->module, type->name);
    }
}

uint64_t type_digest(const Type *type) {
    uint64_t digest = mix(mix(1, intmap_pair(type->kind, type->count)), datum_of(type));
    bool is_ordered = type->kind != TYPE_UNION && type->kind != TYPE_MAP;
    for (uint32_t i = 0; i < type->count; i++) {
        uint64_t kid = type_digest(type->kids[i]);
        digest = is_ordered ? mix(digest, kid) : digest + kid;
    }
    return mix(digest, 1);
}
