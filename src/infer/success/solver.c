#include "infer/success/solver.h"

enum {
    EXACT_CHANGES = 2, /* of a summary, before the ranges that it computes are rounded */
    MOST_SUMMARY_RUNS = 300,
    STEPS_PER_RUN = 200000,
    STEPS_PER_NODE = 200,
    RUNS_PER_MODULE = 20, /* the whole may cost as much as this many of the dearest runs */
};

static uint32_t width_of(const CoreFunction *function) {
    return function->arity + core_is_fun(function);
}

static Value widen_row(Solver *s, Value row, const Value *columns, uint32_t width, bool rounds) {
    Value parts[width + 1];
    for (uint32_t i = 0; i < width; i++) {
        parts[i] = simplify_join(&s->simplifier, row_column(row, i), columns[i], rounds);
    }
    return value_of_tuple(s->d, 0, parts, width);
}

/* Adds some typings to a simple one. */
static Typing widen_typing(Solver *s, Typing known, uint32_t width, const Typing *typings,
                           uint32_t count, bool rounds) {
    Domain *d = s->d;
    Value columns[width + 1];
    for (uint32_t i = 0; i <= width; i++) {
        uint32_t begin = value_begin(d);
        for (uint32_t k = 0; k < count; k++) {
            value_add(d, i < width ? value_element(d, typings[k].row, i) : typings[k].result);
        }
        columns[i] = value_end(d, begin);
    }
    columns[width] = s->rounded ? round_inside(s, columns[width]) : columns[width];
    return (Typing){count ? widen_row(s, known.row, columns, width, rounds) : known.row,
                    simplify_join(&s->simplifier, known.result, columns[width], rounds)};
}

Typing solver_merge(Solver *s, const CoreFunction *function, const Typing *typings,
                    uint32_t count) {
    Typing nothing = {s->d->none, s->d->none};
    return widen_typing(s, nothing, function->arity, typings, count, false);
}

/* Inputs */

static void add_input(Solver *s, Summary *summary, const Value *columns) {
    const CoreFunction *function = summary->context.function;
    bool rounds = summary->input_changes >= EXACT_CHANGES * (function->is_recursive ? 1 : 4);
    Value added[width_of(function) + 1];
    for (uint32_t i = 0; i < width_of(function); i++) {
        added[i] = s->rounded && !summary->contract ? round_value(s, columns[i]) : columns[i];
    }
    Value input = widen_row(s, summary->input, added, width_of(function), rounds);
    if (input != summary->input) {
        summary->input = input;
        summary->input_changes++;
        if (summary->context.runs) {
            store_schedule(&s->d->store, &summary->context.task);
        }
    }
}

/* What may come from outside: in the refining pass, only what the function can return for. */
static Value widest_input(Solver *s, const Summary *summary) {
    Value domain = summary->domain.value;
    return s->is_refining && domain->count ? domain : contract_row(s, summary->context.function);
}

static void queue_first_run(Solver *s, Summary *summary) {
    if (!summary->context.runs && !summary->context.task.is_queued) {
        summary->context.task.order = s->started++;
        store_schedule(&s->d->store, &summary->context.task);
    }
}

static void let_out(Solver *s, Summary *summary) {
    const CoreFunction *function = summary->context.function;
    Value row = widest_input(s, summary);
    if (row->count && core_is_fun(function)) {
        row = term_with_part(s->d, row->terms[0], function->arity, summary->captured);
    }
    if (!summary->escapes) {
        summary->escapes = true;
        simplify_drop(&s->simplifier, summary->result.value);
    }
    if (row->count) {
        add_input(s, summary, row->terms[0]->parts);
    }
    queue_first_run(s, summary);
}

static void note_closure(Solver *s, Summary *summary, Value captured, bool is_dropped) {
    Value before = summary->captured;
    summary->captured = simplify_join(&s->simplifier, before, captured, true);
    if (summary->escapes ? summary->captured != before : is_dropped) {
        let_out(s, summary);
    } else if (summary->captured != before && summary->input->count &&
               core_is_fun(summary->context.function)) {
        const Term *input = summary->input->terms[0];
        Value row = term_with_part(s->d, input, input->count - 1, summary->captured);
        add_input(s, summary, row->terms[0]->parts);
    }
}

