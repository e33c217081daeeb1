#include "engine/judge/judging.h"

void judge_init(Engine *e) {
    e->judge = NEW(e->arena, Judge);
    e->judge->blamed = intmap_new(e->arena);
}

bool context_is_live(const Engine *e, const Context *context) {
    return context->live_in == e->judge->round;
}

/* Two runs, or two copies of one module, have different nodes but the same spans. */
static uint64_t place_key(Span span, FindingCode code) {
    return (uint64_t)span.source->length << 44 ^ (uint64_t)span.start << 20 ^
           (uint64_t)(span.end - span.start) << 5 ^ code;
}

static bool is_blamed(const Engine *e, Span span, FindingCode code) {
    return span.source && intmap_get(e->judge->blamed, place_key(span, code));
}

static void note_blamed(Engine *e, const Verdict *verdict) {
    if (verdict->span.source) {
        intmap_put(e->judge->blamed, place_key(verdict->span, verdict->code), true);
    }
}

static bool submit(Engine *e, Verdict verdict, Fault fault) {
    const CoreFunction *owner = verdict.function ? verdict.function->owner : NULL;
    fault.excuses |= owner && owner->silenced & 1U << verdict.code ? EXCUSE_SILENCED : 0;
    fault.involves_side_car |= owner && owner->spec && owner->spec->source == SPEC_SIDE_CAR;
    verdict.obstacle = fault.obstacle;
    bool is_known = e->level->keeps != KEEPS_ALL && is_blamed(e, verdict.span, verdict.code);
    if (is_known || !is_in_excerpt(e, verdict.span) ||
        !policy_counts(e->level, &fault, &verdict.severity)) {
        return false;
    }
    note_blamed(e, &verdict);
    VEC_PUSH(e->arena, &e->judge->verdicts, verdict);
    return true;
}

void judge_submit(Engine *e, Verdict verdict, Fault fault) {
    submit(e, verdict, fault);
}

static bool is_excused(Engine *e, const Verdict *verdict) {
    const Demand *demand = &verdict->seen.demand;
    Fault fault = {.extent = extent_of(verdict, failure_is_certain(e, verdict))};
    fault.excuses = excuses_in(demand->at->flags);
    if (demand->complaint == COMPLAINT_UNDEFINED &&
        may_be_absent(e, demand->at, verdict->context->function, demand->callee)) {
        fault.excuses |= EXCUSE_SETTING;
    }
    if (!fault.excuses && demand->complaint == COMPLAINT_RAISE && exception_is_caught(e, verdict)) {
        fault.excuses = EXCUSE_CAUGHT;
    }
    return policy_excuses(e->level, &fault);
}

/* A callback may leave it to a `case` or a helper to tell requests apart. One that those refuse is
 * the fault of its sender, as it is when the callback's own clauses do. Returns false if that is no
 * fault, because the callback takes the request another way, as it may in another state. */
