/* Analyze: the value of an expression (Nyström 2003, section 5.5). */
#include "engine/eval/forms.h"
#include "value/list.h"

Frame frame_new(Engine *e, Context *context) {
    return (Frame){e, e->d, context, .wanted = true, .escaped = e->d->none, .caught = e->d->none};
}

void add_outcome(State **outcomes, State *state, Value value) {
    if (state && value->count) {
        state->value = value;
        state->clause = NO_CLAUSE;
        state->next = *outcomes;
        *outcomes = state;
    }
}

bool only_reads(const Core *node, uint32_t depth) {
    bool is_plain = depth && (node->kind == CORE_TUPLE || node->kind == CORE_LIST);
    for (uint32_t i = 0; is_plain && i < node->count; i++) {
        is_plain = only_reads(node->kids[i], depth - 1);
    }
    return is_plain || node->kind <= CORE_READ;
}

bool analyze_operands(Frame *f, const Core *node, Value *values, State *state) {
    uint32_t last_to_narrow = 0;
    for (uint32_t i = 0; i < node->count; i++) {
        values[i] = analyze(f, node->kids[i], state);
        if (!values[i]->count) {
            return false;
        }
        last_to_narrow = f->e->inference && i && !only_reads(node->kids[i], 2) ? i : last_to_narrow;
    }
    for (uint32_t i = 0; i < last_to_narrow; i++) { /* in {X, X + 1}, both are numbers */
        values[i] = only_reads(node->kids[i], 2) ? analyze(f, node->kids[i], state) : values[i];
        if (!values[i]->count) {
            return false;
        }
    }
    return true;
}

static Value analyze_let(Frame *f, const Core *node, State *state) {
    Value value = analyze(f, node->kids[0], state);
    state_set(f->d, state, node->place->slot, value);
    return value;
}

static bool analyze_all_but_last(Frame *f, const Core *sequence, State *state) {
    for (uint32_t i = 0; i + 1 < sequence->count; i++) {
        if (!analyze(f, sequence->kids[i], state)->count) {
            return false;
        }
    }
    return true;
}

static Value analyze_fork(Frame *f, const Core *node, const State *state) {
    return node ? analyze(f, node, state_fork(&f->e->scratch, state)) : f->d->none;
}

/* The exceptions that a handler takes by its patterns alone. */
static Value sure_to_catch(Engine *e, const Core *handler) {
    if (!handler || handler->kind != CORE_SELECT) {
        return handler ? e->d->any : e->d->none;
    }
    Value caught = e->d->none;
    VEC_EACH (clause, &handler->select->clauses) {
        if (!clause->test || clause->test->kind == CORE_MATCH) {
            caught = value_join(e->d, caught,
                                clause->test ? node_shape(e, clause->test->kids[1]) : e->d->any);
        }
    }
    return caught;
}

/* A handler sees the state from before the body, which may have raised anywhere. */
static Value analyze_try(Frame *f, const Core *node, State *state) {
    State *before = state_fork(&f->e->scratch, state);
    Value outermost = f->caught_outside;
    Value outer = f->caught_outside = f->caught;
    if (f->e->level->tracks_exceptions) {
        f->caught = value_join(f->d, outer, sure_to_catch(f->e, node->kids[1]));
    }
    State *body = state_fork(&f->e->scratch, state);
    Value value = analyze(f, node->kids[0], body);
    f->caught = outer;
    f->caught_outside = outermost;
    Value handled = analyze_fork(f, node->kids[1], before);
    if (value->count && !handled->count) {
        body->next = NULL;
        state_rejoin(f->d, state, body, before->count);
    }
    bool cleans_up = !node->kids[2] || analyze(f, node->kids[2], before)->count;
    return cleans_up ? value_join(f->d, value, handled) : f->d->none;
}

