#include "infer/polymorphic/mono.h"

Mono *mono_new(Unifier *u, MonoKind kind, Mono *const *parts, uint32_t count) {
    Mono *node = NEW(u->d->arena, Mono);
    *node = (Mono){kind, .allowed = KINDS_ALL, .level = u->level, .count = count};
    node->parts =
        count ? arena_copy(u->d->arena, (const void *)parts, count * sizeof *parts) : NULL;
    u->has_failed |= !u->budget;
    u->budget -= u->budget > 0;
    return node;
}

Mono *mono_variable(Unifier *u, unsigned flags) {
    Mono *variable = mono_new(u, MONO_VARIABLE, NULL, 0);
    variable->flags = flags;
    return variable;
}

Mono *mono_number(Unifier *u, Kinds allowed, Kinds seen) {
    Mono *number = mono_new(u, MONO_NUMBER, NULL, 0);
    number->allowed = allowed;
    number->seen = seen;
    return number;
}

Mono *mono_base(Unifier *u, Kinds kind) {
    Mono *base = mono_new(u, MONO_BASE, NULL, 0);
    base->allowed = kind;
    return base;
}

Mono *mono_list(Unifier *u, Mono *element) {
    Mono *list = mono_new(u, MONO_LIST, &element, 1);
    list->allowed = KINDS_LIST;
    return list;
}

static Mono *constructor(Unifier *u, MonoKind kind, Atom tag, unsigned flags) {
    Mono *node = mono_new(u, kind, NULL, 0);
    node->tag = tag;
    node->flags = flags;
    return node;
}

Mono *mono_atom(Unifier *u, Atom atom, unsigned flags) {
    return mono_new(u, MONO_VARIANT, (Mono *[]){constructor(u, MONO_ATOM, atom, flags)}, 1);
}

Mono *mono_boolean(Unifier *u) {
    Mono *both[] = {constructor(u, MONO_ATOM, ATOM_true, MONO_IS_MATCHED),
                    constructor(u, MONO_ATOM, ATOM_false, MONO_IS_MATCHED)};
    return mono_new(u, MONO_VARIANT, both, 2);
}

Mono *mono_tuple(Unifier *u, Atom tag, Mono *const *elements, uint32_t count, unsigned flags) {
    Mono *tuple = mono_new(u, MONO_TUPLE, elements, count);
    tuple->tag = tag;
    tuple->flags = flags;
    return mono_new(u, MONO_VARIANT, &tuple, 1);
}

Mono *mono_record(Unifier *u, const RecordDefinition *record, unsigned flags) {
    Mono *node = constructor(u, MONO_RECORD, record->name, flags);
    node->record = record;
    return mono_new(u, MONO_VARIANT, &node, 1);
}

/* Unification */

static Mono *change(Unifier *u, Mono *node) {
    if (u->is_trying) {
        VEC_PUSH(u->d->arena, &u->trail, (Change){node, *node});
    }
    return node;
}

static void lower_level(Unifier *u, Mono *type, uint32_t level) {
    type = mono_find(type);
    if (type->level > level) {
        change(u, type)->level = level;
        for (uint32_t i = 0; i < type->count; i++) {
            lower_level(u, type->parts[i], level);
        }
    }
}

bool constructor_covers(const Mono *wide, const Mono *narrow) {
    return wide->kind == narrow->kind && wide->kind >= MONO_ATOM && wide->count == narrow->count &&
           (wide->tag == narrow->tag || !wide->tag);
}

static Mono *find_cover(Mono *const *parts, uint32_t count, const Mono *constructor) {
    for (uint32_t i = 0; i < count; i++) {
        if (constructor_covers(mono_find(parts[i]), constructor)) {
            return mono_find(parts[i]);
        }
    }
    return NULL;
}

/* The variant's name, if the data type has all the constructors of the other; else NULL. */
static Mono *lasting_name(const Mono *variant, const Mono *other) {
    for (uint32_t i = 0; i < other->count; i++) {
        const Mono *part = mono_find(other->parts[i]);
        if (part->kind != MONO_NAMED && !find_cover(variant->parts, variant->count, part)) {
            return NULL;
        }
    }
    Mono *last = mono_find(variant->parts[variant->count - 1]);
    return last->kind == MONO_NAMED ? last : NULL;
}

/* The union is in place before any part is unified, as that may come round to the same variant. */
static void merge_variants(Unifier *u, Mono *a, const Mono *b) {
    uint32_t total = a->count + b->count;
    Mono **kept = NEW_ARRAY(u->d->arena, Mono *, total);
    Mono *pairs[total][2];
    uint32_t count = 0;
    uint32_t paired = 0;
    for (uint32_t i = 0; i < 2 * total; i++) { /* those with no tag first, as they cover others */
        uint32_t at = i < total ? i : i - total;
        Mono *part = mono_find(at < a->count ? a->parts[at] : b->parts[at - a->count]);
        if (part->kind == MONO_NAMED || (part->tag != NO_ATOM) != (i >= total)) {
            continue;
        }
        pairs[paired][0] = find_cover(kept, count, part);
        pairs[paired][1] = kept[count] = part;
        count += !pairs[paired][0];
        paired += pairs[paired][0] != NULL;
    }
    Mono *name = lasting_name(a, b);
    name = name ? name : lasting_name(b, a);
    if (name) {
        kept[count++] = name;
    }
    a->parts = kept;
    a->count = count;
    for (uint32_t i = 0; i < paired; i++) {
        mono_unify(u, pairs[i][0], pairs[i][1]);
    }
}

