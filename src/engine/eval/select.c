/* Clauses. Each is tested on what the ones before it left, and what is left at the end is missed.
 */
#include "engine/eval/forms.h"
#include "value/gen.h"

static void evaluate_subject(Frame *f, const Core *subject, State *state, States *states) {
    if (subject->kind != CORE_LET) {
        states_add(f->d, states, analyze(f, subject, state)->count ? state : NULL);
        return;
    }
    /* Each way of computing it is kept apart, so `case is_atom(X) of` narrows X. */
    State *outcomes = NULL;
    split(f, subject->kids[0], state, &outcomes);
    for (State *outcome = outcomes, *next = NULL; outcome; outcome = next) {
        next = outcome->next;
        state_set(f->d, outcome, subject->place->slot, outcome->value);
        outcome->count = subject->place->slot + 1;
        states_add(f->d, states, outcome);
    }
}

static States evaluate_subjects(Frame *f, const Core *node, State *state) {
    States states = {1, false, {state}};
    for (uint32_t i = 0; i < node->count; i++) {
        States before = states;
        states.count = 0;
        for (uint32_t k = 0; k < before.count; k++) {
            evaluate_subject(f, node->kids[i], before.items[k], &states);
        }
    }
    return states;
}

static States fork_all(Frame *f, const States *states) {
    States forks = *states;
    for (uint32_t i = 0; i < forks.count; i++) {
        forks.items[i] = state_fork(&f->e->scratch, forks.items[i]);
    }
    return forks;
}

/* Returns the state in which the clause is entered, or NULL, and leaves in `rest` what goes on. */
static State *try_clause(Frame *f, const Select *select, const Clause *clause, States *rest) {
    States yes = {0};
    States no = {0};
    if (!clause->test) {
        yes = *rest;
    }
    States *outer = f->raised;
    bool wanted = f->wanted;
    f->raised = select->kind == SELECT_FILTER ? outer : &no;
    f->wanted = true;
    f->is_in_table = clause - select->clauses.items >= TABLE_CLAUSES && f->mode == MATCH_SETS &&
                     !f->e->level->tracks_ranges;
    for (uint32_t i = 0; clause->test && i < rest->count; i++) {
        test(f, clause->test, rest->items[i], &yes, &no);
    }
    f->raised = outer;
    f->wanted = wanted;
    f->is_in_table = false;
    rest->count = 0;
    rest->is_lossy |= no.is_lossy;
    for (uint32_t i = 0; i < no.count; i++) {
        State *left = no.items[i];
        left->count = left->count < select->live_slots ? left->count : select->live_slots;
        states_add(f->d, rest, left);
    }
    return states_join(f->d, &yes);
}

static void enter_clause(Frame *f, const Core *node, uint32_t index, State *state,
                         State **outcomes) {
    const Clause *clause = &node->select->clauses.items[index];
    *clause_marks(f->e, node, clause) |= f->recording ? 0 : MARK_REACHED;
    if (f->recording && !f->e->inference) {
        f->recording[clause->id - f->first_recorded] =
            value_of_tuple(f->d, 0, state->slots, state->count);
    }
    if (!clause->is_timeout) {
        f->e->plugins->process->after_clause_match(f, node, clause, state);
    }
    State *known = *outcomes;
    if (clause->body) {
        split(f, clause->body, state, outcomes);
    } else {
        add_outcome(outcomes, state,
                    node->place ? place_read(f->d, state, node->place) : f->d->yes);
    }
    for (State *outcome = *outcomes; outcome != known; outcome = outcome->next) {
        outcome->clause = index;
    }
}

