/* Which part of a value is at fault, and which expression holds it. */
#include "engine/judge/judging.h"

/* The first argument that is enough to explain the miss; `arity` if no one is. */
static uint32_t telling_argument(Domain *d, Value row, Value shapes, uint32_t arity) {
    for (uint32_t i = 0; shapes->count && i < arity; i++) {
        if (!value_overlaps(d, value_element(d, row, i), value_element(d, shapes, i))) {
            return i;
        }
    }
    return arity == 1 ? 0 : arity;
}

static const Core *field_value(const Core *record, uint32_t index) {
    for (uint32_t i = 0; i < record->count; i++) {
        const Core *field = record->kids[i];
        if (field->kind == CORE_FIELD && field->index + 1 == index) {
            return field->flags & CORE_DEFAULTED ? NULL : field->kids[0];
        }
    }
    return NULL;
}

/* The part of the expression that builds the part that does not fit. */
static const Core *narrowest_node(const Core *node, Cause *cause) {
    const Misfit *misfit = &cause->misfit;
    uint32_t cell = 0;
    for (uint32_t i = 0; i < misfit->depth; i++) {
        MisfitStep step = misfit->path[i];
        const Core *inner = NULL;
        if (node->kind == CORE_TUPLE && step.term->count == node->count) {
            inner = node->kids[step.index];
        } else if (node->kind == CORE_RECORD || node->kind == CORE_UPDATE) {
            inner = field_value(node, step.index);
        } else if (node->kind == CORE_LIST && term_is(step.term, TERM_CONS)) {
            cell += step.index;
            inner = step.index && cell + 1 < node->count ? node : node->kids[cell];
        }
        if (!inner) {

            return node;
        }
        cell = inner == node ? cell : 0;
        cause->holder_depth = inner == node ? cause->holder_depth : i + 1;
        node = inner;
    }
    cause->is_holder_exact = !cell;
    return node;
}

/* The mildest mode at which the value fails shows the most telling part of it. */
static Misfit find_misfit(Domain *d, const Observation *seen) {
    static const MatchMode modes[] = {MATCH_EXACT, MATCH_WITNESS, MATCH_PROOF, MATCH_SETS};
    size_t at = 0;
    while (at + 1 < COUNT_OF(modes) &&
           value_fits(d, seen->value, seen->demand.expected, modes[at])) {
        at++;
    }
    return misfit_find(d, seen->value, seen->demand.expected, modes[at]);
}

/* The expression whose value broke the demand; NULL if the demand only stands near it. */
static const Core *demanded_node(const Demand *demand) {
    const Core *node = demand->at;
    bool is_reply =
        demand->complaint == COMPLAINT_REPLY && node->flags & CORE_TAIL &&
        node->kind == CORE_TUPLE && node->count >= 3 &&
        (core_is_atom(node->kids[0], ATOM_reply) || core_is_atom(node->kids[0], ATOM_stop) ||
         core_is_atom(node->kids[0], ATOM_ok));
    bool is_state = demand->complaint == COMPLAINT_STATE && node->kind == CORE_TUPLE &&
                    demand->index && demand->index < node->count;
    if (is_state) {
        return node->kids[demand->index];
    }
    if (is_reply && !demand->is_value_of_at) {
        return node->kids[node->kids[0]->atom == ATOM_stop ? 2 : 1];
    }
    return demand->is_value_of_at ? node : NULL;
}

static void find_unmet_part(Engine *e, Verdict *verdict) {
    Cause *cause = &verdict->cause;
    const Core *node = demanded_node(&verdict->seen.demand);
    cause->misfit = find_misfit(e->d, &verdict->seen);
    cause->holder = node ? narrowest_node(node, cause) : NULL;
    verdict->code = cause->misfit.breaks_abstraction ? CODE_BROKEN_ABSTRACTION : verdict->code;
}

/* Where no one element explains the miss, the first witness that the nearest clause refuses is
 * taken to. Sets *index to that element, or to `count` if there is none. */
