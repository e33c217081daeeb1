/* From a type scheme to a spec. */
#include "infer/polymorphic/polymorphic.h"

enum { LARGEST = 80, MOST_VARIABLES = 26, MOST_INPUTS = 2 };

/* A variable or a number of the scheme. */
typedef struct Unknown {
    Mono *node;
    uint32_t uses;
    bool is_given; /* by the caller */
    bool is_returned;
    Kinds kinds; /* of a number, in the overload in hand */
    const Type *variable;
} Unknown;

typedef struct Writer {
    Reifier *r;
    Arena *arena;
    VEC(Unknown) unknowns;
    VEC(TypeVariable) variables;
    bool is_counting; /* on the first pass */
    uint32_t size;
    bool has_failed, has_gaps;
} Writer;

static const Type *write_type(Writer *w, Mono *type, bool is_given);

static Unknown *unknown_for(Writer *w, Mono *node) {
    VEC_EACH (unknown, &w->unknowns) {
        if (unknown->node == node) {
            return unknown;
        }
    }
    VEC_PUSH(w->arena, &w->unknowns, (Unknown){.node = node});
    return &VEC_LAST(&w->unknowns);
}

static Unknown *use(Writer *w, Mono *node, bool is_given) {
    Unknown *unknown = unknown_for(w, node);
    unknown->uses += w->is_counting;
    unknown->is_given |= is_given;
    unknown->is_returned |= !is_given;
    return unknown;
}

static const Type *leaf(Writer *w, TypeKind kind) {
    w->has_gaps |= kind == TYPE_UNKNOWN;
    return type_make(w->arena, kind, NULL, 0);
}

static const Type *either(Writer *w, const Type *a, const Type *b) {
    return type_make(w->arena, TYPE_UNION, (const Type *[]){a, b}, 2);
}

/* Variables */

static const Type *any_value(Writer *w, const Mono *node, bool is_given) {
    bool is_harmless = is_given && !(node->flags & (MONO_IS_PASSED_ON | MONO_IS_UNKNOWN));
    const Type *any = leaf(w, is_harmless ? TYPE_ANY : TYPE_UNKNOWN);
    if (any->kind == TYPE_ANY && w->r->audience == FOR_SOURCE) {
        any = type_make(w->arena, TYPE_UNKNOWN, NULL, 0); /* which is how inline any() is read */
    }
    w->has_failed |= node->allowed != KINDS_ALL && node->allowed != KIND_TUPLE;
    return node->allowed == KIND_TUPLE ? type_make(w->arena, TYPE_ARRAY, &any, 1) : any;
}

static const Type *write_variable(Writer *w, Mono *node, bool is_given) {
    Unknown *unknown = use(w, node, is_given);
    if (w->is_counting || unknown->uses < 2 || !unknown->is_given ||
        node->flags & MONO_IS_UNKNOWN || w->variables.count == MOST_VARIABLES) {
        return any_value(w, node, is_given);
    }
    if (!unknown->variable) {
        Type *variable = type_make(w->arena, TYPE_VARIABLE, NULL, 0);
        char name = (char)('A' + w->variables.count);
        variable->name = atom_intern(w->r->s->d->atoms, w->arena, &name, 1);
        variable->index = w->variables.count;
        const Type *bound = node->allowed == KINDS_ALL ? NULL : any_value(w, node, true);
        VEC_PUSH(w->arena, &w->variables, (TypeVariable){variable->name, bound});
        unknown->variable = variable;
    }
    return unknown->variable;
}

/* Numbers */

static Kinds kinds_of_sum(Writer *w, const Mono *sum) {
    Kinds all = KINDS_NUMBER;
    Kinds some = 0;
    for (uint32_t i = 0; i < sum->count; i++) {
        Kinds kinds = unknown_for(w, mono_find(sum->parts[i]))->kinds;
        all &= kinds;
        some |= kinds;
    }
    return (all & KIND_INTEGER) | (some & KIND_FLOAT);
}

