/* The built-ins on lists. */
#include "engine/builtin/builtin.h"
#include "engine/state/shape.h"
#include "value/list.h"

static bool has_exact_nil(Domain *d, Value value) {
    EACH_TERM (term, value_expand(d, value)) {
        if (term == d->nil->terms[0]) {
            return true;
        }
    }
    return false;
}

Value builtin_append(Frame *f, const Target *target, Call *call) {
    Domain *d = f->d;
    if (!demand_argument(f, target, call, 0, f->e->proper_list)) {
        return d->none;
    }
    Value front = call->arguments[0];
    Value back = call->arguments[1];
    Value result = d->none;
    if (value_overlaps(d, front, d->nil)) {
        result = has_exact_nil(d, front) ? back : value_downgrade(d, back, GRADE_LOOSE);
    }
    Value elements = list_parts(d, front).elements;
    if (!elements->count) {
        return result;
    }
    ListParts rest = list_parts(d, back);
    Value joined = list_nonempty(d, value_join(d, elements, rest.elements),
                                 value_downgrade(d, rest.ends, GRADE_LOOSE), GRADE_LOOSE,
                                 node_origin(f->e, call->node));
    return value_join(d, result, joined);
}

Value builtin_length(Frame *f, const Target *target, Call *call) {
    if (!demand_argument(f, target, call, 0, f->e->proper_list)) {
        return f->d->none;
    }
    return value_of_range(f->d, list_lengths(f->d, call->arguments[0]), GRADE_LOOSE);
}

Value builtin_hd_tl(Frame *f, const Target *target, Call *call) {
    Domain *d = f->d;
    Value cell = value_make(d, (TermHead){.kind = TERM_CONS}, (Value[]){d->any, d->any}, 2);
    if (!demand_argument(f, target, call, 0, cell)) {
        return d->none;
    }
    Place step = {.kind = target->name.name == ATOM_hd ? PLACE_HEAD : PLACE_TAIL};
    return place_project(d, call->arguments[0], &step);
}

/* Keys are compared with `==`, so only those that hold no number narrow the tuples. */
static Value with_key(Domain *d, const Term *tuple, int64_t position, Value key) {
    if (position == 1 && term_is(tuple, TERM_ARRAY)) {
        TermHead head = tuple->head;
        head.atom = value_single_atom(d, key);
        return term_with_head(d, tuple, head);
    }
    bool is_known = position >= 1 && term_is(tuple, TERM_TUPLE);
    if (!is_known || position > tuple->count) {
        return is_known ? d->none : term_value(tuple);
    }
    if (value_expand(d, key)->kinds & ~(KIND_ATOM | KIND_BITS)) {
        return term_value(tuple);
    }
    uint32_t index = (uint32_t)position - 1;
    return term_with_part(d, tuple, index, value_extract(d, tuple->parts[index], key));
}

static Value tuples_with_key(Frame *f, const Call *call) {
    Domain *d = f->d;
    int64_t position = 0;
    position = value_single_integer(d, call->arguments[1], &position) ? position : 0;
    Value tuples = value_extract(d, list_parts(d, call->arguments[2]).elements, f->e->any_tuple);
    uint32_t begin = value_begin(d);
    EACH_TERM (tuple, value_expand(d, tuples)) {
        value_add(d, with_key(d, tuple, position, call->arguments[0]));
    }
    Value found = value_end(d, begin);
    /* A key that could be anything does not make a witness of each kind of entry. */
    bool is_blind = found->count > 1 && !value_single_atom(d, call->arguments[0]);
    return is_blind ? uncorrelated(f->e, found) : found;
}

Value builtin_keyfind(Frame *f, const Target *target, Call *call) {
    Domain *d = f->d;
    if (!demand_argument(f, target, call, 1, d->integer) ||
        !demand_argument(f, target, call, 2, f->e->proper_list)) {
        return d->none;
    }
    OriginId origin = node_origin(f->e, call->node);
    Value rest = list_of(d, list_parts(d, call->arguments[2]).elements, GRADE_LOOSE,
                         domain_origin_at(d, 0, origin));
    Value parts[] = {value_of_atom(d, ATOM_value), tuples_with_key(f, call), rest};
    Atom name = target->name.name;
    uint32_t size = name == ATOM_keytake ? 3 : 2;
    Value found = name == ATOM_keyfind ? parts[1] : value_of_tuple(d, origin, parts, size);
    return value_join(d, found, d->no);
}

/* Where it is not known which elements a filter drops, no one kind of them is a witness. */
static Value some_of(Frame *f, Value elements) {
    return value_expand(f->d, elements)->count > 1 ? uncorrelated(f->e, elements) : elements;
}

