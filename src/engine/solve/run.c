/* The main loop (Nyström 2003, section 5.8): running contexts, and passing on their results.
 *
 * A new context is run at once, before its caller goes on, and the caller of a recursion waits
 * until the whole group is stable. What is left to the worklist is running again after something
 * grew. */
#include "engine/solve/solve.h"

static void drain(Engine *e, uint32_t first);

static void add_result(Engine *e, Context *context, Value result) {
    Domain *d = e->d;
    result = context->function->is_setting && e->level->trusts_code
                 ? value_join(d, result, d->dynamic)
                 : result;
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
    if (context->kind == TASK_ANALYZE) {
        publish_exits(f, row, outcomes);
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
    e->solution->is_incomplete |= !is_followed(context->function);
    function_facts(e, context->function->owner)->is_incomplete = true;
    context->observations.count = 0;
    store_set(&e->d->store, &context->result, e->d->dynamic);
    VEC_PUSH(e->arena, &e->solution->grown, context);
    follow_links(e);
    store_set(&e->d->store, &context->success_rows, e->d->any);
    store_set(&e->d->store, &context->exits, e->d->any);
}

static void charge(Engine *e, Context *context, uint64_t own_steps) {
    function_facts(e, context->function->owner)->steps += own_steps;
    component_facts(e, context->function)->component_steps += own_steps;
    if (context->group) {
        context->group->steps += own_steps;
    }
}

static bool has_failure(const Context *context) {
    bool found = !context->has_entered;
    VEC_EACH (seen, &context->observations) {
        found |= seen->is_total;
    }
    VEC_EACH (edge, &context->edges) {
        found |= edge->callee && edge->callee->has_failure;
    }
    return found;
}

static void run_body(Engine *e, Context *context) {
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
    FunctionFacts *facts = function_facts(e, context->function);
    facts->is_analysed = true;
    facts->running++;
    Frame frame = frame_new(e, context);
    evaluate_body(&frame);
    facts->running--;
    context->has_failure = has_failure(context);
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

/* The way into followed code has a budget of its own, which the caller does not pay for. */
static void run(Engine *e, Context *context) {
    Solution *solution = e->solution;
    Domain *d = e->d;
    if (solution->is_following || !is_followed(context->function)) {
        run_body(e, context);
        return;
    }
    uint64_t steps_left = d->step_limit > d->steps ? d->step_limit - d->steps : 0;
    solution->is_following = true;
    solution->follow_limit = d->steps + FOLLOWED_STEPS;
    d->step_limit = d->steps + MOST_FOLLOWED_STEPS;
    run_body(e, context);
    drain(e, context->task.order);
    solution->is_following = false;
    d->step_limit = d->steps + steps_left;
}

static Value recorded(Engine *e, Context *context, uint32_t id) {
    const CoreFunction *owner = context->function->owner;
    if (!context->recording) {
        context->recording = NEW_ARRAY(e->arena, Value, owner->end_node - owner->first_node);
        Frame frame = frame_new(e, context);
        frame.recording = context->recording;
        frame.first_recorded = owner->first_node;
        e->d->step_limit = e->d->steps + STEPS_PER_ROOT;
        evaluate_body(&frame);
    }
    bool is_inside = id >= owner->first_node && id < owner->end_node;
    return is_inside ? context->recording[id - owner->first_node] : NULL;
}

Value context_value(Engine *e, Context *context, const Core *node) {
    while (node->kind == CORE_LET || node->kind == CORE_SEQUENCE) { /* split() passes these by */
        node = node->kids[node->count - 1];
    }
    return node->unit == context->function->module->unit ? recorded(e, context, node->id) : NULL;
}

const Term *context_slots(Engine *e, Context *context, const Clause *clause) {
    Value slots = recorded(e, context, clause->id);
    return slots ? slots->terms[0] : NULL;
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
                        f->is_muted ? NULL : row, complaint, f->caught,
                        .library_call = call->operands ? NULL : f->library_call,
                        .breaks_spec = call->breaks_spec});
    }
    if (!call->scope && !is_inside && !is_followed(function)) {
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
