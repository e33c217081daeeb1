/* Unions, and their normal form.
 *
 * Terms are merged only where nothing is lost: ranges that touch, a term inside a wider one of the
 * same grade, tuples of one origin that differ in one part. Alternatives of different origins stay
 * apart however many there are. Only when one origin has a great many variants are they merged
 * part by part, and the result says so with GRADE_LOOSE. */
#include "value/map.h"

#include <string.h>

enum { MOST_VARIANTS = 32, SHORT_SORT = 12 };

#define COMPARE(a, b)                                                                              \
    if ((a) != (b)) {                                                                              \
        return (a) < (b) ? -1 : 1;                                                                 \
    }

static inline int compare_terms(const Term *a, const Term *b) {
    COMPARE(a->head.kind, b->head.kind)
    if (term_is(a, TERM_INTEGER)) {
        COMPARE(a->head.grade, b->head.grade)
        COMPARE(a->head.brand, b->head.brand)
        COMPARE(a->head.range.low, b->head.range.low)
    }
    COMPARE(a->head.origin, b->head.origin)
    COMPARE(a->alone.id, b->alone.id)
    return 0;
}

static void sort_by_insertion(const Term **terms, uint32_t count) {
    for (uint32_t i = 1; i < count; i++) {
        const Term *moved = terms[i];
        uint32_t at = i;
        for (; at && compare_terms(terms[at - 1], moved) > 0; at--) {
            terms[at] = terms[at - 1];
        }
        terms[at] = moved;
    }
}

/* A merge sort, with the comparison inlined: this is the engine's innermost loop. */
static void sort_terms(const Term **terms, uint32_t count, const Term **spare) {
    if (count <= SHORT_SORT) {
        sort_by_insertion(terms, count);
        return;
    }
    uint32_t half = count / 2;
    sort_terms(terms, half, spare);
    sort_terms(terms + half, count - half, spare);
    if (compare_terms(terms[half - 1], terms[half]) <= 0) {
        return;
    }
    memcpy((void *)spare, (const void *)terms, half * sizeof(Term *));
    for (uint32_t left = 0, right = half, to = 0; left < half; to++) {
        bool takes_left = right == count || compare_terms(spare[left], terms[right]) <= 0;
        terms[to] = takes_left ? spare[left++] : terms[right++];
    }
}

/* Sorts the pending terms from `begin` on and drops repeats and gaps. */
static void sort_pending(Domain *d, uint32_t begin) {
    const Term **terms = d->pending.items + begin;
    uint32_t count = 0;
    uint32_t pass = ++d->sortings;
    bool is_sorted = true;
    for (uint32_t i = 0, all = d->pending.count - begin; i < all; i++) {
        if (terms[i] && terms[i]->sorted_in != pass) {
            ((Term *)terms[i])->sorted_in = pass;
            is_sorted = is_sorted && (!count || compare_terms(terms[count - 1], terms[i]) < 0);
            terms[count++] = terms[i];
        }
    }
    d->pending.count = begin + count;
    if (is_sorted) {
        return;
    }
    for (uint32_t i = 0; count > SHORT_SORT && i < count / 2; i++) {
        VEC_PUSH(d->arena, &d->pending, NULL);
    }
    sort_terms(d->pending.items + begin, count, d->pending.items + begin + count);
    d->pending.count = begin + count;
}

static bool is_wide(const Term *term) {
    return term_is(term, TERM_ANY) || term_is(term, TERM_BITS) ||
           ((term_is(term, TERM_ATOM) || term_is(term, TERM_FLOAT)) && !term_is_singleton(term));
}