static void merge_sums(Unifier *u, Mono *a, const Mono *b) {
    Mono **sums = NEW_ARRAY(u->d->arena, Mono *, a->count + b->count);
    for (uint32_t i = 0; i < a->count + b->count; i++) {
        sums[i] = i < a->count ? a->parts[i] : b->parts[i - a->count];
    }
    a->parts = sums;
    a->count += b->count;
}

static Kinds kinds_of(const Mono *type) {
    Kinds kinds = (type->kind == MONO_FUN ? KIND_FUN : 0) | (type->kind == MONO_MAP ? KIND_MAP : 0);
    for (uint32_t i = 0; type->kind == MONO_VARIANT && i < type->count; i++) {
        kinds |= mono_find(type->parts[i])->kind == MONO_ATOM ? KIND_ATOM : KIND_TUPLE;
    }
    return kinds ? kinds : type->allowed;
}

static bool can_unify(const Mono *a, const Mono *b) {
    if (b->kind == MONO_VARIABLE || a->kind != b->kind) {
        return b->kind == MONO_VARIABLE && kinds_of(a) & b->allowed;
    }
    if (a->kind == MONO_NAMED) {
        return a->definition->module == b->definition->module &&
               a->definition->name == b->definition->name && a->count == b->count;
    }
    bool merges = a->kind == MONO_VARIANT || a->kind == MONO_NUMBER;
    return a->allowed & b->allowed && (merges || a->count == b->count);
}

Mono *mono_unify(Unifier *u, Mono *a, Mono *b) {
    a = mono_find(a);
    b = mono_find(b);
    if (a == b || u->has_failed) {
        return a;
    }
    if (a->kind == MONO_VARIABLE && b->kind != MONO_VARIABLE) {
        return mono_unify(u, b, a);
    }
    if (!can_unify(a, b)) {
        u->has_failed = true;
        return a;
    }
    lower_level(u, a, b->level);
    lower_level(u, b, a->level);
    change(u, b)->link = a;
    change(u, a)->flags |= b->flags;
    a->seen |= b->seen;
    a->allowed &= b->allowed;
    if (b->kind == MONO_VARIANT) {
        merge_variants(u, a, b);
    } else if (b->kind == MONO_NUMBER && b->count) {
        merge_sums(u, a, b);
    } else {
        for (uint32_t i = 0; i < b->count; i++) {
            mono_unify(u, a->parts[i], b->parts[i]);
        }
    }
    return mono_find(a);
}

bool mono_try_unify(Unifier *u, Mono *a, Mono *b) {
    if (u->has_failed) {
        return false;
    }
    u->is_trying = true;
    u->trail.count = 0;
    mono_unify(u, a, b);
    bool has_failed = u->has_failed;
    while (has_failed && u->trail.count) {
        const Change *undone = &u->trail.items[--u->trail.count];
        *undone->node = undone->before;
    }
    u->is_trying = u->has_failed = false;
    return !has_failed;
}

/* Schemes */

/* The parts of what is unknown are unknown, and only an integer sum has an integer result. */
static void spread_to_parts(Mono *type) {
    for (uint32_t i = 0; i < type->count; i++) {
        Mono *part = mono_find(type->parts[i]);
        Mono before = *part;
        bool is_numeric = type->kind == MONO_NUMBER || type->kind == MONO_SUM;
        part->flags |= is_numeric ? 0 : type->flags & (MONO_IS_UNKNOWN | MONO_IS_PASSED_ON);
        if (is_numeric && type->allowed == KIND_INTEGER) {
            part->allowed &= KIND_INTEGER;
        }
        if (part->flags != before.flags || part->allowed != before.allowed) {
            spread_to_parts(part);
        }
    }
}

void mono_generalise(Unifier *u, Mono *type) {
    type = mono_find(type);
    if (type->level > u->level && type->level != GENERIC) {
        type->level = GENERIC;
        spread_to_parts(type);
        for (uint32_t i = 0; i < type->count; i++) {
            mono_generalise(u, type->parts[i]);
        }
    }
}

static Mono *copy_generic(Unifier *u, Mono *type, uint32_t visit) {
    type = mono_find(type);
    if (type->level != GENERIC || type->visit == visit) {
        return type->level == GENERIC ? type->copy : type;
    }
    Mono *copy = mono_new(u, type->kind, type->parts, type->count);
    Mono **parts = copy->parts;
    *copy = *type;
    copy->level = u->level;
    copy->parts = parts;
    type->visit = visit;
    type->copy = copy;
    for (uint32_t i = 0; i < type->count; i++) {
        parts[i] = copy_generic(u, parts[i], visit);
    }
    return copy;
}

Mono *mono_instantiate(Unifier *u, Mono *scheme) {
    return u->has_failed ? mono_variable(u, 0) : copy_generic(u, scheme, ++u->visits);
}
