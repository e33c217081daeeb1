/* Arithmetic. Integers stay integers, with a computed range whose ends are no witnesses. */
#include "engine/builtin/builtin.h"
#include "engine/state/relation.h"

/* The best grade among the value's terms of one kind. */
static Grade grade_of_kind(Domain *d, Value value, Kinds kind) {
    Grade grade = GRADE_DYNAMIC;
    EACH_TERM (term, value_expand(d, value)) {
        grade = term->alone.kinds & kind && term->head.grade < grade ? term->head.grade : grade;
    }
    return grade;
}

static bool has_kind(Domain *d, Value value, Kinds kind) {
    return value_expand(d, value)->kinds & kind;
}

static bool demand_all(Frame *f, const Target *target, Call *call, Value expected) {
    for (uint32_t i = 0; i < call->count; i++) {
        if (!demand_argument(f, target, call, i, expected)) {
            return false;
        }
    }
    return true;
}

static Value integer_result(Domain *d, Atom op, Value left, Value right, Grade grade) {
    if (!has_kind(d, left, KIND_INTEGER) || !has_kind(d, right, KIND_INTEGER)) {
        return d->none;
    }
    return value_of_range(d, range_compute(op, value_hull(d, left), value_hull(d, right)), grade);
}

static Grade integer_grade(Domain *d, Value left, Value right) {
    return grade_worse(GRADE_LOOSE, grade_worse(grade_of_kind(d, left, KIND_INTEGER),
                                                grade_of_kind(d, right, KIND_INTEGER)));
}

/* A float that is a witness makes one of the result, whatever the other number is. */
static Value float_result(Domain *d, Value left, Value right) {
    if (!has_kind(d, left, KIND_FLOAT) && !has_kind(d, right, KIND_FLOAT)) {
        return d->none;
    }
    Grade a = grade_of_kind(d, left, KIND_FLOAT);
    Grade b = grade_of_kind(d, right, KIND_FLOAT);
    return value_downgrade(d, d->any_float, a < b ? a : b);
}

static Value constant(Domain *d, int64_t integer) {
    return value_of_range(d, range_of(integer), GRADE_EXACT);
}

/* How the result of `A - B` or `A * A` may compare with zero. */
static unsigned orders_against_zero(Atom op, const Call *call) {
    const Core *left = call->operands[0];
    const Core *right = call->operands[1];
    if (op == ATOM_op_minus) {
        return related_orders(call->state, left, right);
    }
    return op == ATOM_op_times && core_same_value(left, right) ? SAME | GREATER : ANY_ORDER;
}

static Value with_known_sign(Domain *d, Atom op, const Call *call, Value result) {
    unsigned orders = orders_against_zero(op, call);
    bool may_be_zero = orders & (SAME | EQUAL);
    Range signs = {orders & LESS ? MINUS_INFINITY : !may_be_zero,
                   orders & GREATER ? PLUS_INFINITY : -!may_be_zero};
    return value_extract(d, result, value_of_range(d, signs, GRADE_EXACT));
}

Value builtin_arithmetic(Frame *f, const Target *target, Call *call) {
    Domain *d = f->d;
    Atom op = target->name.name;
    if (!demand_all(f, target, call, d->number)) {
        return d->none;
    }
    Value left = call->count == 2 ? call->arguments[0] : constant(d, 0);
    Value right = call->arguments[call->count - 1];
    Value floats = float_result(d, left, right);
    if (op == ATOM_op_divide || (floats->count && call->count == 2)) {
        note_guard_may_raise(f, call->state); /* on zero, or an overflow */
    }
    if (op == ATOM_op_divide) {
        return value_make(d, (TermHead){.kind = TERM_FLOAT, .grade = GRADE_LOOSE}, NULL, 0);
    }
    Value integers = integer_result(d, op, left, right, integer_grade(d, left, right));
    if (f->e->level->tracks_relations && call->count == 2 && call->operands) {
        integers = with_known_sign(d, op, call, integers);
    }
    return value_join(d, integers, floats);
}

Value builtin_bitwise(Frame *f, const Target *target, Call *call) {
    Domain *d = f->d;
    Atom op = target->name.name;
    if (!demand_all(f, target, call, d->integer)) {
        return d->none;
    }
    Value left = op == ATOM_bnot ? constant(d, -1) : call->arguments[0];
    Value right = call->arguments[call->count - 1];
    if ((op == ATOM_div || op == ATOM_rem) && value_overlaps(d, right, constant(d, 0))) {
        note_guard_may_raise(f, call->state);
    }
    Grade grade = f->e->level->tracks_ranges ? integer_grade(d, left, right) : GRADE_LOOSE;
    return integer_result(d, op == ATOM_bnot ? ATOM_op_minus : op, left, right, grade);
}

Value builtin_abs(Frame *f, const Target *target, Call *call) {
    Domain *d = f->d;
    if (!demand_all(f, target, call, d->number)) {
        return d->none;
    }
    Value number = call->arguments[0];
    Grade grade = integer_grade(d, number, number);
    Value either = value_join(d, integer_result(d, ATOM_op_plus, constant(d, 0), number, grade),
                              integer_result(d, ATOM_op_minus, constant(d, 0), number, grade));
    return value_join(d, value_extract(d, either, value_of_range(d, NATURALS, GRADE_EXACT)),
                      float_result(d, number, number));
}

/* In `max(A, B)`, whether A is chosen depends on B. So if B is approximate, the chosen A is too. */
static Value chosen_from(Frame *f, Value own, Value other, bool is_greater) {
    Domain *d = f->d;
    Value chosen = value_bounded_by(d, own, other, is_greater);
    bool is_approximate = value_grade(d, other) >= GRADE_APPROXIMATE && f->e->level->trusts_code;
    return is_approximate ? value_downgrade(d, chosen, GRADE_APPROXIMATE)
                          : filter_apply(d, (Filter){.kind = FILTER_LOOSEN}, chosen);
}

Value builtin_min_max(Frame *f, const Target *target, Call *call) {
    bool is_max = target->name.name == ATOM_max;
    Value a = call->arguments[0];
    Value b = call->arguments[1];
    if (value_is_empty(f->d, a) || value_is_empty(f->d, b)) {
        return f->d->none;
    }
    return value_join(f->d, chosen_from(f, a, b, is_max), chosen_from(f, b, a, is_max));
}

Value builtin_uniform(Frame *f, const Target *target, Call *call) {
    (void)target;
    Range bound = value_hull(f->d, call->arguments[0]);
    bool is_written = call->operands && call->operands[0]->kind == CORE_INTEGER;
    Grade grade = f->e->level->tracks_ranges
                      ? integer_grade(f->d, call->arguments[0], call->arguments[0])
                      : GRADE_LOOSE;
    return value_of_range(f->d, (Range){1, bound.high}, is_written ? GRADE_EXACT : grade);
}
