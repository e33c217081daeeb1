#include "value/widen.h"

#include "value/list.h"

#include <string.h>

enum { DEEPEST = 7, SHALLOW = 2 };

typedef struct Folding {
    Widener *widener;
    uint32_t reach; /* how many more levels of constructors are kept */
    uint32_t depth;
    uint32_t path;               /* a hash of the origins below */
    const Term *around[DEEPEST]; /* the terms that the value in hand is inside */
} Folding;

enum { LAST_CHARACTER = 0x10FFFF };

static Value fold(Domain *d, Value value, Folding *folding);

Widener widener_new(Domain *d, const int64_t *thresholds, uint32_t count) {
    d->generations++;
    return (Widener){d->generations, d->generations, thresholds, count, DETAIL_FULL};
}

static Range round_to_thresholds(const Domain *d, const Widener *widener, Range range) {
    Range rounded = ALL_INTEGERS;
    if (d->seeks_proof && range.high <= LAST_CHARACTER) { /* a proof needs text to stay text */
        rounded.high = range.high <= UINT8_MAX ? UINT8_MAX : LAST_CHARACTER;
    }
    for (uint32_t i = 0; i <= widener->threshold_count; i++) {
        for (int step = -1; step <= 1; step++) {
            int64_t bound = integer_step(i ? widener->thresholds[i - 1] : 0, step);
            rounded.low = bound <= range.low && bound > rounded.low ? bound : rounded.low;
            rounded.high = bound >= range.high && bound < rounded.high ? bound : rounded.high;
        }
    }
    return rounded;
}

/* Whether two terms are variants of one another, to be merged or to share a variable. */
static bool are_variants(const Term *a, const Term *b) {
    const TermHead *x = &a->head;
    const TermHead *y = &b->head;
    if (x->kind != y->kind || x->brand != y->brand ||
        (x->grade != y->grade && (x->grade > GRADE_LOOSE || y->grade > GRADE_LOOSE))) {
        return false;
    }
    return x->origin == y->origin && a->tag == b->tag && x->words[0] == y->words[0] &&
           x->words[1] == y->words[1] && (a->count == b->count || term_is(a, TERM_MAP));
}

static bool is_declared_tail(Value tail) {
    EACH_TERM (term, tail) {
        if (!term_is(term, TERM_DECLARED)) {
            return false;
        }
    }
    return true;
}

static bool joins_the_list(const Domain *d, const Term *term) {
    return term_is(term, TERM_LIST) ||
           (term_is(term, TERM_CONS) && !d->origins.items[term->head.origin].is_literal_cell &&
            !is_declared_tail(term->parts[1]));
}

/* Adds one TERM_LIST for the value's lists of one band of grades. Returns whether it is loose. */
static bool add_merged_lists(Domain *d, Value value, Grade from, Grade to) {
    TermHead head = {.kind = TERM_LIST, .grade = from, .origin = UINT32_MAX};
    uint32_t begin = value_begin(d);
    EACH_TERM (term, value) {
        if (term->head.grade >= from && term->head.grade <= to && joins_the_list(d, term)) {
            bool is_exact = term_is(term, TERM_LIST) && term->head.grade == GRADE_EXACT;
            head.grade = is_exact || from != GRADE_EXACT ? head.grade : GRADE_LOOSE;
            head.brand =
                d->pending.count == begin || head.brand == term->head.brand ? term->head.brand : 0;
            head.origin = term->head.origin < head.origin ? term->head.origin : head.origin;
            value_add(d, term_value(term));
        }
    }
    if (d->pending.count == begin) {
        return false;
    }
    ListParts parts = list_parts(d, value_end(d, begin));
    Value ends =
        head.grade == GRADE_LOOSE ? value_downgrade(d, parts.ends, GRADE_LOOSE) : parts.ends;
    value_add(d, value_make(d, head, (Value[]){parts.elements, ends}, 2));
    return head.grade == GRADE_LOOSE;
}

/* Adds one term for the value's computed integers, or bit strings, of one grade. */
static void add_merged_scalars(Domain *d, Value value, TermKind kind, Grade grade,
                               const Widener *widener) {
    TermHead head = {.kind = TERM_ANY};
    EACH_TERM (term, value) {
        if (!term_is(term, kind) || term->head.grade != grade) {
            continue;
        }
        if (head.kind == TERM_ANY) {
            head = term->head;
        } else if (kind == TERM_INTEGER) {
            head.range = range_hull(head.range, term->head.range);
        } else {
            head.bits.sizes = bit_sizes_join(head.bits.sizes, term->head.bits.sizes);
            head.bits.literal = NO_ATOM;
        }
        head.brand = head.brand == term->head.brand ? head.brand : 0;
    }
    if (head.kind == TERM_INTEGER) {
        head.range = round_to_thresholds(d, widener, head.range);
    }
    if (head.kind != TERM_ANY) {
        value_add(d, value_make(d, head, NULL, 0));
    }
}

static bool is_computed_scalar(const Term *term) {
    return !term->count && term->alone.flags & VALUE_UNSETTLED;
}

