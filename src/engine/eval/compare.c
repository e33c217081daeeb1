/* Comparisons. Each outcome narrows both operands, and what an operand measures, as length(L) does.
 */
#include "engine/eval/forms.h"
#include "engine/state/relation.h"
#include "engine/state/shape.h"

typedef struct Side {
    const Core *node;
    Value value;
} Side;

static unsigned orders_of(Atom op) {
    switch (op) {
    case ATOM_op_less:
        return LESS;
    case ATOM_op_at_most:
        return LESS | SAME | EQUAL;
    case ATOM_op_greater:
        return GREATER;
    case ATOM_op_at_least:
        return GREATER | SAME | EQUAL;
    case ATOM_op_same:
        return SAME;
    case ATOM_op_different:
        return LESS | EQUAL | GREATER;
    case ATOM_op_equal:
        return SAME | EQUAL;
    default:
        return LESS | GREATER;
    }
}

/* The integers at or just outside the value's numbers. */
static Range number_hull(Domain *d, Value value) {
    Range hull = value_hull(d, value);
    EACH_TERM (term, value) {
        double real = term->head.real.value;
        if (term_is(term, TERM_FLOAT) && term->head.real.is_known && real > -1e15 && real < 1e15) {
            int64_t whole = (int64_t)real;
            hull = range_hull(
                hull, (Range){whole - ((double)whole > real), whole + ((double)whole < real)});
        } else if (term->alone.kinds & KIND_FLOAT) {
            hull = ALL_INTEGERS;
        }
    }
    return hull;
}

/* Holds every term that is below (or above) something in `bound`, or with `or_equal`, equal to it.
 */
static Value beyond(Domain *d, Value bound, bool above, bool or_equal) {
    bound = value_expand(d, bound);
    Kinds kinds = bound->kinds & KINDS_NUMBER ? bound->kinds | KINDS_NUMBER : bound->kinds;
    Kinds reach = above ? KINDS_ALL & (Kinds) - (kinds & -kinds)
                        : (Kinds)((2U << (31 - __builtin_clz(kinds))) - 1);
    if (!(reach & KIND_INTEGER) || (!above && kinds != KINDS_NUMBER)) {
        return value_of_kinds(d, reach, GRADE_EXACT);
    }
    Range hull = number_hull(d, bound);
    Range integers = above ? (Range){integer_step(hull.low, !or_equal), PLUS_INFINITY}
                           : (Range){MINUS_INFINITY, integer_step(hull.high, -!or_equal)};
    return value_join(d, value_of_range(d, integers, GRADE_EXACT),
                      value_of_kinds(d, reach & ~KIND_INTEGER, GRADE_EXACT));
}

Value value_bounded_by(Domain *d, Value value, Value bound, bool above) {
    return value_has_dynamic(d, value) ? value
                                       : value_extract(d, value, beyond(d, bound, above, true));
}

static bool holds_numbers(Domain *d, Value value, uint32_t depth) {
    EACH_TERM (term, value_expand(d, value)) {
        for (uint32_t i = 0; i < term->count; i++) {
            if (!depth || holds_numbers(d, term->parts[i], depth - 1)) {
                return true;
            }
        }
        if (term->alone.kinds & KINDS_NUMBER) {
            return true;
        }
    }
    return false;
}

/* Holds every term that `==` may find equal to something in the value. */
static Value equal_to(Domain *d, Value value) {
    Value terms = value_expand(d, value);
    if (!holds_numbers(d, terms, 2)) {
        return value;
    }
    Value others = value_of_kinds(d, terms->kinds & ~KINDS_NUMBER, GRADE_EXACT);
    if (!(terms->kinds & KINDS_NUMBER)) {
        return others;
    }
    Value numbers =
        value_join(d, value_of_range(d, number_hull(d, terms), GRADE_EXACT), d->any_float);
    return value_join(d, others, numbers);
}

/* The one term that the value is, without its brand; `none` if it may be several. */
static Value singleton(Domain *d, Value value) {
    const Term *term = value_term(value_expand(d, value));
    if (!term || !term_is_singleton(term)) {
        return d->none;
    }
    TermHead head = term->head;
    head.brand = 0;
    return term_with_head(d, term, head);
}

/* `X < 0` says little of an unknown X that is worth keeping, but still rules out an atom beside it.
 */
