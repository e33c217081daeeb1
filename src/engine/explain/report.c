/* From a verdict to a finding: the dispatch, and the complaints that need few words. */
#include "engine/explain/processes.h"

Finding *report(Reporter *r, const Verdict *verdict, const char *message) {
    const CoreFunction *function = verdict->function ? verdict->function->owner : NULL;
    Finding *finding =
        finding_add(r->findings, verdict->code, verdict->severity, verdict->span, "%s", message);
    r->findings->list.count--; /* it is put back, unless it is folded */
    VEC_PUSH(r->e->arena, &r->reported,
             (Reported){finding, function, .is_side_car = r->is_spec_syntax, .weight = 1});
    if (verdict->severity != SEVERITY_NOTE && verdict->kind <= VERDICT_FOLLOWED) {
        finding->effect = verdict->obstacle == HITS_DECLARATION ? EFFECT_SPEC : EFFECT_CRASH;
    }
    finding->module = r->e->module->name;
    finding->function = function ? function->name : NO_ATOM;
    finding->arity = function ? function->arity : 0;
    return finding;
}

static bool same_line(Span a, Span b) {
    return a.source == b.source &&
           source_line_number(a.source, a.start) == source_line_number(b.source, b.start);
}

static bool is_shown(const Finding *finding, Span span) {
    VEC_EACH (note, &finding->notes) {
        if (span.source == note->span.source && span.start == note->span.start) {
            return true;
        }
    }
    return same_line(span, finding->span);
}

void note_trail(Reporter *r, const Cause *cause) {
    static const char *const phrases[] = {
        [WAYPOINT_BUILT] = "comes from here",
        [WAYPOINT_LEFT_OUT] = "comes from a field that is left out here",
        [WAYPOINT_PASSED_IN] = "is passed in from here",
        [WAYPOINT_RETURNED] = "is returned by this call",
        [WAYPOINT_SPEC] = "is allowed by this spec",
        [WAYPOINT_FIELD_TYPE] = "is allowed by this field's type",
        [WAYPOINT_ABSENT] = "is returned here if the key is absent",
        [WAYPOINT_RECEIVED] = "may be received",
    };
    if (!cause->is_traced) {
        return;
    }
    Reported *reported = &VEC_LAST(&r->reported);
    reported->culprit = cause->misfit.part;
    reported->is_built_elsewhere =
        cause->leaves_function && cause->provenance.source == SOURCE_BUILT;
    reported->origin = cause->trail.count ? cause->trail.items[0].span : (Span){0};
    Value culprit = value_expand(r->d, cause->misfit.part);
    for (uint32_t i = cause->trail.count; i-- > 0;) {
        const Waypoint *waypoint = &cause->trail.items[i];
        if (waypoint->span.source && !value_has_dynamic(r->d, culprit) &&
            !is_shown(reported->finding, waypoint->span)) {
            finding_add_note(r->findings, reported->finding, waypoint->span, "%s %s",
                             show_value(r, culprit), phrases[waypoint->kind]);
        }
    }
}

static void word_peek(Reporter *r, const Verdict *verdict) {
    const TypeDefinition *closed = verdict->seen.value->terms[0]->head.definition;
    const char *message =
        text_format(r->e->arena, "this pattern takes apart %s, which is abstract outside %s",
                    show_value(r, verdict->seen.value), show_atom(r, closed->module));
    report(r, verdict, message);
    note_trail(r, &verdict->cause);
}

static void word_index(Reporter *r, const Verdict *verdict) {
    const Demand *demand = &verdict->seen.demand;
    const char *message = text_format(
        r->e->arena, "the index %s given to %s is outside %s", show_value(r, verdict->seen.value),
        show_name(r, demand->callee), show_value(r, demand->expected));
    report(r, verdict, message);
}

