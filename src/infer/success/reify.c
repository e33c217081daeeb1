#include "infer/success/reify.h"

#include "value/gen.h"
#include "value/list.h"
#include "value/map.h"

/* A smaller type than this says as much as a name would, and may be equal to one by chance. */
enum { SMALLEST_NAMED = 3 };
/* Past this many names that stand for names, all the rest are unfolded at once. */
enum { MOST_ALIASES = 4 };

static const Type *reify_at(Reifier *r, Value value, uint32_t depth);

const Type unknown_type = {.kind = TYPE_UNKNOWN};

Type *type_copy(Arena *arena, const Type *type) {
    return arena_copy(arena, type, sizeof(Type) + type->count * sizeof(Type *));
}

Type *type_make(Arena *arena, TypeKind kind, const Type *const *kids, uint32_t count) {
    Type *type = arena_alloc(arena, sizeof(Type) + count * sizeof(Type *));
    type->kind = kind;
    type->count = count;
    type->has_variables = kind == TYPE_VARIABLE;
    for (uint32_t i = 0; kids && i < count; i++) {
        type->kids[i] = kids[i];
        type->has_variables |= kids[i]->has_variables;
    }
    return type;
}

const Type *type_named(Arena *arena, const TypeDefinition *definition,
                       const Type *const *arguments) {
    Type *type = type_make(arena, TYPE_NAMED, arguments, definition->arity);
    type->module = definition->module;
    type->name = definition->name;
    type->definition = definition;
    return type;
}

static Type *make(Reifier *r, TypeKind kind, const Type *const *kids, uint32_t count) {
    r->size++;
    return type_make(r->s->d->arena, kind, kids, count);
}

static Type *reify_parts(Reifier *r, TypeKind kind, const Value *parts, uint32_t count,
                         uint32_t depth) {
    const Type *kids[count + 1];
    for (uint32_t i = 0; i < count; i++) {
        kids[i] = reify_at(r, parts[i], depth + 1);
    }
    return make(r, kind, kids, count);
}

/* Records */

static Type *record_type(Reifier *r, const RecordDefinition *record, const Type *const *fields,
                         uint32_t count) {
    Type *type = make(r, TYPE_RECORD, fields, count);
    type->module = record->module;
    type->name = record->name;
    type->record = record;
    return type;
}

static bool has_fun(const Type *type) {
    bool found = type->kind == TYPE_FUN;
    for (uint32_t i = 0; i < type->count; i++) {
        found |= has_fun(type->kids[i]);
    }
    return found;
}

/* A field's own type is what its author meant, except for an `undefined` that is only there until
 * the record is filled in. */
static Value without_undefined(Domain *d, const Type *field, Value value) {
    Value declared = gen_type(d, field, NULL);
    Value undefined = value_of_atom(d, ATOM_undefined);
    bool is_filled = !value_overlaps(d, value, undefined) && value_overlaps(d, declared, undefined);
    return is_filled ? value_remove(d, declared, undefined, MATCH_SETS) : declared;
}

/* NULL unless the field is known better than by its declaration. */
static const Type *refined_field(Reifier *r, const RecordDefinition *record, uint32_t index,
                                 Value value, uint32_t depth) {
    Domain *d = r->s->d;
    Value declared = gen_field(d, record, index);
    if (r->models && !(declared->flags & VALUE_UNIVERSAL)) {
        value = without_undefined(d, record->fields[index].type, value);
    }
    if (value == declared || value_fits(d, declared, value, MATCH_SETS)) {
        return NULL;
    }
    uint32_t size = r->size;
    const Type *type = reify_at(r, value_extract(d, value, declared), depth + 1);
    Value meant = gen_type(d, type, NULL);
    /* Dialyzer refuses a field that is no subtype, and takes fun types to be covariant. */
    bool is_in_dispute = has_fun(type) && !(declared->flags & VALUE_UNIVERSAL);
    int64_t number = 0; /* that a counter starts at, say */
    bool is_incidental =
        r->is_to_last && record->fields[index].type && value_single_integer(d, meant, &number);
    if (is_in_dispute || is_incidental || !meant->count ||
        !value_fits(d, meant, declared, MATCH_SETS) || value_fits(d, declared, meant, MATCH_SETS)) {
        r->size = size;
        return NULL;
    }
    Type *field = make(r, TYPE_FIELD, &type, 1);
    field->name = record->fields[index].name;
    field->index = index;
    return field;
}