static Filter order_filter(Domain *d, unsigned orders, Value own, Value other) {
    bool is_unknown = value_has_dynamic(d, own);
    if (is_unknown &&
        !(value_expand(d, own)->count > 1 && value_expand(d, own)->flags & VALUE_UNIVERSAL)) {
        return (Filter){FILTER_EXTRACT, d->any, MATCH_SETS};
    }
    Value possible = beyond(d, other, orders & GREATER, orders & SAME);
    if (!is_unknown) {
        return (Filter){FILTER_EXTRACT, possible, MATCH_SETS};
    }
    Value atoms = value_remove(d, value_extract(d, own, d->atom), possible, MATCH_EXACT);
    return atoms->count ? (Filter){FILTER_REMOVE, atoms, MATCH_SETS}
                        : (Filter){FILTER_EXTRACT, d->any, MATCH_SETS};
}

/* What is left of one operand if it compares with the other in one of these ways. */
static Filter filter_for(Domain *d, unsigned orders, Value own, Value other) {
    Filter nothing = {FILTER_EXTRACT, d->any, MATCH_SETS};
    if (orders & LESS && orders & GREATER) {
        Value single = singleton(d, other);
        return single->count ? (Filter){FILTER_REMOVE, single, MATCH_SETS} : nothing;
    }
    if (orders & (LESS | GREATER)) {
        return order_filter(d, orders, own, other);
    }
    if (!value_has_dynamic(d, other)) {
        nothing.type = orders & EQUAL ? equal_to(d, other) : other;
    }
    return nothing;
}

static Value tuples_of_size(Domain *d, Value tuples, Value sizes) {
    int64_t size = 0;
    if (value_single_integer(d, sizes, &size) && size < 1000) {
        return shape_of_tuple(d, (uint32_t)size);
    }
    uint32_t begin = value_begin(d);
    EACH_TERM (term, value_expand(d, tuples)) {
        if (!term_is(term, TERM_TUPLE)) {
            d->pending.count = begin;
            return d->any;
        }
        if (value_overlaps(d, sizes, value_of_range(d, range_of(term->count), GRADE_EXACT))) {
            value_add(d, shape_of_tuple(d, term->count));
        }
    }
    return value_end(d, begin);
}

/* Says how long only the shortest of them are. */
static Value lists_of_length(Domain *d, Range lengths) {
    enum { MOST_CELLS = 8 };
    int64_t cells = lengths.low < MOST_CELLS ? lengths.low : MOST_CELLS;
    cells = cells < 0 ? 0 : cells;
    Value list = lengths.high == cells ? d->nil : value_of_kinds(d, KINDS_LIST, GRADE_EXACT);
    for (; cells > 0; cells--) {
        list = value_make(d, (TermHead){.kind = TERM_CONS}, (Value[]){d->any, list}, 2);
    }
    return list;
}

/* The terms that `node`, if it is length(X) or the like, finds to have one of these sizes. */
static Value measured_as(Frame *f, const Core *node, Value measured, Value sizes) {
    Domain *d = f->d;
    Range hull = value_hull(d, sizes);
    Kinds kinds = value_expand(d, measured)->kinds;
    switch (node->target.name) {
    case ATOM_length:
        if (!f->e->level->tracks_ranges && hull.high) {
            hull.high = PLUS_INFINITY;
        }
        return lists_of_length(d, hull);
    case ATOM_size:
    case ATOM_tuple_size:
    case ATOM_byte_size:
        if (hull.low == hull.high && hull.low >= 0 && hull.low < BITS_LIMIT / 8 &&
            value_fits(d, measured, value_of_bits(d, (BitSizes){0, 8}, GRADE_EXACT), MATCH_SETS)) {
            return value_of_bits(d, (BitSizes){(uint32_t)hull.low * 8, 0}, GRADE_EXACT);
        }
        if (kinds == KIND_BITS && hull.low > 0 && hull.low < BITS_LIMIT / 8) {
            return value_of_bits(d, (BitSizes){(uint32_t)hull.low * 8 - 7, 1}, GRADE_EXACT);
        }
        return kinds == KIND_TUPLE ? tuples_of_size(d, measured, sizes) : d->any;
    default:
        return d->any;
    }
}

State *narrow_measured(Frame *f, State *state, const Core *operand, Value sizes) {
    const Place *place = operand->place;
    const Core *call = place && !place->parent ? place->source : operand;
    if (!call || call->kind != CORE_REMOTE || call->target.module != ATOM_erlang ||
        call->count != 1 || !call->kids[0]->place || call->place) {
        return state;
    }
    Value measured = place_read(f->d, state, call->kids[0]->place);
    Filter filter = {FILTER_EXTRACT, measured_as(f, call, measured, sizes), MATCH_SETS};
    return filter.type == f->d->any ? state : narrowed(f, state, call->kids[0], measured, filter);
}