static void word_raise(Reporter *r, const Verdict *verdict) {
    const Context *root = verdict->context;
    while (root->caller && !root->signature) {
        root = root->caller;
    }
    Value exception = verdict->seen.value;
    const char *message = text_format(r->e->arena, "the exception %s:%s may leave %s",
                                      show_value(r, value_element(r->d, exception, 0)),
                                      show_value(r, value_element(r->d, exception, 1)),
                                      show_function(r, root->function));
    report(r, verdict, message);
}

void choose_syntax(Reporter *r, const CoreFunction *function, Span declaration) {
    const Spec *spec = function ? function->owner->spec : NULL;
    r->is_spec_syntax =
        declaration.source ? span_is_side_car(declaration) : spec && spec->source == SPEC_SIDE_CAR;
}

static void word_rebinding(Reporter *r, const Verdict *verdict) {
    const Rebinding *rebinding = verdict->rebinding;
    const char *name = atom_name(r->d->atoms, rebinding->variable);
    Finding *finding =
        report(r, verdict,
               text_format(r->e->arena,
                           "%s is already bound, so this compares with it and fails if they differ",
                           name));
    finding->help = "use a new name";
    if (rebinding->first.source) {
        finding_add_note(r->findings, finding, rebinding->first, "%s is bound here", name);
    }
}

/* The demand's `index` is the number of arguments given, and its `key` the number needed. */
static void word_format(Reporter *r, const Verdict *verdict) {
    const Demand *demand = &verdict->seen.demand;
    const char *callee = show_name(r, demand->callee);
    int64_t needed = 0;
    if (demand->key && value_single_integer(r->d, demand->key, &needed)) {
        report(r, verdict,
               text_format(r->e->arena, "the format given to %s needs %u argument%s, and gets %u",
                           callee, (unsigned)needed, plural_s((uint64_t)needed), demand->index));
    } else {
        report(r, verdict,
               text_format(r->e->arena, "the format given to %s has %s, which is no directive",
                           callee, demand->role));
    }
}

static void word_incomplete(Reporter *r, const Verdict *verdict) {
    report(r, verdict,
           text_format(r->e->arena,
                       "%s is too costly to analyse in full; parts of it are unchecked",
                       show_function(r, verdict->function)));
}

static void word_unmet(Reporter *r, const Verdict *verdict) {
    switch (verdict->seen.demand.complaint) {
    case COMPLAINT_PEEK:
        word_peek(r, verdict);
        break;
    case COMPLAINT_FORMAT:
        word_format(r, verdict);
        break;
    case COMPLAINT_INDEX:
        word_index(r, verdict);
        break;

    case COMPLAINT_RAISE:
        word_raise(r, verdict);
        break;
    default:
        word_unmet_demand(r, verdict);
    }
}

void explain_verdicts(Engine *e, const Verdicts *verdicts, Findings *findings) {
    static void (*const wordings[])(Reporter *, const Verdict *) = {
        [VERDICT_UNMET] = word_unmet,           [VERDICT_UNMATCHED] = word_unmatched,
        [VERDICT_FOLLOWED] = word_followed,     [VERDICT_DEAD_CLAUSE] = word_dead_clause,
        [VERDICT_UNHANDLED] = word_unhandled,   [VERDICT_UNDEFINED] = word_undefined,
        [VERDICT_REBINDING] = word_rebinding,   [VERDICT_UNKNOWN_MODULE] = word_unknown_module,
        [VERDICT_INCOMPLETE] = word_incomplete,
    };
    Reporter r = {e, e->d, .findings = findings};
    VEC_EACH (verdict, verdicts) {
        choose_syntax(&r, verdict->function, verdict->seen.demand.declaration);
        bool is_lapse = topic_is_lapse(verdict->seen.demand.topic);
        (is_lapse ? word_lapse : wordings[verdict->kind])(&r, verdict);
        note_stale_declaration(&r, verdict);
        note_drift(&r, verdict);
    }
    fold_findings(&r);
}
