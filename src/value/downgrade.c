/* Lowering the grade of a value. */
#include "value/domain.h"

static Value downgrade_part(Domain *d, Value value, void *grade) {
    return value_downgrade(d, value, *(const Grade *)grade);
}

static Value loosen_element(Domain *d, Value value, void *grade) {
    bool is_closed = !(value->flags & (VALUE_OPEN | VALUE_HAS_META));
    if (!is_closed || !(value_expand(d, value)->kinds & KIND_INTEGER)) {
        return downgrade_part(d, value, grade);
    }
    uint32_t begin = value_begin(d);
    EACH_TERM (term, value) {
        Value one = value_expand(d, term_value(term));
        value_add(d, one->kinds == KIND_INTEGER && one->count == 1
                         ? value_of_range(d, value_hull(d, one), GRADE_LOOSE)
                         : downgrade_part(d, term_value(term), grade));
    }
    return value_end(d, begin);
}

static Value downgrade_term(Domain *d, const Term *term, Grade grade) {
    TermHead head = term->head;
    bool is_container = term_is(term, TERM_LIST) || term_is(term, TERM_NIL) ||
                        term_is(term, TERM_MAP) || term_is(term, TERM_ARRAY) ||
                        term->alone.flags & VALUE_INDIRECT;
    if (term->alone.kinds == KIND_FUN && !term_is(term, TERM_FUN)) {
        return term_value(term); /* a closure's code is followed whatever its grade would be */
    }
    if (head.grade < grade && (grade != GRADE_LOOSE || is_container)) {
        head.grade = grade;
    }
    if (term_is(term, TERM_PID) || term->alone.flags & VALUE_INDIRECT) {
        return term_with_head(d, term, head);
    }
    bool has_elements = grade == GRADE_LOOSE && term_is(term, TERM_LIST);
    return term_map_parts(d, term, head, has_elements ? loosen_element : downgrade_part, &grade);
}

Value value_downgrade(Domain *d, Value value, Grade grade) {
    if (grade == GRADE_EXACT || value == d->dynamic || !value->count) {
        return value;
    }
    Query query = memo_query(OPERATION_DOWNGRADE + grade, value, 0, 0);
    Value known = memo_find(&query);
    if (known) {
        return known;
    }
    if (d->depth >= DOMAIN_MAX_DEPTH) {
        return d->unknown;
    }
    d->depth++;
    uint32_t begin = value_begin(d);
    EACH_TERM (term, value) {
        value_add(d, downgrade_term(d, term, grade));
    }
    d->depth--;
    return memo_enter(&d->memo, &query, value_end(d, begin));
}

static Value without_guesses(Domain *d, Value value, void *unused) {
    (void)unused;
    return value_without_guesses(d, value);
}

static Value outermost(Domain *d, const Term *term) {
    TermHead head = {.grade = term->head.grade};
    if (!term_is(term, TERM_TUPLE)) {
        bool is_closed =
            term_is(term, TERM_ABSTRACT) || term_is(term, TERM_ANY) || term_is(term, TERM_NATIVE);
        if (is_closed || !term->count) {
            return is_closed ? d->dynamic : term_value(term);
        }
        return value_of_kind(d, term->alone.kinds, &head, d->dynamic);
    }
    Value parts[term->count + 1];
    for (uint32_t i = 0; i < term->count; i++) {
        parts[i] = !i && term->tag ? term->parts[0] : d->dynamic;
    }
    head.kind = TERM_TUPLE;
    head.origin = term->head.origin;
    return value_make(d, head, parts, term->count);
}

Value value_without_guesses(Domain *d, Value value) {
    enum { MOST_GUESSES = 12 };
    if (value == d->dynamic || value->flags & VALUE_OPEN || domain_is_spent(d)) {
        return value;
    }
    Query query = memo_query(OPERATION_WITHOUT_GUESSES, value, 0, 0);
    Value known = memo_find(&query);
    if (known) {
        return known;
    }
    d->depth++;
    uint32_t begin = value_begin(d);
    EACH_TERM (term, value) {
        if (term->head.grade <= GRADE_LOOSE || term->alone.flags & VALUE_HAS_CODE) {
            bool has_parts = term->count && !(term->alone.flags & VALUE_INDIRECT) &&
                             term->alone.kinds != KIND_FUN && term->alone.kinds != KIND_PID &&
                             !term_is(term, TERM_ABSTRACT);
            value_add(d, has_parts ? term_map_parts(d, term, term->head, without_guesses, NULL)
                                   : term_value(term));
            continue;
        }
        Value guesses = value_expand(d, term_value(term));
        EACH_TERM (guess, guesses->count > MOST_GUESSES ? d->dynamic : guesses) {
            value_add(d, outermost(d, guess));
        }
    }
    d->depth--;
    return memo_enter(&d->memo, &query, value_end(d, begin));
}

Value term_inside_any(Domain *d, const Term *any) {
    return any->head.brand && any->head.grade != GRADE_DYNAMIC
               ? d->unknown
               : value_of_kinds(d, KINDS_ALL, any->head.grade);
}
