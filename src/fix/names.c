/* Which of the project's types and records a declaration may name.
 *
 * A wrong answer here would keep a module from compiling. A header is the hard case: it is compiled
 * into modules that are not at hand, so it may name only what it declares itself and what some
 * module exports. */
#include "fix/proposing.h"
#include "value/gen.h"
#include "value/map.h"

#include <string.h>

enum { MOST_NAMES = 400, FEWEST_TELLING_KEYS = 2 };

/* Modules read their own copies of a header, and may spell its path in different ways. */
static bool is_same_file(const Source *one, const Source *other) {
    return one && other &&
           (one == other || (one->length == other->length && strcmp(one->text, other->text) == 0));
}

static const char *show(Proposer *p, Atom module, Atom name) {
    Text text = {.arena = p->arena};
    if (module) {
        atom_print(p->d->atoms, module, &text);
        text_append(&text, ":");
    }
    atom_print(p->d->atoms, name, &text);
    return text_string(&text);
}

static const TypeDefinition *type_in_code(Proposer *p, Atom module, const TypeDefinition *like) {
    return library_code_type(p->d->library, p->arena, module, like->name, like->arity);
}

static bool is_local_type(Proposer *p, const Holder *holder, const TypeDefinition *definition) {
    if (is_same_file(definition->span.source, holder->span.source)) {
        return true;
    }
    const TypeDefinition *own =
        span_is_in_header(holder->span) ? NULL : type_in_code(p, holder->module, definition);
    return own && is_same_file(own->span.source, definition->span.source);
}

const char *name_of_type(Proposer *p, const Holder *holder, const TypeDefinition *definition) {
    if (definition->nature == NATURE_ALIAS) {
        return NULL;
    }
    if (definition->nature == NATURE_BUILT_IN || is_local_type(p, holder, definition)) {
        const char *name = show(p, NO_ATOM, definition->name);
        return strcmp(name, "bool") == 0 ? "boolean" : name;
    }
    /* The compiler and Dialyzer know nothing of .spec files, shipped ones included. */
    const TypeDefinition *exported = holder->is_side_car && span_is_side_car(definition->span)
                                         ? definition
                                         : type_in_code(p, definition->module, definition);
    return exported && exported->is_public ? show(p, definition->module, definition->name) : NULL;
}

/* The compiler wants a record declared before any type names it. */
static bool is_record_in_scope(Proposer *p, const Holder *holder, const RecordDefinition *record) {
    Span at = holder->span;
    if (is_same_file(record->span.source, at.source)) {
        return record->span.start < at.start || holder->is_side_car;
    }
    const RecordDefinition *own =
        holder->module == p->d->interface->module
            ? interface_record(p->d->interface, record->name)
            : library_record(p->d->library, p->arena, holder->module, record->name);
    return own && is_same_file(own->span.source, record->span.source) && !span_is_in_header(at) &&
           (holder->is_side_car ||
            (!span_is_side_car(own->span) && !strstr(at.source->text + at.end, "\n-include")));
}

const char *name_of_record(Proposer *p, const Holder *holder, const RecordDefinition *record) {
    return is_record_in_scope(p, holder, record)
               ? text_format(p->arena, "#%s{}", show(p, NO_ATOM, record->name))
               : NULL;
}

const RecordDefinition *record_of_term(const Domain *d, const Term *term) {
    if (term_is(term, TERM_NATIVE) || (term_is(term, TERM_DECLARED) && !term->head.definition)) {
        return term->head.record;
    }
    const RecordDefinition *record =
        term_is(term, TERM_TUPLE) ? d->origins.items[term->head.origin].record : NULL;
    return record && term->count == record->count + 1 && term->tag == record->name ? record : NULL;
}

/* The names that a module knows: those that it declares, and those that its declarations use */

static void learn_name(Proposer *p, const Type *type) {
    const Term *term = value_term(gen_type(p->d, type, NULL));
    if (!term || !(term_is(term, TERM_DECLARED) || term_is(term, TERM_ABSTRACT))) {
        return;
    }
    VEC_EACH (known, &p->names) {
        if (*known == term) {
            return;
        }
    }
    VEC_PUSH(p->arena, &p->names, term);
}

static void learn_names_in(Proposer *p, const Type *type) {
    if (!type || p->names.count >= MOST_NAMES) {
        return;
    }
    if (type->kind == TYPE_NAMED && !type->count) {
        learn_name(p, type);
    }
    for (uint32_t i = 0; i < type->count; i++) {
        learn_names_in(p, type->kids[i]);
    }
}

static void learn_names(Proposer *p) {
    const Interface *interface = p->d->interface;
    p->has_names = true;
    VEC_EACH (each, &interface->types) {
        Type *use = NEW(p->arena, Type);
        *use = (Type){TYPE_NAMED, .module = (*each)->module, .name = (*each)->name};
        use->definition = *each;
        learn_names_in(p, (*each)->arity ? NULL : use);
    }
    VEC_EACH (spec, &interface->specs) {
        for (uint32_t k = 0; k < (*spec)->count; k++) {
            const Signature *signature = &(*spec)->signatures[k];
            learn_names_in(p, signature->result);
            for (uint32_t i = 0; i < (*spec)->arity; i++) {
                learn_names_in(p, signature->parameters[i]);
            }
        }
    }
    VEC_EACH (each, &interface->types) {
        learn_names_in(p, (*each)->body);
    }
}

static uint32_t count_common_keys(const Term *map, const Term *type) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < map_size(map); i++) {
        Value key = map_entry(map, i).key;
        for (uint32_t k = 0; map_key_is_constant(key) && k < map_size(type); k++) {
            count += map_entry(type, k).key == key;
        }
    }
    return count;
}

/* That a term fits a name is not enough: a pair of integers need be no date. */
static bool was_made_for(Domain *d, const Term *name, const Term *term) {
    const Term *body = term_is(name, TERM_DECLARED) && name->head.definition
                           ? value_term(value_expand(d, term_value(name)))
                           : NULL;
    if (!body) {
        return false;
    }
    const RecordDefinition *record = record_of_term(d, term);
    bool is_akin = record ? record_of_term(d, body) && body->tag == record->name
                          : term->head.origin && body->head.origin == term->head.origin;
    if (term_is(term, TERM_MAP) && term_is(body, TERM_MAP)) {
        is_akin |= count_common_keys(term, body) >= FEWEST_TELLING_KEYS;
    }
    return is_akin && value_fits(d, term_value(term), term_value(name), MATCH_WITNESS);
}

const char *name_for_term(Proposer *p, const Holder *holder, const Term *term) {
    if (!p->has_names) {
        learn_names(p);
    }
    VEC_EACH (name, &p->names) {
        const char *text = was_made_for(p->d, *name, term)
                               ? name_of_type(p, holder, (*name)->head.definition)
                               : NULL;
        if (text) {
            return text_format(p->arena, "%s()", text);
        }
    }
    return NULL;
}