/* A closure that has been lost sight of may be given anything. */
static void follow_closures(Solver *s) {
    Domain *d = s->d;
    while (s->is_refining && s->lost < d->lost_code.count) {
        note_closure(s, &s->summaries[d->lost_code.items[s->lost++]], d->dynamic, true);
    }
    while (s->is_refining && s->simplifier.closures.count) {
        Closure closure = s->simplifier.closures.items[--s->simplifier.closures.count];
        Value captured = closure.term->count ? closure.term->parts[0] : d->dynamic;
        note_closure(s, &s->summaries[closure.term->head.fun.code],
                     captured == d->dynamic ? d->none : captured, closure.is_dropped);
    }
    s->simplifier.closures.count = 0;
}

/* Runs */

State *solver_evaluate(Frame *f, const CoreFunction *function, Value row) {
    State *state = state_new(&f->e->scratch, function->slot_count);
    state_set(f->d, state, 0, row);
    State *outcomes = NULL;
    f->e->solution->depth++;
    if (row->count) {
        split(f, function->body, state, &outcomes);
    }
    f->e->solution->depth--;
    return outcomes;
}

static void let_out_callee(const Core *node, void *data) {
    Solver *s = data;
    if (node->kind == CORE_CALL || node->kind == CORE_CLOSURE) {
        note_closure(s, summary_of(s, node->function), s->d->dynamic, true);
    }
}

/* Knowing nothing is always right, but then nothing is known of the calls that it makes. */
static void abandon(Solver *s, Summary *summary) {
    const CoreFunction *function = summary->context.function;
    Typing unknown = {contract_row(s, function), s->d->dynamic};
    summary->is_abandoned = true;
    summary->exits.count = 0;
    VEC_PUSH(s->d->arena, &summary->exits, unknown);
    store_set(&s->d->store, &summary->result, unknown.result);
    if (s->is_refining) {
        simplify_drop(&s->simplifier, summary->input);
        core_visit(function->body, let_out_callee, s);
    } else {
        store_set(&s->d->store, &summary->domain, unknown.row);
    }
}

static void publish(Solver *s, Summary *summary, const State *outcomes) {
    Domain *d = s->d;
    const CoreFunction *function = summary->context.function;
    summary->exits.count = 0;
    for (const State *outcome = outcomes; outcome; outcome = outcome->next) {
        VEC_PUSH(d->arena, &summary->exits, (Typing){outcome->slots[0], outcome->value});
    }
    bool rounds = summary->output_changes >= EXACT_CHANGES * (function->is_recursive ? 1 : 4);
    Typing typing = widen_typing(s, (Typing){summary->domain.value, summary->result.value},
                                 s->is_refining ? 0 : width_of(function), summary->exits.items,
                                 summary->exits.count, rounds);
    bool has_grown = store_set(&d->store, &summary->result, typing.result);
    if (!s->is_refining) {
        has_grown |= store_set(&d->store, &summary->domain, typing.row);
    }
    summary->output_changes += has_grown;
    if (summary->escapes) {
        simplify_drop(&s->simplifier, typing.result);
    }
}

uint64_t solver_allowance(uint32_t nodes) {
    return STEPS_PER_RUN + (uint64_t)STEPS_PER_NODE * nodes;
}

void solver_run(Solver *s, Summary *summary) {
    Domain *d = s->d;
    Context *context = &summary->context;
    const CoreFunction *function = context->function;
    if (s->e->request->pulse.beat) {
        s->e->request->pulse.beat(s->e->request->pulse.data);
    }
    Task *outer = store_switch(&d->store, &context->task);
    ScratchMark mark = s->e->scratch.top;
    uint64_t outer_limit = d->step_limit;
    uint64_t first_step = d->steps;
    bool is_hopeless = ++context->runs > MOST_SUMMARY_RUNS ||
                       function->component_size > s->largest || d->steps > s->last_step ||
                       function->is_stub || summary->is_abandoned;
    d->step_limit = d->steps + solver_allowance(function->size);
    context->is_running = true;
    context->closures.count = 0;
    Frame frame = frame_new(s->e, context);
    const State *outcomes = is_hopeless ? NULL : solver_evaluate(&frame, function, summary->input);
    if (is_hopeless || d->steps > d->step_limit) {
        abandon(s, summary);
    } else {
        publish(s, summary, outcomes);
    }
    follow_closures(s);
    context->is_running = false;
    d->step_limit = outer_limit == UINT64_MAX ? outer_limit : outer_limit + d->steps - first_step;
    s->e->scratch.top = mark;
    store_switch(&d->store, outer);
}