static bool absorbs(const Term *wide, const Term *term) {
    if (term_is(wide, TERM_ANY)) {
        bool outranks = wide->head.grade == term->head.grade || wide->head.grade <= GRADE_LOOSE;
        return outranks && (!wide->head.brand || wide->head.brand == term->head.brand) &&
               !(term->alone.kinds & ~wide->alone.kinds) &&
               !(term->alone.flags & (VALUE_HAS_CODE | VALUE_HAS_META | VALUE_OPEN));
    }
    if (wide->head.kind != term->head.kind || wide->head.grade != term->head.grade ||
        wide->head.brand != term->head.brand) {
        return false;
    }
    return !term_is(wide, TERM_BITS) ||
           (!wide->head.bits.literal &&
            bit_sizes_within(term->head.bits.sizes, wide->head.bits.sizes));
}

static bool drop_absorbed(Domain *d, uint32_t begin) {
    const Term **terms = d->pending.items;
    bool changed = false;
    for (uint32_t w = begin; w < d->pending.count; w++) {
        if (!terms[w] || !is_wide(terms[w]) || term_is_singleton(terms[w])) {
            continue;
        }
        for (uint32_t i = begin; i < d->pending.count; i++) {
            if (i != w && terms[i] && absorbs(terms[w], terms[i])) {
                terms[i] = NULL;
                changed = true;
            }
        }
    }
    return changed;
}

static bool have_same_shape(const Term *a, const Term *b) {
    bool are_witnesses = a->head.grade <= GRADE_LOOSE && b->head.grade <= GRADE_LOOSE;
    return (a->count == b->count || term_is(a, TERM_MAP)) && a->head.brand == b->head.brand &&
           (are_witnesses || a->head.grade == b->head.grade) &&
           a->head.words[0] == b->head.words[0] && a->head.words[1] == b->head.words[1];
}

static uint32_t differing_parts(const Term *a, const Term *b) {
    uint32_t differing = 0;
    for (uint32_t i = 0; i < a->count && differing < 2; i++) {
        differing += a->parts[i] != b->parts[i];
    }
    return differing;
}

const Term *term_merge(Domain *d, const Term *a, const Term *b) {
    TermHead head = a->head;
    head.grade = a->head.grade > b->head.grade ? a->head.grade : b->head.grade;
    if (term_is(a, TERM_MAP)) {
        return map_join(d, head, a, b);
    }
    if (head.grade == GRADE_EXACT && term_is(a, TERM_TUPLE) && differing_parts(a, b) > 1) {
        head.grade = GRADE_LOOSE;
    }
    Value parts[a->count + 1];
    for (uint32_t i = 0; i < a->count; i++) {
        parts[i] = value_join(d, a->parts[i], b->parts[i]);
    }
    return term_intern(d, &head, parts, a->count);
}

/* The term that holds just what both hold, or NULL. */
static const Term *merged(Domain *d, const Term *a, const Term *b) {
    bool can_merge = !term_is(a, TERM_MAP) && have_same_shape(a, b) && differing_parts(a, b) <= 1;
    return can_merge && !domain_is_spent(d) ? term_merge(d, a, b) : NULL;
}

static bool merge_variants(Domain *d, uint32_t begin, uint32_t end) {
    bool changed = false;
    for (uint32_t i = begin; i < end; i++) {
        for (uint32_t k = i + 1; d->pending.items[i] && k < end; k++) {
            const Term *other = d->pending.items[k];
            const Term *both = other ? merged(d, d->pending.items[i], other) : NULL;
            if (both) {
                d->pending.items[i] = both;
                d->pending.items[k] = NULL;
                changed = true;
            }
        }
    }
    d->steps += (end - begin) * (end - begin) / 16;
    return changed;
}

static bool is_like(const Term *term, const Term *first) {
    return term && term->tag == first->tag && have_same_shape(term, first);
}