/* Works out what each number may be. `inputs` says so for the first few that the caller chooses. */
static void settle_numbers(Writer *w, Mono *const *chosen, const Kinds *inputs, uint32_t count) {
    VEC_EACH (unknown, &w->unknowns) {
        unknown->kinds = 0;
    }
    for (bool has_grown = true; has_grown && !w->has_failed;) {
        uint32_t known = w->unknowns.count;
        has_grown = false;
        for (uint32_t i = 0; i < known; i++) {
            const Mono *node = w->unknowns.items[i].node;
            bool is_free = w->unknowns.items[i].is_given || node->flags & MONO_IS_UNKNOWN ||
                           (!node->seen && !node->count);
            Kinds kinds = is_free ? KINDS_NUMBER : 0;
            for (uint32_t k = 0; k < count && k < MOST_INPUTS; k++) {
                kinds = chosen[k] == node ? inputs[k] : kinds;
            }
            for (uint32_t k = 0; node->kind == MONO_NUMBER && k < node->count; k++) {
                kinds |= kinds_of_sum(w, mono_find(node->parts[k]));
            }
            kinds = (kinds | node->seen) & node->allowed;
            has_grown |= kinds != w->unknowns.items[i].kinds;
            w->unknowns.items[i].kinds = kinds;
        }
        has_grown |= w->unknowns.count > known;
        w->has_failed |= w->unknowns.count > 4 * LARGEST;
    }
}

static const Type *write_number(Writer *w, Mono *node, bool is_given) {
    Kinds kinds = use(w, node, is_given)->kinds;
    bool is_character = node->flags & MONO_IS_CHARACTER && !node->count;
    Type *integer = type_make(w->arena, TYPE_INTEGER, NULL, 0);
    integer->range.low = is_character ? 0 : MINUS_INFINITY;
    integer->range.high = is_character ? 0x10FFFF : PLUS_INFINITY;
    w->has_failed |= !kinds && !w->is_counting;
    if (kinds == KIND_INTEGER) {
        return integer;
    }
    return kinds == KIND_FLOAT ? leaf(w, TYPE_FLOAT) : either(w, integer, leaf(w, TYPE_FLOAT));
}

/* Constructors */

static Type *write_parts(Writer *w, TypeKind kind, const Mono *node, bool is_given) {
    Type *type = arena_alloc(w->arena, sizeof(Type) + node->count * sizeof(Type *));
    *type = (Type){kind, node->count, .has_variables = false};
    for (uint32_t i = 0; i < node->count; i++) {
        bool is_parameter = kind == TYPE_FUN && i + 1 < node->count;
        type->kids[i] = write_type(w, node->parts[i], is_given != is_parameter);
        type->has_variables |= type->kids[i]->has_variables;
    }
    return type;
}

static const Type *write_name(Writer *w, const Mono *name, bool is_given) {
    w->has_failed |= !definition_is_visible(w->r, name->definition);
    return type_named(w->arena, name->definition, write_parts(w, TYPE_NAMED, name, is_given)->kids);
}

static const Type *write_constructor(Writer *w, const Mono *node, bool is_given) {
    Type *type = type_make(w->arena, node->kind == MONO_RECORD ? TYPE_RECORD : TYPE_ATOM, NULL, 0);
    type->name = node->tag;
    if (node->kind == MONO_RECORD) {
        type->record = visible_record(w->r, node->tag, node->record->count);
        type->module = node->record->module;
        w->has_failed |= !type->record;
    }
    if (node->kind != MONO_TUPLE) {
        return type;
    }
    Mono rest = {.parts = node->parts + (node->tag != NO_ATOM),
                 .count = node->count - (node->tag != NO_ATOM)};
    const Type *elements[node->count + 1];
    const Type *written = write_parts(w, TYPE_TUPLE, node->count ? &rest : node, is_given);
    elements[0] = type;
    for (uint32_t i = 0; i < written->count; i++) {
        elements[i + (node->tag != NO_ATOM)] = written->kids[i];
    }
    return type_make(w->arena, TYPE_TUPLE, elements, node->count);
}

