/* Why a clause is dead: the part at which its pattern and what it is given have nothing in common.
 */
#include "engine/judge/judging.h"

static PlaceKind step_into(const Term *pattern, uint32_t index) {
    if (term_is(pattern, TERM_TUPLE)) {
        return PLACE_ELEMENT;
    }
    return index ? PLACE_TAIL : PLACE_HEAD;
}

/* Narrows the misfit to the first part at which the value and the pattern have nothing in common.
 */
static bool find_clash(Domain *d, Value value, Value shape, Misfit *misfit) {
    const Term *pattern = value_term(shape);
    if (value_overlaps(d, value, shape) || !pattern) {
        return false;
    }
    misfit->part = value;
    misfit->expected = shape;
    Value parts[pattern->count + 1];
    for (uint32_t i = 0; i < pattern->count; i++) {
        parts[i] = !i && pattern->tag ? pattern->parts[0] : d->any;
    }
    bool has_parts = term_is(pattern, TERM_TUPLE) || term_is(pattern, TERM_CONS);
    Value alike = has_parts
                      ? value_extract(d, value, value_make(d, pattern->head, parts, pattern->count))
                      : d->none;
    for (uint32_t i = 0; alike->count && i < pattern->count && misfit->depth < MISFIT_MAX_PATH;
         i++) {
        Value part = place_project(d, alike, &(Place){step_into(pattern, i), .index = i});
        misfit->path[misfit->depth++] = (MisfitStep){pattern, i};
        if (find_clash(d, part, pattern->parts[i], misfit)) {
            break;
        }
        misfit->depth--;
    }
    return true;
}

static void find_tested_variable(const Core *node, void *found) {
    const Core **first = found;
    bool is_test = node->kind == CORE_MATCH || node->kind == CORE_COMPARE;
    if (is_test && !*first && node->kids[0]->kind == CORE_READ) {
        *first = node->kids[0];
    }
}

/* If the pattern may match, it is the guard that fails, usually on the first variable that it
 * tests. */
static void blame_guard(Engine *e, Verdict *verdict) {
    const Core *test = verdict->clause->test;
    bool has_pattern = clause_pattern(verdict->seen.demand.at->select, verdict->clause);
    const Core *tested = NULL;
    for (uint32_t i = has_pattern; test->kind == CORE_AND && i < test->count; i++) {
        core_visit(test->kids[i], find_tested_variable, (void *)&tested);
    }
    core_visit(has_pattern ? NULL : test, find_tested_variable, (void *)&tested);
    Value value = tested ? context_value(e, verdict->context, tested) : NULL;
    if (value && value->count && !value_has_dynamic(e->d, value)) {
        verdict->cause.misfit = (Misfit){.part = value};
        trace_origin(e, &verdict->cause, verdict->context, tested, NULL);
    }
}

static void blame_argument(Engine *e, Verdict *verdict, Value rows, Value shape) {
    Cause *cause = &verdict->cause;
    for (uint32_t i = 0; i < verdict->function->arity; i++) {
        if (find_clash(e->d, value_element(e->d, rows, i), value_element(e->d, shape, i),
                       &cause->misfit)) {
            cause->argument = i;
            trace_argument(e, cause, verdict->context, i);
            return;
        }
    }
}

void find_dead_cause(Engine *e, Verdict *verdict, Value subjects) {
    const Core *node = verdict->seen.demand.at;
    const Select *select = node->select;
    Cause *cause = &verdict->cause;

    if (!verdict->context || cause->is_shadowed) {
        return;
    }
    bool is_head = select->kind == SELECT_HEAD;
    bool has_one_subject = is_head || (node->count == 1 && !select->subject_is_tuple);
    Value value = has_one_subject ? subjects : e->d->none;
    Value shape = clause_shape(e, select, verdict->clause);
    if (value->count && shape->count && is_head) {
        blame_argument(e, verdict, value, shape);
    } else if (value->count && shape->count && find_clash(e->d, value, shape, &cause->misfit)) {
        trace_origin(e, cause, verdict->context, node->kids[0], NULL);
    }
    if (!cause->misfit.part) {
        cause->is_shadowed = verdict->clause->test->kind == CORE_MATCH && value->count &&
                             value_overlaps(e->d, value, shape);
        blame_guard(e, verdict);
    }
}
