/* Declared types for Hindley-Milner inference. A union of atoms and tuples is a data type. */
#include "infer/polymorphic/mono.h"

enum { DEEPEST_NAMES = 6 };

/* A named type that is being unfolded. Met again inside itself, it is the same node. */
typedef struct Unfolding {
    const TypeDefinition *definition;
    Mono *node;
    uint32_t depth;
    const struct Unfolding *outer;
} Unfolding;

typedef struct Reader {
    Unifier *u;
    Mono *const *variables;
    bool is_taken;
    const Unfolding *inside;
} Reader;

static Mono *read_type(Reader r, const Type *type);

static Mono *unknown(Reader r) {
    return mono_variable(r.u, r.is_taken ? MONO_IS_PASSED_ON : MONO_IS_UNKNOWN);
}

static unsigned constructor_flags(Reader r) {
    return r.is_taken ? MONO_IS_MATCHED : 0;
}

static Mono *read_parts(Reader r, MonoKind kind, const Type *type) {
    Mono *parts[type->count + 1];
    for (uint32_t i = 0; i < type->count; i++) {
        Reader inner = r;
        inner.is_taken ^= kind == MONO_FUN && i + 1 < type->count;
        parts[i] = read_type(inner, type->kids[i]);
    }
    if (kind != MONO_TUPLE) {
        return mono_new(r.u, kind, parts, type->count);
    }
    Atom tag = type->count && type->kids[0]->kind == TYPE_ATOM ? type->kids[0]->name : NO_ATOM;
    return mono_tuple(r.u, tag, parts, type->count, constructor_flags(r));
}

static Mono *read_number(Reader r, Kinds kinds, unsigned flags) {
    Mono *number = mono_number(r.u, r.is_taken ? kinds : KINDS_NUMBER, r.is_taken ? 0 : kinds);
    number->flags = flags;
    return number;
}

/* A union of unlike things, such as a list or an atom, is beyond this type system. */
static Mono *read_union(Reader r, const Type *type) {
    Mono *all = mono_variable(r.u, 0);
    Kinds numbers = 0;
    for (uint32_t i = 0; i < type->count; i++) {
        Mono *one = mono_find(read_type(r, type->kids[i]));
        if (one->kind == MONO_NUMBER) {
            numbers |= one->allowed;
            one->allowed = KINDS_NUMBER;
        }
        bool is_anything = one->kind == MONO_VARIABLE && type->kids[i]->kind != TYPE_NAMED;
        if (is_anything || (one->kind == MONO_VARIABLE && one->flags) ||
            !mono_try_unify(r.u, all, one)) {
            return unknown(r);
        }
    }
    all = mono_find(all);
    all->allowed = numbers ? numbers : all->allowed;
    return all;
}

static Mono *name_variant(Unifier *u, Mono *variant, Mono *name) {
    uint32_t count =
        variant->count - (mono_find(variant->parts[variant->count - 1])->kind == MONO_NAMED);
    Mono **parts = NEW_ARRAY(u->d->arena, Mono *, count + 1);
    for (uint32_t i = 0; i <= count; i++) {
        parts[i] = i < count ? variant->parts[i] : name;
    }
    variant->parts = parts;
    variant->count = count + 1;
    return variant;
}

static Mono *unfold(Reader r, Mono *name) {
    const TypeDefinition *definition = name->definition;
    bool is_own = definition->module == r.u->d->interface->module;
    for (const Unfolding *outer = r.inside; outer; outer = outer->outer) {
        if (outer->definition == definition) {
            return outer->node;
        }
    }
    Unfolding here = {definition, mono_variable(r.u, 0), r.inside ? r.inside->depth + 1 : 0,
                      r.inside};
    if (definition->nature == NATURE_ABSTRACT && !is_own) {
        return name;
    }
    if (here.depth >= (is_own ? DEEPEST_NAMES : DEEPEST_NAMES / 2) || r.u->has_failed) {
        return unknown(r);
    }
    Mono *body = read_type((Reader){r.u, name->parts, r.is_taken, &here}, definition->body);
    body = mono_unify(r.u, body, here.node);
    bool is_data_type = body->kind == MONO_VARIANT && definition->span.source &&
                        definition->nature != NATURE_ALIAS && definition->body->kind == TYPE_UNION;
    return is_data_type ? name_variant(r.u, body, name) : body;
}