static bool is_boolean(const Mono *variant) {
    for (uint32_t i = 0; i < variant->count; i++) {
        const Mono *part = mono_find(variant->parts[i]);
        if (part->kind != MONO_ATOM || (part->tag != ATOM_true && part->tag != ATOM_false)) {
            return false;
        }
    }
    return true;
}

/* A caller need not give what the code only builds, and may give what only a catch-all takes. */
static const Type *write_variant(Writer *w, const Mono *variant, bool is_given) {
    const Mono *last = mono_find(variant->parts[variant->count - 1]);
    if (last->kind == MONO_NAMED && definition_is_visible(w->r, last->definition)) {
        return write_name(w, last, is_given);
    }
    if (is_boolean(variant) &&
        (!is_given || variant->count == 2 || variant->flags & MONO_IS_OPEN)) {
        return reify(w->r, w->r->s->d->boolean);
    }
    uint32_t count = variant->count - (last->kind == MONO_NAMED);
    const Type **alternatives = NEW_ARRAY(w->arena, const Type *, count);
    for (uint32_t i = 0; i < count; i++) {
        const Mono *constructor = mono_find(variant->parts[i]);
        bool is_general = !constructor->tag && count == 1;
        w->has_failed |= is_given && !is_general &&
                         (!(constructor->flags & MONO_IS_MATCHED) || variant->flags & MONO_IS_OPEN);
        alternatives[i] = write_constructor(w, constructor, is_given);
    }
    return count == 1 ? alternatives[0] : type_make(w->arena, TYPE_UNION, alternatives, count);
}

static const Type *write_base(Writer *w, Kinds kind) {
    Domain *d = w->r->s->d;
    return reify(w->r, kind == KIND_BITS ? value_of_bits(d, (BitSizes){0, 8}, GRADE_EXACT)
                                         : value_of_kinds(d, kind, GRADE_EXACT));
}

static const Type *write_type(Writer *w, Mono *type, bool is_given) {
    type = mono_find(type);
    w->has_failed |= ++w->size > LARGEST || type->flags & MONO_IS_UNWRITABLE;
    if (w->has_failed || (type->flags & MONO_IS_UNKNOWN && !is_given)) {
        return leaf(w, TYPE_UNKNOWN);
    }
    const Type *parts[2];
    switch (type->kind) {
    case MONO_VARIABLE:
        return write_variable(w, type, is_given);
    case MONO_NUMBER:
        return write_number(w, type, is_given);
    case MONO_BASE:
        return write_base(w, type->allowed);
    case MONO_LIST:
        parts[0] = write_type(w, type->parts[0], is_given);
        parts[1] = leaf(w, TYPE_NIL);
        return either(w, parts[1], type_make(w->arena, TYPE_LIST, parts, 2));
    case MONO_MAP:
        parts[0] = write_parts(w, TYPE_MAP_ENTRY, type, is_given);
        return type_make(w->arena, TYPE_MAP, parts, 1);
    case MONO_FUN:
        return write_parts(w, TYPE_FUN, type, is_given);
    case MONO_NAMED:
        return write_name(w, type, is_given);
    default:
        return write_variant(w, type, is_given);
    }
}

/* Signatures */

/* Code that has been seen to take unlike things, or that matches a binary and also takes something
 * else, is not meant for just one of them. `taken` is 0 if it may take anything. */
static bool leaves_out_a_kind(const Mono *node, Kinds taken) {
    if (node->kind == MONO_BASE && node->allowed == KIND_BITS) {
        return taken != KIND_BITS;
    }
    return node->kind == MONO_LIST && taken & ~KINDS_LIST;
}

/* The success typing knows what this type system cannot: that `[]` or a negative number fails. */
static const Type *within_domain(Writer *w, const Mono *node, const Type *type, Value domain) {
    Domain *d = w->r->s->d;
    Kinds kinds = value_expand(d, domain)->kinds;
    Range hull = value_hull(d, domain);
    w->has_failed |= leaves_out_a_kind(node, domain->flags & VALUE_UNIVERSAL ? 0 : kinds);
    if (node->kind == MONO_LIST && kinds == KIND_CONS) {
        return type->kids[1];
    }
    bool is_natural = type->kind == TYPE_INTEGER && hull.low >= 0 && hull.high == PLUS_INFINITY;
    if (is_natural) {
        return reify(w->r, value_of_range(d, hull, GRADE_EXACT));
    }
    return node->kind == MONO_BASE && kinds == KIND_BITS ? reify(w->r, domain) : type;
}

