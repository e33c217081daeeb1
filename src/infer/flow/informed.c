/* Putting the two ends of an exchange together.
 *
 * A function that takes `{put, _, _} + clear`, and is only ever given `{put, binary(), integer()}`,
 * is drafted as `{put, binary(), integer()} + clear`. The code says which alternatives there are,
 * so that no clause is ruled out, and the callers say what is in them. */
#include "infer/flow/flowing.h"
#include "infer/success/portable.h"
#include "value/list.h"
#include "value/map.h"

bool is_unknown_address(Domain *d, Value address) {
    address = value_expand(d, address);
    Kinds every = KIND_PID | KIND_TUPLE | KIND_ATOM;
    return is_unknown(address) ||
           ((address->kinds & every) == every && value_plainly_fits(d, d->atom, address));
}

static Value informed_tuple(Domain *d, const Term *taken, Value given) {
    Value all = d->none;
    Value parts[taken->count + 1];
    EACH_TERM (example, given) {
        if (!term_is(example, TERM_TUPLE) ||
            !value_overlaps(d, term_value(example), term_value(taken))) {
            continue;
        }
        for (uint32_t i = 0; i < taken->count; i++) {
            parts[i] = informed(d, taken->parts[i], example->parts[i]);
        }
        TermHead head = taken->tag ? taken->head : example->head;
        all = value_join(d, all, value_make(d, head, parts, taken->count));
    }
    return all;
}

static Value informed_list(Domain *d, const Term *taken, Value given) {
    ListParts parts = list_parts(d, given);
    if (!parts.elements->count) {
        return d->none;
    }
    Value end = value_overlaps(d, taken->parts[1], d->nil) && parts.ends == d->nil
                    ? d->nil
                    : taken->parts[1];
    return list_nonempty(d, informed(d, taken->parts[0], parts.elements), end, GRADE_EXACT, 0);
}

/* `none` if the examples say nothing of this alternative. */
static Value informed_term(Domain *d, const Term *taken, Value given) {
    switch (taken->head.kind) {
    case TERM_TUPLE:
        return informed_tuple(d, taken, value_expand(d, given));
    case TERM_LIST:
        return informed_list(d, taken, given);
    case TERM_DECLARED:
        if (taken->head.definition && definition_is_inferred(taken->head.definition)) {
            return given->flags & VALUE_INDIRECT
                       ? d->none
                       : informed(d, value_expand(d, term_value(taken)), given);
        }
        if (!taken->head.definition || taken->head.definition->nature != NATURE_BUILT_IN ||
            value_expand(d, term_value(taken))->kinds & KIND_ATOM) {
            return d->none;
        }
        return value_extract(d, given, term_value(taken));
    case TERM_INTEGER:
        return value_extract(d, term_value(taken), given);
    default:
        return value_extract(d, given, term_value(taken));
    }
}

Value informed(Domain *d, Value taken, Value given) {
    if (!given->count || is_unknown(value_expand(d, given))) {
        return taken;
    }
    if (is_unknown(taken)) {
        return given;
    }
    if (is_unknown_address(d, taken) && value_overlaps(d, given, taken)) {
        return value_extract(d, given, taken);
    }
    /* Arithmetic takes both, but code that is given integers is meant for them. */
    bool drops_floats = (value_expand(d, given)->kinds & KINDS_NUMBER) == KIND_INTEGER &&
                        taken->kinds & KIND_INTEGER;
    Value all = d->none;
    EACH_TERM (term, taken) {
        Value better = informed_term(d, term, given);
        if (!drops_floats || !term_is(term, TERM_FLOAT)) {
            all = value_join(d, all, better->count ? better : term_value(term));
        }
    }
    return all;
}

/* Examples */

/* A module that mentions none of the atoms only stores them, and would store any other. Those that
 * stand beside tagged tuples are alternatives of one type, whoever looks at them. */
static bool has_meaningful_atom(const Flow *flow, Value value) {
    EACH_TERM (term, value) {
        if (term->tag || (term_is(term, TERM_ATOM) && intmap_get(flow->atoms, term->head.atom))) {
            return true;
        }
    }
    return false;
}

static Value example_part(Domain *d, Value part, void *flow) {
    (void)d;
    return as_example(flow, part);
}

static Value unknown_part(Domain *d, Value part, void *data) {
    (void)part;
    (void)data;
    return d->dynamic;
}

/* A tuple of which only the size is left, at the depth limit, is no example of anything. */
static Value example_tuple(Flow *flow, const Term *tuple) {
    if (tuple->count &&
        term_map_parts(flow->d, tuple, tuple->head, unknown_part, NULL) == term_value(tuple)) {
        return flow->d->dynamic;
    }
    Value example = term_map_parts(flow->d, tuple, tuple->head, example_part, flow);
    return tuple->tag ? term_with_part(flow->d, example->terms[0], 0, tuple->parts[0]) : example;
}

/* Keys that the module never names are data, and any others would do. */
static Value example_map(Flow *flow, const Term *map) {
    Domain *d = flow->d;
    MapEntry all = map_contents(d, map);
    if (has_meaningful_atom(flow, all.key) || map_size(map) > 1) {
        return term_map_parts(d, map, map->head, example_part, flow);
    }
    MapEntry entry = {map_size(map) ? as_example(flow, all.key) : d->dynamic,
                      map_size(map) ? as_example(flow, all.value) : d->dynamic, false};
    return map_make(d, map->head, &entry, 1);
}

static Value example_term(Flow *flow, const Term *term, Value whole) {
    Domain *d = flow->d;
    switch (term->head.kind) {
    case TERM_ATOM:
        if (value_plainly_fits(d, term_value(term), d->boolean)) {
            return d->boolean;
        }
        return has_meaningful_atom(flow, whole) || term->head.atom == ATOM_undefined
                   ? term_value(term)
                   : d->atom;
    case TERM_NIL:
        return whole->kinds & KIND_CONS ? d->nil : list_of(d, d->dynamic, GRADE_EXACT, 0);
    case TERM_LIST:
        return value_join(d, d->nil, term_with_part(d, term, 0, as_example(flow, term->parts[0])));
    case TERM_TUPLE:
        return example_tuple(flow, term);
    case TERM_MAP:
        return example_map(flow, term);
    case TERM_FUN:
        return term_map_parts(d, term, term->head, unknown_part, NULL);
    default:
        return term_value(term);
    }
}

Value as_example(Flow *flow, Value argument) {
    Value all = flow->d->none;
    EACH_TERM (term, argument) {
        all = value_join(flow->d, all, example_term(flow, term, argument));
    }
    return all;
}

/* Pids */

typedef struct Replacement {
    Value from, to;
    IntMap *done; /* by value, since the parts of a value are shared */
} Replacement;

static Value replace_pid(Domain *d, Value value, void *data) {
    Replacement *replacement = data;
    Value all = intmap_get_pointer(replacement->done, value->id);
    if (all) {
        return all;
    }
    all = d->none;
    bool is_same = true;
    EACH_TERM (term, value) {
        Value one = term_value(term) == replacement->from ? replacement->to : term_value(term);
        if (term->count && !term_is(term, TERM_PID)) {
            one = term_map_parts(d, term, term->head, replace_pid, data);
        }
        is_same &= one == term_value(term);
        all = value_join(d, all, one);
    }
    intmap_put_pointer(replacement->done, value->id, is_same ? value : all);
    return is_same ? value : all;
}

Value with_pid_replaced(Domain *d, Value value, Value from, Value to) {
    return replace_pid(d, value, &(Replacement){from, to, intmap_new(d->arena)});
}
