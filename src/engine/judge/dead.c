/* Clauses that no context entered. */
#include "engine/judge/judging.h"

enum { DEEPEST_RAISE = 3 };

typedef struct Search {
    Engine *e;
    CoreFunction *function;
    bool *take_unknown; /* see clauses_for_unknown() */
    /* What the dead clauses of the select in hand share. A table may have thousands. */
    bool is_setting;
    Context *witness; /* a context in which the select is reached; or NULL */
    Value subjects;
} Search;

static bool always_raises(const Engine *e, const Core *node, uint32_t depth);

static bool all_clauses_raise(const Engine *e, const Select *select, uint32_t depth) {
    VEC_EACH (clause, &select->clauses) {
        if (!clause->body || !always_raises(e, clause->body, depth)) {
            return false;
        }
    }
    return true;
}

static bool always_raises(const Engine *e, const Core *node, uint32_t depth) {
    switch (node->kind) {
    case CORE_SEQUENCE:
    case CORE_PHI:
        return always_raises(e, node->kids[node->count - 1], depth);
    case CORE_SELECT:
        return all_clauses_raise(e, node->select, depth);
    case CORE_CALL:
        return depth && always_raises(e, node->function->body, depth - 1);
    default:
        return call_has_trait(e, node, BUILTIN_RAISES);
    }
}

static void look_for_setting(const Core *node, void *found) {
    bool is_test = node->kind == CORE_COMPARE || node->kind == CORE_GUARD;
    bool is_constant = is_test;
    bool has_macro = false;
    for (uint32_t i = 0; is_test && i < node->count; i++) {
        is_constant &= node->kids[i]->kind <= CORE_BYTES;
        has_macro |= (node->kids[i]->flags & CORE_FROM_MACRO) != 0;
    }
    *(bool *)found |= is_constant && has_macro;
}

/* `case ?DEBUG of` and `if ?LEVEL > 2` choose by a setting, which another build may change. */
static bool depends_on_macro(const Core *node) {
    bool found = false;
    for (uint32_t i = 0; i < node->count && node->select->kind != SELECT_HEAD; i++) {
        const Core *subject =
            node->kids[i]->kind == CORE_LET ? node->kids[i]->kids[0] : node->kids[i];
        found |= subject->flags & CORE_FROM_MACRO && subject->kind <= CORE_BYTES;
        core_visit(core_is_condition(subject) ? subject : NULL, look_for_setting, &found);
    }
    VEC_EACH (clause, &node->select->clauses) {
        core_visit(clause->test, look_for_setting, &found);
    }
    return found;
}

static const Core *subject_of(const Core *select) {
    return select->kids[0]->kind == CORE_LET ? select->kids[0]->kids[0] : select->kids[0];
}

/* What a select's clauses were given, over the live contexts of its function. */
static Value select_subjects(Engine *e, const CoreFunction *function, const Core *select) {
    Value all = e->d->none;
    uint32_t count = 0;
    for (Context *context = function_facts(e, function)->last_context;
         context && count < MOST_REPLAYS; context = context->previous) {
        if (context_is_live(e, context)) {
            Value value = select->select->kind == SELECT_HEAD
                              ? context->arguments.value
                              : context_value(e, context, subject_of(select));
            all = value ? value_join(e->d, all, value) : all;
            count++;
        }
    }
    return all;
}

static void look_for_wildcard(const Core *node, void *found) {
    *(bool *)found |=
        node->kind == CORE_KINDS || node->kind == CORE_RECORD || node->kind == CORE_MAP;
}

/* `[_ | Rest]` or `{error, _}`, after clauses for particular ones, is a catch-all for its shape. */
static bool catches_rest_of_shape(const Search *s, const Core *node, const Clause *clause) {
    Engine *e = s->e;
    const Select *select = node->select;
    bool has_wildcard = false;
    core_visit(clause->test, look_for_wildcard, &has_wildcard);
    if (clause->test->kind != CORE_MATCH || !has_wildcard || select->subject_is_tuple ||
        !select->subjects.count) {
        return false;
    }
    Value shape = clause_shape(e, select, clause);
    Value rest = value_overlaps(e->d, s->subjects, shape) ? shape : e->d->none;
    for (const Clause *earlier = select->clauses.items; rest->count && earlier < clause;
         earlier++) {
        if (!earlier->test || earlier->test->kind == CORE_MATCH) {
            Value taken = earlier->test ? clause_shape(e, select, earlier) : e->d->any;
            rest = value_remove(e->d, rest, taken, MATCH_SETS);
        }
    }
    return rest->count;
}

