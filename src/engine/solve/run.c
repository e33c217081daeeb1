/* The main loop (Nyström 2003, section 5.8): running contexts, and passing on their results.
 *
 * A new context is run at once, before its caller goes on, and the caller of a recursion waits
 * until the whole group is stable. What is left to the worklist is running again after something
 * grew. */
#include "engine/solve/solve.h"

#include <string.h>

static void add_result(Engine *e, Context *context, Value result) {
    Domain *d = e->d;
    bool may_feed_back = context->group || context->runs > 2;
    Value before = context->result.value;
    result = may_feed_back ? value_widen(d, context_widener(e, context), before, result)
                           : value_join(d, before, result);
    if (store_set(&d->store, &context->result, result) && context->links.count) {
        VEC_PUSH(e->arena, &e->solution->grown, context);
    }
}

/* A context that takes all the rows that its siblings leave has mixed up their results. */
static Value result_in_group(Engine *e, const Context *callee) {
    return callee->look ? callee->result.value : uncorrelated(e, callee->result.value);
}

static void follow_links(Engine *e) {
    while (e->solution->grown.count) {
        const Context *callee = e->solution->grown.items[--e->solution->grown.count];
        VEC_EACH (caller, &callee->links) {
            (*caller)->growths++;
            add_result(e, *caller, result_in_group(e, callee));
        }
    }
}

static Value link(Engine *e, Context *callee, Context *caller) {
    bool is_linked = callee == caller;
    VEC_EACH (known, &callee->links) {
        is_linked |= *known == caller;
    }
    if (!is_linked) {
        VEC_PUSH(e->arena, &callee->links, caller);
        add_result(e, caller, result_in_group(e, callee));
    }
    return e->solution->linked;
}

static void publish(Frame *f, Value row, const State *outcomes) {
    Context *context = f->context;
    Domain *d = f->d;
    uint32_t begin = value_begin(d);
    for (const State *outcome = outcomes; outcome; outcome = outcome->next) {
        context->sent = outcome->sent ? outcome->sent : context->sent;
        EACH_TERM (term, outcome->value) {
            value_add(d, term_value(term) == f->e->solution->linked ? d->none : term_value(term));
        }
    }
    add_result(f->e, context, value_end(d, begin));
    follow_links(f->e);
    const Filter answers[] = {answer_filter(f->e, true), answer_filter(f->e, false)};
    const Filter *results[] = {NULL, &answers[0], &answers[1]};
    uint32_t ways = gives_answer(context->function) ? WAYS_TO_RETURN : 1;
    for (uint32_t i = 0; context->kind == TASK_ANALYZE && i < ways; i++) {
        store_set(&d->store, &context->success_rows[i],
                  context->runs > NARROWING_RUNS ? d->any
                                                 : outcomes_slot(d, outcomes, 0, row, results[i]));
    }
}

static void evaluate_body(Frame *f) {
    Context *context = f->context;
    Engine *e = f->e;
    ScratchMark mark = e->scratch.top;
    Value row = store_lookup(&f->d->store, &context->arguments);
    State *state = state_new(&e->scratch, context->function->slot_count);
    state_set(f->d, state, 0, row);
    State *outcomes = NULL;
    if (row->count) {
        split(f, context->function->body, state, &outcomes);
    }
    if (!f->recording) {
        publish(f, row, outcomes);
    }
    if (!f->recording && outcomes && context->is_exported && !context->expectation_count) {
        let_escape(f, context->function->body, context->result.value, outcomes);
    }
    e->scratch.top = mark;
}

static void give_up(Engine *e, Context *context) {
    e->solution->is_incomplete = true;
    function_facts(e, context->function->owner)->is_incomplete = true;
    context->observations.count = 0;
    store_set(&e->d->store, &context->result, e->d->dynamic);
    VEC_PUSH(e->arena, &e->solution->grown, context);
    follow_links(e);
    for (size_t i = 0; i < COUNT_OF(context->success_rows); i++) {
        store_set(&e->d->store, &context->success_rows[i], e->d->any);
    }
}

static void charge(Engine *e, Context *context, uint64_t own_steps) {
    function_facts(e, context->function->owner)->steps += own_steps;
    component_facts(e, context->function)->component_steps += own_steps;
    if (context->group) {
        context->group->steps += own_steps;
    }
}