static void add_or_merge(Domain *d, const Term *term, uint32_t begin) {
    for (uint32_t i = d->pending.count; term->count && i-- > begin;) {
        const Term *other = d->pending.items[i];
        if (other->head.kind != term->head.kind || other->head.origin != term->head.origin) {
            break; /* variants are next to each other */
        }
        if (are_variants(other, term)) {
            const Term *both = term_merge(d, other, term);
            d->pending.items[i] = both;
            return;
        }
    }
    VEC_PUSH(d->arena, &d->pending, term);
}

/* Merges the value's own terms, and leaves their parts alone. */
static Value merge_variants(Domain *d, Value value, const Widener *widener) {
    uint32_t begin = value_begin(d);
    bool has_loose_list = false;
    Kinds present[GRADE_DYNAMIC + 1] = {0};
    EACH_TERM (term, value) {
        present[term->head.grade] |= term_is(term, TERM_ANY) ? 0 : term->alone.kinds;
    }
    if ((present[GRADE_EXACT] | present[GRADE_LOOSE]) & KIND_CONS) {
        has_loose_list = add_merged_lists(d, value, GRADE_EXACT, GRADE_LOOSE);
    }
    for (Grade grade = GRADE_LOOSE; grade <= GRADE_DYNAMIC; grade++) {
        if (present[grade] & KIND_INTEGER) {
            add_merged_scalars(d, value, TERM_INTEGER, grade, widener);
        }
        if (present[grade] & KIND_BITS) {
            add_merged_scalars(d, value, TERM_BITS, grade, widener);
        }
        if (grade != GRADE_LOOSE && present[grade] & KIND_CONS) {
            add_merged_lists(d, value, grade, grade);
        }
    }
    EACH_TERM (term, value) {
        if (has_loose_list && term == d->nil->terms[0]) {
            value_add(d, value_downgrade(d, d->nil, GRADE_LOOSE));
        } else if (!is_computed_scalar(term) && !joins_the_list(d, term)) {
            add_or_merge(d, term, begin);
        }
    }
    return value_end(d, begin);
}

static uint64_t variable_key(Domain *d, const Widener *widener, const Term *term) {
    TermHead head = term->head;
    head.grade = head.grade == GRADE_LOOSE ? GRADE_EXACT : head.grade;
    Value size =
        value_of_range(d, range_of(term_is(term, TERM_MAP) ? 0 : term->count), GRADE_EXACT);
    const Term *shape = term_intern(d, &head, (Value[]){value_of_atom(d, term->tag), size}, 2);
    return intmap_pair(widener->id, shape->alone.id);
}

/* The variable that a term inside another is moved to; NULL if it stays where it is. */
static Variable *variable_for(Domain *d, const Term *term, Folding *folding) {
    Widener *widener = folding->widener;
    bool must_move = false;
    for (uint32_t i = 0; i < folding->depth; i++) {
        must_move |= term->head.origin && are_variants(folding->around[i], term);
    }
    if (!folding->depth || (!must_move && widener->generation == widener->id)) {
        return NULL;
    }
    uint64_t key = variable_key(d, widener, term);
    Variable *variable = intmap_get_pointer(d->store.variables, key);
    if (!variable && must_move) {
        variable = NEW(d->arena, Variable);
        variable->value = d->none;
        intmap_put_pointer(d->store.variables, key, variable);
        widener->generation = ++d->generations;
    }
    return variable;
}

static Value fold_part(Domain *d, Value value, void *folding) {
    return fold(d, value, folding);
}

static Value fold_parts(Domain *d, const Term *term, Folding *folding) {
    if (term_is(term, TERM_FUN) || term_is(term, TERM_PID)) {
        return term->alone.height < DEEPEST ? term_value(term) : d->unknown;
    }
    uint32_t path = folding->path;
    folding->path = path * 8191 + term->head.origin + 1;
    folding->around[folding->depth++] = term;
    folding->reach--;
    Value folded = term_map_parts(d, term, term->head, fold_part, folding);
    folding->reach++;
    folding->depth--;
    folding->path = path;
    return folded;
}

static void note_lost_code(Domain *d, Value value, uint32_t visit) {
    EACH_TERM (term, value) {
        if (!value_may_hold_code(d, term_value(term)) || term->visit == visit) {
            continue;
        }
        ((Term *)term)->visit = visit;
        if (term_is(term, TERM_CLOSURE)) {
            VEC_PUSH(d->arena, &d->lost_code, term->head.fun.code);
        } else if (term_is(term, TERM_VARIABLE)) {
            note_lost_code(d, term->head.variable->value, visit);
        }
        for (uint32_t i = 0; i < term->count; i++) {
            note_lost_code(d, term->parts[i], visit);
        }
    }
}

static Value forget(Domain *d, Value value) {
    note_lost_code(d, value, ++d->visits);
    return d->unknown;
}

static Folding folding_for(Widener *widener) {
    return (Folding){widener, widener->detail == DETAIL_FULL ? DEEPEST : SHALLOW, .depth = 0};
}