static Value analyze_exception(Domain *d) {
    Value class =
        value_join(d, value_of_atom(d, ATOM_error),
                   value_join(d, value_of_atom(d, ATOM_exit), value_of_atom(d, ATOM_throw)));
    Value parts[] = {value_downgrade(d, class, GRADE_DYNAMIC), d->unknown,
                     list_of(d, d->dynamic, GRADE_DYNAMIC, 0)};
    return value_of_tuple(d, 0, parts, 3);
}

static Value analyze_maybe(Frame *f, const Core *node, State *state) {
    Value outer = f->escaped;
    f->escaped = f->d->none;
    Value value = analyze_fork(f, node->kids[0], state);
    Value otherwise = node->kids[1] ? analyze_fork(f, node->kids[1], state) : f->escaped;
    f->escaped = outer;
    return value_join(f->d, value, otherwise);
}

static Value analyze_escape(Frame *f, const Core *node, State *state) {
    Value value = analyze(f, node->kids[0], state);
    f->escaped = value_join(f->d, f->escaped, value);
    return f->d->none;
}

static Value analyze_outcomes(Frame *f, const Core *node, State *state) {
    State *outcomes = NULL;
    split(f, node, state_fork(&f->e->scratch, state), &outcomes);
    if (outcomes) {
        state_rejoin(f->d, state, outcomes,
                     node->kind == CORE_SELECT ? node->select->live_slots : UINT32_MAX);
    }
    return outcomes_value(f->d, outcomes);
}

static Value analyze_control(Frame *f, const Core *node, State *state) {
    switch (node->kind) {
    case CORE_PHI:
        return analyze_phi(f, node, state);
    case CORE_TRY:
        return analyze_try(f, node, state);
    case CORE_EXCEPTION:
        return analyze_exception(f->d);
    case CORE_MESSAGE:
        return analyze_message(f, node, state);
    case CORE_MAYBE:
        return analyze_maybe(f, node, state);
    case CORE_ESCAPE:
        return analyze_escape(f, node, state);
    case CORE_ESCAPED:
        return f->escaped;
    case CORE_COLLECT:
        return analyze_collect(f, node, state);
    case CORE_DRAW:
        return analyze_draw(f, node, state);
    default:
        return analyze_outcomes(f, node, state);
    }
}

static Value analyze_data(Frame *f, const Core *node, State *state) {
    switch (node->kind) {
    case CORE_TUPLE:
        return analyze_tuple(f, node, state);
    case CORE_LIST:
        return analyze_list(f, node, state);
    case CORE_RECORD:
        return analyze_record(f, node, state);
    case CORE_UPDATE:
        return analyze_update(f, node, state);
    case CORE_ACCESS:
        return analyze_access(f, node, state);
    case CORE_MAP:
        return analyze_map(f, node, state);
    case CORE_BINARY:
        return analyze_binary(f, node, state);
    case CORE_UNPACKED:
        return analyze_unpacked(f, node, state);
    case CORE_CLOSURE:
        return analyze_closure(f, node, state);
    case CORE_FUN_NAME:
        return analyze_fun_name(f, node, state);
    default:
        return analyze_call(f, node, state, NULL);
    }
}

static bool is_out_of_steps(Frame *f) {
    return ++f->d->steps > f->d->step_limit;
}

static Value evaluate(Frame *f, const Core *node, State *state) {
    if (node->kind == CORE_READ) {
        return place_read(f->d, state, node->place);
    }
    if (node->kind <= CORE_DYNAMIC) {
        return node->kind == CORE_UNKNOWN ? f->d->unknown : f->d->dynamic;
    }
    if (node->kind <= CORE_BYTES) {
        return node_shape(f->e, node);
    }
    if (node->kind == CORE_LET) {
        return analyze_let(f, node, state);
    }
    if (node->kind == CORE_SEQUENCE) {
        return analyze_all_but_last(f, node, state) ? analyze(f, node->kids[node->count - 1], state)
                                                    : f->d->none;
    }
    if (is_out_of_steps(f)) {
        return f->d->dynamic;
    }
    ScratchMark mark = f->e->scratch.top;
    Value value =
        node->kind <= CORE_APPLY ? analyze_data(f, node, state) : analyze_control(f, node, state);
    if (!f->raised) { /* in a guard, the states that raised are still in use */
        f->e->scratch.top = mark;
    }
    return value;
}