static void run(Engine *e, Context *context) {
    if (e->request->pulse.beat) {
        e->request->pulse.beat(e->request->pulse.data);
    }
    if (++context->runs > MOST_RUNS) {
        give_up(e, context);
        return;
    }
    Task *outer = store_switch(&e->d->store, &context->task);
    uint64_t steps = e->d->steps;
    uint64_t inner_steps = e->solution->inner_steps;
    e->solution->depth++;
    e->d->tasks_run[context->kind]++;
    context->is_running = true;
    context->observations.count = 0;
    context->edges.count = 0;
    context->closures.count = 0;
    function_facts(e, context->function)->is_analysed = true;
    Frame frame = frame_new(e, context);
    evaluate_body(&frame);
    if (e->d->steps > e->d->step_limit) {
        give_up(e, context);
    }
    context->is_running = false;
    e->solution->depth--;
    steps = e->d->steps - steps;
    charge(e, context, steps - (e->solution->inner_steps - inner_steps));
    e->solution->inner_steps = inner_steps + steps;
    store_switch(&e->d->store, outer);
}

const Value *context_replay(Engine *e, Context *context) {
    Solution *solution = e->solution;
    if (!solution->recording) {
        solution->recording = NEW_ARRAY(e->arena, Value, e->module->node_count);
    }
    if (solution->replayed != context) {
        const CoreFunction *owner = context->function->owner;
        memset((void *)(solution->recording + owner->first_node), 0,
               (owner->end_node - owner->first_node) * sizeof(Value));
        Frame frame = frame_new(e, context);
        frame.recording = solution->recording;
        e->d->step_limit = e->d->steps + STEPS_PER_ROOT;
        evaluate_body(&frame);
        solution->replayed = context;
    }
    return solution->recording;
}

/* Runs the waiting tasks from `first` on. One that is running already has to wait its turn. */
static void drain(Engine *e, uint32_t first) {
    VEC(Task *) waiting = {0};
    for (Task *task = NULL; (task = store_take(&e->d->store, first));) {
        if (((Context *)task)->is_running) {
            VEC_PUSH(e->arena, &waiting, task);
        } else {
            run(e, (Context *)task);
        }
    }
    VEC_EACH (task, &waiting) {
        store_schedule(&e->d->store, *task);
    }
}

static void start(Engine *e, Context *context, bool waits_for_group) {
    if (context->runs || context->task.is_queued) {
        return;
    }
    if (e->solution->depth >= DEEPEST_CALLS) {
        store_schedule(&e->d->store, &context->task);
        return;
    }
    run(e, context);
    if (waits_for_group) {
        e->solution->depth++;
        drain(e, context->task.order);
        e->solution->depth--;
    }
}

void context_run_pending(Engine *e) {
    e->d->step_limit =
        e->d->steps + STEPS_PER_ROOT + (uint64_t)ROOT_STEPS_PER_NODE * e->module->node_count;
    drain(e, 0);
    e->d->step_limit = e->d->steps + STEPS_PER_ROOT; /* for the judge */
}

void context_add_root(Engine *e, Context *context) {
    if (!context->is_root && (!context->runs || context->result.value->flags & VALUE_HAS_CODE)) {
        store_schedule(&e->d->store, &context->task);
    }
    context->is_root = true;
}

Value context_call(Frame *f, CoreFunction *function, Group *group, Call *call, Value row,
                   Complaint complaint) {
    Context *caller = f->context;
    Context *callee =
        context_for(f->e, function, call->scope ? call->scope : caller->scope, group, row);
    bool is_own = group && group == callee->group;
    bool is_inside = callee->group && callee->group == caller->group;
    if (!f->recording) {
        start(f->e, callee, !is_inside);
        VEC_PUSH(f->e->arena, &caller->edges,
                 (Edge){callee->function, callee, call->node, call->operands,
                        f->is_muted ? NULL : row, complaint, f->caught, NULL, false});
    }
    if (!call->scope && !is_inside) {
        inherit_self_sends(f->e->arena, call->state, callee->sent);
    }
    bool can_link = is_inside && call->node->kind == CORE_CALL && call->node->flags & CORE_TAIL &&
                    call->node->function == function && !function->is_predicate &&
                    !caller->function->is_predicate && !f->recording && !f->e->level->seeks_proof &&
                    !caller->is_exported && !(*node_marks(f->e, call->node) & MARK_RECOVERS);
    if (can_link) {
        return link(f->e, callee, caller);
    }
    Value result = store_lookup(&f->d->store, &callee->result);
    if (*node_marks(f->e, call->node) & MARK_RECOVERS && !result->count) {
        return f->d->dynamic;
    }
    if (is_own ? !callee->look : callee->row != row) {
        let_escape(f, call->node, is_own ? f->d->none : row, call->state);
        return value_downgrade(f->d, result, GRADE_APPROXIMATE);
    }
    call->callee = is_inside || callee->is_running ? NULL : callee;
    return result;
}
