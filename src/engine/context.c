/* Contexts, and the main loop (Nyström 2003, sections 5.3 and 5.8).
 *
 * A function with no spec gets a context for each different row of arguments, so calls that pass
 * the same share the work and calls that do not are never confused. A new context is run at once,
 * before its caller goes on. Entering a recursion starts a Group; inside it, each function has a
 * few contexts, for rows that look different, whose arguments are widened; and the caller waits
 * until the group is stable.
 *
 * A function may cost a number of steps that goes with its size. Past that, calls share contexts:
 * first by the outlines of their arguments, then with nothing known of them; and their results are
 * approximate. A group has a like allowance, past which it is widened with less detail. All budgets
 * count steps, never time. */
#include "engine/process.h"

enum {
    FEWEST_CONTEXTS = 2,
    FUNCTION_STEPS = 200, /* allowed to a function, and so many more for each of its nodes */
    FUNCTION_STEPS_PER_NODE = 2,
    GROUP_STEPS = 400,
    GROUP_STEPS_PER_NODE = 2,
    MOST_LOOKS = 2,
    DETAILED_RUNS = 4, /* of one context */
    STRICT_PATIENCE = 100,
    MOST_RUNS = 400,
    MOST_CONSTANTS = 16,
    STEPS_PER_ROOT = 2000000,
    STEPS_PER_NODE = 400,
};

/* What the allowances are multiplied by. A small module can afford more, and a proof needs it. */
static uint64_t patience(const Engine *e) {
    return e->d->is_strict ? STRICT_PATIENCE : 1 + 8000 / (e->module->node_count + 500);
}

static Detail detail_for(uint64_t spent, uint64_t allowed) {
    return spent <= allowed ? DETAIL_FULL : spent <= 2 * allowed ? DETAIL_SHALLOW : DETAIL_NONE;
}

Value unknown_row(Domain *d, const CoreFunction *function, Value unknown) {
    uint32_t count = function->arity + core_is_fun(function);
    Value parts[count + 1];
    for (uint32_t i = 0; i < count; i++) {
        parts[i] = unknown;
    }
    return value_of_tuple(d, 0, parts, count);
}

Context *context_new(Engine *e, TaskKind kind, CoreFunction *function, const Scope *scope,
                     Value row) {
    Context *context = NEW(e->arena, Context);
    context->task.order = e->contexts.count;
    context->kind = kind;
    context->function = function;
    context->scope = scope;
    context->arguments.value = row;
    context->result.value = e->d->none;
    for (size_t i = 0; i < COUNT_OF(context->survivors); i++) {
        context->survivors[i].value = e->d->none;
    }
    context->previous = e->facts[function->index].last_context;
    e->facts[function->index].last_context = context;
    VEC_PUSH(e->arena, &e->contexts, context);
    return context;
}

typedef VEC(int64_t) Thresholds;

static void add_threshold(Engine *e, Thresholds *thresholds, int64_t threshold, uint32_t most) {
    bool is_wanted = thresholds->count < most;
    VEC_EACH (known, thresholds) {
        is_wanted &= *known != threshold;
    }
    if (is_wanted) {
        VEC_PUSH(e->arena, thresholds, threshold);
    }
}

/* Below `strict`, the ends of a computed range are no witnesses, so it need not be kept tight. */
static Widener new_widener(Engine *e, const CoreFunction *function) {
    const CoreFunction *owner = function->owner;
    Thresholds thresholds = {0};
    if (e->d->is_strict) {
        VEC_EACH (constant, &owner->constants) {
            add_threshold(e, &thresholds, *constant, MOST_CONSTANTS);
        }
        VEC_EACH (bound, &e->declared_bounds) {
            add_threshold(e, &thresholds, *bound, 2 * MOST_CONSTANTS);
        }
    }
    return widener_new(e->d, thresholds.items, thresholds.count);
}

Widener *context_widener(Engine *e, Context *context) {
    if (!context->widener) {
        context->widener = NEW(e->arena, Widener);
        *context->widener = new_widener(e, context->function);
    }
    const Group *group = context->group;
    Detail by_runs = detail_for(context->runs + context->growths / 4, DETAILED_RUNS + patience(e));
    Detail by_steps = group ? detail_for(group->steps, group->allowance) : DETAIL_FULL;
    context->widener->detail = by_runs > by_steps ? by_runs : by_steps;
    return context->widener;
}

/* A context is found by its row, or if it is inside a group, by that. */
static uint64_t context_key(const CoreFunction *function, const Scope *scope, bool in_group,
                            uint32_t id) {
    return (uint64_t)function->index << 40 | (uint64_t)scope->id << 30 | (uint64_t)in_group << 29 |
           id;
}