static bool blame_the_request(Engine *e, Verdict *verdict) {
    const Observation *seen = &verdict->seen;
    Context *callback = verdict->context;
    while (callback->entered_by && !callback->is_root && context_is_live(e, callback) &&
           callback->entered_by->complaint != COMPLAINT_REQUEST) {
        callback = callback->caller;
    }
    const Edge *sending =
        context_is_live(e, callback) && !callback->is_root ? callback->entered_by : NULL;
    if (!sending || !sending->row || !seen->is_total ||
        complaint_code(seen->demand.complaint) != CODE_UNMATCHED_VALUE) {
        return true;
    }
    Value request = value_element(e->d, sending->row, 0);
    const Core *select = verdict->edge ? verdict->edge->function->body : seen->demand.at;
    bool is_row = verdict->edge || select->select->subject_is_tuple;
    if ((is_row ? value_element(e->d, seen->value, 0) : seen->value) == request) {
        Demand demand = {
            COMPLAINT_MESSAGE, sending->call, .topic = TOPIC_HANDED_ON,
            .callee = {e->module->name, callback->function->name, callback->function->arity},
            .declaration = select->select->clauses.items[0].span};
        *verdict =
            (Verdict){{demand, request, true, NULL}, callback->caller, NULL, .is_certain = false};
        return clauses_entered(e, callback, callback->function->body->select) < 2;
    }
    return true;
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
        if (is_excused(e, verdict) || !blame_the_request(e, verdict)) {
            continue;
        }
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

/* The failure behind the call, if the value that breaks a spec there leads to one. */
static Verdict *failure_behind(const Verdicts *followed, const Verdict *breach) {
    VEC_EACH (verdict, followed) {
        bool is_same_call = verdict->edge->breaks_spec &&
                            verdict->seen.demand.index == breach->seen.demand.index &&
                            (verdict->seen.demand.at == breach->seen.demand.at ||
                             verdict->edge->call == breach->seen.demand.at);
        if (is_same_call && breach->seen.demand.is_advisory) {
            return verdict;
        }
    }
    return NULL;
}

static void judge_failure(Engine *e, Verdict verdict, const Verdicts *followed) {
    Fault fault = {extent_of(&verdict, verdict.is_certain),
                   .obstacle = verdict.seen.demand.is_inferred ? HITS_SUCCESS_TYPING : HITS_CODE};
    if (!policy_may_count(e->level, &fault)) {
        return;
    }
    find_cause(e, &verdict);
    trace_cause(e, &verdict, NULL);
    fault = fault_of(e, &verdict);
    blame_the_state(e, &verdict, &fault);
    if (verdict.seen.demand.topic == TOPIC_FAILING_STATE &&
        is_blamed(e, verdict.span, verdict.code)) {
        return;
    }
    const Verdict *behind = failure_behind(followed, &verdict);
    if (behind) {
        /* A failure that hangs on something else as well is not held against a breach of a spec. */
        bool is_straight = behind->cause.provenance.branches <= fault.witness.branches;
        verdict.failure = behind->failure;
        fault.obstacle = is_straight ? HITS_CODE : fault.obstacle;
    }
    submit(e, verdict, as_disagreement(e, &verdict, fault));
}

/* A fault that this module's own code has been blamed for is not blamed on its callers as well. */
static void judge_followed(Engine *e, const Verdict *verdict) {
    const Verdict *failure = verdict->failure;
    const Select *head = failure->edge ? failure->edge->function->body->select : NULL;
    bool is_known = is_blamed(e, verdict->span, verdict->code) ||
                    is_blamed(e, failure->span, failure->code) ||
                    (head && is_blamed(e, head->clauses.items[0].span, CODE_UNMATCHED_VALUE));
    Fault fault = {.extent = extent_of(verdict, verdict->is_certain),
                   .obstacle = failure->kind == VERDICT_UNDEFINED ? HITS_NOTHING : HITS_CODE,
                   .excuses = excuses_in(verdict->seen.demand.at->flags),
                   .involves_side_car = verdict->cause.involves_side_car,
                   .is_followed = true,
                   .witness = verdict->cause.provenance};
    if (!is_known && !verdict->edge->breaks_spec) {
        submit(e, *verdict, as_disagreement(e, verdict, fault));
    }
}

/* Takes those that lie in followed code, or at the head of it, out of the failures. */
static Verdicts take_followed(Engine *e, Verdicts *failures) {
    Verdicts followed = {0};
    uint32_t kept = 0;
    VEC_EACH (failure, failures) {
        if (is_followed(failure->context->function) ||
            (failure->edge && is_followed(failure->edge->function))) {
            VEC_PUSH(e->arena, &followed, *failure);
        } else {
            failures->items[kept++] = *failure;
        }
    }
    failures->count = kept;
    return followed;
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

Verdicts judge_module(Engine *e, const Verdicts *known) {
    VEC_EACH (verdict, known) {
        note_blamed(e, verdict);
    }
    Verdicts all = gather_failures(e, true);
    Verdicts behind_calls = take_followed(e, &all);
    Verdicts followed = blame_followed_failures(e, &behind_calls);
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
    }
    if (!e->solution->is_incomplete && !e->request->excerpt.source) {
        judge_lapses(e);
        judge_unhandled_messages(e);
    }
    judge_undefined_calls(e);

    VEC_EACH (verdict, &chosen) {
        judge_failure(e, *verdict, &followed);
    }
    for (int is_certain = 1; is_certain >= 0; is_certain--) {
        VEC_EACH (verdict, &followed) {
            if (verdict->is_certain == is_certain) {
                judge_followed(e, verdict);
            }
        }
    }
    judge_rebindings(e);
    return e->judge->verdicts;
}