/* Whether a tuple that has a record's tag and size is known to obey its field types too. */
static bool is_record(Domain *d, const Term *tuple, const RecordDefinition *record) {
    bool was_built_as_one = d->origins.items[tuple->head.origin].record != NULL;
    for (uint32_t i = 0; !was_built_as_one && i < record->count; i++) {
        if (!value_fits(d, tuple->parts[i + 1], gen_field(d, record, i), MATCH_SETS)) {
            return false;
        }
    }
    return !record->is_native;
}

static const Type *reify_tuple(Reifier *r, const Term *tuple, uint32_t depth) {
    const RecordDefinition *record = visible_record(r, tuple->tag, tuple->count - 1);
    if (!record || !is_record(r->s->d, tuple, record)) {
        Type *type = reify_parts(r, TYPE_TUPLE, tuple->parts, tuple->count, depth);
        if (tuple->tag && type->kids[0]->kind == TYPE_UNKNOWN) {
            type->kids[0] = reify_at(r, tuple->parts[0], 0);
        }
        return type;
    }
    const Type *fields[record->count + 1];
    uint32_t count = 0;
    bool is_refined = !r->models || (r->is_definition && !depth);
    for (uint32_t i = 0; is_refined && i < record->count; i++) {
        fields[count] = refined_field(r, record, i, tuple->parts[i + 1], depth);
        count += fields[count] != NULL;
    }
    return record_type(r, record, fields, count);
}

/* Other constructors */

static const Type *reify_map(Reifier *r, const Term *map, uint32_t depth) {
    const Type *entries[map_size(map) + 1];
    for (uint32_t i = 0; i < map_size(map); i++) {
        MapEntry entry = map_entry(map, i);
        Type *type = reify_parts(r, TYPE_MAP_ENTRY, (Value[]){entry.key, entry.value}, 2, depth);
        type->required = entry.is_required;
        entries[i] = type;
    }
    return make(r, TYPE_MAP, entries, map_size(map));
}

/* Which characters a string happens to have is of no use to a reader. */
static const Type *reify_list(Reifier *r, const Term *list, uint32_t depth) {
    Domain *d = r->s->d;
    Value parts[] = {list->parts[0], list->parts[1]};
    Range codes = parts[0]->kinds == KIND_INTEGER ? value_hull(d, parts[0]) : ALL_INTEGERS;
    bool is_text = codes.low >= '\t' && codes.high >= ' ' && codes.high <= 0x10FFFF;
    if (is_text && r->audience == FOR_SIDE_CAR) {
        parts[0] = value_of_range(d, (Range){0, 0x10FFFF}, GRADE_EXACT);
    }
    const Type *kids[] = {reify_at(r, parts[0], depth + 1),
                          parts[1] == d->nil ? type_make(d->arena, TYPE_NIL, NULL, 0)
                                             : reify_at(r, parts[1], depth + 1)};
    return make(r, TYPE_LIST, kids, 2);
}

static Value fun_type_of(Solver *s, const Term *code) {
    Domain *d = s->d;
    uint32_t arity = term_arity(code);
    Value parts[arity + 1];
    Typing typing = {d->none, d->dynamic};
    if (term_is(code, TERM_CLOSURE)) {
        typing = solver_typing(s, function_numbered(s->e, code->head.fun.code));
    }
    for (uint32_t i = 0; i < arity; i++) {
        parts[i] = typing.row->count ? row_column(typing.row, i) : d->dynamic;
    }
    parts[arity] = typing.result;
    TermHead head = {.kind = TERM_FUN};
    head.fun.arity = arity;
    return value_make(d, head, parts, arity + 1);
}

static const Type *reify_name(Reifier *r, const Term *term, uint32_t depth) {
    if (!term->head.definition) {
        return record_type(r, term->head.record, NULL, 0);
    }
    /* That a queue happens to be empty is of no use to a reader. */
    Value parts[term->count + 1];
    for (uint32_t i = 0; i < term->count; i++) {
        bool is_empty_content = !term->parts[i]->count && r->audience == FOR_SOURCE &&
                                gen_variance(r->s->d, term->head.definition, i) == VARIES_WITH;
        parts[i] = is_empty_content ? r->s->d->dynamic : term->parts[i];
    }
    const Type *arguments = reify_parts(r, TYPE_NAMED, parts, term->count, depth);
    return type_named(r->s->d->arena, term->head.definition, arguments->kids);
}

