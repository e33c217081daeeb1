/* Choosing contexts (Nyström 2003, section 5.3).
 *
 * A function with no spec gets a context for each different row of arguments, so calls that pass
 * the same share the work and calls that do not are never confused. Entering a recursion starts a
 * Group; inside it, each function has a few contexts, for rows that look different, whose arguments
 * are widened.
 *
 * A function may cost a number of steps that goes with its size. Past that, calls share contexts:
 * first by the outlines of their arguments, then with nothing known of them; and their results are
 * approximate. A group has a like allowance, past which it is widened with less detail. All budgets
 * count steps, never time. */
#include "engine/solve/solve.h"

/* What the allowances are multiplied by. A small module can afford more, and a proof needs it. */
static uint64_t budget_factor(const Engine *e) {
    uint64_t by_size = 1 + SMALL_MODULE_BONUS / (e->module->node_count + SMALL_MODULE_NODES);
    return by_size * e->level->budget_factor;
}

Value unknown_row(Domain *d, const CoreFunction *function, Value unknown) {
    uint32_t count = function->arity + core_is_fun(function);
    Value parts[count + 1];
    for (uint32_t i = 0; i < count; i++) {
        parts[i] = unknown;
    }
    return value_of_tuple(d, 0, parts, count);
}

FunctionFacts *function_facts(const Engine *e, const CoreFunction *function) {
    Solution *solution = e->solution;
    uint32_t number = function_number(e, function);
    while (solution->facts.count <= number) {
        VEC_PUSH(e->arena, &solution->facts, NULL);
    }
    if (!solution->facts.items[number]) {
        solution->facts.items[number] = NEW(e->arena, FunctionFacts);
    }
    return solution->facts.items[number];
}

void solution_reset(Engine *e) {
    Solution *solution = e->solution;
    solution->facts.count = 0;
    solution->contexts_by_key = intmap_new(e->arena);
    solution->checked = intmap_new(e->arena);
    solution->contexts.count = 0;
    solution->is_incomplete = false;
}

void solution_init(Engine *e) {
    e->solution = NEW(e->arena, Solution);
    TermHead unique = {.kind = TERM_REFERENCE,
                       .origin = domain_origin(e->d, (Origin){.record = NULL})};
    e->solution->linked = value_make(e->d, unique, NULL, 0);
    solution_reset(e);
    scopes_init(e);
}

