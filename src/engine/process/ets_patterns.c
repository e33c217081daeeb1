/* The functions of `ets` that find rows by a pattern, in which '_' and '$1' stand for anything. */
#include "engine/process/ets.h"
#include "value/list.h"

#include <stdlib.h>

enum { DEEPEST_PATTERN = 4, MOST_VARIABLES = 16, NOT_A_VARIABLE = -1 };

static long variable_number(Domain *d, const Term *term) {
    const char *name =
        term_is(term, TERM_ATOM) && term->head.atom ? atom_name(d->atoms, term->head.atom) : "";
    char *end = NULL;
    long number = name[0] == '$' && name[1] ? strtol(name + 1, &end, 10) : NOT_A_VARIABLE;
    return end && !*end && number >= 0 ? number : NOT_A_VARIABLE;
}

/* All that the pattern could match. Lists and maps are not looked into. */
static Value pattern_shape(Domain *d, Value pattern, void *depth) {
    uint32_t inner = *(uint32_t *)depth + 1;
    uint32_t begin = value_begin(d);
    EACH_TERM (term, value_expand(d, pattern)) {
        Value shape = term_value(term);
        if (term_is(term, TERM_TUPLE) && inner <= DEEPEST_PATTERN) {
            shape = term_map_parts(d, term, term->head, pattern_shape, &inner);
        } else if (term_is(term, TERM_ATOM)) {
            bool is_wild = !term->head.atom || term->head.atom == ATOM_underscore ||
                           variable_number(d, term) != NOT_A_VARIABLE;
            shape = is_wild ? d->any : shape;
        } else if (term->count || term_is(term, TERM_ANY)) {
            shape = term_is(term, TERM_ANY) ? d->any : value_of_kinds(d, shape->kinds, GRADE_EXACT);
        }
        value_add(d, shape);
    }
    return value_end(d, begin);
}

/* The rows that a pattern in argument 2 may match; NULL if nothing is known of them. */
static Value rows_matching(Frame *f, const Table *table, const Call *call, Value pattern) {
    Value rows = table_rows(f, table);
    if (!rows || !rows->count || !pattern->count) {
        return rows;
    }
    Value found = value_extract(f->d, rows, pattern_shape(f->d, pattern, &(uint32_t){0}));
    if (!found->count) {
        observe_lapse(f, (Demand[]){table_demand(f, table, call, 1, TOPIC_PATTERN)}, pattern);
    }
    return found->count ? found : NULL;
}

/* Sets bound[N] to what '$N' takes from the rows. False if a variable may lie out of sight. */
static bool bind_variables(Domain *d, Value pattern, Value rows, Value *bound) {
    const Term *term = value_term(value_expand(d, pattern));
    long number = term ? variable_number(d, term) : NOT_A_VARIABLE;
    if (number != NOT_A_VARIABLE) {
        bound[number < MOST_VARIABLES ? number : 0] = rows;
        return number < MOST_VARIABLES;
    }
    if (!term || !term_is(term, TERM_TUPLE) || pattern->height > DEEPEST_PATTERN) {
        return !term || !term->count || term_is(term, TERM_PID);
    }
    bool are_seen = true;
    for (uint32_t i = 0; i < term->count; i++) {
        are_seen &= bind_variables(d, term->parts[i], value_element(d, rows, i), bound);
    }
    return are_seen;
}

/* The list of what the variables take, in the order of their numbers; NULL if that is not known. */
static Value bindings_of(Frame *f, const Call *call, Value rows) {
    Domain *d = f->d;
    Value bound[MOST_VARIABLES] = {0};
    const Term *pattern = value_term(call->arguments[1]);
    if (!pattern || !term_is(pattern, TERM_TUPLE) ||
        !bind_variables(d, call->arguments[1], rows, bound)) {
        return NULL;
    }
    Value list = d->nil;
    for (uint32_t i = MOST_VARIABLES; i-- > 0;) {
        list = bound[i] ? value_make(d, (TermHead){.kind = TERM_CONS}, (Value[]){bound[i], list}, 2)
                        : list;
    }
    return list == d->nil ? NULL : list;
}

Value builtin_ets_match(Frame *f, const Target *target, Call *call) {
    const Table *table = table_at(f, call, 0);
    Value found = rows_matching(f, table, call, call->arguments[1]);
    if (found && target->name.name == ATOM_match) {
        found = bindings_of(f, call, found);
    } else if (target->name.name != ATOM_match_object) {
        found = NULL;
    }
    return found && call->count == 2 ? list_of(f->d, rows_found(f, table, call, found), GRADE_LOOSE,
                                               node_origin(f->e, call->node))
                                     : NULL;
}

/* Each clause of a match specification starts with a pattern. */
Value builtin_ets_select(Frame *f, const Target *target, Call *call) {
    (void)target;
    Domain *d = f->d;
    const Table *table = table_at(f, call, 0);
    EACH_TERM (clause, witnesses_in(d, list_parts(d, call->arguments[1]).elements)) {
        rows_matching(f, table, call, value_element(d, term_value(clause), 0));
    }
    return NULL;
}
