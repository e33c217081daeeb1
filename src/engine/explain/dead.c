/* The words for a clause that can never match. */
#include "engine/explain/reporter.h"

/* Narrows the value and the pattern to the first part at which they have nothing in common. */
static bool find_clash(Domain *d, Value *value, Value *shape) {
    const Term *pattern = value_term(*shape);
    if (value_overlaps(d, *value, *shape) || !pattern) {
        return false;
    }
    Value parts[pattern->count + 1];
    for (uint32_t i = 0; i < pattern->count; i++) {
        parts[i] = !i && pattern->tag ? pattern->parts[0] : d->any;
    }
    bool has_parts = term_is(pattern, TERM_TUPLE) || term_is(pattern, TERM_CONS);
    Value alike =
        has_parts ? value_extract(d, *value, value_make(d, pattern->head, parts, pattern->count))
                  : d->none;
    for (uint32_t i = 0; alike->count && i < pattern->count; i++) {
        PlaceKind in_cell = i ? PLACE_TAIL : PLACE_HEAD;
        Place step = {term_is(pattern, TERM_TUPLE) ? PLACE_ELEMENT : in_cell, .index = i};
        Value part = place_project(d, alike, &step);
        Value wanted = pattern->parts[i];
        if (find_clash(d, &part, &wanted)) {
            *value = part;
            *shape = wanted;
            break;
        }
    }
    return true;
}

static const char *why_dead(Reporter *r, const Verdict *verdict, Finding *hint) {
    const Core *node = verdict->seen.demand.at;
    const Clause *clause = verdict->clause;
    const Select *select = node->select;
    bool is_head = select->kind == SELECT_HEAD;
    bool is_first = clause == select->clauses.items;
    bool has_one_subject = is_head || (node->count == 1 && !select->subject_is_tuple);
    Value value = has_one_subject ? select_subjects(r->e, verdict->function, node) : r->d->none;
    if (!value->count) {
        return is_first ? "its tests never hold"
                        : "its tests never hold where the clauses before it fail";
    }
    Value shape = clause_shape(r->e, select, clause);
    for (uint32_t i = 0; is_head && shape->count && i < verdict->function->arity; i++) {
        Value part = value_element(r->d, value, i);
        Value wanted = value_element(r->d, shape, i);
        if (find_clash(r->d, &part, &wanted)) {
            suggest_spelling(r, hint, wanted, part);
            VEC_LAST(&r->reported).culprit = part;
            return text_format(r->e->arena, "argument %u has %s where the clause needs %s", i + 1,
                               show_value(r, part), show_shape(r, wanted));
        }
    }
    if (!is_head && shape->count && find_clash(r->d, &value, &shape)) {
        suggest_spelling(r, hint, shape, value);
        VEC_LAST(&r->reported).culprit = value;
        return text_format(r->e->arena, "the value has %s where the clause needs %s",
                           show_value(r, value), show_shape(r, shape));
    }
    const char *after_others = clause->test->kind == CORE_MATCH
                                   ? "earlier clauses take all of %s that it could"
                                   : "its tests never hold for what earlier clauses leave of %s";
    return text_format(r->e->arena, is_first ? "its tests never hold for %s" : after_others,
                       is_head ? show_arguments(r, value, verdict->function->arity)
                               : show_value(r, value));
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
    bool is_by_spec = verdict->obstacle != DEAD_BY_CODE;
    Span messages = declared_messages(r->e, verdict);
    choose_syntax(r, verdict->function, messages);
    Finding *finding = report(r, verdict, "");
    finding->message =
        text_format(r->e->arena, "this clause can never match%s: %s",
                    is_by_spec ? " within the function's spec" : "", why_dead(r, verdict, finding));
    if (is_by_spec) {
        finding_add_note(r->findings, finding, verdict->function->spec->span, "the spec");
    } else if (messages.source) {
        finding_add_note(r->findings, finding, messages, "the declaration");
    }
}