/* Returns whether any of the clauses from `first` up to `end` was entered. */
static bool enter_run(Frame *f, const Core *node, uint32_t first, uint32_t end, States *rest,
                      State **outcomes) {
    const Select *select = node->select;
    bool has_entered = false;
    for (uint32_t half = 0; end - first > TABLE_CLAUSES && half < 2; half++) {
        uint32_t from = half ? (first + end) / 2 : first;
        uint32_t to = half ? end : (first + end) / 2;
        State *aside = set_aside(f, select, from, to, rest);
        has_entered |= enter_run(f, node, from, to, rest, outcomes);
        states_add(f->d, rest, aside);
    }
    for (uint32_t i = first; end - first <= TABLE_CLAUSES && i < end && rest->count; i++) {
        const Clause *clause = &select->clauses.items[i];
        State *state = clause->is_timeout ? NULL : try_clause(f, select, clause, rest);
        if (state) {
            has_entered = true;
            enter_clause(f, node, i, state, outcomes);
        }
    }
    return has_entered;
}

static bool enter_clauses(Frame *f, const Core *node, States *rest, State **outcomes) {
    return enter_run(f, node, 0, node->select->clauses.count, rest, outcomes);
}

static Value subject_value(Frame *f, const Select *select, const States *states) {
    uint32_t count = select->subjects.count;
    Value parts[count + 1];
    Value all = f->d->none;
    for (uint32_t k = 0; k < states->count; k++) {
        for (uint32_t i = 0; i < count; i++) {
            parts[i] = place_read(f->d, states->items[k], select->subjects.items[i]);
        }
        bool is_one = count == 1 && !select->subject_is_tuple;
        all = value_join(f->d, all, is_one ? parts[0] : value_of_tuple(f->d, 0, parts, count));
    }
    return all;
}

/* What no clause takes, and counts at this mode. Uses up the states. */
static Value find_missed(Frame *f, const Select *select, States *states, MatchMode mode) {
    Frame pass = *f;
    pass.mode = mode;
    pass.is_muted = true;
    for (uint32_t i = 0; i < select->clauses.count && states->count; i++) {
        try_clause(&pass, select, &select->clauses.items[i], states);
    }
    return states->is_lossy && mode != MATCH_PROOF ? f->d->none : subject_value(f, select, states);
}

/* MATCH_SETS where a miss is on purpose, or no fault at all. */
static MatchMode mode_of_misses(const Frame *f, const Select *select, bool is_declared) {
    if (select->kind >= SELECT_GENERATOR) {
        return MATCH_SETS;
    }
    bool is_named_function = select->kind == SELECT_HEAD && !core_is_fun(f->context->function);
    bool is_assertion =
        select->clauses.count == 1 && !is_named_function && select->kind != SELECT_ELSE;
    return policy_missed_values(f->e->level,
                                (ClauseSet){is_assertion, is_declared, select->looks_at_elements});
}

static bool must_match(const Frame *f, const Select *select) {
    return select->kind == SELECT_HEAD
               ? f->context->kind == TASK_CHECK && !f->context->is_head_excused
               : select->kind <= SELECT_GENERATOR;
}

typedef struct Forgetting {
    Domain *d;
    State *state;
} Forgetting;

/* When `X = f()` can never match a bound X, either side may be the wrong one. So X becomes unknown.
 */
static void forget_compared(const Core *node, void *data) {
    const Forgetting *forgetting = data;
    if (node->kind == CORE_COMPARE && node->kids[1]->place) {
        place_narrow(forgetting->d, forgetting->state, node->kids[1]->place,
                     (Filter){FILTER_REPLACE, forgetting->d->dynamic, MATCH_SETS});
    }
}

/* Goes on as if nothing were known of the subjects, so that the rest is still checked. */
static void recover_select(Frame *f, const Core *node, States *states, State **outcomes) {
    State *fallback = state_fork(&f->e->scratch, states->items[0]);
    for (uint32_t k = 0; k < states->count; k++) {
        core_visit(node->select->clauses.items[0].test, forget_compared,
                   &(Forgetting){f->d, states->items[k]});
        VEC_EACH (subject, &node->select->subjects) {
            Value unknown = node->select->kind == SELECT_HEAD
                                ? unknown_row(f->d, f->context->function, f->d->dynamic)
                                : f->d->dynamic;
            place_narrow(f->d, states->items[k], *subject,
                         (Filter){FILTER_REPLACE, unknown, MATCH_SETS});
        }
    }
    if (!enter_clauses(f, node, states, outcomes) && !node->place) {
        add_outcome(outcomes, fallback, f->d->dynamic);
    }
}