void variable_grow(Domain *d, Variable *variable, Value widened) {
    if (store_set(&d->store, variable, widened)) {
        d->store.epoch++;
        d->has_code_in_variables |= (widened->flags & VALUE_HAS_CODE) != 0;
    }
}

static Value move_to_variable(Domain *d, const Term *term, Variable *variable, Widener *widener) {
    /* Folding the term may add to the same variable, so the variable is read afterwards. */
    Folding folding = folding_for(widener);
    Value folded = fold(d, term_value(term), &folding);
    Value before = NULL;
    do {
        before = variable->value;
        folded = value_widen(d, widener, before, folded);
    } while (variable->value != before);
    variable_grow(d, variable, folded);
    return value_of_variable(d, variable);
}

static bool is_beside_dynamic(const Domain *d, Value value) {
    for (const Term *const *term = value->terms; *term && term_is(*term, TERM_ANY); term++) {
        if (term_value(*term) == d->dynamic) {
            return true;
        }
    }
    return false;
}

/* Drops the terms that are out of reach, and then those that a dynamic term makes pointless. */
static Value within_reach(Domain *d, Value value, const Folding *folding, bool has_dynamic) {
    bool keeps_variables = folding->widener->detail == DETAIL_FULL && !has_dynamic;
    uint32_t begin = value_begin(d);
    EACH_TERM (term, value) {
        bool is_covered = has_dynamic && term->head.grade >= GRADE_APPROXIMATE;
        bool is_kept = term_is(term, TERM_VARIABLE)
                           ? keeps_variables
                           : !is_covered && (folding->reach || !term->count);
        value_add(d, is_kept ? term_value(term) : forget(d, term_value(term)));
    }
    return value_end(d, begin);
}

static Value fold_terms(Domain *d, Value value, Folding *folding) {
    uint32_t reach = folding->reach;
    bool has_dynamic = !d->seeks_proof && is_beside_dynamic(d, value);
    folding->reach = has_dynamic ? reach && !folding->depth : reach;
    bool is_full = folding->widener->detail == DETAIL_FULL && !has_dynamic;
    if (!is_full || !folding->reach) {
        value = within_reach(d, value, folding, has_dynamic);
    }
    value = merge_variants(d, value, folding->widener);
    uint32_t begin = value_begin(d);
    EACH_TERM (term, value) {
        bool can_move =
            is_full && term->count && !term_is(term, TERM_FUN) && !term_is(term, TERM_PID);
        Variable *variable = can_move ? variable_for(d, term, folding) : NULL;
        if (variable) {
            value_add(d, move_to_variable(d, term, variable, folding->widener));
        } else {
            value_add(d, term->count ? fold_parts(d, term, folding) : term_value(term));
        }
    }
    folding->reach = reach;
    return value_end(d, begin);
}

static Value fold(Domain *d, Value value, Folding *folding) {
    const Widener *widener = folding->widener;
    if (!(value->flags & (VALUE_UNSETTLED | VALUE_OPEN))) {
        return value;
    }
    /* Without variables or thresholds, every widener folds a value in the same way. */
    bool is_common = widener->detail != DETAIL_FULL && !widener->threshold_count;
    uint32_t place = (is_common ? folding->depth > 0 : folding->path) * 16 + folding->reach * 2 +
                     (widener->detail != DETAIL_FULL);
    Query query = memo_query(OPERATION_FOLD, value, place, is_common ? 0 : widener->generation);
    Value known = memo_find(&query);
    if (known || domain_is_spent(d)) {
        return known ? known : forget(d, value);
    }
    d->depth++;
    d->steps += value->count;
    Value folded = fold_terms(d, value, folding);
    d->depth--;
    return domain_answer(d, &query, folded, true);
}

Value value_widen(Domain *d, Widener *widener, Value before, Value added) {
    if (added == before) {
        return before;
    }
    Folding folding = folding_for(widener);
    Value both = value_join(d, before, added);
    if (widener->detail == DETAIL_NONE && before == d->unknown) {
        return forget(d, added);
    }
    both = both == before ? before : fold(d, both, &folding);
    return widener->detail == DETAIL_NONE && both != before && before->count ? forget(d, both)
                                                                             : both;
}

Value value_outline(Domain *d, Value value) {
    Widener widener = {.detail = DETAIL_SHALLOW};
    return fold(d, value, &(Folding){&widener, 1, .depth = 0});
}

Value row_widen(Domain *d, Widener *widener, Value before, const Term *added) {
    Value parts[added->count + 1];
    for (uint32_t i = 0; i < added->count; i++) {
        Value known = before->count ? before->terms[0]->parts[i] : d->none;
        parts[i] = value_widen(d, widener, known, added->parts[i]);
    }
    return value_make(d, (TermHead){.kind = TERM_TUPLE, .grade = GRADE_LOOSE}, parts, added->count);
}

Detail detail_for(uint64_t spent, uint64_t allowed) {
    if (spent <= allowed) {
        return DETAIL_FULL;
    }
    return spent <= 2 * allowed ? DETAIL_SHALLOW : DETAIL_NONE;
}
