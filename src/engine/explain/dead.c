/* The words for a clause that can never match. */
#include "engine/explain/reporter.h"

static const char *why_dead(Reporter *r, const Verdict *verdict) {
    const Cause *cause = &verdict->cause;
    const Select *select = verdict->seen.demand.at->select;
    if (cause->misfit.part && cause->misfit.expected) {
        const char *holder = select->kind == SELECT_HEAD
                                 ? text_format(r->e->arena, "argument %u", cause->argument + 1)
                                 : "the value";
        return text_format(
            r->e->arena, "it needs %s where %s has %s",
            show_briefly(r, value_downgrade(r->d, cause->misfit.expected, GRADE_DYNAMIC)), holder,
            show_briefly(r, cause->misfit.part));
    }
    if (cause->is_shadowed) {
        return "earlier clauses take everything that it would";
    }
    if (cause->misfit.part) {
        return text_format(r->e->arena, "its guard never holds for %s",
                           show_briefly(r, cause->misfit.part));
    }
    return verdict->clause == select->clauses.items
               ? "its tests never hold"
               : "its tests never hold where the earlier clauses fail";
}

/* The declaration of the messages or requests that get to the clauses; none if there is none. */
static Span declared_messages(const Engine *e, const Verdict *verdict) {
    const Context *context = function_facts(e, verdict->function)->last_context;
    for (; context; context = context->previous) {
        const ProcessDeclaration *declaration =
            context_messages(context, verdict->seen.demand.at->select->kind);
        if (declaration) {
            return declaration->span;
        }
    }
    return (Span){0};
}

void word_dead_clause(Reporter *r, const Verdict *verdict) {
    const Misfit *misfit = &verdict->cause.misfit;
    bool is_by_spec = verdict->obstacle != DEAD_BY_CODE;
    Span messages = declared_messages(r->e, verdict);
    choose_syntax(r, verdict->function, messages);
    Finding *finding = report(
        r, verdict,
        text_format(r->e->arena, "%s: %s",
                    is_by_spec ? "the spec rules this clause out" : "this clause can never match",
                    why_dead(r, verdict)));
    if (misfit->part && misfit->expected) {
        suggest_spelling(r, finding, misfit->expected, misfit->part);
    }
    note_trail(r, &verdict->cause);
    if (is_by_spec && !finding->notes.count) {
        finding_add_note(r->findings, finding, verdict->function->spec->span, "the spec");
    } else if (messages.source && !finding->notes.count) {
        finding_add_note(r->findings, finding, messages, "the declaration");
    }
}