static Misfit misfit_in_row(Domain *d, Value row, Value shapes, uint32_t count, uint32_t *index) {
    Misfit misfit = shapes->count ? misfit_find(d, row, shapes, MATCH_SETS) : (Misfit){0};
    if (misfit.depth && misfit.path[0].index < count) {
        *index = misfit.path[0].index;
        misfit.whole = value_element(d, misfit.whole, *index);
        misfit.bare = value_element(d, misfit.bare, *index);
        return misfit;
    }
    for (*index = 0; *index < count; ++*index) {
        Value part = value_element(d, row, *index);
        if (value_grade(d, part) <= GRADE_LOOSE) {
            return (Misfit){part, part, part, .expected = d->none};
        }
    }
    return (Misfit){0};
}
/* A guard may be what refuses it. Then it is the first witness without which a clause may match. */
static uint32_t refused_argument(Engine *e, CoreFunction *function, Value rows) {
    const Term *row = value_expand(e->d, rows)->terms[0];
    for (uint32_t i = 0; term_is(row, TERM_TUPLE) && i < function->arity; i++) {
        if (value_grade(e->d, row->parts[i]) != GRADE_DYNAMIC &&
            try_head(e, function, term_with_part(e->d, row, i, e->d->dynamic), NULL).may_match) {
            return i;
        }
    }
    return function->arity;
}

static void find_missed_argument(Engine *e, Verdict *verdict) {
    Domain *d = e->d;
    Cause *cause = &verdict->cause;
    const Edge *edge = verdict->edge;
    Value row = verdict->seen.value;
    uint32_t arity = edge->function->arity;
    bool is_request = edge->complaint == COMPLAINT_REQUEST;
    cause->shapes = select_shapes(e, edge->function->body->select);
    cause->argument = is_request ? 0 : telling_argument(d, row, cause->shapes, arity);
    if (cause->argument == arity &&
        (!cause->shapes->count || value_overlaps(d, row, cause->shapes))) {
        cause->argument = refused_argument(e, edge->function, row);
    }
    uint32_t index = cause->argument;
    if (index < arity) {
        cause->misfit = misfit_find(d, value_element(d, row, index),
                                    value_element(d, cause->shapes, index), MATCH_SETS);
    } else {
        cause->misfit = misfit_in_row(d, row, cause->shapes, arity, &index);
        cause->holder_depth = cause->misfit.depth > 0;
    }
    if (index < arity) {
        const Core *operand = edge->operands ? edge->operands[index] : edge->library_call;
        cause->holder = operand && !is_request ? operand : edge->call;
        cause->is_holder_a_call = is_request || !edge->operands;
    }
}

static void find_missed_subject(Engine *e, Verdict *verdict) {
    Cause *cause = &verdict->cause;
    const Core *node = verdict->seen.demand.at;
    cause->shapes = select_shapes(e, node->select);
    if (node->select->kind == SELECT_HEAD) {
        cause->argument =
            telling_argument(e->d, verdict->seen.value, cause->shapes, verdict->function->arity);
        verdict->span = node->select->clauses.items[0].span;
    } else if (node->count == 1 && !node->select->subject_is_tuple) {
        cause->misfit = misfit_find(e->d, verdict->seen.value, cause->shapes, MATCH_SETS);
        cause->holder = node->kids[0];
    } else if (node->select->subject_is_tuple) {
        uint32_t index = 0;
        cause->misfit = misfit_in_row(e->d, verdict->seen.value, e->d->none, node->count, &index);
        cause->holder = index < node->count ? node->kids[index] : NULL;
    }
}

void find_cause(Engine *e, Verdict *verdict) {
    const Demand *demand = &verdict->seen.demand;
    verdict->code = complaint_code(demand->complaint);
    verdict->function = verdict->context->function;
    verdict->span = demand->at->span;
    if (topic_is_lapse(demand->topic)) {
        verdict->cause.provenance.source = SOURCE_BUILT;
        return;
    }
    switch (demand->complaint) {
    case COMPLAINT_NO_CLAUSE:
    case COMPLAINT_NO_HEAD:
    case COMPLAINT_REQUEST:
        verdict->kind = VERDICT_UNMATCHED;
        (verdict->edge ? find_missed_argument : find_missed_subject)(e, verdict);
        break;
    case COMPLAINT_UNDEFINED:
        verdict->kind = VERDICT_UNDEFINED;
        verdict->cause.misfit.part = value_of_atom(e->d, demand->callee.name);
        verdict->cause.misfit.expected = e->d->none;
        verdict->cause.holder = demand->at;
        verdict->cause.is_holder_a_call = true;
        break;
    case COMPLAINT_FORMAT:
        verdict->cause.provenance.source = SOURCE_BUILT;
        break;
    case COMPLAINT_PEEK:
        verdict->cause.misfit.part = verdict->seen.value;
        verdict->cause.holder = demand->at->kids[0];
        break;
    case COMPLAINT_INDEX:

    case COMPLAINT_RAISE:
        break;
    default:
        find_unmet_part(e, verdict);
    }
}

