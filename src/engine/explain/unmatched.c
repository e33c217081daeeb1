/* The words for a value that no clause takes. */
#include "engine/explain/reporter.h"

#include <string.h>

/* A value too large for a headline is cut down to a part that the shapes do not have. */
static const char *show_missed(Reporter *r, Value missed, Value shapes) {
    const char *whole = show_value(r, missed);
    if (is_brief(whole)) {
        return whole;
    }
    if (!shapes->count || value_fits(r->d, missed, shapes, MATCH_SETS)) {
        return show_briefly(r, missed);
    }
    Misfit misfit = misfit_find(r->d, missed, shapes, MATCH_SETS);
    return show_offender(r, &misfit);
}

/* With one argument to blame, the others are left out. */
static const char *show_missed_row(Reporter *r, Value row, Value shapes, uint32_t telling,
                                   uint32_t arity) {
    if (telling >= arity) {
        return show_arguments(r, row, arity);
    }
    const char *value =
        show_missed(r, value_element(r->d, row, telling), value_element(r->d, shapes, telling));
    return arity == 1 ? value : text_format(r->e->arena, "%s as argument %u", value, telling + 1);
}

static void explain_subject(Reporter *r, Finding *finding, const Cause *cause) {
    if (cause->misfit.part) {
        suggest_spelling(r, finding, cause->misfit.part, cause->misfit.expected);
        VEC_LAST(&r->reported).expected = cause->misfit.expected;
        note_trail(r, cause);
    }
}

static void word_missed_call(Reporter *r, const Verdict *verdict) {
    const Cause *cause = &verdict->cause;
    const CoreFunction *callee = verdict->edge->function;
    Value row = verdict->seen.value;
    bool is_request = verdict->edge->complaint == COMPLAINT_REQUEST;
    const char *missed =
        is_request ? show_value(r, value_element(r->d, row, 0))
                   : show_missed_row(r, row, cause->shapes, cause->argument, callee->arity);
    const char *hedge = is_request ? ", which may be sent here" : ", which this call may pass";
    Finding *finding =
        report(r, verdict,
               text_format(r->e->arena, "no clause of %s takes %s%s", show_function(r, callee),
                           missed, verdict->is_certain ? "" : hedge));
    Span first_clause = callee->body->select->clauses.items[0].span;
    finding_add_note(r->findings, finding, first_clause, "its first clause");
    VEC_LAST(&r->reported).declaration = first_clause;
    explain_subject(r, finding, cause);
}

static void word_missed_head(Reporter *r, const Verdict *verdict) {
    const Signature *signature = verdict->context->signature;
    const CoreFunction *function = verdict->function;
    uint32_t telling = verdict->cause.argument;
    const char *message = text_format(
        r->e->arena, "no clause of %s takes %s, which %s", show_function(r, function),
        show_missed_row(r, verdict->seen.value, verdict->cause.shapes, telling, function->arity),
        signature ? "its spec allows" : "its behaviour passes");
    Finding *finding = report(r, verdict, message);
    if (signature) {
        finding_add_note(r->findings, finding,
                         telling < function->arity ? signature->parameters[telling]->span
                                                   : signature->span,
                         "the declared argument");
    }
}

static const char *const keywords[] = {
    [SELECT_CASE] = "case", [SELECT_IF] = "if", [SELECT_TRY] = "try", [SELECT_ELSE] = "else"};

static const char *word_missed_subject(Reporter *r, const Verdict *verdict) {
    Arena *arena = r->e->arena;
    SelectKind kind = verdict->seen.demand.at->select->kind;

    const char *value = show_missed(r, verdict->seen.value, verdict->cause.shapes);
    const char *hedge = verdict->is_certain ? "" : ", which may get here";
    switch (kind) {
    case SELECT_IF:
        return verdict->is_certain ? "no guard of this `if` can hold"
                                   : "it may be that no guard of this `if` holds";
    case SELECT_MATCH:
    case SELECT_GENERATOR:
        return text_format(arena, "this pattern %s %s%s",
                           verdict->is_certain ? "can never match" : "does not match", value,
                           hedge);
    default:
        return text_format(arena, "no clause of this `%s` matches %s%s", keywords[kind], value,
                           hedge);
    }
}

static Span keyword_span(const Core *select) {

    SelectKind kind = select->select->kind;
    Span span = select->span;
    if (kind < SELECT_MATCH && !(select->flags & CORE_FROM_MACRO) &&
        span.start + (uint32_t)strlen(keywords[kind]) < span.end) {
        span.end = span.start + (uint32_t)strlen(keywords[kind]);
    }
    return kind < SELECT_MATCH ? span : select->select->clauses.items[0].span;
}

void word_unmatched(Reporter *r, const Verdict *verdict) {
    const Core *node = verdict->seen.demand.at;
    if (verdict->edge || node->select->kind == SELECT_HEAD) {
        (verdict->edge ? word_missed_call : word_missed_head)(r, verdict);
        return;
    }
    Finding *finding = report(r, verdict, word_missed_subject(r, verdict));
    finding->focus = keyword_span(node);
    explain_subject(r, finding, &verdict->cause);
}