/* Runs the waiting tasks from `first` on, in sweeps from callees to callers, so that each run sees
 * several changes. One that is running already has to wait its turn. */
static void drain(Solver *s, uint32_t first) {
    VEC(Task *) waiting = {0};
    VEC(Task *) sweep = {0};
    do {
        sweep.count = 0;
        for (Task *task = NULL; (task = store_take(&s->d->store, first));) {
            task->is_queued = true;
            if (((Context *)task)->is_running) {
                VEC_PUSH(s->d->arena, &waiting, task);
            } else {
                VEC_PUSH(s->d->arena, &sweep, task);
            }
        }
        VEC_EACH (task, &sweep) {
            (*task)->is_queued = false;
            solver_run(s, (Summary *)*task);
        }
    } while (sweep.count);
    VEC_EACH (task, &waiting) {
        (*task)->is_queued = false;
        store_schedule(&s->d->store, *task);
    }
}

/* The first call of a function runs it at once, and a call into a recursion waits for it to settle,
 * so that most callers are evaluated only once. */
static void start(Solver *s, Summary *summary, const CoreFunction *caller) {
    Context *context = &summary->context;
    if (context->runs || context->task.is_queued || s->e->solution->depth >= DEEPEST_CALLS) {
        queue_first_run(s, summary);
        return;
    }
    context->task.order = s->started++;
    solver_run(s, summary);
    if (!caller || caller->component != context->function->component) {
        s->e->solution->depth++;
        drain(s, context->task.order);
        if (context->function->is_recursive) {
            find_recursive_types(s, summary);
            drain(s, context->task.order);
        }
        s->e->solution->depth--;
    }
}

/* Calls */

static bool narrow_arguments(Frame *f, Value row, Call *call) {
    for (uint32_t i = 0; i < call->count; i++) {
        Demand demand = demand_on(call, i, COMPLAINT_ARGUMENT, row_column(row, i));
        call->arguments[i] = demand_value(f, &demand, call->arguments[i], call->state);
        if (!call->arguments[i]->count) {
            return false;
        }
    }
    return true;
}

static Value row_of_call(Domain *d, const Call *call, Value captured) {
    Value parts[call->count + 1];
    for (uint32_t i = 0; i < call->count; i++) {
        parts[i] = call->arguments[i];
    }
    parts[call->count] = captured;
    return value_of_tuple(d, 0, parts, call->count + (captured != NULL));
}

/* A fun that is applied where it is still known what it captured needs no summary. */
static Value call_inline(Frame *f, Summary *summary, Value captured, Call *call) {
    Frame inside = frame_new(f->e, captured ? f->context : &summary->context);
    inside.recording = f->recording;
    ScratchMark mark = f->e->scratch.top;
    summary->is_inlined = true;
    const State *outcomes =
        solver_evaluate(&inside, summary->context.function, row_of_call(f->d, call, captured));
    summary->is_inlined = false;
    Value result = outcomes_value(f->d, outcomes);
    Value rows = outcomes_slot(f->d, outcomes, 0, NULL);
    f->e->scratch.top = mark;
    Value columns[call->count + 1];
    for (uint32_t i = 0; i < call->count; i++) {
        columns[i] = call->operands ? value_element(f->d, rows, i) : f->d->any;
    }
    Value row = value_of_tuple(f->d, 0, columns, call->count);
    return result->count && narrow_arguments(f, row, call) ? result : f->d->none;
}

Value solver_inline(Solver *s, Frame *f, CoreFunction *function, Call *call) {
    Summary *summary = summary_of(s, function);
    bool can_inline = !summary->is_inlined && s->e->solution->depth < DEEPEST_CALLS;
    return can_inline ? call_inline(f, summary, NULL, call) : NULL;
}

static Value call_general(Solver *s, Frame *f, Summary *summary, Call *call) {
    if (!summary->input->count) {
        summary->input = widest_input(s, summary);
    }
    start(s, summary, f->context->function);
    Value domain = store_lookup(&s->d->store, &summary->domain);
    bool returns = domain->count && narrow_arguments(f, domain, call);
    return returns ? store_lookup(&s->d->store, &summary->result) : s->d->none;
}