static State *narrow_side(Frame *f, State *state, unsigned orders, Side own, Side other) {
    Domain *d = f->d;
    Filter filter = filter_for(d, orders, own.value, other.value);
    state = narrowed(f, state, own.node, own.value, filter);
    const Core *node = own.node;
    if (state && f->e->level->tracks_relations && !node->place && node->kind == CORE_REMOTE) {
        relate_value(d, state, node, filter_apply(d, filter, own.value));
    }
    /* How far a range reaches now depends on the other operand, so its ends are no witnesses. */
    bool is_ordering = !(orders & LESS) != !(orders & GREATER);
    if (state && node->place && is_ordering && own.value->kinds & KIND_INTEGER &&
        !singleton(d, other.value)->count && !singleton(d, own.value)->count) {
        place_narrow(d, state, node->place, (Filter){FILTER_LOOSEN, NULL, MATCH_SETS});
    }
    return state;
}

/* Whether narrowing the one operand says all there is to say of comparing it with the other. */
static bool narrowing_suffices(Domain *d, Side own, Side other) {
    return own.node->place && other.node->kind <= CORE_BYTES &&
           !(value_expand(d, own.value)->kinds & ~(KIND_INTEGER | KIND_ATOM)) &&
           !value_fits(d, d->atom, own.value, MATCH_SETS);
}

static State *relate(Domain *d, State *state, unsigned orders, Side left, Side right) {
    Kinds kinds = value_expand(d, left.value)->kinds | value_expand(d, right.value)->kinds;
    bool may_hold_floats = kinds & ~(KIND_INTEGER | KIND_ATOM | KIND_BITS);
    orders &= related_orders(state, left.node, right.node) & ~(may_hold_floats ? 0U : EQUAL);
    if (orders && !narrowing_suffices(d, left, right) && !narrowing_suffices(d, right, left)) {
        relate_order(d, state, left.node, right.node, orders);
    }
    return orders ? state : NULL;
}

static State *assume(Frame *f, State *state, unsigned orders, Side left, Side right) {
    state = f->e->level->tracks_relations ? relate(f->d, state, orders, left, right) : state;
    state = state ? narrow_side(f, state, orders, left, right) : NULL;
    return state && right.node->kind > CORE_BYTES
               ? narrow_side(f, state, orders_mirrored(orders), right, left)
               : state;
}

/* The part of the state in which a comparison with a constant is sure not to come out as wanted. */
static State *sure_miss(Frame *f, State *state, unsigned wanted, Side own, Side other) {
    if (!own.node->place || !singleton(f->d, other.value)->count) {
        return NULL;
    }
    Filter filter = filter_for(f->d, wanted, own.value, other.value);
    if (filter.kind == FILTER_REMOVE && !(wanted & LESS && wanted & GREATER)) {
        filter.kind = FILTER_EXTRACT; /* the atoms that are on the wrong side */
        return narrowed(f, state, own.node, own.value, filter);
    }
    if (filter.kind == FILTER_REMOVE) {
        bool counts = value_grade(f->d, own.value) == GRADE_EXACT &&
                      (f->mode < MATCH_ELEMENTS || filter.type->kinds == KIND_ATOM);
        filter.kind = FILTER_EXTRACT;
        return counts ? narrowed(f, state, own.node, own.value, filter) : NULL;
    }
    return narrowed(f, state, own.node, own.value, (Filter){FILTER_REMOVE, filter.type, f->mode});
}

static State *assume_unwanted(Frame *f, State *state, unsigned wanted, Side left, Side right) {
    if (seeks_witness(f)) {
        return singleton(f->d, right.value)->count
                   ? sure_miss(f, state, wanted, left, right)
                   : sure_miss(f, state, orders_mirrored(wanted), right, left);
    }
    bool is_excused = f->mode == MATCH_PROOF && (value_grade(f->d, left.value) == GRADE_DYNAMIC ||
                                                 value_grade(f->d, right.value) == GRADE_DYNAMIC);
    return is_excused ? NULL : assume(f, state, ANY_ORDER & ~wanted, left, right);
}

void test_comparison(Frame *f, const Core *node, State *state, States *yes, States *no) {
    Side left = {node->kids[0], analyze(f, node->kids[0], state)};
    Side right = {node->kids[1], left.value->count ? analyze(f, node->kids[1], state) : left.value};
    if (value_is_empty(f->d, left.value) || value_is_empty(f->d, right.value)) {
        return;
    }
    unsigned wanted = f->wanted ? orders_of(node->atom) : ANY_ORDER & ~orders_of(node->atom);
    State *other = state_fork(&f->e->scratch, state);
    states_add(f->d, f->wanted ? yes : no, assume(f, state, wanted, left, right));
    states_add(f->d, f->wanted ? no : yes, assume_unwanted(f, other, wanted, left, right));
}
