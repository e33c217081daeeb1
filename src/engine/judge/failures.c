/* Collecting the failures that the analysis has observed, and going on past those that are final.
 */
#include "engine/judge/judging.h"

typedef VEC(Context *) Contexts;

/* The contexts that the roots still call, nearest first. The rest saw only part of their values. */
static Contexts find_live_contexts(Engine *e) {
    Contexts live = {0};
    e->judge->round++;
    VEC_EACH (context, &e->solution->contexts) {
        if ((*context)->is_root) {
            (*context)->live_in = e->judge->round;
            (*context)->callers = NULL;
            VEC_PUSH(e->arena, &live, *context);
        }
    }
    for (uint32_t i = 0; i < live.count; i++) {
        Context *caller = live.items[i];
        VEC_EACH (edge, &caller->edges) {
            Context *callee = edge->callee;
            if (callee && callee->live_in != e->judge->round &&
                !(edge->call->flags & CORE_MEANT_TO_FAIL)) {
                callee->live_in = e->judge->round;
                callee->callers = NULL;
                callee->caller = caller;
                callee->entered_by = edge;
                VEC_PUSH(e->arena, &live, callee);
            }
        }
    }
    return live;
}

/* Whether a specified function's clauses may miss something, and are not reported for it. */
static bool is_unblamed(const Engine *e, const CoreFunction *function) {
    bool may_fail = false;
    for (const Context *context = function_facts(e, function)->last_context; context;
         context = context->previous) {
        may_fail |= context->head_may_fail;
        VEC_EACH (seen, &context->observations) {
            if (seen->demand.at == function->body) {
                return false;
            }
        }
    }
    return may_fail;
}

/* A request is not blamed for the state that the server is in. */
static Value blamed_row(Engine *e, const Edge *edge) {
    Domain *d = e->d;
    Value parts[] = {value_element(d, edge->row, 0), d->dynamic, d->dynamic};
    return edge->complaint == COMPLAINT_REQUEST ? value_of_tuple(d, 0, parts, edge->function->arity)
                                                : edge->row;
}

static void judge_edge(Engine *e, Context *caller, Edge *edge, Verdicts *verdicts) {
    if (!edge->missed) {
        bool may_fail = edge->row && (edge->callee ? edge->callee->head_may_fail
                                                   : is_unblamed(e, edge->function));
        HeadMatch head = may_fail ? try_head(e, edge->function, blamed_row(e, edge), NULL)
                                  : (HeadMatch){true, e->d->none};
        edge->missed = head.missed;
        edge->may_match = head.may_match;
    }
    *node_marks(e, edge->call) |= edge->may_match ? 1U << edge->complaint : 0;
    if (edge->missed->count) {
        Observation seen = {{edge->complaint, edge->call, .expected = e->d->none},
                            edge->missed,
                            !edge->may_match,
                            NULL};
        VEC_PUSH(e->arena, verdicts, (Verdict){seen, caller, edge, .is_certain = false});
    }
}

static void list_callers(Engine *e, const Contexts *live) {
    for (uint32_t i = live->count; i-- > 0;) {
        Context *context = live->items[i];
        for (uint32_t k = context->edges.count; k-- > 0;) {
            const Edge *edge = &context->edges.items[k];
            if (edge->callee && !(edge->call->flags & CORE_MEANT_TO_FAIL)) {
                Caller caller = {context, edge, edge->callee->callers};
                edge->callee->callers = arena_copy(e->arena, &caller, sizeof caller);
            }
        }
    }
}

Verdicts gather_failures(Engine *e, bool is_final) {
    Verdicts verdicts = {0};
    Contexts live = find_live_contexts(e);
    if (is_final) {
        list_callers(e, &live);
    }
    VEC_EACH (context, &live) {
        if (!is_final && is_followed((*context)->function)) {
            continue;
        }
        VEC_EACH (seen, &(*context)->observations) {
            VEC_PUSH(e->arena, &verdicts, (Verdict){*seen, *context, NULL, .is_certain = false});
        }
        VEC_EACH (edge, &(*context)->edges) {
            judge_edge(e, *context, edge, &verdicts);
        }
    }
    return verdicts;
}

bool failure_is_certain(const Engine *e, const Verdict *failure) {
    const Demand *demand = &failure->seen.demand;
    return !(*node_marks(e, demand->at) & 1U << demand->complaint) &&
           demand->complaint != COMPLAINT_RAISE && !topic_is_lapse(demand->topic) &&
           !function_facts(e, failure->context->function->owner)->is_incomplete;
}

static void remember(Engine *e, Verdict verdict) {
    verdict.is_certain = failure_is_certain(e, &verdict);
    verdict.edge = verdict.edge ? arena_copy(e->arena, verdict.edge, sizeof(Edge)) : NULL;
    VEC_PUSH(e->arena, &e->judge->recovered, verdict);
}

static bool stops_the_analysis(Complaint complaint) {
    return complaint > COMPLAINT_RETURNED_FUN && complaint != COMPLAINT_FORGERY &&
           complaint != COMPLAINT_FORMAT;
}

static bool is_recovered(const Engine *e, const Verdict *verdict) {
    return *node_marks(e, verdict->seen.demand.at) & MARK_RECOVERS &&
           verdict->context->has_recovered;
}

/* A record is built whatever its fields' types say. Until the analysis has gone on past that, a
 * server's state may lack values, and a failure on it is not final. */
static bool has_new_field_failure(const Engine *e, const Verdicts *verdicts) {
    VEC_EACH (verdict, verdicts) {
        if (verdict->seen.demand.complaint == COMPLAINT_FIELD && verdict->seen.is_total &&
            !is_recovered(e, verdict)) {
            return true;
        }
    }
    return false;
}

/* A callee that a call fails to match is analysed from nothing known, as the clause that the call
 * was meant for would otherwise be reported too. */
bool judge_recover(Engine *e) {
    Verdicts verdicts = gather_failures(e, false);
    bool has_recovered = false;
    bool waits_for_fields = process_is_server(e) && has_new_field_failure(e, &verdicts);
    VEC_EACH (verdict, &verdicts) {
        const Demand *demand = &verdict->seen.demand;
        Context *context = verdict->context;

        bool is_behind_call = verdict->edge && is_followed(verdict->edge->function);
        if (!verdict->seen.is_total || is_recovered(e, verdict) || is_behind_call ||
            !stops_the_analysis(demand->complaint) ||
            (waits_for_fields && demand->complaint != COMPLAINT_FIELD)) {
            continue;
        }
        if (context->group || process_is_server(e)) {
            remember(e, *verdict);
        }
        *node_marks(e, demand->at) |= MARK_RECOVERS;
        context->has_recovered = has_recovered = true;
        store_schedule(&e->d->store, &context->task);
        const Context *callee = verdict->edge ? verdict->edge->callee : NULL;
        if (callee && !core_is_fun(callee->function) && !callee->function->is_entry &&
            !callee->function->spec) {
            check_from_unknown(e, callee->function, callee->scope, NULL);
        }
    }
    return has_recovered;
}