static Value call_refined(Solver *s, Frame *f, Summary *summary, Value captured, Call *call) {

    Value domain = summary->domain.value;
    if (domain->count && !narrow_arguments(f, domain, call)) {
        return s->d->none;
    }
    if (captured && captured != s->d->dynamic) {
        note_closure(s, summary, captured, false);
    }
    follow_closures(s);
    captured = captured ? summary->captured : NULL;
    Value row = summary->contract ? widest_input(s, summary) : row_of_call(s->d, call, captured);
    if (row->count) {
        add_input(s, summary, row->terms[0]->parts);
    }
    start(s, summary, f->context->function);
    return store_lookup(&s->d->store, &summary->result);
}

/* A contract and a success typing both bound a call, so it gets their meet (Jiménez, Lindahl and
 * Sagonas 2007, section 4). */
static Value take_call(void *solver, Frame *f, CoreFunction *function, Value captured, Call *call) {
    Solver *s = solver;

    Summary *summary = summary_of(s, function);
    if (captured && captured != s->d->dynamic && !summary->is_inlined &&
        s->e->solution->depth < DEEPEST_CALLS) {
        return call_inline(f, summary, captured, call);
    }
    Value declared = summary->contract ? use_spec(f, summary->contract, call) : NULL;
    Value result = s->is_refining ? call_refined(s, f, summary, captured, call)
                                  : call_general(s, f, summary, call);
    if (declared) {
        simplify_drop(&s->simplifier, result);
    }
    return declared ? value_extract(s->d, declared, result) : result;
}

/* Passes */

Solver *solver_new(const CheckRequest *request, const CoreModule *module, Arena *arena) {
    CheckRequest *lenient = arena_copy(arena, request, sizeof *request);
    lenient->level = LEVEL_POSSIBLE;
    lenient->code.find = NULL; /* other modules are known by their success typings */
    Solver *s = NEW(arena, Solver);
    s->hooks = (InferenceHooks){s, take_call, narrow_backward, keep_length};
    s->e = engine_new(lenient, module, arena, &s->hooks);
    s->d = s->e->d;
    s->d->takes_form_of_type = true;
    s->simplifier = simplifier_new(s->d);
    s->largest = UINT32_MAX;
    s->last_step = RUNS_PER_MODULE * solver_allowance(module->node_count);
    s->summaries = NEW_ARRAY(arena, Summary, module->functions.count);
    VEC_EACH (function, &module->functions) {
        Summary *summary = summary_of(s, *function);
        summary->context.function = *function;
        const Spec *spec = (*function)->spec;
        summary->contract = spec && spec->count ? spec : native_spec(request, arena, *function);
        summary->context.scope = scope_inside(s->e, scope_outermost(s->e), *function);
        summary->domain.value = summary->result.value = s->d->none;
        summary->input = summary->captured = s->d->none;
    }
    return s;
}

void solver_generalise(Solver *s, CoreFunction *function) {
    Summary *summary = summary_of(s, function);
    summary->input = widest_input(s, summary);
    start(s, summary, NULL);
    drain(s, 0);
}

void solver_set_aside_contract(Solver *s, CoreFunction *function) {
    Summary *summary = summary_of(s, function);
    summary->contract = NULL;
    store_schedule(&s->d->store, &summary->context.task);
    solver_generalise(s, function);
}

static void begin_refining(Solver *s) {
    s->is_refining = true;
    s->started = 0;
    s->simplifier.generation = ++s->d->generations;
    VEC_EACH (function, &s->e->module->functions) {
        Summary *summary = summary_of(s, *function);
        summary->context.runs = summary->input_changes = summary->output_changes = 0;
        summary->general_result = summary->result.value;
        summary->result = (Variable){.value = s->d->none};
        summary->input = s->d->none;
    }
}

void solver_solve(Solver *s, const Functions *wanted) {
    VEC_EACH (function, wanted) {
        solver_generalise(s, *function);
    }
    solver_refine(s, wanted);
}

void solver_refine(Solver *s, const Functions *wanted) {
    begin_refining(s);
    VEC_EACH (function, wanted) {
        Summary *summary = summary_of(s, *function);
        summary->escapes = (*function)->is_entry && !summary->is_driven;
        if (summary->escapes) {
            summary->input = summary->outside ? summary->outside : widest_input(s, summary);
        }
    }
    VEC_EACH (function, wanted) {
        if ((*function)->is_entry && !summary_of(s, *function)->is_driven) {
            start(s, summary_of(s, *function), NULL);
        }
    }
    drain(s, 0);
}

void solver_add_input(Solver *s, const CoreFunction *function, Value row) {
    add_input(s, summary_of(s, function), row->terms[0]->parts);
}

void solver_settle(Solver *s) {
    follow_closures(s);
    drain(s, 0);
}