static void judge_misses(Frame *f, const Core *node, States *initial, bool has_entered,
                         State **outcomes) {
    const Select *select = node->select;
    Demand demand = {COMPLAINT_NO_CLAUSE, node, .expected = f->d->none};
    if (!has_entered) {
        observe(f, &demand, subject_value(f, select, initial), true);
        /* The clauses were written for the other overloads, and would break this one's result. */
        bool is_overload = select->kind == SELECT_HEAD && f->context->signature &&
                           f->context->function->spec->count > 1;
        if (recover(f, node)->count && !is_overload) {
            recover_select(f, node, initial, outcomes);
        }
        return;
    }
    bool is_head = select->kind == SELECT_HEAD;
    MatchMode mode =
        is_head && !f->context->head_must_cover ? MATCH_SETS : mode_of_misses(f, select, is_head);
    Value missed =
        mode == MATCH_SETS || f->recording ? f->d->none : find_missed(f, select, initial, mode);
    if (missed->count) {
        observe(f, &demand, missed, false);
    }
}

static bool waits_for_ever(const Core *receive) {
    const Core *timeout = receive->kids[0]->kids[0]->kids[0];
    return !timeout || (timeout->kind == CORE_ATOM && timeout->atom == ATOM_infinity);
}

/* The clauses are entered once for each request that a call helper may send, so that the request
 * stays with the reply which its sender waits for. */
static bool enter_for_each_call(Frame *f, const Core *node, const State *before, State **outcomes) {
    bool has_entered = false;
    Value calls = f->e->plugins->process->calls_received(f, node);
    EACH_TERM (call, calls) {
        State *state = state_fork(&f->e->scratch, before);
        state_set(f->d, state, node->kids[0]->place->slot, term_value(call));
        has_entered |= enter_clauses(f, node, &(States){1, false, {state}}, outcomes);
        if (f->recording) {
            Value *seen = &f->recording[node->kids[0]->kids[0]->id - f->first_recorded];
            *seen = *seen ? value_join(f->d, *seen, term_value(call)) : term_value(call);
        }
    }
    return has_entered;
}

static void split_receive(Frame *f, const Core *node, States *rest, State **outcomes) {
    State *before = state_fork(&f->e->scratch, rest->items[0]);
    bool has_entered = enter_for_each_call(f, node, before, outcomes);
    has_entered |= enter_clauses(f, node, rest, outcomes);
    if (f->e->level->seeks_proof) {
        f->e->plugins->process->after_receive(f, node, subject_value(f, node->select, rest));
    }
    if (!waits_for_ever(node)) {
        enter_clause(f, node, node->select->clauses.count - 1, before, outcomes);
    } else if (!has_entered && node->select->clauses.count > 0 &&
               !node->select->clauses.items[0].is_timeout) {
        add_outcome(outcomes, before, f->d->dynamic); /* its clauses are reported as dead */
    }
}

void split_select(Frame *f, const Core *node, State *state, State **outcomes) {
    const Select *select = node->select;
    States rest = evaluate_subjects(f, node, state);
    if (!rest.count) {
        return;
    }
    *node_marks(f->e, node) |= f->recording ? 0 : MARK_REACHED;
    f->caught = select->kind == SELECT_TRY ? f->caught_outside : f->caught;
    if (select->kind == SELECT_RECEIVE) {
        f->e->plugins->process->before_receive(f, rest.items[0], node);
        split_receive(f, node, &rest, outcomes);
        return;
    }
    bool is_judged = !f->e->inference && must_match(f, select) && VEC_LAST(&select->clauses).test;
    States initial = is_judged ? fork_all(f, &rest) : (States){0};
    bool has_entered = enter_clauses(f, node, &rest, outcomes);
    if (has_entered) {
        mark_passed(f, node, COMPLAINT_NO_CLAUSE);
    }
    if (select->kind == SELECT_HEAD) {
        f->context->head_may_fail = rest.count > 0;
        f->context->has_entered = has_entered;
    }
    if (is_judged && rest.count) {
        judge_misses(f, node, &initial, has_entered, outcomes);
    }
}

