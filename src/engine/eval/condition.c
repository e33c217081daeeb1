/* Conditions: patterns, guards and boolean operators, each sorting states into true and false.
 *
 * Normally both outcomes hold all that they might. When a witness is sought instead, a test that
 * cannot be decided goes the way that lets its clause match, so only a sure miss is left over. */
#include "engine/eval/forms.h"
#include "engine/state/relation.h"
#include "value/map.h"
#include "value/misfit.h"

State *narrowed(Frame *f, State *state, const Core *operand, Value value, Filter filter) {
    Value kept = filter_apply(f->d, filter, value);
    if (!state || !kept->count) {
        return NULL;
    }
    if (kept != value && operand->place && !place_narrow(f->d, state, operand->place, filter)) {
        return NULL;
    }
    filter.mode = MATCH_SETS;
    for (const Alias *alias = operand->aliases; alias; alias = alias->next) {
        Filter own = alias->column ? (Filter){FILTER_EXTRACT,
                                              place_read(f->d, state, alias->column), MATCH_SETS}
                                   : filter;
        if (!place_narrow(f->d, state, alias->place, own)) {
            return NULL;
        }
    }
    return kept->kinds == KIND_INTEGER ? narrow_measured(f, state, operand, kept) : state;
}

static bool is_sure(Frame *f, const Core *operand, Value value) {
    return operand->place && value_grade(f->d, value) == GRADE_EXACT;
}

/* Sorts by whether the operand has a shape; with `is_partial`, having it may still be false. */
static void sort_by_shape(Frame *f, State *state, const Core *operand, Value value, Value shape,
                          bool is_partial, States *yes, States *no) {
    Filter inside = {FILTER_EXTRACT, shape, MATCH_SETS};
    Filter outside = {FILTER_REMOVE, shape, f->wanted ? f->mode : MATCH_SETS};
    bool may_hold = value_overlaps(f->d, value, shape);
    if (seeks_witness(f) && !f->wanted && (is_partial || !is_sure(f, operand, value))) {
        may_hold &= !is_partial && value_fits(f->d, value, shape, MATCH_SETS);
    }
    bool is_excused =
        f->wanted &&
        (seeks_witness(f) || (f->mode == MATCH_PROOF && value_grade(f->d, value) == GRADE_DYNAMIC));
    bool may_fail = (is_partial && !is_excused) || filter_apply(f->d, outside, value)->count;
    State *failing = may_hold && may_fail ? state_fork(&f->e->scratch, state) : state;
    if (may_hold) {
        states_add(f->d, yes, narrowed(f, state, operand, value, inside));
    }
    if (may_fail) {
        states_add(f->d, no,
                   is_partial && !is_excused ? failing
                                             : narrowed(f, failing, operand, value, outside));
    }
}

/* Whether the value has alternatives where the shape looks into it. */
static bool has_alternatives(Domain *d, Value value, Value shape) {
    const Term *term = value_term(value_expand(d, value));
    const Term *pattern = value_term(shape);
    Pairing pairing;
    bool found = !term && !(shape->flags & VALUE_UNIVERSAL);
    bool is_paired = term && pattern && pattern->count && term_pair(d, term, pattern, &pairing);
    for (uint32_t i = 0; is_paired && !found && i < pairing.count; i++) {
        found = has_alternatives(d, pairing_left(&pairing, i), pairing_right(&pairing, i));
    }
    return found;
}

static void look_for_peek(Frame *f, const Core *node, Value value, Value shape) {
    Domain *d = f->d;
    const Term *closed =
        d->has_abstract_terms ? misfit_find_peek(d, value_extract(d, value, shape), shape) : NULL;
    States *raised = f->raised;
    f->raised = NULL;
    if (closed) {
        observe(f, &(Demand){COMPLAINT_PEEK, node, .expected = shape}, term_value(closed), false);
    }
    if (!closed || has_alternatives(d, value, shape)) {
        mark_passed(f, node, COMPLAINT_PEEK);
    }
    f->raised = raised;
}

static bool is_pattern(const Core *shape) {
    return shape->kind != CORE_KINDS && shape->kind != CORE_EITHER &&
           shape->kind != CORE_FUN_ARITY && shape->kind != CORE_BIT_SIZES;
}

static bool names_number(const Core *shape, uint32_t depth) {
    bool found = shape->kind == CORE_INTEGER;
    for (uint32_t i = 0; depth && !found && i < shape->count; i++) {
        found = shape->kids[i] && names_number(shape->kids[i], depth - 1);
    }
    return found;
}

static void test_match(Frame *f, const Core *node, State *state, States *yes, States *no) {
    Value value = analyze(f, node->kids[0], state);
    Value shape = node_shape(f->e, node->kids[1]);
    /* What followed code does with a closed type is left to the check of its own module. */
    if (node->unit == UNIT_CHECKED && f->mode == MATCH_SETS && is_pattern(node->kids[1])) {
        look_for_peek(f, node, value, shape);
    }
    /* Taking each number of a long table out of a range would cost the square of its length. */
    bool is_partial =
        node->flags & CORE_PARTIAL || (f->is_in_table && names_number(node->kids[1], 3));
    sort_by_shape(f, state, node->kids[0], value, shape, is_partial, yes, no);
}

