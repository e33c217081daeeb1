/* Variables that a match compares where it was meant to bind. Lowering finds the candidates
 * (core/rebinding.c), and what the callee returns rules some of them out. */
#include "engine/judge/judging.h"

/* A comparison that is known never to hold has a verdict already. */
static bool is_inside_failed_match(const Engine *e, Span span) {
    VEC_EACH (verdict, &e->judge->verdicts) {
        if (verdict->code == CODE_UNMATCHED_VALUE && verdict->span.source == span.source &&
            verdict->span.start == span.start) {
            return true;
        }
    }
    return false;
}

/* Whether the expression gives a parameter of its function, if it returns at all. */
static bool gives_parameter(const Engine *e, const CoreFunction *function, const Core *node) {
    node = core_last_expression(node);
    if (node->kind != CORE_SELECT) {
        return (node->kind == CORE_READ && node->place->parent == function->row) ||
               call_has_trait(e, node, BUILTIN_RAISES);
    }
    VEC_EACH (clause, &node->select->clauses) {
        if (!clause->body || !gives_parameter(e, function, clause->body)) {
            return false;
        }
    }
    return true;
}

typedef struct Search {
    Span span;
    const Core *call;
} Search;

static void look_for_call(const Core *node, void *data) {
    Search *s = data;
    if ((node->kind == CORE_CALL || node->kind == CORE_REMOTE) &&
        node->span.start == s->span.start && node->span.end == s->span.end) {
        s->call = node;
    }
}

/* In `Name = check(Name)`, a callee that gives back what it is given makes the match hold. */
static bool is_echoed(Engine *e, const Rebinding *rebinding) {
    Search search = {rebinding->value, NULL};
    core_visit(rebinding->value.source ? rebinding->function->body : NULL, look_for_call, &search);
    const Core *call = search.call;
    if (!call || call_has_trait(e, call, BUILTIN_ECHOES)) {
        return call != NULL;
    }
    const CoreFunction *callee = call->kind == CORE_CALL ? call->function : NULL;
    if (!callee && e->request->code.find) {
        callee = target_code(e, target_of_call(e, call));
    }
    return callee && !callee->is_stub && gives_parameter(e, callee, callee->body);
}

void judge_rebindings(Engine *e) {
    VEC_EACH (rebinding, &e->module->rebindings) {
        Verdict verdict = {.kind = VERDICT_REBINDING,
                           .code = CODE_ALREADY_BOUND,
                           .function = rebinding->function,
                           .span = rebinding->span,
                           .rebinding = rebinding};
        if (!is_inside_failed_match(e, rebinding->span) && !is_echoed(e, rebinding)) {
            judge_submit(e, verdict,
                         (Fault){WRONG_SOMETIMES, HITS_CODE, excuses_in(rebinding->flags),
                                 .witness.source = SOURCE_BUILT});
        }
    }
}