static Mono *read_name(Reader r, const Type *type) {
    Domain *d = r.u->d;
    Mono *name = read_parts(r, MONO_NAMED, type);
    name->definition = type->definition ? type->definition
                                        : library_type(d->library, d->arena, type->module,
                                                       type->name, type->count);
    return name->definition ? unfold(r, name) : unknown(r);
}

static Mono *read_compound(Reader r, const Type *type) {
    Mono *variable = NULL;
    switch (type->kind) {
    case TYPE_LIST:
        return mono_list(r.u, read_type(r, type->kids[0]));
    case TYPE_TUPLE:
        return read_parts(r, MONO_TUPLE, type);
    case TYPE_ARRAY:
        variable = r.is_taken ? mono_variable(r.u, 0) : unknown(r);
        variable->allowed = KIND_TUPLE;
        return variable;
    case TYPE_MAP:
        return type->count == 1 && !type->kids[0]->required ? read_parts(r, MONO_MAP, type->kids[0])
                                                            : unknown(r);
    case TYPE_FUN:
        return read_parts(r, MONO_FUN, type);
    case TYPE_UNION:
        return read_union(r, type);
    case TYPE_NAMED:
        return read_name(r, type);
    case TYPE_RECORD:
        return type->record ? mono_record(r.u, type->record, constructor_flags(r)) : unknown(r);
    default:
        return unknown(r);
    }
}

static Mono *read_type(Reader r, const Type *type) {
    static const Kinds bases[] = {[TYPE_BITS] = KIND_BITS,
                                  [TYPE_PID] = KIND_PID,
                                  [TYPE_PORT] = KIND_PORT,
                                  [TYPE_REFERENCE] = KIND_REFERENCE};
    switch (type->kind) {
    case TYPE_NONE:
        return mono_variable(r.u, 0);
    case TYPE_VARIABLE:
        return r.variables ? r.variables[type->index] : unknown(r);
    case TYPE_ATOM:
        return mono_atom(r.u, type->name, constructor_flags(r));
    case TYPE_INTEGER:
        return read_number(r, KIND_INTEGER, type->range.high == 0x10FFFF ? MONO_IS_CHARACTER : 0);
    case TYPE_FLOAT:
    case TYPE_FLOAT_LITERAL:
        return read_number(r, KIND_FLOAT, 0);
    case TYPE_NIL:
        return mono_list(r.u, mono_variable(r.u, 0));
    default:
        return type->kind < COUNT_OF(bases) && bases[type->kind] ? mono_base(r.u, bases[type->kind])
                                                                 : read_compound(r, type);
    }
}

Mono *mono_of_type(Unifier *u, const Type *type, Mono *const *variables, bool is_taken) {
    Reader r = {u, variables, is_taken, NULL};
    return type ? read_type(r, type) : unknown(r);
}

/* Of several overloads, one with variables is taken to be the general case. */
static const Signature *general_signature(const Spec *spec) {
    for (uint32_t i = 0; spec && i < spec->count; i++) {
        if (spec->count == 1 || spec->signatures[i].result->has_variables) {
            return &spec->signatures[i];
        }
    }
    return NULL;
}

Mono *mono_of_spec(Unifier *u, const Spec *spec, uint32_t arity) {
    const Signature *signature = general_signature(spec);
    uint32_t variable_count = signature ? signature->variable_count : 0;
    Mono *variables[variable_count + 1];
    for (uint32_t i = 0; i < variable_count; i++) {
        const Type *bound = signature->variables[i].bound;
        variables[i] = bound ? mono_of_type(u, bound, NULL, true) : mono_variable(u, 0);
    }
    Mono *parts[arity + 1];
    for (uint32_t i = 0; i < arity; i++) {
        parts[i] = mono_of_type(u, signature ? signature->parameters[i] : NULL, variables, true);
    }
    parts[arity] = mono_of_type(u, signature ? signature->result : NULL, variables, false);
    return mono_new(u, MONO_FUN, parts, arity + 1);
}