/* One term for the pending one at `at` and all that are like it up to `end`, which it takes out. */
static const Term *merge_all_like(Domain *d, uint32_t at, uint32_t end) {
    const Term *first = d->pending.items[at];
    const Term *all = first;
    Value parts[first->count + 1];
    for (uint32_t i = 0; !term_is(first, TERM_MAP) && i < first->count; i++) {
        uint32_t begin = value_begin(d);
        for (uint32_t k = at; k < end; k++) {
            const Term *term = d->pending.items[k];
            value_add(d, is_like(term, first) ? term->parts[i] : d->none);
        }
        parts[i] = value_end(d, begin);
    }
    TermHead head = first->head;
    for (uint32_t k = at + 1; k < end; k++) {
        const Term *term = d->pending.items[k];
        if (is_like(term, first)) {
            all = term_is(first, TERM_MAP) ? term_merge(d, all, term) : NULL;
            head.grade = head.grade == GRADE_EXACT ? GRADE_LOOSE : head.grade;
            d->pending.items[k] = NULL;
        }
    }
    d->steps += (end - at) / 4;
    return all ? all : term_intern(d, &head, parts, first->count);
}

static bool merge_at_a_loss(Domain *d, uint32_t begin, uint32_t end) {
    bool changed = false;
    for (uint32_t i = begin; i < end; i++) {
        changed |= !d->pending.items[i];
        if (d->pending.items[i] && !domain_is_spent(d)) {
            const Term *all = merge_all_like(d, i, end);
            d->pending.items[i] = all;
        }
    }
    return changed;
}

static bool merge_ranges(Domain *d, uint32_t begin, uint32_t end) {
    bool changed = false;
    for (uint32_t i = begin, next = begin + 1; next < end; i = next++) {
        TermHead head = d->pending.items[i]->head;
        for (; next < end; next++) {
            const TermHead *other = &d->pending.items[next]->head;
            if (other->grade != head.grade || other->brand != head.brand ||
                other->range.low > integer_step(head.range.high, 1)) {
                break;
            }
            head.range = range_hull(head.range, other->range);
            d->pending.items[next] = NULL;
        }
        if (next > i + 1) {
            d->pending.items[i] = term_intern(d, &head, NULL, 0);
            changed = true;
        }
    }
    return changed;
}

static bool merge_runs(Domain *d, uint32_t begin) {
    bool changed = false;
    for (uint32_t first = begin, end = begin + 1; end < d->pending.count; first = end++) {
        const Term *term = d->pending.items[first];
        while (end < d->pending.count && d->pending.items[end]->head.kind == term->head.kind &&
               d->pending.items[end]->head.origin == term->head.origin) {
            end++;
        }
        if (end - first > 1 && term_is(term, TERM_INTEGER)) {
            changed |= merge_ranges(d, first, end);
        } else if (end - first > 1 && term->head.kind >= TERM_CLOSURE &&
                   term->head.kind <= TERM_LIST && !term_is(term, TERM_NIL)) {
            d->depth++;
            changed |= end - first > MOST_VARIANTS ? merge_at_a_loss(d, first, end)
                                                   : merge_variants(d, first, end);
            d->depth--;
        }
    }
    return changed;
}

Value value_end_several(Domain *d, uint32_t begin) {
    sort_pending(d, begin);
    if (d->pending.count - begin > 1 && drop_absorbed(d, begin)) {
        sort_pending(d, begin);
    }
    while (d->pending.count - begin > 1 && merge_runs(d, begin)) {
        sort_pending(d, begin);
    }
    uint32_t count = d->pending.count - begin;
    d->pending.count = begin;
    return count ? value_intern(d, d->pending.items + begin, count) : d->none;
}

OUT_OF_LINE static Value join_anew(Domain *d, Query query, Value a, Value b) {
    uint32_t begin = value_begin(d);
    value_add(d, a);
    value_add(d, b);
    return domain_answer(d, &query, value_end(d, begin), true);
}

Value value_join(Domain *d, Value a, Value b) {
    if (a == b || !b->count) {
        return a;
    }
    if (!a->count) {
        return b;
    }
    Query query = a->id > b->id ? memo_query(OPERATION_JOIN, a, b->id, 0)
                                : memo_query(OPERATION_JOIN, b, a->id, 0);
    Value known = memo_find(&query);
    return known ? known : join_anew(d, query, a, b);
}
