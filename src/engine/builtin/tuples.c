/* Tuples taken apart and built by position. An index that may be out of range is no finding; one
 * that is out of range for every tuple is. */
#include "engine/builtin/builtin.h"
#include "value/list.h"

enum { MOST_SPREAD = 64 };

typedef struct Index {
    Value value;
    Range range;
    const LevelRules *level;
} Index;

static bool may_select(Domain *d, Index index, uint32_t position) {
    if (position < index.range.low || position > index.range.high) {
        return false;
    }
    return value_expand(d, index.value)->count == 1 ||
           value_overlaps(d, index.value, value_of_range(d, range_of(position), GRADE_EXACT));
}

/* Whether its elements are unlike, as the fields of a record are and the squares of a board not. */
static bool is_mixed(Domain *d, const Term *tuple) {
    if (!term_is(tuple, TERM_TUPLE) || d->origins.items[tuple->head.origin].record) {
        return term_is(tuple, TERM_TUPLE);
    }
    for (uint32_t i = 1; i < tuple->count; i++) {
        if (value_expand(d, tuple->parts[i])->kinds != value_expand(d, tuple->parts[0])->kinds) {
            return true;
        }
    }
    return false;
}

/* With an index that could be anything, no one element is known to be the one meant. */
static Grade grade_of_choice(Domain *d, Index index, const Term *tuple) {
    bool is_sure = range_is_single(index.range) || !index.level->trusts_code;
    return is_sure || !is_mixed(d, tuple) ? GRADE_EXACT : GRADE_APPROXIMATE;
}

static Value selected(Domain *d, Index index, const Term *tuple) {
    if (!term_is(tuple, TERM_TUPLE)) {
        Value any_element = term_is(tuple, TERM_ARRAY) ? tuple->parts[0] : d->dynamic;
        return index.range.high < 1 ? d->none : any_element;
    }
    uint32_t begin = value_begin(d);
    for (uint32_t i = 0; i < tuple->count; i++) {
        value_add(d, may_select(d, index, i + 1) ? tuple->parts[i] : d->none);
    }
    return value_downgrade(d, value_end(d, begin), grade_of_choice(d, index, tuple));
}

static Value replaced(Domain *d, Index index, const Term *tuple, Value element) {
    TermHead head = tuple->head;
    head.brand = 0;
    if (!term_is(tuple, TERM_TUPLE)) {
        Value all = term_is(tuple, TERM_ARRAY) ? tuple->parts[0] : d->dynamic;
        bool is_unknown = all->flags & VALUE_UNIVERSAL && index.level->trusts_code;
        all = value_join(d, all, is_unknown ? value_downgrade(d, element, GRADE_DYNAMIC) : element);
        head = (TermHead){.kind = TERM_ARRAY, .grade = head.grade, .origin = head.origin};
        return index.range.high < 1 ? d->none : value_make(d, head, &all, 1);
    }
    bool is_single = range_is_single(index.range);
    bool has_place = false;
    element = value_downgrade(d, element, grade_of_choice(d, index, tuple));
    Value parts[tuple->count + 1];
    for (uint32_t i = 0; i < tuple->count; i++) {
        parts[i] = tuple->parts[i];
        if (may_select(d, index, i + 1)) {
            has_place = true;
            parts[i] = is_single ? element : value_join(d, parts[i], element);
        }
    }
    head.grade = head.grade == GRADE_EXACT && !is_single ? GRADE_LOOSE : head.grade;
    return has_place ? value_make(d, head, parts, tuple->count) : d->none;
}

static Value judge_index(Frame *f, const Target *target, Call *call, Value result) {
    Demand demand = demand_on(call, 0, COMPLAINT_INDEX, call->arguments[1]);
    demand.callee = target->name;
    if (result->count) {
        mark_passed(f, demand.at, COMPLAINT_INDEX);
        return result;
    }
    observe(f, &demand, call->arguments[0], true);
    return recover(f, demand.at);
}

/* `element` is NULL to read, and otherwise what is stored. */
static Value access_by_index(Frame *f, const Target *target, Call *call, Value element) {
    Domain *d = f->d;
    Value indices =
        f->e->inference ? value_of_range(d, (Range){1, PLUS_INFINITY}, GRADE_EXACT) : d->integer;
    if (!demand_argument(f, target, call, 0, indices) ||
        !demand_argument(f, target, call, 1, f->e->any_tuple)) {
        return d->none;
    }
    Index index = {call->arguments[0], value_hull(d, call->arguments[0]), f->e->level};
    uint32_t begin = value_begin(d);
    bool may_miss = index.range.low < 1;
    EACH_TERM (tuple, value_expand(d, call->arguments[1])) {
        may_miss |= !term_is(tuple, TERM_TUPLE) || index.range.high > tuple->count;
        value_add(d, element ? replaced(d, index, tuple, element) : selected(d, index, tuple));
    }
    Value result = value_end(d, begin);
    if (may_miss) {
        note_guard_may_raise(f, call->state);
    }
    return judge_index(f, target, call, result);
}

