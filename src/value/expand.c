/* Looking through indirect terms, and simple questions that need to. */
#include "value/algebra.h"
#include "value/gen.h"

static void add_direct_terms(Domain *d, Value value, uint32_t visit) {
    EACH_TERM (term, value) {
        if (!(term->alone.flags & VALUE_INDIRECT)) {
            VEC_PUSH(d->arena, &d->pending, term);
            continue;
        }
        if (term->visit == visit) {
            continue;
        }
        ((Term *)term)->visit = visit;
        Value inside = term_is(term, TERM_VARIABLE) ? store_lookup(&d->store, term->head.variable)
                                                    : gen_unfold(d, term);
        if (term_is(term, TERM_VARIABLE) && term->head.grade != GRADE_EXACT) {
            inside = value_downgrade(d, inside, term->head.grade);
        }
        if (++d->depth < DOMAIN_MAX_DEPTH) {
            add_direct_terms(d, inside, visit);
        } else {
            value_add(d, d->unknown);
        }
        d->depth--;
    }
}

Value value_expand_indirect(Domain *d, Value value) {
    uint32_t epoch = value->flags & VALUE_OPEN ? d->store.epoch : 0;
    if (value->expanded && value->expanded_in == epoch) {
        return value->expanded;
    }
    uint32_t begin = value_begin(d);
    add_direct_terms(d, value, ++d->visits);
    TermSet *cache = (TermSet *)value;
    cache->expanded = value_end(d, begin);
    cache->expanded_in = epoch;
    d->steps++;
    return value->expanded;
}

bool value_has_dynamic(Domain *d, Value value) {
    EACH_TERM (term, value_expand(d, value)) {
        if (term_is(term, TERM_ANY) && term->head.grade == GRADE_DYNAMIC) {
            return true;
        }
    }
    return false;
}

Atom value_single_atom(Domain *d, Value value) {
    value = value_expand(d, value);
    Atom atom = value->kinds == KIND_ATOM && term_is(value->terms[0], TERM_ATOM)
                    ? value->terms[0]->head.atom
                    : NO_ATOM;
    EACH_TERM (term, value) {
        atom = term_is(term, TERM_ATOM) && term->head.atom == atom ? atom : NO_ATOM;
    }
    return atom;
}

Range value_hull(Domain *d, Value value) {
    Range hull = {PLUS_INFINITY, MINUS_INFINITY};
    EACH_TERM (term, value_expand(d, value)) {
        if (term->alone.kinds & KIND_INTEGER) {
            hull = range_hull(hull, term_is(term, TERM_INTEGER) ? term->head.range : ALL_INTEGERS);
        }
    }
    return hull;
}

bool value_single_integer(Domain *d, Value value, int64_t *integer) {
    Range hull = value_hull(d, value);
    *integer = hull.low;
    return value_expand(d, value)->kinds == KIND_INTEGER && range_is_single(hull);
}

Grade value_grade(Domain *d, Value value) {
    Grade grade = GRADE_EXACT;
    EACH_TERM (term, value_expand(d, value)) {
        grade = term->head.grade > grade ? term->head.grade : grade;
    }
    return grade;
}

static bool holds_abstract(Domain *d, Value value, uint32_t depth) {
    Query query = memo_query(OPERATION_HOLDS_ABSTRACT, value, depth, 0);
    Value known = memo_find(&query);
    if (known || value->flags & VALUE_OPEN) {
        return known == d->yes;
    }
    bool found = false;
    EACH_TERM (term, value_expand(d, value)) {
        found |= term_is(term, TERM_ABSTRACT);
        bool is_record = d->origins.items[term->head.origin].record;
        for (uint32_t i = 0; depth && !found && !is_record && i < term->count; i++) {
            found = holds_abstract(d, term->parts[i], depth - 1);
        }
    }
    memo_enter(&d->memo, &query, found ? d->yes : d->no);
    return found;
}

bool value_holds_abstract(Domain *d, Value value) {
    enum { LEVELS = 3 };
    return holds_abstract(d, value, LEVELS);
}
