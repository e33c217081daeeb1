/* Reading and narrowing places. */
#include "engine/state/shape.h"
#include "engine/state/state.h"
#include "value/list.h"
#include "value/map.h"

/* NULL if the term cannot have such a part. */
static Value part_at(Domain *d, const Term *term, const Place *step) {
    Value cell[2];
    if (term_is(term, TERM_ANY) || term_is(term, TERM_ABSTRACT)) {
        return term_is(term, TERM_ANY) ? term_inside_any(d, term) : d->dynamic;
    }
    switch (step->kind) {
    case PLACE_ELEMENT:
        if (term_is(term, TERM_ARRAY)) {
            return term->parts[0];
        }
        return term->alone.kinds & (KIND_TUPLE | KIND_NATIVE_RECORD) && step->index < term->count
                   ? term->parts[step->index]
                   : NULL;
    case PLACE_KEY:
        return term_is(term, TERM_MAP) ? map_lookup(d, term, scalar_value(d, step->key)).value
                                       : NULL;
    default:
        if (!term_is_cell(term)) {
            return NULL;
        }
        list_uncons(d, term, cell);
        return cell[step->kind == PLACE_TAIL];
    }
}

static Value with_part_at(Domain *d, const Term *term, const Place *step, Value part) {
    Value cell[2];
    if (term_is_cell(term)) {
        list_uncons(d, term, cell);
        cell[step->kind == PLACE_TAIL] = part;
        return value_make(d, list_cons_head(term), cell, 2);
    }
    if (term_is(term, TERM_MAP)) {
        return map_with_entry(d, term, (MapEntry){scalar_value(d, step->key), part, true});
    }
    bool has_own_part = term_is(term, TERM_TUPLE) || term_is(term, TERM_NATIVE);
    return has_own_part ? term_with_part(d, term, step->index, part) : term_value(term);
}

Value place_project(Domain *d, Value value, const Place *step) {
    value = value_expand(d, value);
    if (value->count == 1) {
        Value part = part_at(d, value->terms[0], step);
        return part ? part : d->none;
    }
    uint32_t begin = value_begin(d);
    Value last = NULL;
    EACH_TERM (term, value) {
        Value part = part_at(d, term, step);
        if (part && part != last) {
            value_add(d, part);
            last = part;
        }
    }
    d->steps += value->count / 4;
    return value_end(d, begin);
}

Value value_element(Domain *d, Value tuples, uint32_t index) {
    return place_project(d, tuples, &(Place){.kind = PLACE_ELEMENT, .index = index});
}

/* The element, if the step is into a value that is one tuple, as most are; otherwise NULL. */
static inline Value plain_element(Value value, const Place *step) {
    const Term *term = value_term(value);
    return term && term_is(term, TERM_TUPLE) && step->kind == PLACE_ELEMENT &&
                   step->index < term->count
               ? term->parts[step->index]
               : NULL;
}

Value place_read(Domain *d, const State *state, const Place *place) {
    if (!place->parent) {
        return place->slot < state->count ? state->slots[place->slot] : d->dynamic;
    }
    Value whole = place_read(d, state, place->parent);
    Value element = plain_element(whole, place);
    return element ? element : place_project(d, whole, place);
}

static Value loosen_ranges(Domain *d, Value value) {
    uint32_t begin = value_begin(d);
    bool changed = false;
    EACH_TERM (term, value_expand(d, value)) {
        TermHead head = term->head;
        if (term_is(term, TERM_INTEGER) && head.grade == GRADE_EXACT) {
            head.grade = GRADE_LOOSE;
            changed = true;
        }
        value_add(d, term_with_head(d, term, head));
    }
    Value loosened = value_end(d, begin);
    return changed ? loosened : value;
}

Value filter_apply(Domain *d, Filter filter, Value value) {
    switch (filter.kind) {
    case FILTER_EXTRACT:
        return value_extract(d, value, filter.type);
    case FILTER_REMOVE:
        return value_remove(d, value, filter.type, filter.mode);
    case FILTER_EXCUSE:
        return value_join(d, value_extract(d, value, filter.type),
                          value_downgrade(d, value_remove(d, value, filter.type, MATCH_EXACT),
                                          GRADE_APPROXIMATE));
    case FILTER_LOOSEN:
        return loosen_ranges(d, value);
    default:
        return filter.type;
    }
}

/* The steps from a slot down to a place. */
typedef struct Path {
    const Place *step;
    const struct Path *next;
} Path;

static Value refine(Domain *d, Value value, const Path *path, const Filter *filter) {
    if (!path) {
        return filter_apply(d, *filter, value);
    }
    Value element = plain_element(value, path->step);
    if (element) {
        Value kept = refine(d, element, path->next, filter);
        Value whole =
            kept->count ? term_with_part(d, value->terms[0], path->step->index, kept) : kept;
        d->steps++;
        return whole;
    }
    uint32_t begin = value_begin(d);
    bool changed = false;
    EACH_TERM (term, value_expand(d, value)) {
        Value part = part_at(d, term, path->step);
        Value kept = part ? refine(d, part, path->next, filter) : NULL;
        changed |= !part || kept != part;
        if (kept && kept->count) {
            value_add(d, kept == part ? term_value(term) : with_part_at(d, term, path->step, kept));
        }
        d->steps++;
    }
    if (!changed) {
        d->pending.count = begin;
        return value;
    }
    return value_end(d, begin);
}

static bool narrow_along(Domain *d, State *state, const Place *place, const Path *path,
                         const Filter *filter) {
    if (place->parent) {
        return narrow_along(d, state, place->parent, &(Path){place, path}, filter);
    }
    Value narrowed = refine(d, place_read(d, state, place), path, filter);
    if (narrowed->count) {
        state_set(d, state, place->slot, narrowed);
    }
    return narrowed->count > 0;
}

bool place_narrow(Domain *d, State *state, const Place *place, Filter filter) {
    return narrow_along(d, state, place, NULL, &filter);
}