/* What tells one row from another at a glance: the kinds, atoms and tags of its arguments. */
static uint64_t look_of(Domain *d, const Term *row) {
    uint64_t look = 1;
    for (uint32_t i = 0; i < row->count; i++) {
        Value value =
            row->parts[i]->flags & VALUE_OPEN ? row->parts[i] : value_expand(d, row->parts[i]);
        Kinds kinds = value->kinds & KINDS_LIST ? value->kinds | KINDS_LIST : value->kinds;
        const Term *term = value_term(value);
        Atom name = term ? term_leading_atom(term) : NO_ATOM;
        look = (look ^ ((uint64_t)name << 16 | kinds)) * 0x9E3779B97F4A7C15U;
        look ^= look >> 32;
    }
    return look | 1;
}

static Context *context_in_group(Engine *e, CoreFunction *function, const Scope *scope,
                                 Group *group, Value row) {
    Domain *d = e->d;
    uint64_t key = context_key(function, scope, true, group->id);
    uint64_t look = look_of(d, row->terms[0]);
    Context *newest = intmap_get_pointer(e->contexts_by_key, key);
    Context *context = newest;
    uint32_t count = 0;
    for (; context && context->look != look; context = context->sibling) {
        count++;
    }
    context = !context && newest && !newest->look ? newest : context;
    if (!context) {
        context = context_new(e, TASK_ANALYZE, function, scope, d->none);
        context->group = group;
        context->widener = &group->widener;
        context->sibling = newest;
        context->look = count < (patience(e) > 1 ? 2 * MOST_LOOKS : MOST_LOOKS) &&
                                (!count || group->steps < group->allowance)
                            ? look
                            : 0;
        intmap_put_pointer(e->contexts_by_key, key, context);
    }
    row = context->look || d->is_strict ? row : value_blur(d, row, GRADE_APPROXIMATE);
    store_set(&d->store, &context->arguments,
              row_widen(d, context_widener(e, context), context->arguments.value, row->terms[0]));
    return context;
}

static Context *context_entering(Engine *e, CoreFunction *function, const Scope *scope, Value row) {
    if (!function->is_recursive) {
        return context_new(e, TASK_ANALYZE, function, scope, row);
    }
    Group *group = NEW(e->arena, Group);
    *group = (Group){e->groups.count + 1, function->component, new_widener(e, function), 0,
                     (GROUP_STEPS + (uint64_t)GROUP_STEPS_PER_NODE * function->component_size) *
                         patience(e)};
    VEC_PUSH(e->arena, &e->groups, group);
    return context_in_group(e, function, scope, group, row);
}

static Detail detail_of_next_context(Engine *e, const CoreFunction *function) {
    FunctionFacts *facts = &e->facts[function->component];
    uint64_t allowed =
        FUNCTION_STEPS + (uint64_t)FUNCTION_STEPS_PER_NODE * function->component_size;
    return ++facts->contexts <= FEWEST_CONTEXTS
               ? DETAIL_FULL
               : detail_for(facts->component_steps, allowed * patience(e));
}

static Value outline_part(Domain *d, Value value, void *unused) {
    (void)unused;
    return value_outline(d, value);
}

/* Past the budget, all entries into one recursion share a group as well. */
static Context *shared_context(Engine *e, CoreFunction *function, const Scope *scope) {
    Value row = unknown_row(e->d, function, e->d->unknown);
    uint64_t key = context_key(function, scope, true, 0);
    Context *context = intmap_get_pointer(e->contexts_by_key, key);
    if (!context) {
        Group **group = &e->facts[function->component].shared_group;
        context = *group ? context_in_group(e, function, scope, *group, row)
                         : context_entering(e, function, scope, row);
        *group = context->group;
        context->row = row;
        intmap_put_pointer(e->contexts_by_key, key, context);
    }
    return context;
}

Context *context_for(Engine *e, CoreFunction *function, const Scope *scope, Group *group,
                     Value row) {
    scope = scope_inside(e, scope, function);
    if (group && group->component == function->component) {
        return context_in_group(e, function, scope, group, row);
    }
    uint64_t key = context_key(function, scope, false, row->id);
    Context *context = intmap_get_pointer(e->contexts_by_key, key);
    if (context) {
        return context;
    }
    Detail detail = detail_of_next_context(e, function);
    const Term *arguments = row->terms[0];
    Value outline = detail == DETAIL_SHALLOW
                        ? term_map_parts(e->d, arguments, arguments->head, outline_part, NULL)
                        : row;
    context = detail == DETAIL_NONE ? shared_context(e, function, scope)
              : outline != row      ? context_for(e, function, scope, NULL, outline)
                                    : context_entering(e, function, scope, row);
    context->row = context->row ? context->row : outline;
    intmap_put_pointer(e->contexts_by_key, key, context);
    return context;
}

static void add_result(Engine *e, Context *context, Value result) {
    Domain *d = e->d;
    bool may_feed_back = context->group || context->runs > 2;
    Value before = context->result.value;
    result = may_feed_back ? value_widen(d, context_widener(e, context), before, result)
                           : value_join(d, before, result);
    if (store_set(&d->store, &context->result, result) && context->links.count) {
        VEC_PUSH(e->arena, &e->grown, context);
    }
}