static void test_lookup(Frame *f, const Core *node, State *state, States *yes, States *no) {
    const Core *map = node->kids[0];
    Value maps = analyze(f, map, state);
    Value key = maps->count ? analyze(f, node->kids[1], state) : maps;
    maps =
        key->count ? demand_operand(f, map, maps, f->e->any_map, "the map to look in", state) : key;
    Value constant = map_constant_key(f->d, key);
    Value found = values_under(f->d, maps, key);
    if (node->place) {
        state_set(f->d, state, node->place->slot, found->count ? found : f->d->dynamic);
    }
    Value shape = found->count ? f->e->any_map : f->d->none;
    shape = constant ? map_having(f->d, constant, f->d->any) : shape;
    States having = {0};
    sort_by_shape(f, state, map, maps, shape, !constant && found->count, &having, no);
    if (having.count && !constant && f->e->level->tracks_relations) {
        relate_key(f->d, having.items[0], node->kids[1], map);
    }
    states_add(f->d, yes, having.count ? having.items[0] : NULL);
}

/* For `andalso`, a true operand goes on to the next and a false one is final; `orelse` mirrors it.
 */
static void test_operands(Frame *f, const Core *node, uint32_t count, States *going,
                          States *final) {
    for (uint32_t i = 0; i < count && going->count; i++) {
        States current = *going;
        going->count = 0;
        for (uint32_t k = 0; k < current.count; k++) {
            test(f, node->kids[i], current.items[k], node->kind == CORE_AND ? going : final,
                 node->kind == CORE_AND ? final : going);
        }
    }
}

static void move_states(Domain *d, const States *from, States *to) {
    to->is_lossy |= from->is_lossy;
    for (uint32_t i = 0; i < from->count; i++) {
        states_add(d, to, from->items[i]);
    }
}

static void test_chain(Frame *f, const Core *node, State *state, States *yes, States *no) {
    States going = {1, false, {state}};
    test_operands(f, node, node->count, &going, node->kind == CORE_AND ? no : yes);
    move_states(f->d, &going, node->kind == CORE_AND ? yes : no);
}

static void test_logic(Frame *f, const Core *node, State *state, States *yes, States *no) {
    States left[2] = {{0}, {0}};
    test(f, node->kids[0], state, &left[true], &left[false]);
    for (int held = 0; held < 2; held++) {
        bool when_true = node->atom == ATOM_and ? held : node->atom == ATOM_or || !held;
        bool when_false = node->atom != ATOM_and && held;
        for (uint32_t i = 0; i < left[held].count; i++) {
            test(f, node->kids[1], left[held].items[i], when_true ? yes : no,
                 when_false ? yes : no);
        }
    }
}

static void test_guard(Frame *f, const Core *node, State *state, States *yes, States *no) {
    States *outer = f->raised;
    f->raised = no;
    test(f, node->kids[0], state, yes, no);
    f->raised = outer;
}

static void test_boolean(Frame *f, const Core *node, State *state, States *yes, States *no) {
    State *outcomes = NULL;
    split(f, node, state, &outcomes);
    for (State *outcome = outcomes, *next = NULL; outcome; outcome = next) {
        next = outcome->next;
        Value value =
            demand_operand(f, node, outcome->value, f->d->boolean, "a condition", outcome);
        if (node->kind == CORE_DYNAMIC && f->mode == MATCH_PROOF) {
            value = f->d->boolean; /* it stands for a pattern that was too hard */
        }
        bool is_closed = f->mode == MATCH_PROOF && value_holds_abstract(f->d, value);
        sort_by_shape(f, outcome, node, value, f->d->yes, is_closed, yes, no);
    }
}

void test(Frame *f, const Core *node, State *state, States *yes, States *no) {
    switch (node->kind) {
    case CORE_MATCH:
        test_match(f, node, state, yes, no);
        break;
    case CORE_COMPARE:
        test_comparison(f, node, state, yes, no);
        break;
    case CORE_AND:
    case CORE_OR:
        test_chain(f, node, state, yes, no);
        break;
    case CORE_GUARD:
        test_guard(f, node, state, yes, no);
        break;
    case CORE_NOT:
        f->wanted = !f->wanted;
        test(f, node->kids[0], state, no, yes);
        f->wanted = !f->wanted;
        break;
    case CORE_LOGIC:
        test_logic(f, node, state, yes, no);
        break;
    case CORE_LOOKUP:
        test_lookup(f, node, state, yes, no);
        break;
    case CORE_BIND:
        states_add(f->d, yes, analyze(f, node->kids[0], state)->count ? state : NULL);
        break;
    default:
        test_boolean(f, node, state, yes, no);
    }
}

static void add_outcomes(State **outcomes, const States *states, Value value) {
    for (uint32_t i = 0; i < states->count; i++) {
        add_outcome(outcomes, states->items[i], value);
    }
}

void split_condition(Frame *f, const Core *node, State *state, State **outcomes) {
    States yes = {0};
    States no = {0};
    if (node->kind == CORE_AND || node->kind == CORE_OR) { /* the last operand may be anything */
        States going = {1, false, {state}};
        test_operands(f, node, node->count - 1, &going, node->kind == CORE_AND ? &no : &yes);
        State *last = states_join(f->d, &going);
        if (last) {
            split(f, node->kids[node->count - 1], last, outcomes);
        }
    } else {
        test(f, node, state, &yes, &no);
    }
    add_outcomes(outcomes, &yes, f->d->yes);
    add_outcomes(outcomes, &no, f->d->no);
}
