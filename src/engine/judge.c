#include "engine/process.h"
#include "engine/verdict.h"

typedef VEC(Context *) Contexts;

/* The contexts that the roots still call, nearest first. The rest saw only part of their values. */
static Contexts find_live_contexts(Engine *e) {
    Contexts live = {0};
    e->round++;
    VEC_EACH (context, &e->contexts) {
        if ((*context)->is_root) {
            (*context)->live_in = e->round;
            VEC_PUSH(e->arena, &live, *context);
        }
    }
    for (uint32_t i = 0; i < live.count; i++) {
        Context *caller = live.items[i];
        VEC_EACH (edge, &caller->edges) {
            Context *callee = edge->callee;
            if (callee && callee->live_in != e->round &&
                !(edge->call->flags & CORE_MEANT_TO_FAIL)) {
                callee->live_in = e->round;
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
    for (const Context *context = e->facts[function->index].last_context; context;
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
        HeadVerdict head = may_fail ? try_head(e, edge->function, blamed_row(e, edge), NULL)
                                    : (HeadVerdict){true, e->d->none};
        edge->missed = head.missed;
        edge->may_match = head.may_match;
    }
    e->marks[edge->call->id] |= edge->may_match ? 1U << edge->complaint : 0;
    if (edge->missed->count) {
        Observation seen = {{edge->complaint, edge->call, .expected = e->d->none},
                            edge->missed,
                            !edge->may_match,
                            NULL};
        VEC_PUSH(e->arena, verdicts, (Verdict){seen, caller, edge, false});
    }
}

static Verdicts gather(Engine *e) {
    Verdicts verdicts = {0};
    Contexts live = find_live_contexts(e);
    VEC_EACH (context, &live) {
        VEC_EACH (seen, &(*context)->observations) {
            VEC_PUSH(e->arena, &verdicts, (Verdict){*seen, *context, NULL, false});
        }
        VEC_EACH (edge, &(*context)->edges) {
            judge_edge(e, *context, edge, &verdicts);
        }
    }
    return verdicts;
}

static bool is_certain(const Engine *e, const Verdict *verdict) {
    const Demand *demand = &verdict->seen.demand;
    return !(e->marks[demand->at->id] & 1U << demand->complaint) &&
           demand->complaint != COMPLAINT_RAISE && demand->complaint != COMPLAINT_REFUSED &&
           !e->facts[verdict->context->function->owner->index].is_incomplete;
}

static void remember(Engine *e, Verdict verdict) {
    verdict.is_certain = is_certain(e, &verdict);
    verdict.edge = verdict.edge ? arena_copy(e->arena, verdict.edge, sizeof(Edge)) : NULL;
    VEC_PUSH(e->arena, &e->recovered, verdict);
}

static bool stops_the_analysis(Complaint complaint) {
    return complaint > COMPLAINT_RETURNED_FUN && complaint != COMPLAINT_FORGERY;
}

/* A callee that a call fails to match is analysed from nothing known, as the clause that the call
 * was meant for would otherwise be reported too. */
bool judge_recover(Engine *e) {
    Verdicts verdicts = gather(e);
    bool has_recovered = false;
    VEC_EACH (verdict, &verdicts) {
        const Demand *demand = &verdict->seen.demand;
        Context *context = verdict->context;
        bool is_known = e->marks[demand->at->id] & MARK_RECOVERS && context->has_recovered;
        if (!verdict->seen.is_total || is_known || !stops_the_analysis(demand->complaint)) {
            continue;
        }
        if (context->group || e->processes.is_server) {
            remember(e, *verdict);
        }
        e->marks[demand->at->id] |= MARK_RECOVERS;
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

/* Lowers what is sure to be caught around a context, and around its callees in turn. */
static void expose(Engine *e, Context *context, Value caught, Contexts *waiting) {
    Value before = context->caught;
    if (!before || !value_fits(e->d, before, caught, RIGOUR_SETS)) {
        context->caught = before ? value_extract(e->d, before, caught) : caught;
        context->caught = context->caught == before ? e->d->none : context->caught;
        VEC_PUSH(e->arena, waiting, context);
    }
}

static void find_exposed_contexts(Engine *e) {
    Contexts waiting = {0};
    VEC_EACH (context, &e->contexts) {
        bool may_return =
            (*context)->signature && !value_is_empty(e->d, (*context)->expectations[0].expected);
        if (may_return) {
            expose(e, *context, e->d->none, &waiting);
        }
    }
    while (waiting.count) {
        const Context *caller = waiting.items[--waiting.count];
        VEC_EACH (edge, &caller->edges) {
            if (edge->callee) {
                expose(e, edge->callee, value_join(e->d, caller->caught, edge->caught), &waiting);
            }
        }
    }
}

static bool is_caught(Engine *e, const Verdict *verdict) {
    Value around = verdict->context->caught;
    return !around || value_fits(e->d, verdict->seen.value,
                                 value_join(e->d, around, verdict->seen.caught), RIGOUR_SETS);
}

static bool is_blameless(Engine *e, const Verdict *verdict) {
    const Demand *demand = &verdict->seen.demand;
    bool is_tried = demand->at->flags & CORE_TRIED && !is_certain(e, verdict) && !e->d->is_strict;
    return is_tried || demand->at->flags & (CORE_MEANT_TO_FAIL | CORE_GENERATED) ||
           (demand->complaint == COMPLAINT_RAISE && is_caught(e, verdict));
}

/* A callback may leave it to a `case` or a helper to tell requests apart. One that those refuse is
 * the fault of its sender, as it is when the callback's own clauses do. */
static void blame_the_request(Engine *e, Verdict *verdict) {
    const Observation *seen = &verdict->seen;
    const Context *callback = verdict->context;
    while (callback->entered_by && !callback->is_root && callback->live_in == e->round &&
           callback->entered_by->complaint != COMPLAINT_REQUEST) {
        callback = callback->caller;
    }
    const Edge *sending =
        callback->live_in == e->round && !callback->is_root ? callback->entered_by : NULL;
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
        *verdict = (Verdict){{demand, request, true, NULL}, callback->caller, NULL, false};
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
        if (is_blameless(e, verdict)) {
            continue;
        }
        blame_the_request(e, verdict);
        verdict->is_certain |= is_certain(e, verdict);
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

static void report_incomplete(Reporter *r) {
    VEC_EACH (function, &r->e->module->functions) {
        if (r->e->facts[(*function)->index].is_incomplete) {
            const char *message = text_format(
                r->e->arena, "%s is too costly to analyse in full; parts of it are unchecked",
                show_function(r, *function));
            report(r, *function, CODE_INCOMPLETE, SEVERITY_NOTE,
                   (*function)->body->select->clauses.items[0].span, message);
        }
    }
}

void judge_report(Engine *e, Findings *findings) {
    Reporter r = {e, e->d, findings, .recording = NULL};
    Verdicts all = gather(e);
    VEC_EACH (verdict, &e->recovered) {
        VEC_PUSH(e->arena, &all, *verdict);
    }
    if (e->d->is_strict) {
        find_exposed_contexts(e);
    }
    Verdicts chosen = choose(e, &all);
    report_incomplete(&r);
    if (!e->is_incomplete) {
        report_dead_clauses(&r);
        report_unhandled_messages(&r);
    }
    report_remote_calls(&r);
    VEC_EACH (verdict, &chosen) {
        bool counts = e->request->level > LEVEL_DEFINITE && !verdict->seen.demand.is_inferred;
        if (verdict->is_certain || counts) {
            word_verdict(&r, verdict);
        }
    }
    fold_findings(&r);
}
