/* The words for a value that no clause takes. */
#include "engine/verdict.h"

Value clause_shape(Engine *e, const Select *select, const Clause *clause) {
    const Core *shape = clause_pattern(select, clause);
    return shape ? node_shape(e, shape) : e->d->none;
}

static Value shapes_of(Engine *e, const Select *select) {
    uint32_t begin = value_begin(e->d);
    VEC_EACH (clause, &select->clauses) {
        value_add(e->d, clause_shape(e, select, clause));
    }
    return value_end(e->d, begin);
}

/* The first argument that is enough to explain the miss; `arity` if no one is. */
static uint32_t telling_argument(Domain *d, Value row, Value shapes, uint32_t arity) {
    for (uint32_t i = 0; shapes->count && i < arity; i++) {
        if (!value_overlaps(d, value_element(d, row, i), value_element(d, shapes, i))) {
            return i;
        }
    }
    return arity == 1 ? 0 : arity;
}

/* A value too large to show is cut down to a part that the shapes do not have. */
static Value cut_down(Reporter *r, Value missed, Value shapes) {
    return shapes->count && is_abridged(show_value(r, missed))
               ? misfit_find(r->d, missed, shapes, RIGOUR_SETS).bare
               : missed;
}

/* With one argument to blame, the others are left out. */
static const char *show_missed_row(Reporter *r, Value row, Value shapes, uint32_t telling,
                                   uint32_t arity) {
    const Term *term = value_expand(r->d, row)->terms[0];
    for (uint32_t i = 0; telling < arity && i < arity && term_is(term, TERM_TUPLE); i++) {
        Value part = i == telling
                         ? cut_down(r, value_element(r->d, row, i), value_element(r->d, shapes, i))
                         : r->d->dynamic;
        term = term_with_part(r->d, term, i, part)->terms[0];
    }
    return show_arguments(r, term_value(term), arity);
}

static void explain_subject(Reporter *r, Finding *finding, const Verdict *verdict, const Core *node,
                            Value missed, Value shapes) {
    Misfit misfit = misfit_find(r->d, missed, shapes, RIGOUR_SETS);
    suggest_spelling(r, finding, misfit.part, misfit.expected);
    VEC_LAST(&r->reported).expected = misfit.expected;
    if (node) {
        trace_origin(r, finding, verdict->context, node, misfit.part);
    }
}

static void word_missed_call(Reporter *r, const Verdict *verdict) {
    Domain *d = r->d;
    const Edge *edge = verdict->edge;
    const CoreFunction *callee = edge->function;
    const Select *head = callee->body->select;
    Value shapes = shapes_of(r->e, head);
    Value row = verdict->seen.value;
    bool is_request = edge->complaint == COMPLAINT_REQUEST;
    uint32_t telling = is_request ? 0 : telling_argument(d, row, shapes, callee->arity);
    const char *message =
        text_format(r->e->arena, "no clause of %s takes %s%s", show_function(r, callee),
                    is_request ? show_value(r, value_element(d, row, 0))
                               : show_missed_row(r, row, shapes, telling, callee->arity),
                    verdict->is_certain ? ""
                    : is_request        ? ", which may be sent here"
                                        : ", which this call may pass");
    Finding *finding =
        report_verdict(r, verdict, complaint_code(edge->complaint), edge->call->span, message);
    if (!finding) {
        return;
    }
    finding_add_note(r->findings, finding, head->clauses.items[0].span, "its first clause");
    VEC_LAST(&r->reported).declaration = head->clauses.items[0].span;
    /* Which arguments go together is not known once they have been widened or passed on. */
    VEC_LAST(&r->reported).is_approximate = verdict->context->group != NULL;
    if (telling < callee->arity) {
        const Core *operand = is_request       ? edge->call
                              : edge->operands ? edge->operands[telling]
                                               : NULL;
        explain_subject(r, finding, verdict, operand, value_element(d, row, telling),
                        value_element(d, shapes, telling));
    }
}

static void word_missed_head(Reporter *r, const Verdict *verdict) {
    const Context *context = verdict->context;
    const CoreFunction *function = context->function;
    const Select *head = function->body->select;
    Value row = verdict->seen.value;
    uint32_t telling = telling_argument(r->d, row, shapes_of(r->e, head), function->arity);
    const char *message =
        text_format(r->e->arena, "no clause of %s takes %s, which %s", show_function(r, function),
                    show_missed_row(r, row, shapes_of(r->e, head), telling, function->arity),
                    context->signature ? "its spec allows" : "its behaviour passes");
    Finding *finding =
        report_verdict(r, verdict, CODE_UNMATCHED_VALUE, head->clauses.items[0].span, message);
    if (finding && context->signature) {
        const Signature *signature = context->signature;
        finding_add_note(r->findings, finding,
                         telling < function->arity ? signature->parameters[telling]->span
                                                   : signature->span,
                         "the declared argument");
    }
}

static const char *word_missed_subject(Reporter *r, const Verdict *verdict) {
    Arena *arena = r->e->arena;
    SelectKind kind = verdict->seen.demand.at->select->kind;
    Value shapes = shapes_of(r->e, verdict->seen.demand.at->select);
    const char *value = show_value(r, cut_down(r, verdict->seen.value, shapes));
    const char *doubt = verdict->is_certain ? "" : ", which may get here";
    switch (kind) {
    case SELECT_IF:
        return verdict->is_certain ? "no guard of this `if` can hold"
                                   : "it may be that no guard of this `if` holds";
    case SELECT_MATCH:
    case SELECT_GENERATOR:
        return text_format(arena, "this pattern %s %s%s",
                           verdict->is_certain ? "can never match" : "does not match", value,
                           doubt);
    default:
        return text_format(arena, "no clause of this `%s` matches %s%s",
                           kind == SELECT_CASE  ? "case"
                           : kind == SELECT_TRY ? "try"
                                                : "else",
                           value, doubt);
    }
}

static Span keyword_span(const Core *select) {
    static const uint32_t lengths[] = {
        [SELECT_CASE] = 4, [SELECT_IF] = 2, [SELECT_TRY] = 3, [SELECT_ELSE] = 4};
    SelectKind kind = select->select->kind;
    Span span = select->span;
    if (kind < SELECT_MATCH && !(select->flags & CORE_FROM_MACRO) &&
        span.start + lengths[kind] < span.end) {
        span.end = span.start + lengths[kind];
    }
    return kind < SELECT_MATCH ? span : select->select->clauses.items[0].span;
}

void word_unmatched(Reporter *r, const Verdict *verdict) {
    const Core *node = verdict->seen.demand.at;
    if (verdict->edge || node->select->kind == SELECT_HEAD) {
        (verdict->edge ? word_missed_call : word_missed_head)(r, verdict);
        return;
    }
    Finding *finding = report_verdict(r, verdict, CODE_UNMATCHED_VALUE, node->span,
                                      word_missed_subject(r, verdict));
    if (finding) {
        finding->focus = keyword_span(node);
        VEC_LAST(&r->reported).is_approximate = verdict->context->group != NULL;
    }
    if (finding && node->count == 1 && !node->select->subject_is_tuple) {
        explain_subject(r, finding, verdict, node->kids[0], verdict->seen.value,
                        shapes_of(r->e, node->select));
    }
}
