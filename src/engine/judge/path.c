#include "engine/judge/path.h"

#include "value/list.h"

enum { MOST_PARTS = 2000 };

const Path *path_step(Arena *arena, PlaceKind kind, uint32_t index, const Path *next) {
    return arena_copy(arena, &(Path){kind, index, NULL, next}, sizeof(Path));
}

const Path *path_to_place(Arena *arena, const Place *place, const Path *next) {
    for (; place->parent; place = place->parent) {
        if (place->kind != PLACE_TAIL) {
            next = arena_copy(arena, &(Path){place->kind, place->index, place->key, next},
                              sizeof(Path));
        }
    }
    return next;
}

Value path_project(Domain *d, Value value, const Path *step) {
    if (step->kind == PLACE_HEAD) {
        return list_parts(d, value).elements;
    }
    return place_project(d, value, &(Place){step->kind, .index = step->index, .key = step->key});
}

/* A witness is not explained by a term that is none, nor one tuple by another from elsewhere. */
static bool may_be_culprit(Domain *d, const Term *term, const Term *culprit) {
    bool is_as_exact = culprit->head.grade > GRADE_LOOSE || term->head.grade <= GRADE_LOOSE;
    bool is_other_tuple = term_is(term, TERM_TUPLE) && term_is(culprit, TERM_TUPLE) &&
                          term->head.origin != culprit->head.origin;
    return is_as_exact && !is_other_tuple &&
           term_is(term, TERM_ANY) == term_is(culprit, TERM_ANY) &&
           (term->head.grade == GRADE_DYNAMIC) == (culprit->head.grade == GRADE_DYNAMIC) &&
           value_overlaps(d, term_value(term), term_value(culprit)) &&
           (culprit->count || value_fits(d, term_value(culprit), term_value(term), MATCH_SETS) ||
            value_fits(d, term_value(term), term_value(culprit), MATCH_SETS));
}

static uint32_t depth_within(Domain *d, Value culprit, Value value, uint32_t most,
                             uint32_t *budget) {
    value = value_expand(d, value);
    EACH_TERM (term, value) {
        EACH_TERM (wanted, culprit) {
            if (term_may_overlap(term, wanted) && may_be_culprit(d, term, wanted)) {
                return 0;
            }
        }
    }
    uint32_t nearest = most + 1;
    EACH_TERM (term, value) {
        bool is_hidden = term->head.grade > GRADE_LOOSE && term_is(term, TERM_FUN);
        for (uint32_t i = 0; nearest > 1 && !is_hidden && i < term->count && *budget; i++) {
            --*budget;
            uint32_t below = 1 + depth_within(d, culprit, term->parts[i], nearest - 2, budget);
            nearest = below < nearest ? below : nearest;
        }
    }
    return nearest;
}

uint32_t culprit_depth(Domain *d, Value culprit, Value value, const Path *path) {
    for (; value && path; path = path->next) {
        value = path_project(d, value, path);
    }
    uint32_t budget = MOST_PARTS;
    return value ? depth_within(d, culprit, value, DEEPEST_PART, &budget) : DEEPEST_PART + 1;
}