static const Type *reify_scalar(Reifier *r, const TermHead *head) {
    static const TypeKind kinds[] = {
        [TERM_ANY] = TYPE_NATIVE_RECORD, [TERM_INTEGER] = TYPE_INTEGER,
        [TERM_FLOAT] = TYPE_FLOAT,       [TERM_ATOM] = TYPE_ATOM,
        [TERM_PORT] = TYPE_PORT,         [TERM_REFERENCE] = TYPE_REFERENCE,
        [TERM_PID] = TYPE_PID,           [TERM_NIL] = TYPE_NIL,
        [TERM_BITS] = TYPE_BITS};
    Type *type = make(r, kinds[head->kind], NULL, 0);
    if (head->kind == TERM_INTEGER) {
        type->range.low = head->range.low;
        type->range.high = head->range.high;
    } else if (head->kind == TERM_BITS) {
        type->bits.base = head->bits.sizes.base;
        type->bits.unit = head->bits.sizes.unit;
    } else if (head->kind == TERM_ATOM) {
        type->name = head->atom;
    }
    return type;
}

static const Type *reify_label(Reifier *r, const Term *pid) {
    const Type *label = reify_scalar(r, &pid->parts[0]->terms[0]->head);
    return make(r, TYPE_PID, &label, 1);
}

static const Type *reify_term(Reifier *r, const Term *term, uint32_t depth) {
    const TypeDefinition *model = depth || !r->is_definition ? model_of(r, term) : NULL;
    if (model) {
        r->size++;
        return type_named(r->s->d->arena, model, NULL);
    }
    switch (term->head.kind) {
    case TERM_PID:
        return term->count ? reify_label(r, term) : reify_scalar(r, &term->head);
    case TERM_TUPLE:
        return reify_tuple(r, term, depth);
    case TERM_ARRAY:
        return reify_parts(r, TYPE_ARRAY,
                           r->audience == FOR_SOURCE ? &r->s->d->dynamic : term->parts, 1, depth);
    case TERM_LIST:
        return reify_list(r, term, depth);
    case TERM_MAP:
        return reify_map(r, term, depth);
    case TERM_FUN:
        return reify_parts(r, term->head.fun.arity == ANY_ARITY ? TYPE_FUN_ANY_ARITY : TYPE_FUN,
                           term->parts, term->count, depth);
    case TERM_ABSTRACT:
    case TERM_DECLARED:
        return reify_name(r, term, depth);
    default:
        return reify_scalar(r, &term->head);
    }
}

/* Unions */

static bool is_named(const Term *term) {
    return term_is(term, TERM_DECLARED) || term_is(term, TERM_ABSTRACT);
}

static bool keeps_name(const Reifier *r, const Term *term, Value value) {
    const TypeDefinition *definition = term->head.definition;
    const RecordDefinition *record = term->head.record;
    if (!definition) {
        return r->audience == FOR_CHECKER || (record->module == r->s->d->interface->module &&
                                              visible_record(r, record->name, record->count));
    }
    /* Beside other alternatives, `byte()` or `boolean()` is better merged with them. */
    bool is_mergeable = definition->nature == NATURE_BUILT_IN && value->count > 1 &&
                        !value_expand(r->s->d, term_value(term))->height;
    return !is_mergeable && definition_is_visible(r, definition);
}

static bool has_line_number(const Reifier *r, const Term *term) {
    return r->line_numbers && term_is(term, TERM_INTEGER) && term->head.range.low > 0 &&
           (intmap_get(r->line_numbers, (uint64_t)term->head.range.low) ||
            intmap_get(r->line_numbers, (uint64_t)term->head.range.high));
}

