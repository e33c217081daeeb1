#include "engine/judge/judging.h"

void judge_init(Engine *e) {
    e->judge = NEW(e->arena, Judge);
}

bool context_is_live(const Engine *e, const Context *context) {
    return context->live_in == e->judge->round;
}

static bool counts(const Engine *e, Verdict *verdict, Fault fault) {
    if (verdict->function && verdict->function->owner->silenced & 1U << verdict->code) {
        fault.excuses |= EXCUSE_SILENCED;
    }
    return policy_counts(e->level, &fault, &verdict->severity);
}

void judge_submit(Engine *e, Verdict verdict, Fault fault) {
    verdict.obstacle = fault.obstacle;
    if (counts(e, &verdict, fault)) {
        VEC_PUSH(e->arena, &e->judge->verdicts, verdict);
    }
}

static Extent extent_of(const Verdict *verdict, bool is_certain) {
    if (is_certain) {
        return WRONG_ALWAYS;
    }
    return verdict->seen.is_total ? WRONG_IN_ONE_CALL : WRONG_SOMETIMES;
}

static bool is_excused(Engine *e, const Verdict *verdict) {
    const Demand *demand = &verdict->seen.demand;
    Fault fault = {.extent = extent_of(verdict, failure_is_certain(e, verdict))};
    fault.excuses |= demand->at->flags & CORE_TRIED ? EXCUSE_TRIED : 0;
    fault.excuses |= demand->at->flags & CORE_MEANT_TO_FAIL ? EXCUSE_ON_PURPOSE : 0;
    fault.excuses |= demand->at->flags & CORE_GENERATED ? EXCUSE_GENERATED : 0;
    if (!fault.excuses && demand->complaint == COMPLAINT_RAISE && exception_is_caught(e, verdict)) {
        fault.excuses = EXCUSE_CAUGHT;
    }
    return policy_excuses(e->level, &fault);
}

/* A callback may leave it to a `case` or a helper to tell requests apart. One that those refuse is
 * the fault of its sender, as it is when the callback's own clauses do. */
static void blame_the_request(Engine *e, Verdict *verdict) {
    const Observation *seen = &verdict->seen;
    const Context *callback = verdict->context;
    while (callback->entered_by && !callback->is_root && context_is_live(e, callback) &&
           callback->entered_by->complaint != COMPLAINT_REQUEST) {
        callback = callback->caller;
    }
    const Edge *sending =
        context_is_live(e, callback) && !callback->is_root ? callback->entered_by : NULL;
    if (!sending || !sending->row || !seen->is_total ||
        complaint_code(seen->demand.complaint) != CODE_UNMATCHED_VALUE) {
        return;
    }
    Value request = value_element(e->d, sending->row, 0);
    const Core *select = verdict->edge ? verdict->edge->function->body : seen->demand.at;
    bool is_row = verdict->edge || select->select->subject_is_tuple;
    if ((is_row ? value_element(e->d, seen->value, 0) : seen->value) == request) {
        Demand demand = {
            COMPLAINT_REFUSED, sending->call, .expected = e->d->none,
            .callee = {e->module->name, callback->function->name, callback->function->arity},
            .declaration = select->select->clauses.items[0].span};
        *verdict =
            (Verdict){{demand, request, true, NULL}, callback->caller, NULL, .is_certain = false};
    }
}

static int strength(const Verdict *verdict) {
    return verdict->is_certain * 4 + verdict->seen.is_total * 2 + !verdict->context->group;
}

/* One finding for each place and code: the first of the strongest. */
static Verdicts choose(Engine *e, const Verdicts *all) {
    Verdicts chosen = {0};
    IntMap *places = intmap_new(e->arena);
    VEC_EACH (verdict, all) {
        const Demand *demand = &verdict->seen.demand;
        if (is_excused(e, verdict)) {
            continue;
        }
        blame_the_request(e, verdict);
        verdict->is_certain |= failure_is_certain(e, verdict);
        uint64_t key = intmap_pair(demand->at->id, complaint_code(demand->complaint));
        uint64_t known = intmap_get(places, key);
        if (!known || !chosen.items) {
            VEC_PUSH(e->arena, &chosen, *verdict);
            intmap_put(places, key, chosen.count);
        } else if (strength(verdict) > strength(&chosen.items[known - 1])) {
            chosen.items[known - 1] = *verdict;
        }
    }
    return chosen;
}

static void judge_failure(Engine *e, Verdict verdict) {
    Fault fault = {extent_of(&verdict, verdict.is_certain),
                   .obstacle = verdict.seen.demand.is_inferred ? HITS_SUCCESS_TYPING : HITS_DEMAND};
    if (!policy_counts(e->level, &fault, &verdict.severity)) {
        return; /* whatever its cause, which is costly to find */
    }
    find_cause(e, &verdict);
    if (counts(e, &verdict, fault)) {
        trace_cause(e, &verdict);
        fault.witness = verdict.cause.provenance;
        judge_submit(e, verdict, fault);
    }
}

static void judge_incomplete_functions(Engine *e) {
    VEC_EACH (function, &e->module->functions) {
        if (function_facts(e, *function)->is_incomplete) {
            Verdict verdict = {.kind = VERDICT_INCOMPLETE,
                               .code = CODE_INCOMPLETE,
                               .function = *function,
                               .span = (*function)->body->select->clauses.items[0].span};
            judge_submit(e, verdict, (Fault){.obstacle = LEFT_UNCHECKED});
        }
    }
}

Verdicts judge_module(Engine *e) {
    Verdicts all = gather_failures(e);
    VEC_EACH (verdict, &e->judge->recovered) {
        VEC_PUSH(e->arena, &all, *verdict);
    }
    if (e->level->tracks_exceptions) {
        find_exposed_contexts(e);
    }
    Verdicts chosen = choose(e, &all);
    judge_incomplete_functions(e);
    if (!e->solution->is_incomplete) {
        judge_dead_clauses(e);
        judge_unhandled_messages(e);
    }
    judge_undefined_calls(e);
    VEC_EACH (verdict, &chosen) {
        judge_failure(e, *verdict);
    }
    return e->judge->verdicts;
}
