#include "value/list.h"

#include "syntax/ast.h"

enum { SHORT_STRING = 20 };

void list_uncons(Domain *d, const Term *list, Value *cell) {
    const AstString *string = term_is(list, TERM_LIST) ? list->head.text.string : NULL;
    if (!string) {
        cell[0] = list->parts[0];
        cell[1] = term_is(list, TERM_CONS) ? list->parts[1]
                                           : value_join(d, list->parts[1], term_value(list));
        return;
    }
    TermHead rest = list->head;
    Grade grade = rest.grade == GRADE_LOOSE ? GRADE_EXACT : rest.grade;
    cell[0] = value_of_range(d, range_of(string->chars[rest.text.offset++]), grade);
    cell[1] = rest.text.offset < string->length ? term_with_head(d, list, rest) : list->parts[1];
}

TermHead list_cons_head(const Term *list) {
    const TermHead *head = &list->head;
    return (TermHead){
        .kind = TERM_CONS, .grade = head->grade, .brand = head->brand, .origin = head->origin};
}

typedef VEC(const Term *) Terms;

static void add_unvisited(Domain *d, Terms *found, Value value, IntMap **seen) {
    EACH_TERM (term, value_expand(d, value)) {
        bool is_new = true;
        if (!*seen && found->count > 16) {
            *seen = intmap_new(d->arena);
            VEC_EACH (known, found) {
                intmap_put(*seen, (*known)->alone.id, true);
            }
        }
        if (*seen) {
            is_new = !intmap_get(*seen, term->alone.id);
            intmap_put(*seen, term->alone.id, true);
        }
        for (uint32_t i = 0; !*seen && i < found->count; i++) {
            is_new &= found->items[i] != term;
        }
        if (is_new) {
            VEC_PUSH(d->arena, found, term);
        }
    }
}

static Value find_parts(Domain *d, Value value) {
    Terms spine = {0};
    IntMap *seen = NULL;
    add_unvisited(d, &spine, value, &seen);
    for (uint32_t i = 0; i < spine.count; i++) {
        if (term_is_cell(spine.items[i])) {
            add_unvisited(d, &spine, spine.items[i]->parts[1], &seen);
        }
    }
    d->steps += spine.count;
    uint32_t elements = value_begin(d);
    VEC_EACH (term, &spine) {
        if (term_is_cell(*term)) {
            value_add(d, (*term)->parts[0]);
        } else if ((*term)->alone.kinds & KIND_CONS) {
            value_add(d, term_is(*term, TERM_ANY) ? term_inside_any(d, *term) : d->none);
        }
    }
    Value parts[2] = {value_end(d, elements), NULL};
    uint32_t ends = value_begin(d);
    VEC_EACH (term, &spine) {
        value_add(d, term_is_cell(*term) ? d->none : term_value(*term));
    }
    parts[1] = value_end(d, ends);
    return term_value(term_intern(d, &(TermHead){.kind = TERM_TUPLE}, parts, 2));
}

ListParts list_parts(Domain *d, Value value) {
    Query query = domain_query(d, OPERATION_LIST_PARTS, value, d->none);
    Value pair = memo_find(&query);
    pair = pair ? pair : memo_enter(&d->memo, &query, find_parts(d, value));
    return (ListParts){pair->terms[0]->parts[0], pair->terms[0]->parts[1]};
}

bool list_spread(Domain *d, Value value, Value *elements, uint32_t most, uint32_t *count) {
    value = value_expand(d, value);
    for (*count = 0; *count < most && value_term(value) && term_is(value->terms[0], TERM_CONS);) {
        elements[(*count)++] = value->terms[0]->parts[0];
        value = value_expand(d, value->terms[0]->parts[1]);
    }
    return value->kinds == KIND_NIL;
}