HeadMatch try_head(Engine *e, CoreFunction *function, Value row, bool *entered) {
    Context apart = {.function = function, .scope = scope_outermost(e)};
    Context *context = &apart;
    Frame f = {e, e->d, context, .is_muted = true, .caught = e->d->none};
    const Select *select = context->function->body->select;
    ScratchMark mark = e->scratch.top;
    State *state = state_new(&e->scratch, context->function->slot_count);
    state_set(e->d, state, 0, row);
    States rest = {1, false, {state_fork(&e->scratch, state)}};
    HeadMatch verdict = {false, e->d->none};
    for (uint32_t i = 0; i < select->clauses.count && (entered || !verdict.may_match); i++) {
        bool may_match = try_clause(&f, select, &select->clauses.items[i], &rest) != NULL;
        verdict.may_match |= may_match;
        if (entered) {
            entered[i] = may_match;
        }
    }
    MatchMode mode = mode_of_misses(&f, select, false);
    if (!verdict.may_match) {
        verdict.missed = row;
    } else if (mode != MATCH_SETS && !entered) {
        verdict.missed = find_missed(&f, select, &(States){1, false, {state}}, mode);
    }
    e->scratch.top = mark;
    return verdict;
}

static Value phi_row(Frame *f, const Core *node, const State *outcome) {
    const Phi *phi = node->phi;
    Value parts[phi->columns.count + 1];
    parts[0] = outcome->value;
    for (uint32_t i = 0; i < phi->columns.count; i++) {
        const PhiColumn *column = phi->columns.items[i];
        const Place *place = column->tested;
        if (!place && outcome->clause != NO_CLAUSE) {
            place = column->bound[outcome->clause];
        }
        Value value = place && column->is_used ? place_read(f->d, outcome, place) : f->d->none;
        parts[i + 1] = value->count ? value : f->d->dynamic;
    }
    return value_of_tuple(f->d, node_origin(f->e, node), parts, phi->columns.count + 1);
}

/* Whether it is a call none of whose arguments is tested afterwards. */
static bool is_plain_call(const Core *phi) {
    bool is_used = false;
    VEC_EACH (column, &phi->phi->columns) {
        is_used |= (*column)->is_used;
    }
    return !is_used && (phi->kids[0]->kind == CORE_CALL || phi->kids[0]->kind == CORE_REMOTE);
}

Value analyze_phi(Frame *f, const Core *node, State *state) {
    State *outcomes = NULL;
    if (is_plain_call(node)) {
        add_outcome(&outcomes, state, analyze(f, node->kids[0], state));
    } else {
        split(f, node->kids[0], state_fork(&f->e->scratch, state), &outcomes);
    }
    if (!outcomes) {
        return f->d->none;
    }
    uint32_t begin = value_begin(f->d);
    for (const State *outcome = outcomes; outcome; outcome = outcome->next) {
        value_add(f->d, phi_row(f, node, outcome));
    }
    Value rows = value_end(f->d, begin);
    rows = node->phi->is_asked_again && outcomes->next ? uncorrelated(f->e, rows) : rows;
    if (outcomes != state) {
        state_rejoin(f->d, state, outcomes, node->phi->row->slot);
    }
    state_set(f->d, state, node->phi->row->slot, rows);
    return outcomes_value(f->d, outcomes);
}

Value analyze_message(Frame *f, const Core *node, State *state) {
    Domain *d = f->d;
    const Core *timeout = node->kids[0];
    if (timeout) {
        Value expected = value_join(d, value_of_atom(d, ATOM_infinity),
                                    value_of_range(d, NATURALS, GRADE_EXACT));
        Value value = analyze(f, timeout, state);
        if (!demand_operand(f, timeout, value, expected, "the timeout", state)->count) {
            return d->none;
        }
    }
    const ProcessDeclaration *mailbox = f->context->scope->mailbox;
    Value messages = mailbox ? gen_type(d, mailbox->type, NULL) : d->unknown;
    return value_is_empty(d, messages) ? d->dynamic : messages;
}
