/* Which names a drafted type can use. */
#include "base/path.h"
#include "infer/success/reify.h"
#include "value/gen.h"

#include <string.h>

Value definition_value(Domain *d, const TypeDefinition *definition) {
    Value arguments[definition->arity + 1];
    for (uint32_t i = 0; i < definition->arity; i++) {
        arguments[i] = d->dynamic;
    }
    TermHead head = {.kind = TERM_DECLARED, .definition = definition};
    return value_make(d, head, arguments, definition->arity);
}

static bool is_closed_in_part(const Type *type, uint32_t names) {
    const TypeDefinition *definition = type->kind == TYPE_NAMED ? type->definition : NULL;
    bool found = definition && (definition->nature == NATURE_ABSTRACT ||
                                (names && is_closed_in_part(definition->body, names - 1)));
    for (uint32_t i = 0; !found && i < type->count; i++) {
        found = is_closed_in_part(type->kids[i], names);
    }
    return found;
}

/* To other modules, a type that is opaque in part is not the same as its representation. */
static bool is_equal(Domain *d, const TypeDefinition *definition, Value value) {
    if (definition->nature != NATURE_PLAIN) {
        return false;
    }
    Value named = definition_value(d, definition);
    return value_expand(d, named)->kinds == value_expand(d, value)->kinds &&
           value_plainly_fits(d, value, named) && value_plainly_fits(d, named, value) &&
           !is_closed_in_part(definition->body, 2);
}

const TypeDefinition *definition_equal_to(Solver *s, Value value) {
    VEC_EACH (definition, &s->d->interface->types) {
        if (is_equal(s->d, *definition, value)) {
            return *definition;
        }
    }
    VEC_EACH (definition, &s->recursive_types) {
        if (is_equal(s->d, *definition, value)) {
            return *definition;
        }
    }
    return NULL;
}

static bool is_from_side_car(const TypeDefinition *definition) {
    return definition->span.source && path_has_extension(definition->span.source->path, ".spec");
}

static bool is_found_here(const Solver *s, const TypeDefinition *definition) {
    VEC_EACH (known, &s->recursive_types) {
        if (*known == definition) {
            return true;
        }
    }
    return false;
}

/* A shipped spec may have types that a copy of its module lacks. */
static bool is_declared_here(const Reifier *r, const TypeDefinition *definition) {
    VEC_EACH (own, &r->s->d->interface->types) {
        if ((*own)->name == definition->name && (*own)->arity == definition->arity) {
            return r->audience == FOR_SIDE_CAR || !is_from_side_car(*own);
        }
    }
    return false;
}

bool definition_is_visible(const Reifier *r, const TypeDefinition *definition) {
    Domain *d = r->s->d;
    if (r->audience == FOR_CHECKER || definition->nature == NATURE_BUILT_IN) {
        return true;
    }
    if (definition->nature == NATURE_ALIAS || !definition->span.source) {
        return is_found_here(r->s, definition);
    }
    bool is_own = definition->module == d->interface->module;
    if (is_own) {
        return is_declared_here(r, definition);
    }
    if (r->audience == FOR_SIDE_CAR || !is_from_side_car(definition)) {
        return definition->is_public;
    }
    const TypeDefinition *in_code = library_code_type(d->library, d->arena, definition->module,
                                                      definition->name, definition->arity);
    return in_code && in_code->is_public && !is_from_side_car(in_code);
}

const RecordDefinition *visible_record(const Reifier *r, Atom name, uint32_t count) {
    const RecordDefinition *record = name ? interface_record(r->s->d->interface, name) : NULL;
    bool is_declared = !r->records || intmap_get(r->records, name);
    return record && record->count == count && is_declared ? record : NULL;
}

bool is_built_in_name(const char *name) {
    static const char all[] =
        " any arity atom binary bitstring bool boolean byte char dynamic float fun function"
        " identifier int integer iodata iolist list map maybe_improper_list mfa module neg_integer"
        " nil no_return node non_neg_integer none nonempty_binary nonempty_bitstring nonempty_list"
        " nonempty_string number pid port pos_integer record reference string term timeout tuple ";
    size_t length = strlen(name);
    for (const char *at = strstr(all + 1, name); length && at; at = strstr(at + 1, name)) {
        if (at[-1] == ' ' && at[length] == ' ') {
            return true;
        }
    }
    return false;
}