/* Where the trail begins; NULL if no expression is known to hold the offending part. */
static const Core *trail_start(const Verdict *verdict) {
    const Demand *demand = &verdict->seen.demand;
    if (verdict->cause.holder || verdict->kind != VERDICT_UNMET || !verdict->cause.misfit.part) {
        return verdict->cause.holder;
    }
    if (demand->complaint == COMPLAINT_STATE || demand->complaint == COMPLAINT_REPLY) {
        return demand->at; /* a result, with the part somewhere in it */
    }
    if (demand->at->kind == CORE_META_CALL) {
        return demand->at->kids[demand->index];
    }
    return demand->at->kind == CORE_APPLY ? demand->at->kids[0] : NULL;
}

static uint32_t count_tags(Domain *d, Value part) {
    uint32_t count = 0;
    Atom last = NO_ATOM;
    EACH_TERM (term, value_expand(d, part)) {
        count += term_leading_atom(term) && term_leading_atom(term) != last;
        last = term_leading_atom(term);
    }
    return count;
}

/* The alternatives that are wrong where the offending one is. */
static Value all_wrong(Domain *d, const Verdict *verdict) {
    const Cause *cause = &verdict->cause;
    if (verdict->kind == VERDICT_UNMET) {
        return cause->misfit.depth || !cause->misfit.expected
                   ? cause->misfit.part
                   : value_remove(d, verdict->seen.value, cause->misfit.expected, MATCH_EXACT);
    }
    if (verdict->kind != VERDICT_UNMATCHED) {
        return cause->misfit.part;
    }
    bool is_row = verdict->edge || verdict->seen.demand.at->select->subject_is_tuple;
    return is_row ? cause->misfit.part : verdict->seen.value;
}

static bool are_answers(Domain *d, Value values) {
    EACH_TERM (term, value_expand(d, values)) {
        if (term_leading_atom(term) != ATOM_ok && !d->origins.items[term->head.origin].record) {
            return false;
        }
    }
    return true;
}

/* Whether some clause would take the offending argument, if the others were different. */
static bool hangs_on_other_arguments(Engine *e, const Verdict *verdict) {
    const Cause *cause = &verdict->cause;
    CoreFunction *callee = verdict->edge ? verdict->edge->function : NULL;
    if (!callee && verdict->kind == VERDICT_UNMATCHED && !verdict->seen.is_total) {
        return verdict->seen.demand.at->select->subject_is_tuple; /* `case {A, B} of` */
    }
    if (!callee || callee->arity < 2 || verdict->seen.is_total) {
        return false;
    }
    if (cause->argument >= callee->arity) {
        return true;
    }
    const Term *unknown = unknown_row(e->d, callee, e->d->dynamic)->terms[0];
    Value given = value_element(e->d, verdict->seen.value, cause->argument);
    return try_head(e, callee, term_with_part(e->d, unknown, cause->argument, given), NULL)
        .may_match;
}

/* An argument out of a list, as a supervisor's child gets, has no expression to start a trail at.
 * An atom or a number that is all there is to it has been written somewhere. */
static bool is_built_for_call(Domain *d, const Verdict *verdict) {
    const Term *argument = value_term(value_expand(d, verdict->seen.value));
    return verdict->seen.demand.complaint == COMPLAINT_ARGUMENT && verdict->seen.is_total &&
           argument && argument->head.grade == GRADE_EXACT && term_is_singleton(argument);
}

void trace_cause(Engine *e, Verdict *verdict, const Caller *through) {
    Cause *cause = &verdict->cause;
    const Core *start = trail_start(verdict);
    if (start) {
        trace_origin(e, cause, verdict->context, start, through);
        uint32_t wrong = count_tags(e->d, all_wrong(e->d, verdict));
        cause->provenance.is_tag = count_tags(e->d, cause->misfit.part) > 0;
        cause->provenance.companions = wrong ? wrong - 1 : 0;
        cause->provenance.branches += hangs_on_other_arguments(e, verdict);
        cause->provenance.is_answer = are_answers(e->d, all_wrong(e->d, verdict));
        cause->provenance.is_tuple = value_expand(e->d, cause->misfit.part)->kinds == KIND_TUPLE;
    } else if (verdict->kind == VERDICT_UNMATCHED) {
        /* With no trail to say otherwise, a value inside a recursion is taken to be widened. */
        cause->provenance.is_widened = verdict->context->group != NULL;
    } else if (is_built_for_call(e->d, verdict)) {
        cause->provenance.source = SOURCE_BUILT;
    }
}