static void conclude(Frame *f, const Core *node, Value value, State *state) {
    if (f->recording) {
        Value *seen = &f->recording[node->id - f->first_recorded];
        *seen = *seen ? value_join(f->d, *seen, value) : value;
    } else if (node->flags & CORE_TAIL && f->context->kind == TASK_CHECK && value->count) {
        check_return(f, node, value, state);
    }
}

static bool has_outcomes(const Core *node) {
    return node->kind == CORE_SELECT || core_is_condition(node);
}

Value analyze(Frame *f, const Core *node, State *state) {
    Value value = evaluate(f, node, state);
    if (!has_outcomes(node)) {
        conclude(f, node, value, state);
    }
    return value;
}

static bool passes_a_place(const Core *call) {
    bool found = false;
    for (uint32_t i = 0; i < call->count; i++) {
        found |= call->kids[i]->place != NULL;
    }
    return found;
}

/* Each of the callee's exits narrows the arguments in its own way, as a type test does. What no
 * exit gives, but a spec allows, says nothing of them. */
static void split_call(Frame *f, const Core *node, State *state, State **outcomes) {
    Context *callee = NULL;
    Value value = analyze_call(f, node, state, &callee);
    conclude(f, node, value, state);
    Exit exits[MOST_EXITS];
    uint32_t count = callee && value->count ? context_exits(f->e, callee, exits) : 0;
    Value rest = value;
    bool is_only_code = count && value == callee->result.value;
    for (uint32_t i = 0; i < count; i++) {
        State *own = state_fork(&f->e->scratch, state);
        bool is_left = narrow_operands(f, node, callee, exits[i].rows, own);
        add_outcome(outcomes, is_left ? own : NULL,
                    is_only_code && callee->runs == 1
                        ? exits[i].result
                        : value_extract(f->d, value, exits[i].result));
        rest = is_only_code ? f->d->none : value_remove(f->d, rest, exits[i].result, MATCH_SETS);
    }
    add_outcome(outcomes, state, rest);
}

static void split_and_conclude(Frame *f, const Core *node, State *state, State **outcomes) {
    State *own = NULL;
    if (is_out_of_steps(f)) {
        add_outcome(&own, state, f->d->dynamic);
    } else if (node->kind == CORE_SELECT) {
        split_select(f, node, state, &own);
    } else {
        split_condition(f, node, state, &own);
    }
    if (own && (f->recording || (node->flags & CORE_TAIL && f->context->kind == TASK_CHECK))) {
        conclude(f, node, outcomes_value(f->d, own), own);
    }
    while (own) { /* taking them off one by one also puts them back in order */
        State *next = own->next;
        own->next = *outcomes;
        *outcomes = own;
        own = next;
    }
}

static bool split_library_test(Frame *f, const Core *node, State *state, State **outcomes) {
    const Builtin *builtin = builtin_of(f->e, node);
    return builtin && builtin->test && builtin->test(f, node, state, outcomes);
}

static bool may_have_exits(Frame *f, const Core *node) {
    bool is_call =
        node->kind == CORE_CALL || (node->kind == CORE_REMOTE &&
                                    node->target.module != ATOM_erlang && !builtin_of(f->e, node));
    return is_call && passes_a_place(node) && !f->raised && !is_out_of_steps(f);
}

void split(Frame *f, const Core *node, State *state, State **outcomes) {
    if (has_outcomes(node)) {
        split_and_conclude(f, node, state, outcomes);
    } else if (node->kind == CORE_SEQUENCE) {
        if (analyze_all_but_last(f, node, state)) {
            split(f, node->kids[node->count - 1], state, outcomes);
        }
    } else if (!f->e->inference && may_have_exits(f, node)) {
        split_call(f, node, state, outcomes);
    } else if (f->e->inference || !split_library_test(f, node, state, outcomes)) {
        add_outcome(outcomes, state, analyze(f, node, state));
    }
}