/* The term, in forms that can be written. */
static Value spelt_out(Reifier *r, const Term *term, Value value, uint32_t names) {
    Domain *d = r->s->d;
    if (term_is(term, TERM_CLOSURE) || term_is(term, TERM_FUN_NAME)) {
        return fun_type_of(r->s, term);
    }
    if (has_line_number(r, term)) {
        return value_of_range(d, (Range){1, PLUS_INFINITY}, term->head.grade);
    }
    if (!is_named(term) || keeps_name(r, term, value)) {
        return term_value(term);
    }
    if (term->head.definition ? term_is(term, TERM_ABSTRACT) : term->head.record->is_native) {
        return d->dynamic;
    }
    Value inside = names ? gen_unfold(d, term) : value_expand(d, term_value(term));
    uint32_t begin = value_begin(d);
    EACH_TERM (part, inside) {
        value_add(d, term_is(part, TERM_NATIVE) ? d->dynamic
                                                : spelt_out(r, part, inside, names - (names > 0)));
    }
    return value_end(d, begin);
}

static Value writable(Reifier *r, Value value, uint32_t depth) {
    Domain *d = r->s->d;
    value = simplify(&r->s->simplifier, value, depth);
    uint32_t begin = value_begin(d);
    EACH_TERM (term, value) {
        value_add(d, spelt_out(r, term, value, MOST_ALIASES));
    }
    return simplify(&r->s->simplifier, value_end(d, begin), depth);
}

/* Leaves out each named type that the other alternatives hold. */
static Value without_repeats(Domain *d, Value value) {
    Value kept = value;
    EACH_TERM (term, value) {
        if (!term_is(term, TERM_DECLARED) || kept->count == 1) {
            continue;
        }
        uint32_t begin = value_begin(d);
        EACH_TERM (other, kept) {
            value_add(d, other == term ? d->none : term_value(other));
        }
        Value rest = value_end(d, begin);
        kept = value_plainly_fits(d, term_value(term), rest) ? rest : kept;
    }
    return kept;
}

static const Type *reify_union(Reifier *r, Value value, uint32_t depth) {
    const Type *alternatives[value->count + 1];
    uint32_t count = 0;
    EACH_TERM (term, value) {
        alternatives[count++] = reify_term(r, term, depth);
    }
    TypeKind kind = count ? TYPE_UNION : TYPE_NONE;
    return count == 1 ? alternatives[0] : type_make(r->s->d->arena, kind, alternatives, count);
}

/* Whether the value has an atom or a tag of the module's own making. */
static bool is_distinctive(Domain *d, Value value) {
    EACH_TERM (term, value) {
        bool is_word = term_is(term, TERM_ATOM) && term->head.atom &&
                       !value_overlaps(d, term_value(term), d->boolean);
        if ((is_word && value->count > 1) || term_is(term, TERM_TUPLE)) {
            return true;
        }
    }
    return false;
}

static const Type *reify_at(Reifier *r, Value value, uint32_t depth) {
    Domain *d = r->s->d;
    const TypeDefinition *tree = depth || !r->is_definition ? tree_of(r, value) : NULL;
    if (tree) {
        r->size++;
        return type_named(d->arena, tree, NULL);
    }
    value = writable(r, value, depth ? depth + r->lost_levels : 0);
    if (value->flags & VALUE_UNIVERSAL) {
        return make(r, TYPE_UNKNOWN, NULL, 0);
    }
    uint32_t size = r->size;
    const Type *type = reify_union(r, without_repeats(d, value), depth);
    bool is_worth_a_name = r->audience != FOR_CHECKER && (depth || !r->is_definition) &&
                           (r->size >= size + SMALLEST_NAMED || value->count > 1) &&
                           value->height + value->count > 1 && is_distinctive(d, value);
    const TypeDefinition *name = is_worth_a_name ? definition_equal_to(r->s, value) : NULL;
    if (!name || !definition_is_visible(r, name)) {
        return type;
    }
    r->size = size;
    return reify_name(r, definition_value(d, name)->terms[0], depth);
}

const Type *reify(Reifier *r, Value value) {
    return reify_at(r, value, 0);
}

const Type *reify_within(Reifier *r, Value value, uint32_t most) {
    Reifier attempt = *r;
    const Type *type = NULL;
    for (attempt.lost_levels = 0; attempt.lost_levels <= r->s->simplifier.deepest;
         attempt.lost_levels++) {
        attempt.size = 0;
        type = reify(&attempt, value);
        if (attempt.size <= most) {
            break;
        }
    }
    r->size += attempt.size;
    return type;
}
