/* What can be asked of a solver once it has summaries. */
#include "infer/success/solver.h"

Typing solver_try(Solver *s, CoreFunction *function, Value row, Value *recording) {
    Frame frame = frame_new(s->e, &summary_of(s, function)->context);
    frame.recording = recording;
    ScratchMark mark = s->e->scratch.top;
    s->d->step_limit = s->d->steps + solver_allowance(function->size);
    const State *outcomes = solver_evaluate(&frame, function, row);
    Typing typing = {outcomes_slot(s->d, outcomes, 0, NULL), outcomes_value(s->d, outcomes)};
    s->d->step_limit = UINT64_MAX;
    s->e->scratch.top = mark;
    return typing;
}

/* The states in which the clause is entered. They last until the scratch memory is released. */
static States enter_alone(Frame *f, const Clause *clause, Value row) {
    State *state = state_new(&f->e->scratch, f->context->function->slot_count);
    state_set(f->d, state, 0, row);
    States yes = {!clause->test && !clause->is_timeout, false, {state}};
    States no = {0};
    f->raised = &no;
    if (clause->test) {
        test(f, clause->test, state, &yes, &no);
    }
    f->raised = NULL;
    return yes;
}

Exits solver_try_clause(Solver *s, CoreFunction *function, const Core *select, const Clause *clause,
                        Value row) {
    Domain *d = s->d;
    const Place *subject = select->select->subjects.items[0];
    Frame frame = frame_new(s->e, &summary_of(s, function)->context);
    ScratchMark mark = s->e->scratch.top;
    d->step_limit = d->steps + solver_allowance(function->size);
    States yes = enter_alone(&frame, clause, row);
    State *state = states_join(d, &yes);
    Value entered = state ? place_read(d, state, subject) : NULL;
    State *outcomes = NULL;
    if (state && clause->body) {
        split(&frame, clause->body, state, &outcomes);
    }
    Exits exits = {0};
    for (const State *outcome = outcomes; outcome; outcome = outcome->next) {
        VEC_PUSH(d->arena, &exits, (Typing){place_read(d, outcome, subject), outcome->value});
    }
    if (entered && !outcomes) {
        VEC_PUSH(d->arena, &exits, (Typing){entered, d->none});
    }
    d->step_limit = UINT64_MAX;
    s->e->scratch.top = mark;
    return exits;
}

Value solver_taken(Solver *s, CoreFunction *function, const Core *select, Value row) {
    Domain *d = s->d;
    Frame frame = frame_new(s->e, &summary_of(s, function)->context);
    ScratchMark mark = s->e->scratch.top;
    uint32_t begin = value_begin(d);
    VEC_EACH (clause, &select->select->clauses) {
        States yes = enter_alone(&frame, clause, row);
        for (uint32_t i = 0; i < yes.count; i++) {
            value_add(d, place_read(d, yes.items[i], select->select->subjects.items[0]));
        }
        s->e->scratch.top = mark;
    }
    return value_end(d, begin);
}

Typing solver_typing(Solver *s, CoreFunction *function) {
    const Summary *summary = summary_of(s, function);
    Value input = summary->input->count ? summary->input : contract_row(s, function);
    if (!summary->context.runs && core_is_fun(function)) {
        return (Typing){input, s->d->dynamic};
    }
    Typing typing = solver_merge(s, function, summary->exits.items, summary->exits.count);
    if (typing.row->count) {
        /* The summary may have a name for what the exits spell out. */
        bool is_named = summary->context.runs && summary->result.value->flags & VALUE_INDIRECT;
        return (Typing){typing.row, is_named ? summary->result.value : typing.result};
    }
    Value taken = solver_taken(s, function, function->body, input);
    return solver_merge(s, function, &(Typing){taken->count ? taken : input, s->d->none}, 1);
}