/* Whether one earlier pattern takes all that this one does. An unknown subject does not show it. */
static bool is_shadowed(Engine *e, const Select *select, uint32_t index) {
    const Clause *clauses = select->clauses.items;
    if (select->clauses.count > MOST_COMPARED_CLAUSES || !clause_pattern(select, &clauses[index])) {
        return false;
    }
    Value shape = clause_shape(e, select, &clauses[index]);
    for (const Clause *earlier = clauses; earlier < clauses + index; earlier++) {
        if (earlier->test && earlier->test->kind == CORE_MATCH &&
            value_plainly_fits(e->d, shape, clause_shape(e, select, earlier))) {
            return true;
        }
    }
    return false;
}

/* A flag for each clause of the head. */
static const bool *clauses_for_unknown(Search *s) {
    Engine *e = s->e;
    if (!s->take_unknown) {
        s->take_unknown = NEW_ARRAY(e->arena, bool, s->function->body->select->clauses.count);
        try_head(e, s->function, unknown_row(e->d, s->function, e->d->dynamic), s->take_unknown);
    }
    return s->take_unknown;
}

/* The excuse that the clause has by its own text; 0 if it has none. */
static unsigned own_excuse(const Engine *e, const Clause *clause) {
    if (clause->flags & (CORE_FROM_MACRO | CORE_GENERATED | CORE_MEANT_TO_FAIL)) {
        return EXCUSE_GENERATED;
    }
    bool is_defensive =
        !clause->test || !clause->body || always_raises(e, clause->body, DEEPEST_RAISE);
    return is_defensive ? EXCUSE_DEFENSIVE : 0;
}

static unsigned excuse_for(const Search *s, const Core *node, const Clause *clause) {
    if (s->is_setting) {
        return EXCUSE_SETTING;
    }
    return catches_rest_of_shape(s, node, clause) ? EXCUSE_DEFENSIVE : 0;
}

static Obstacle what_rules_out(Search *s, const Select *select, uint32_t index) {
    const Spec *spec = s->function->spec;
    bool is_declared = spec || function_facts(s->e, s->function)->is_only_callback;
    if (select->kind != SELECT_HEAD || !is_declared || !clauses_for_unknown(s)[index] ||
        is_shadowed(s->e, select, index)) {
        return DEAD_BY_CODE;
    }
    if (!spec) {
        return DEAD_BY_CALLBACK;
    }
    return spec->source == SPEC_INLINE ? DEAD_BY_INLINE_SPEC : DEAD_BY_SIDE_CAR;
}

static void study_select(Search *s, const Core *node) {
    Engine *e = s->e;
    bool has_subject = node->select->kind == SELECT_HEAD || node->count;
    s->is_setting = depends_on_macro(node);
    s->subjects = has_subject ? select_subjects(e, s->function, node) : e->d->none;
    s->witness = function_facts(e, s->function)->last_context;
    while (s->witness &&
           !(context_is_live(e, s->witness) && clauses_entered(e, s->witness, node->select))) {
        s->witness = s->witness->previous;
    }
}

static void judge_clause(Search *s, const Core *node, uint32_t index) {
    const Clause *clause = &node->select->clauses.items[index];
    Fault fault = {WRONG_ALWAYS, .excuses = own_excuse(s->e, clause)};
    if (!fault.excuses && !s->subjects) {
        study_select(s, node);
    }
    fault.excuses = fault.excuses ? fault.excuses : excuse_for(s, node, clause);
    if (policy_excuses(s->e->level, &fault)) {
        return;
    }
    fault.obstacle = what_rules_out(s, node->select, index);
    Verdict verdict = {.seen.demand.at = node,
                       .kind = VERDICT_DEAD_CLAUSE,
                       .code = CODE_DEAD_CLAUSE,
                       .context = s->witness,
                       .function = s->function,
                       .span = clause->span,
                       .clause = clause};
    if (policy_may_count(s->e->level, &fault)) {
        verdict.cause.is_shadowed = is_shadowed(s->e, node->select, index);
        find_dead_cause(s->e, &verdict, s->subjects);
        judge_submit(s->e, verdict, fault);
    }
}

static void inspect(const Core *node, void *data) {
    Search *s = data;
    s->subjects = NULL;
    if (node->kind != CORE_SELECT || !(*node_marks(s->e, node) & MARK_REACHED)) {
        return;
    }
    /* Where no clause matches at all, that is the finding. */
    const Select *select = node->select;
    bool has_match =
        *node_marks(s->e, node) & 1U << COMPLAINT_NO_CLAUSE || select->kind >= SELECT_HANDLER;
    for (uint32_t i = 0; has_match && i < select->clauses.count; i++) {
        if (!(*clause_marks(s->e, node, &select->clauses.items[i]) & MARK_REACHED) ||
            is_shadowed(s->e, select, i)) {
            judge_clause(s, node, i);
        }
    }
}

void judge_dead_clauses(Engine *e) {
    VEC_EACH (function, &e->module->functions) {
        if (function_facts(e, *function)->is_analysed) {
            core_visit((*function)->body, inspect, &(Search){e, .function = *function});
        }
    }
}