/* Calls a fun whose faults have been reported already. */
static Value call_quietly(Frame *f, Value fun, Call *call) {
    if (value_is_empty(f->d, call->arguments[0])) {
        return f->d->none; /* the list has no element to call it with */
    }
    bool is_muted = f->is_muted;
    f->is_muted = true;
    call->state = state_fork(&f->e->scratch, call->state);
    Value result = call_value(f, fun, call);
    f->is_muted = is_muted;
    return result;
}

Value elements_answering(Frame *f, const Call *call, Value elements, bool outcome) {
    Domain *d = f->d;
    const Term *fun = value_term(value_expand(d, call->arguments[0]));
    Value shape = fun && term_is(fun, TERM_FUN_NAME) && fun->head.fun_name.module == ATOM_erlang
                      ? shape_of_type_test(d, fun->head.fun_name.name)
                      : NULL;
    if (shape) {
        return outcome ? value_extract(d, elements, shape)
                       : value_remove(d, elements, shape, MATCH_SETS);
    }
    if (!fun || term_is(fun, TERM_FUN) || elements == d->dynamic) {
        return some_of(f, elements);
    }
    Value argument = elements;
    Call test = {call->node, 1, &argument, .state = call->state};
    call_quietly(f, term_value(fun), &test);
    Value rows = call_rows_answering(f, &test, outcome);
    return rows ? value_extract(d, elements, value_element(d, rows, 0)) : some_of(f, elements);
}

/* What is left of the list from the first element that the fun refuses. */
static Value from_first_refused(Frame *f, const Call *call, Value elements) {
    Domain *d = f->d;
    OriginId origin = node_origin(f->e, call->node);
    Value cell[] = {elements_answering(f, call, elements, false),
                    list_of(d, elements, GRADE_LOOSE, origin)};
    TermHead head = {.kind = TERM_CONS, .grade = GRADE_LOOSE, .origin = origin};
    return value_join(d, value_make(d, head, cell, 2), value_downgrade(d, d->nil, GRADE_LOOSE));
}

Value builtin_filter(Frame *f, const Target *target, Call *call) {
    Domain *d = f->d;
    Value declared = target->spec ? use_spec(f, target->spec, call) : NULL;
    if (!declared || !declared->count) {
        return declared;
    }
    OriginId origin = node_origin(f->e, call->node);
    Value elements = list_parts(d, call->arguments[1]).elements;
    Atom name = target->name.name;
    if (name == ATOM_dropwhile) {
        return from_first_refused(f, call, elements);
    }
    Value passed = elements_answering(f, call, elements, true);
    if (name == ATOM_search) {
        Value found[] = {value_of_atom(d, ATOM_value), passed};
        return value_join(d, value_of_tuple(d, origin, found, 2), d->no);
    }
    Value kept = list_of(d, passed, GRADE_LOOSE, origin);
    if (name != ATOM_partition && name != ATOM_splitwith) {
        return kept;
    }
    Value parts[] = {
        kept, name == ATOM_splitwith
                  ? from_first_refused(f, call, elements)
                  : list_of(d, elements_answering(f, call, elements, false), GRADE_LOOSE, origin)};
    return value_of_tuple(d, origin, parts, 2);
}

/* A fold over a list that is not empty gives what its fun returns, never the first accumulator. */
Value builtin_fold(Frame *f, const Target *target, Call *call) {
    Value result = target->spec ? use_spec(f, target->spec, call) : NULL;
    if (!result || !result->count || value_expand(f->d, call->arguments[2])->kinds & KIND_NIL ||
        f->e->inference) {
        return result;
    }
    Value arguments[] = {list_parts(f->d, call->arguments[2]).elements, result};
    Call last = {call->node, 2, arguments, .state = call->state};
    return call_quietly(f, call->arguments[0], &last);
}

/* `lists:delete(a, L)` takes out only the first `a`, but code usually knows that there is no
 * second. So an `a` in the result is no witness. */
Value builtin_subtract(Frame *f, const Target *target, Call *call) {
    Domain *d = f->d;
    bool is_delete = target->name.name == ATOM_delete;
    Value elements = list_parts(d, call->arguments[is_delete]).elements;
    Value taken = is_delete ? call->arguments[0] : list_parts(d, call->arguments[1]).elements;
    if (!f->e->level->trusts_code || value_expand(d, taken)->kinds != KIND_ATOM) {
        return NULL;
    }
    elements = value_join(d, value_remove(d, elements, taken, MATCH_SETS),
                          value_downgrade(d, value_extract(d, elements, taken), GRADE_APPROXIMATE));
    return list_of(d, elements, GRADE_LOOSE, node_origin(f->e, call->node));
}