/* Choosing among overloaded constructors (section 3.6 of the report) */

static bool reaches(Mono *from, const Mono *to, uint32_t visit) {
    for (uint32_t i = 0; i < from->count; i++) {
        Mono *part = mono_find(from->parts[i]);
        bool is_new = part->visit != visit;
        part->visit = visit;
        if (part == to || (is_new && reaches(part, to, visit))) {
            return true;
        }
    }
    return false;
}

/* An instance of the definition, if it is a data type with all the variant's constructors. */
static Mono *candidate_for(Unifier *u, const TypeDefinition *definition, const Mono *variant) {
    if (definition->body->kind != TYPE_UNION) {
        return NULL;
    }
    Mono *arguments[definition->arity + 1];
    for (uint32_t i = 0; i < definition->arity; i++) {
        arguments[i] = mono_variable(u, 0);
    }
    Mono *name = mono_new(u, MONO_NAMED, arguments, definition->arity);
    name->definition = definition;
    Mono *instance = mono_find(unfold((Reader){u, NULL, true, NULL}, name));
    for (uint32_t i = 0; instance->kind == MONO_VARIANT && i < variant->count; i++) {
        bool has_it = false;
        for (uint32_t k = 0; k < instance->count; k++) {
            const Mono *own = mono_find(instance->parts[k]);
            const Mono *wanted = mono_find(variant->parts[i]);
            has_it |= constructor_covers(own, wanted) && own->tag == wanted->tag;
        }
        if (!has_it) {
            return NULL;
        }
    }
    return instance->kind == MONO_VARIANT ? instance : NULL;
}

/* Whether the definition's own union names the constructor's tag: a quick test. */
static bool mentions(const TypeDefinition *definition, Atom tag) {
    for (uint32_t i = 0; i < definition->body->count; i++) {
        const Type *one = definition->body->kids[i];
        if ((one->kind == TYPE_TUPLE && one->count ? one->kids[0] : one)->name == tag) {
            return true;
        }
    }
    return false;
}

/* A name must not promise clauses that the function lacks, nor fix what it leaves open. */
static bool suits(Unifier *u, Mono *variant, const Mono *instance, uint32_t arity) {
    bool is_matched = false;
    bool has_parts = false;
    for (uint32_t i = 0; i < variant->count; i++) {
        is_matched |= mono_find(variant->parts[i])->flags & MONO_IS_MATCHED;
        has_parts |= mono_find(variant->parts[i])->count > 0;
    }
    if (variant->flags & MONO_IS_OPEN || reaches(variant, variant, ++u->visits)) {
        return true;
    }
    bool has_all = instance->count == variant->count + 1;
    return has_all ? is_matched || arity || !has_parts : !is_matched && has_parts && arity;
}

/* A variant that fits several data types stays as it is, and so stands for all of them. */
static void resolve_variant(Unifier *u, Mono *variant) {
    Mono *chosen = NULL;
    uint32_t count = 0;
    VEC_EACH (definition, &u->d->interface->types) {
        Mono *instance = mentions(*definition, mono_find(variant->parts[0])->tag)
                             ? candidate_for(u, *definition, variant)
                             : NULL;
        count += instance != NULL;
        if (instance && suits(u, variant, instance, (*definition)->arity) &&
            (!chosen || instance->count < chosen->count)) {
            chosen = instance;
        }
    }
    if (chosen && (count == 1 || reaches(variant, variant, ++u->visits))) {
        mono_try_unify(u, chosen, variant);
    }
}

static void resolve_inside(Unifier *u, Mono *type, IntMap *seen) {
    type = mono_find(type);
    if (intmap_get(seen, (uintptr_t)type) || u->has_failed) {
        return;
    }
    if (type->kind == MONO_VARIANT && mono_find(type->parts[type->count - 1])->kind != MONO_NAMED) {
        resolve_variant(u, type);
        type = mono_find(type);
    }
    intmap_put(seen, (uintptr_t)type, true);
    for (uint32_t i = 0; i < type->count; i++) {
        resolve_inside(u, type->parts[i], seen);
    }
}

void resolve_data_types(Unifier *u, Mono *type) {
    resolve_inside(u, type, intmap_new(u->d->arena));
}