Value builtin_element(Frame *f, const Target *target, Call *call) {
    return access_by_index(f, target, call, NULL);
}

Value builtin_setelement(Frame *f, const Target *target, Call *call) {
    return access_by_index(f, target, call, call->arguments[2]);
}

/* append_element/2, insert_element/3 and delete_element/2 keep an array an array. */
Value builtin_resize_tuple(Frame *f, const Target *target, Call *call) {
    Domain *d = f->d;
    Atom name = target->name.name;
    const Term *array = value_term(value_expand(d, call->arguments[name != ATOM_append_element]));
    if (array && term_is(array, TERM_TUPLE) && name == ATOM_append_element &&
        array->count < MOST_SPREAD) {
        Value parts[array->count + 1];
        for (uint32_t i = 0; i <= array->count; i++) {
            parts[i] = i < array->count ? array->parts[i] : call->arguments[1];
        }
        return value_of_tuple(d, node_origin(f->e, call->node), parts, array->count + 1);
    }
    if (!array || !term_is(array, TERM_ARRAY)) {
        return NULL;
    }
    Value added = name == ATOM_delete_element ? d->none : call->arguments[call->count - 1];
    return replaced(d, (Index){d->integer, ALL_INTEGERS, f->e->level}, array, added);
}

Value builtin_tuple_size(Frame *f, const Target *target, Call *call) {
    Domain *d = f->d;
    if (!demand_argument(f, target, call, 0, f->e->any_tuple)) {
        return d->none;
    }
    uint32_t begin = value_begin(d);
    EACH_TERM (tuple, value_expand(d, call->arguments[0])) {
        Range sizes = term_is(tuple, TERM_TUPLE) ? range_of(tuple->count) : NATURALS;
        value_add(d, value_of_range(d, sizes, GRADE_LOOSE));
    }
    return value_end(d, begin);
}

Value builtin_list_to_tuple(Frame *f, const Target *target, Call *call) {
    Domain *d = f->d;
    if (!demand_argument(f, target, call, 0, f->e->proper_list)) {
        return d->none;
    }
    Value parts[MOST_SPREAD];
    uint32_t count = 0;
    TermHead head = {.kind = TERM_TUPLE, .origin = node_origin(f->e, call->node)};
    if (list_spread(d, call->arguments[0], parts, MOST_SPREAD, &count)) {
        /* A list that a recursion builds is empty in its first round, whatever it comes to be. */
        bool is_written = call->operands && call->operands[0]->kind == CORE_NIL;
        head.grade =
            count || is_written || !f->e->level->trusts_code ? GRADE_EXACT : GRADE_APPROXIMATE;
        return value_make(d, head, parts, count);
    }
    head.kind = TERM_ARRAY;
    head.grade = GRADE_LOOSE;
    Value elements = list_parts(d, call->arguments[0]).elements;
    /* `[Tag | Fields]` has its elements in an order that an array cannot keep. */
    const Term *list = value_term(value_expand(d, call->arguments[0]));
    bool is_ordered = f->e->level->trusts_code && list && term_is(list, TERM_CONS);
    elements = value_downgrade(d, elements, is_ordered ? GRADE_APPROXIMATE : GRADE_EXACT);
    return value_make(d, head, &elements, 1);
}

Value builtin_tuple_to_list(Frame *f, const Target *target, Call *call) {
    Domain *d = f->d;
    if (!demand_argument(f, target, call, 0, f->e->any_tuple)) {
        return d->none;
    }
    Index all = {d->integer, ALL_INTEGERS, f->e->level};
    OriginId origin = node_origin(f->e, call->node);
    Value nil = value_downgrade(d, d->nil, GRADE_LOOSE);
    uint32_t begin = value_begin(d);
    EACH_TERM (tuple, value_expand(d, call->arguments[0])) {
        value_add(d, list_nonempty(d, selected(d, all, tuple), nil, GRADE_LOOSE, origin));
        value_add(d, term_is(tuple, TERM_TUPLE) && tuple->count ? d->none : nil);
    }
    return value_end(d, begin);
}
