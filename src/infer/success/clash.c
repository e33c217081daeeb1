/* A contract that shares nothing with its function's success typing cannot be right (Jiménez,
 * Lindahl and Sagonas 2007, section 4, case 4).
 *
 * A check has usually shown that it shares something, or else has reported the cause. Only the
 * functions for which it has done neither are inferred. */
#include "infer/infer.h"
#include "infer/success/solver.h"
#include "value/print.h"

enum { WIDTH = 70 };

static bool has_witness(Domain *d, Value value) {
    EACH_TERM (term, value_expand(d, value)) {
        if (term->head.grade <= GRADE_LOOSE) {
            return true;
        }
    }
    return false;
}

static bool may_clash(const Engine *e, const CoreFunction *function) {
    const FunctionFacts *facts = function_facts(e, function);
    bool may_return = false;
    for (const Context *context = facts->last_context; context; context = context->previous) {
        if (!context->signature) {
            continue;
        }
        Value expected = context->expectations[0].expected;
        Value result = context->result.value;
        if (has_witness(e->d, value_extract(e->d, result, expected)) ||
            (result->count && expected->flags & VALUE_UNIVERSAL)) {
            return false;
        }
        may_return |=
            !value_is_empty(e->d, expected) && !value_is_empty(e->d, context->arguments.value);
    }
    return may_return && !facts->is_incomplete && !(function->silenced & 1U << CODE_BAD_SPEC);
}

static bool has_finding(const Findings *findings, const CoreFunction *function) {
    VEC_EACH (each, &findings->list) {
        const Finding *finding = *each;
        if (finding->severity == SEVERITY_ERROR && finding->function == function->name &&
            finding->arity == function->arity) {
            return true;
        }
    }
    return false;
}

/* What the function may return against its spec has the same cause as the clash. */
static void drop_echoes(Findings *findings, const CoreFunction *function) {
    uint32_t kept = 0;
    VEC_EACH (each, &findings->list) {
        Finding *finding = *each;
        if (finding->code != CODE_BAD_RETURN || finding->function != function->name ||
            finding->arity != function->arity) {
            findings->list.items[kept++] = finding;
        }
    }
    findings->list.count = kept;
}

static void report_clash(Solver *s, const CoreFunction *function, Span span, const char *what,
                         Value found, Findings *findings) {
    drop_echoes(findings, function);
    Text name = {.arena = findings->arena};
    atom_print(s->d->atoms, function->name, &name);
    PrintStyle style = {function->spec->source == SPEC_SIDE_CAR, WIDTH, true};
    Finding *finding = finding_add(
        findings, CODE_BAD_SPEC, SEVERITY_ERROR, span,
        "the spec of %s/%u shares nothing with its code, which returns %s %s", text_string(&name),
        function->arity, what, value_print(s->d, simplify(&s->simplifier, found, 0), style));
    finding->module = s->e->module->name;
    finding->function = function->name;
    finding->arity = function->arity;
    finding_add_note(findings, finding, function->body->select->clauses.items[0].span, "the code");
}

static void compare_arguments(Solver *s, CoreFunction *function, Findings *findings) {
    Summary *summary = summary_of(s, function);
    Value declared = contract_row(s, function);
    solver_set_aside_contract(s, function);
    for (uint32_t i = 0; summary->domain.value->count && i < function->arity; i++) {
        Value taken = row_column(summary->domain.value, i);
        if (!value_overlaps(s->d, taken, row_column(declared, i))) {
            report_clash(s, function, function->spec->signatures[0].parameters[i]->span,
                         text_format(findings->arena, "only if argument %u is", i + 1), taken,
                         findings);
            return;
        }
    }
}

static void compare(Solver *s, CoreFunction *function, Findings *findings) {
    solver_generalise(s, function);
    Value result = summary_of(s, function)->result.value;
    if (!result->count) {
        compare_arguments(s, function, findings);
    } else if (!value_overlaps(s->d, result, contract_result(s, function))) {
        report_clash(s, function, function->spec->signatures[0].result->span, "only", result,
                     findings);
    }
}

void infer_clashes(Engine *e, Findings *findings) {
    Solver *s = NULL;
    VEC_EACH (function, &e->module->functions) {
        if ((*function)->spec && may_clash(e, *function) && !has_finding(findings, *function)) {
            s = s ? s : solver_new(e->request, e->module, e->arena);
            compare(s, *function, findings);
        }
    }
}