/* What an approximate context returns to its callers. */
static Value result_in_group(Domain *d, const Context *callee) {
    return value_blur(d, callee->result.value,
                      callee->look || d->is_strict ? GRADE_EXACT : GRADE_APPROXIMATE);
}

static void follow_links(Engine *e) {
    while (e->grown.count) {
        const Context *callee = e->grown.items[--e->grown.count];
        VEC_EACH (caller, &callee->links) {
            (*caller)->growths++;
            add_result(e, *caller, result_in_group(e->d, callee));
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
        add_result(e, caller, result_in_group(e->d, callee));
    }
    return e->linked;
}

static void publish(Frame *f, Value row, const State *outcomes) {
    Context *context = f->context;
    Domain *d = f->d;
    uint32_t begin = value_begin(d);
    for (const State *outcome = outcomes; outcome; outcome = outcome->next) {
        context->sent = outcome->sent ? outcome->sent : context->sent;
        EACH_TERM (term, outcome->value) {
            value_add(d, term_value(term) == f->e->linked ? d->none : term_value(term));
        }
    }
    add_result(f->e, context, value_end(d, begin));
    follow_links(f->e);
    const Value results[] = {NULL, d->yes, d->no};
    for (uint32_t i = 0;
         context->kind == TASK_ANALYZE && i < (context->function->is_predicate ? 3 : 1); i++) {
        store_set(&d->store, &context->survivors[i],
                  context->runs > 8 ? d->any : outcomes_slot(d, outcomes, 0, row, results[i]));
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

static Frame frame_for(Engine *e, Context *context) {
    return (Frame){e, e->d, context, .wanted = true, .escaped = e->d->none, .caught = e->d->none};
}

static void give_up(Engine *e, Context *context) {
    e->is_incomplete = true;
    e->facts[context->function->owner->index].is_incomplete = true;
    context->observations.count = 0;
    store_set(&e->d->store, &context->result, e->d->dynamic);
    VEC_PUSH(e->arena, &e->grown, context);
    follow_links(e);
    for (size_t i = 0; i < COUNT_OF(context->survivors); i++) {
        store_set(&e->d->store, &context->survivors[i], e->d->any);
    }
}

static void charge(Engine *e, Context *context, uint64_t own_steps) {
    e->facts[context->function->owner->index].steps += own_steps;
    e->facts[context->function->component].component_steps += own_steps;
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
    uint64_t inner_steps = e->inner_steps;
    e->depth++;
    e->tasks_run++;
    context->is_running = true;
    context->observations.count = 0;
    context->edges.count = 0;
    context->closures.count = 0;
    e->facts[context->function->index].is_analysed = true;
    Frame frame = frame_for(e, context);
    evaluate_body(&frame);
    if (e->d->steps > e->d->step_limit) {
        give_up(e, context);
    }
    context->is_running = false;
    e->depth--;
    steps = e->d->steps - steps;
    charge(e, context, steps - (e->inner_steps - inner_steps));
    e->inner_steps = inner_steps + steps;
    store_switch(&e->d->store, outer);
}

void context_replay(Engine *e, Context *context, Value *recording) {
    Frame frame = frame_for(e, context);
    frame.recording = recording;
    e->d->step_limit = e->d->steps + STEPS_PER_ROOT;
    evaluate_body(&frame);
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
    if (e->depth >= DEEPEST_CALLS) {
        store_schedule(&e->d->store, &context->task);
        return;
    }
    run(e, context);
    if (waits_for_group) {
        e->depth++;
        drain(e, context->task.order);
        e->depth--;
    }
}

void context_run_pending(Engine *e) {
    e->d->step_limit =
        e->d->steps + STEPS_PER_ROOT + (uint64_t)STEPS_PER_NODE * e->module->node_count;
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
        inherit_self_sends(f->e, call->state, callee->sent);
    }
    bool can_link = is_inside && call->node->kind == CORE_CALL && call->node->flags & CORE_TAIL &&
                    call->node->function == function && !function->is_predicate &&
                    !caller->function->is_predicate && !f->recording && !f->d->is_strict &&
                    !caller->is_exported && !(f->e->marks[call->node->id] & MARK_RECOVERS);
    if (can_link) {
        return link(f->e, callee, caller);
    }
    Value result = store_lookup(&f->d->store, &callee->result);
    if (f->e->marks[call->node->id] & MARK_RECOVERS && !result->count) {
        return f->d->dynamic;
    }
    if (is_own ? !callee->look : callee->row != row) {
        let_escape(f, call->node, is_own ? f->d->none : row, call->state);
        return value_blur(f->d, result, GRADE_APPROXIMATE);
    }
    call->callee = is_inside || callee->is_running ? NULL : callee;
    return result;
}