static Range lengths_within(Domain *d, Value value, uint32_t *budget) {
    Range lengths = {PLUS_INFINITY, MINUS_INFINITY};
    EACH_TERM (term, value_expand(d, value)) {
        Range one = {term->alone.kinds == KIND_CONS,
                     term->alone.kinds & KIND_CONS ? PLUS_INFINITY : 0};
        if (term_is(term, TERM_LIST) && term->head.text.string) {
            one = range_of(term->head.text.string->length - (int64_t)term->head.text.offset);
        } else if (term_is(term, TERM_CONS) && *budget) {
            --*budget;
            one =
                range_compute(ATOM_op_plus, lengths_within(d, term->parts[1], budget), range_of(1));
        }
        lengths = range_hull(lengths, one);
    }
    return lengths.low > lengths.high ? NATURALS : lengths;
}

Range list_lengths(Domain *d, Value value) {
    uint32_t budget = 32;
    return lengths_within(d, value, &budget);
}

static Value characters_of(Domain *d, const AstString *string, bool tells_apart) {
    Range hull = range_of(string->chars[0]);
    uint32_t begin = value_begin(d);
    for (uint32_t i = 0; i < string->length; i++) {
        hull = range_hull(hull, range_of(string->chars[i]));
        if (tells_apart && string->length <= SHORT_STRING) {
            value_add(d, value_of_range(d, range_of(string->chars[i]), GRADE_EXACT));
        }
    }
    Value each = value_end(d, begin);
    return each->count ? each : value_of_range(d, hull, GRADE_LOOSE);
}

Value list_of_string(Domain *d, const AstString *string, OriginId origin, bool tells_apart) {
    TermHead head = {
        .kind = TERM_LIST, .grade = GRADE_LOOSE, .origin = origin, .text = {string, 0}};
    return value_make(d, head, (Value[]){characters_of(d, string, tells_apart), d->nil}, 2);
}

Value list_nonempty(Domain *d, Value elements, Value end, Grade grade, OriginId origin) {
    TermHead head = {.kind = TERM_LIST, .grade = grade, .origin = origin};
    return value_make(d, head, (Value[]){elements, end}, 2);
}

Value list_of(Domain *d, Value elements, Grade grade, OriginId origin) {
    Value nil = value_downgrade(d, d->nil, grade);
    return value_join(d, nil, list_nonempty(d, elements, nil, grade, origin));
}

enum { LONGEST_TOLD = 16, EVERY_LENGTH = (2 << LONGEST_TOLD) - 1 };

/* A bit for each length, with the last for all longer ones too; 0 if it is not only proper lists.
 */
static uint32_t length_bits(Domain *d, Value value, uint32_t before) {
    uint32_t bits = 0;

    EACH_TERM (term, value_expand(d, value)) {
        uint32_t own = 0;
        if (term_is(term, TERM_NIL)) {
            own = 1U << before;
        } else if (term_is(term, TERM_LIST) || (before && term_is(term, TERM_ANY))) {
            own = EVERY_LENGTH & ~0U << (before + term_is(term, TERM_LIST));
        } else if (term_is(term, TERM_CONS) && before + 1 < LONGEST_TOLD) {
            own = length_bits(d, term->parts[1], before + 1);
        }
        if (!own) {
            return 0;
        }
        bits |= own;
    }
    return bits;
}

const char *length_in_words(Domain *d, Value value) {

    bool has_cell = value->kinds & KIND_CONS && !(value->kinds & ~KINDS_LIST);
    uint32_t bits = has_cell ? length_bits(d, value, 0) : 0;
    uint32_t missing = EVERY_LENGTH & ~bits;
    if (!bits || !missing || !(bits >> LONGEST_TOLD)) {
        return NULL;
    }
    unsigned last = 31U - (unsigned)__builtin_clz(missing);
    if (missing == 1U << last && last) {
        return text_format(d->arena, "a list that has not %u element%s", last, plural_s(last));
    }
    if (missing == (1U << last | 1U) && last > 1) {
        return text_format(d->arena, "a non-empty list that has not %u elements", last);
    }
    return NULL;
}
