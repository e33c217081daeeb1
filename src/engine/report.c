/* From a verdict to a finding: the dispatch, and the complaints that need few words. */
#include "engine/verdict.h"

#include <string.h>

FindingCode complaint_code(Complaint complaint) {
    static const FindingCode codes[] = {
#define X(complaint, code) CODE_##code,
        COMPLAINTS(X)
#undef X
    };
    return codes[complaint];
}

Finding *report(Reporter *r, const CoreFunction *function, FindingCode code, Severity severity,
                Span span, const char *message) {
    function = function ? function->owner : NULL;
    if ((severity == SEVERITY_WARNING && r->e->request->level == LEVEL_DEFINITE) ||
        (function && function->silenced & 1U << code)) {
        return NULL;
    }
    Finding *finding = finding_add(r->findings, code, severity, span, "%s", message);
    r->findings->list.count--;
    VEC_PUSH(r->e->arena, &r->reported,
             (Reported){finding, function, .is_side_car = r->is_spec_syntax, .weight = 1});
    finding->module = r->e->module->name;
    finding->function = function ? function->name : NO_ATOM;
    finding->arity = function ? function->arity : 0;
    return finding;
}

Finding *report_verdict(Reporter *r, const Verdict *verdict, FindingCode code, Span span,
                        const char *message) {
    return report(r, verdict->context->function, code,
                  verdict->is_certain ? SEVERITY_ERROR : SEVERITY_WARNING, span, message);
}

static void word_peek(Reporter *r, const Verdict *verdict) {
    const TypeDefinition *closed = verdict->seen.value->terms[0]->head.definition;
    const char *message =
        text_format(r->e->arena, "this pattern takes apart %s, which is abstract outside %s",
                    show_value(r, verdict->seen.value), show_atom(r, closed->module));
    const Core *test = verdict->seen.demand.at;
    Finding *finding = report_verdict(r, verdict, CODE_BROKEN_ABSTRACTION, test->span, message);
    if (finding) {
        trace_origin(r, finding, verdict->context, test->kids[0], verdict->seen.value);
    }
}

static void word_index(Reporter *r, const Verdict *verdict) {
    const Demand *demand = &verdict->seen.demand;
    const char *message = text_format(
        r->e->arena, "the index %s given to %s is outside %s", show_value(r, verdict->seen.value),
        show_name(r, demand->callee), show_value(r, demand->expected));
    report_verdict(r, verdict, CODE_BAD_ARGUMENT, demand->at->span, message);
}

static void word_refused(Reporter *r, const Verdict *verdict) {
    const Demand *demand = &verdict->seen.demand;
    const char *message =
        text_format(r->e->arena,
                    demand->declaration.source ? "%s hands %s on to clauses that do not take it"
                                               : "the server has no %s to take %s",
                    show_name(r, demand->callee), show_value(r, verdict->seen.value));
    Finding *finding = report_verdict(r, verdict, CODE_BAD_MESSAGE, demand->at->span, message);
    if (finding && demand->declaration.source) {
        finding_add_note(r->findings, finding, demand->declaration, "the first of them");
    }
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
    report_verdict(r, verdict, CODE_MAY_RAISE, verdict->seen.demand.at->span, message);
}

static bool is_spec_file(Span span) {
    const char *dot = span.source ? strrchr(span.source->path, '.') : NULL;
    return dot && strcmp(dot, ".spec") == 0;
}

void choose_syntax(Reporter *r, const CoreFunction *function, Span declaration) {
    const Spec *spec = function ? function->owner->spec : NULL;
    r->is_spec_syntax =
        declaration.source ? is_spec_file(declaration) : spec && spec->source == SPEC_SIDE_CAR;
}

static void word(Reporter *r, const Verdict *verdict) {
    const Demand *demand = &verdict->seen.demand;
    choose_syntax(r, verdict->context->function, demand->declaration);
    switch (demand->complaint) {
    case COMPLAINT_NO_CLAUSE:
    case COMPLAINT_NO_HEAD:
    case COMPLAINT_REQUEST:
        word_unmatched(r, verdict);
        break;
    case COMPLAINT_UNDEFINED:
        report_undefined(r, verdict->context->function, demand->at, demand->callee,
                         verdict->is_certain);
        break;
    case COMPLAINT_PEEK:
        word_peek(r, verdict);
        break;
    case COMPLAINT_INDEX:
        word_index(r, verdict);
        break;
    case COMPLAINT_REFUSED:
        word_refused(r, verdict);
        break;
    case COMPLAINT_RAISE:
        word_raise(r, verdict);
        break;
    default:
        word_unmet_demand(r, verdict);
    }
}

void word_verdict(Reporter *r, const Verdict *verdict) {
    uint32_t before = r->reported.count;
    word(r, verdict);
    bool is_witness = verdict->seen.is_total || verdict->is_certain || r->d->is_strict;
    if (r->reported.count > before && VEC_LAST(&r->reported).is_approximate && !is_witness) {
        r->reported.count--;
    }
}