static Signature write_signature(Writer *w, const CoreFunction *function, const Mono *scheme) {
    const Type **parameters = NEW_ARRAY(w->arena, const Type *, function->arity);
    Value domain = summary_of(w->r->s, function)->domain.value;
    w->size = 0;
    w->has_gaps = false;
    for (uint32_t i = 0; i < function->arity; i++) {
        parameters[i] = write_type(w, scheme->parts[i], true);
        if (!w->has_failed) {
            parameters[i] =
                within_domain(w, mono_find(scheme->parts[i]), parameters[i], row_column(domain, i));
        }
    }
    const Type *result = write_type(w, scheme->parts[function->arity], false);
    return (Signature){parameters, result, w->variables.count, w->variables.items, function->span};
}

/* A spec has no classes, so Num becomes overloads. These rows share no values. */
static const Kinds overloads[][MOST_INPUTS] = {
    {KIND_INTEGER, KIND_INTEGER}, {KIND_FLOAT, KINDS_NUMBER}, {KIND_INTEGER, KIND_FLOAT}};

static uint32_t count_returned_integers(const Writer *w) {
    uint32_t count = 0;
    VEC_EACH (unknown, &w->unknowns) {
        count += unknown->is_returned && unknown->kinds == KIND_INTEGER;
    }
    return count;
}

/* Whether each input can keep to one kind, and the result then says more. */
static bool overloads_help(Writer *w, Mono *const *inputs, uint32_t count) {
    settle_numbers(w, inputs, NULL, 0);
    uint32_t integers = count_returned_integers(w);
    for (uint32_t k = count + 1; k-- > 0;) {
        settle_numbers(w, inputs, overloads[k], count);
        for (uint32_t i = 0; i < count; i++) {
            if (unknown_for(w, inputs[i])->kinds != overloads[k][i]) {
                return false;
            }
        }
    }
    return count_returned_integers(w) > integers;
}

/* The arguments that may be either kind of number, if they decide which the result is. */
static uint32_t find_inputs(Writer *w, const Mono *scheme, Mono **inputs) {
    uint32_t count = 0;
    for (uint32_t i = 0; i + 1 < scheme->count; i++) {
        Mono *node = mono_find(scheme->parts[i]);
        bool is_new = !count || (inputs[0] != node && inputs[count - 1] != node);
        if (node->kind == MONO_NUMBER && node->allowed == KINDS_NUMBER && is_new) {
            if (count == MOST_INPUTS) {
                return 0;
            }
            inputs[count++] = node;
        }
    }
    return count && overloads_help(w, inputs, count) ? count : 0;
}

const Spec *propose(Reifier *r, CoreFunction *function, Mono *scheme) {
    Writer w = {r, r->s->d->arena, .is_counting = true};
    scheme = mono_find(scheme);
    write_signature(&w, function, scheme);
    w.is_counting = false;
    Mono *inputs[MOST_INPUTS] = {NULL};
    uint32_t count = find_inputs(&w, scheme, inputs);
    Signature *signatures = NEW_ARRAY(w.arena, Signature, count + 1);
    for (uint32_t i = 0; i <= count; i++) {
        settle_numbers(&w, inputs, overloads[i], count);
        signatures[i] = write_signature(&w, function, scheme);
    }
    bool returns = summary_of(r->s, function)->domain.value->count;
    if (w.has_failed || !returns || (w.has_gaps && !w.variables.count)) {
        return NULL;
    }
    Spec *spec = NEW(w.arena, Spec);
    *spec = (Spec){r->s->e->module->name, function->name, function->arity,
                   SPEC_SIDE_CAR,         count + 1,      signatures,
                   .span = function->span};
    return spec;
}