Context *context_new(Engine *e, TaskKind kind, CoreFunction *function, const Scope *scope,
                     Value row) {
    Context *context = NEW(e->arena, Context);
    context->task.order = e->solution->contexts.count;
    context->kind = kind;
    context->function = function;
    context->scope = scope;
    context->arguments.value = row;
    context->result.value = e->d->none;
    context->success_rows.value = context->exits.value = e->d->none;
    context->previous = function_facts(e, function)->last_context;
    function_facts(e, function)->last_context = context;
    VEC_PUSH(e->arena, &e->solution->contexts, context);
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
    if (e->level->tracks_ranges) {
        VEC_EACH (constant, &owner->constants) {
            add_threshold(e, &thresholds, *constant, MOST_THRESHOLDS);
        }
        VEC_EACH (bound, &e->solution->declared_bounds) {
            add_threshold(e, &thresholds, *bound, 2 * MOST_THRESHOLDS);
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
    Detail by_runs =
        detail_for(context->runs + context->growths / 4, DETAILED_RUNS + budget_factor(e));
    Detail by_steps = group ? detail_for(group->steps, group->allowance) : DETAIL_FULL;
    context->widener->detail = by_runs > by_steps ? by_runs : by_steps;
    return context->widener;
}

/* A context is found by its row, or if it is inside a group, by that. */
static uint64_t context_key(const Engine *e, const CoreFunction *function, const Scope *scope,
                            bool in_group, uint32_t id) {
    return (uint64_t)function_number(e, function) << 40 | (uint64_t)scope->id << 30 |
           (uint64_t)in_group << 29 | id;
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
    uint64_t key = context_key(e, function, scope, true, group->id);
    uint64_t look = look_of(d, row->terms[0]);
    Context *newest = intmap_get_pointer(e->solution->contexts_by_key, key);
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
        uint32_t most = budget_factor(e) > 1 ? 2 * GROUP_CONTEXTS : GROUP_CONTEXTS;
        bool can_afford = count < most && (!count || group->steps < group->allowance);
        context->look = can_afford ? look : 0;
        intmap_put_pointer(e->solution->contexts_by_key, key, context);
    }
    row = context->look ? row : uncorrelated(e, row);
    store_set(&d->store, &context->arguments,
              row_widen(d, context_widener(e, context), context->arguments.value, row->terms[0]));
    return context;
}

static Context *context_entering(Engine *e, CoreFunction *function, const Scope *scope, Value row) {
    if (!function->is_recursive) {
        return context_new(e, TASK_ANALYZE, function, scope, row);
    }
    Group *group = NEW(e->arena, Group);
    *group = (Group){e->solution->groups.count + 1, component_facts(e, function),
                     new_widener(e, function), 0,
                     (GROUP_STEPS + (uint64_t)GROUP_STEPS_PER_NODE * function->component_size) *
                         budget_factor(e)};
    VEC_PUSH(e->arena, &e->solution->groups, group);
    return context_in_group(e, function, scope, group, row);
}

static Detail detail_of_next_context(Engine *e, const CoreFunction *function) {
    FunctionFacts *facts = component_facts(e, function);
    uint64_t allowed =
        FUNCTION_STEPS + (uint64_t)FUNCTION_STEPS_PER_NODE * function->component_size;
    return ++facts->contexts <= FEWEST_CONTEXTS || is_followed(function)
               ? DETAIL_FULL
               : detail_for(facts->component_steps, allowed * budget_factor(e));
}

static Value outline_part(Domain *d, Value value, void *unused) {
    (void)unused;
    return value_outline(d, value);
}

/* Past the budget, all entries into one recursion share a group as well. */
static Context *shared_context(Engine *e, CoreFunction *function, const Scope *scope) {
    Value row = unknown_row(e->d, function, e->d->unknown);
    uint64_t key = context_key(e, function, scope, true, 0);
    Context *context = intmap_get_pointer(e->solution->contexts_by_key, key);
    if (!context) {
        Group **group = &component_facts(e, function)->shared_group;
        context = *group ? context_in_group(e, function, scope, *group, row)
                         : context_entering(e, function, scope, row);
        *group = context->group;
        context->row = row;
        intmap_put_pointer(e->solution->contexts_by_key, key, context);
    }
    return context;
}

Context *context_for(Engine *e, CoreFunction *function, const Scope *scope, Group *group,
                     Value row) {
    scope = scope_inside(e, scope, function);
    if (group_has(e, group, function)) {
        return context_in_group(e, function, scope, group, row);
    }
    uint64_t key = context_key(e, function, scope, false, row->id);
    Context *context = intmap_get_pointer(e->solution->contexts_by_key, key);
    if (context) {
        return context;
    }
    Detail detail = detail_of_next_context(e, function);
    const Term *arguments = row->terms[0];
    Value outline = detail == DETAIL_SHALLOW
                        ? term_map_parts(e->d, arguments, arguments->head, outline_part, NULL)
                        : row;
    if (detail == DETAIL_NONE) {
        context = shared_context(e, function, scope);
    } else if (outline != row) {
        context = context_for(e, function, scope, NULL, outline);
    } else {
        context = context_entering(e, function, scope, row);
    }
    context->row = context->row ? context->row : outline;
    intmap_put_pointer(e->solution->contexts_by_key, key, context);
    return context;
}

/* A function that is running already is being called round a cycle that its own module's call graph
 * does not show, and so with no group to widen its arguments. */
bool context_can_follow(Frame *f, const CoreFunction *function, const Group *group, Value row) {
    Engine *e = f->e;
    if (group_has(e, group, function)) {
        return true;
    }
    uint64_t key =
        context_key(e, function, scope_inside(e, f->context->scope, function), false, row->id);
    const Context *known = intmap_get_pointer(e->solution->contexts_by_key, key);
    if (known || f->recording) {
        return known && !known->is_running;
    }
    bool is_spent = e->solution->is_following && f->d->steps > e->solution->follow_limit;
    return !is_spent && !function_facts(e, function)->running &&
           function->component_size <= LARGEST_FOLLOWED;
}
