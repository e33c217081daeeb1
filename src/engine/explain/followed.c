/* The words for a value that fails in followed code. */
#include "engine/explain/reporter.h"

/* The function in which it fails: for a missed head, the one that has no clause for it. */
static const CoreFunction *failing_function(const Verdict *failure) {
    return failure->edge ? failure->edge->function : failure->function;
}

static const char *how_it_fails(Reporter *r, const Verdict *failure, const char *value) {
    Arena *arena = r->e->arena;
    const Demand *demand = &failure->seen.demand;
    switch (demand->complaint) {
    case COMPLAINT_NO_HEAD:
        return text_format(arena, "no clause of %s takes %s",
                           show_function(r, failing_function(failure)), value);
    case COMPLAINT_NO_CLAUSE:
        return text_format(arena, "nothing here matches %s", value);
    case COMPLAINT_KEY:
        return text_format(arena, "the key %s is needed here", show_value(r, demand->key));
    case COMPLAINT_UNDEFINED:
        return text_format(arena, "%s is called here", show_name(r, demand->callee));
    default:
        return text_format(arena, "%s gets here, where %s is needed", value,
                           show_shape(r, failure->cause.misfit.expected));
    }
}

void note_failure(Reporter *r, Finding *finding, const Verdict *verdict) {
    const Verdict *failure = verdict->failure;
    if (!failure) {
        return;
    }
    Value part = failure->cause.misfit.part;
    Span span = failure->edge ? failure->edge->function->body->select->clauses.items[0].span
                              : failure->span;
    finding_add_note(r->findings, finding, span, "%s",
                     how_it_fails(r, failure, part ? show_value(r, part) : "it"));
}

static const char *headline(Reporter *r, const Verdict *verdict) {
    Arena *arena = r->e->arena;
    const Verdict *failure = verdict->failure;
    const Demand *demand = &verdict->seen.demand;
    const Misfit *misfit = &failure->cause.misfit;
    const char *inner = show_function(r, failing_function(failure));
    if (failure->kind == VERDICT_UNDEFINED) {
        return text_format(arena, "%s is not defined, and %s calls it",
                           show_name(r, failure->seen.demand.callee), show_name(r, demand->callee));
    }
    const char *value =
        misfit->part ? show_offender(r, misfit)
                     : show_arguments(r, failure->seen.value, failing_function(failure)->arity);
    if (verdict->code == CODE_UNMATCHED_VALUE || demand->index >= demand->callee.arity) {
        return text_format(arena, "%s %s %s, which this call %s", inner,
                           failure->edge ? "has no clause for" : "fails on", value,
                           verdict->is_certain ? "passes" : "may pass");
    }
    const char *what = failure->seen.demand.complaint == COMPLAINT_KEY
                           ? text_format(arena, "a map without the key %s",
                                         show_value(r, failure->seen.demand.key))
                           : value;
    bool is_direct = failing_function(failure)->owner == verdict->edge->function;
    return text_format(arena, "%s %s given %s, %s", show_name(r, demand->callee),
                       verdict->is_certain ? "is" : "may be", what,
                       is_direct ? "and fails on it"
                                 : text_format(arena, "on which %s fails", inner));
}

void word_followed(Reporter *r, const Verdict *verdict) {
    Finding *finding = report(r, verdict, headline(r, verdict));
    const Misfit *misfit = &verdict->cause.misfit;
    note_failure(r, finding, verdict);
    note_trail(r, &verdict->cause);
    if (misfit->part) {
        suggest_spelling(r, finding, misfit->part, misfit->expected);
    }
}
