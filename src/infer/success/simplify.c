#include "infer/success/simplifying.h"

#include "value/gen.h"
#include "value/list.h"
#include "value/map.h"

enum { MOST_ATOMS = 40, MOST_RANGES = 13, MOST_KINDS = 5 };

static Value simplify_at(Stage at, Value value);

Simplifier simplifier_new(Domain *d) {
    OriginId site = domain_origin(d, (Origin){0});
    return (Simplifier){
        .d = d, .site = site, .deepest = SIMPLE_DEPTH, .generation = ++d->generations};
}

Value labelled_pid(Domain *d, Atom label) {
    Value part = value_of_atom(d, label);
    return value_make(d, (TermHead){.kind = TERM_PID}, &part, 1);
}

Atom pid_label(const Domain *d, const Term *term) {
    Atom label = term_is(term, TERM_PID) && term->count ? value_atom(term->parts[0]) : NO_ATOM;
    return *atom_name(d->atoms, label) == '$' ? label : NO_ATOM;
}

static void drop_visiting(Simplifier *s, Value value, uint32_t visit) {
    EACH_TERM (term, value) {
        if (!value_may_hold_code(s->d, term_value(term)) || term->visit == visit) {
            continue;
        }
        ((Term *)term)->visit = visit;
        if (term_is(term, TERM_CLOSURE)) {
            VEC_PUSH(s->d->arena, &s->closures, (Closure){term, true});
        } else if (term_is(term, TERM_VARIABLE)) {
            drop_visiting(s, store_lookup(&s->d->store, term->head.variable), visit);
        }
        for (uint32_t i = 0; !term_is(term, TERM_CLOSURE) && i < term->count; i++) {
            drop_visiting(s, term->parts[i], visit);
        }
    }
}

void simplify_drop(Simplifier *s, Value value) {
    drop_visiting(s, value, ++s->d->visits);
}

Value simplify_part(Stage at, Value value) {
    at.depth++;
    return simplify_at(at, value);
}

static Value inner_part(Domain *d, Value value, void *at) {
    (void)d;
    return simplify_part(*(const Stage *)at, value);
}

/* Scalars */

/* The bounds that Erlang's built-in types have names for. */
static Range named_range(Range range) {
    int64_t low = range.low < 0 ? MINUS_INFINITY : range.low >= 1;
    if (low == MINUS_INFINITY) {
        return (Range){low, range.high < 0 ? -1 : PLUS_INFINITY};
    }
    int64_t above_bytes = range.high <= 0x10FFFF ? 0x10FFFF : PLUS_INFINITY;
    return (Range){low, range.high <= 255 ? 255 : above_bytes};
}

static Value plain_range(Domain *d, Range range, bool rounds) {
    bool is_bounded = integer_is_finite(range.low) && integer_is_finite(range.high);
    return value_of_range(d, rounds || !is_bounded ? named_range(range) : range, GRADE_EXACT);
}

static Value simple_integers(Stage at, Value value) {
    Domain *d = at.s->d;
    uint32_t begin = value_begin(d);
    EACH_TERM (term, value) {
        if (term_is(term, TERM_INTEGER)) {
            bool is_computed = term->head.grade != GRADE_EXACT;
            value_add(d, plain_range(d, term->head.range, at.rounds && is_computed));
        }
    }
    Value ranges = value_end(d, begin);
    return ranges->count > MOST_RANGES ? plain_range(d, value_hull(d, ranges), true) : ranges;
}

static Value simple_atoms(Domain *d, Value value) {
    uint32_t begin = value_begin(d);
    EACH_TERM (term, value) {
        if (term_is(term, TERM_ATOM)) {
            value_add(d, term->head.grade || term->head.brand ? value_of_atom(d, term->head.atom)
                                                              : term_value(term));
        }
    }
    Value atoms = value_end(d, begin);
    return atoms->count > MOST_ATOMS ? d->atom : atoms;
}

static Value simple_bits(Domain *d, Value value) {
    const BitSizes *sizes = NULL;
    BitSizes joined;
    EACH_TERM (term, value) {
        if (term_is(term, TERM_BITS)) {
            joined = sizes ? bit_sizes_join(*sizes, term->head.bits.sizes) : term->head.bits.sizes;
            sizes = &joined;
        }
    }
    return sizes ? value_of_bits(d, *sizes, GRADE_EXACT) : d->none;
}

/* Lists, maps and funs */

static Value terms_of_kind(Domain *d, Value value, Kinds kind) {
    if (value->kinds == kind) {
        return value;
    }
    uint32_t begin = value_begin(d);
    EACH_TERM (term, value) {
        value_add(d, term->alone.kinds == kind ? term_value(term) : d->none);
    }
    return value_end(d, begin);
}

static Value simple_list(Stage at, Value value) {
    Domain *d = at.s->d;
    Value cells = terms_of_kind(d, value, KIND_CONS);
    if (!cells->count) {
        return cells;
    }
    ListParts parts = list_parts(d, cells);
    Value ends = parts.ends->kinds == KIND_NIL ? d->nil : simplify_part(at, parts.ends);
    return list_nonempty(d, simplify_part(at, parts.elements), ends, GRADE_EXACT, 0);
}

/* Erlang's types can name a key only if it is an atom or an integer; the rest share an entry. */
static Value simple_map(Stage at, Value value) {
    Domain *d = at.s->d;
    const Term *map = NULL;
    EACH_TERM (term, terms_of_kind(d, value, KIND_MAP)) {
        map = map ? map_join(d, map->head, map, term) : term;
    }
    if (!map) {
        return d->none;
    }
    MapEntry entries[map_size(map) + 1];
    MapEntry rest = {d->none, d->none, false};
    uint32_t count = 0;
    for (uint32_t i = 0; i < map_size(map); i++) {
        MapEntry entry = map_entry(map, i);
        if (!entry.value->count) {
            continue;
        }
        if (map_key_is_constant(entry.key) && entry.key->kinds != KIND_BITS && count < MOST_ATOMS &&
            at.depth < at.s->deepest) {
            entries[count++] =
                (MapEntry){entry.key, simplify_part(at, entry.value), entry.is_required};
        } else {
            rest.key = value_join(d, rest.key, entry.key);
            rest.value = value_join(d, rest.value, entry.value);
        }
    }
    rest = (MapEntry){simplify_part(at, rest.key), simplify_part(at, rest.value), false};
    if (map_key_is_constant(rest.key)) { /* as a constant, it would replace that key's entry */
        rest.key = value_of_kind(d, rest.key->kinds, &(TermHead){0}, d->dynamic);
    }
    entries[count++] = rest;
    return map_make(d, (TermHead){0}, entries, count);
}

/* A success typing is covariant in its parameters, so funs of one arity merge part by part. */
static Value merged_fun(Stage at, Value value, const Term *first) {
    Domain *d = at.s->d;
    Value parts[first->count];
    for (uint32_t i = 0; i < first->count; i++) {
        parts[i] = d->none;
        EACH_TERM (term, value) {
            if (term_is(term, TERM_FUN) && term->head.fun.arity == first->head.fun.arity) {
                bool is_open = i + 1 < first->count && !term->parts[i]->count;
                parts[i] = value_join(d, parts[i], is_open ? d->dynamic : term->parts[i]);
            }
        }
        parts[i] = simplify_part(at, parts[i]);
    }
    TermHead head = {.kind = TERM_FUN};
    head.fun.arity = first->head.fun.arity;
    return value_make(d, head, parts, first->count);
}

/* An empty queue and a queue of pids are a queue of pids. */
static Value merged_abstract(Stage at, Value value, const Term *first, TermHead head) {
    Domain *d = at.s->d;
    Value parts[first->count + 1];
    for (uint32_t i = 0; i < first->count; i++) {
        parts[i] = d->none;
        EACH_TERM (term, value) {
            if (term_is(term, TERM_ABSTRACT) && gen_same_definition(term, first)) {
                parts[i] = value_join(d, parts[i], term->parts[i]);
            }
        }
        parts[i] = simplify_part(at, parts[i]);
    }
    return value_make(d, head, parts, first->count);
}

static Value simple_term(Stage at, Value value, const Term *term) {
    Domain *d = at.s->d;
    TermHead head = term->head;
    head.grade = GRADE_EXACT;
    head.brand = 0;
    head.origin = 0;
    switch (head.kind) {
    case TERM_PID:
        return pid_label(d, term) ? labelled_pid(d, pid_label(d, term))
                                  : value_make(d, (TermHead){.kind = TERM_PID}, NULL, 0);
    case TERM_FLOAT:
    case TERM_NIL:
    case TERM_PORT:
    case TERM_REFERENCE:
        return value_make(d, (TermHead){.kind = head.kind}, NULL, 0);
    case TERM_FUN:
        return merged_fun(at, value, term);
    case TERM_CLOSURE:
        VEC_PUSH(d->arena, &at.s->closures, (Closure){term, false});
        return value_make(d, head, &d->dynamic, term->count);
    case TERM_NATIVE:
        simplify_drop(at.s, term_value(term));
        return value_make(d, (TermHead){.kind = TERM_DECLARED, .record = head.record}, NULL, 0);
    case TERM_ABSTRACT:
        return merged_abstract(at, value, term, head);
    case TERM_ANY:
    case TERM_FUN_NAME:
    case TERM_DECLARED:
        return term_map_parts(d, term, head, inner_part, &at);
    default:
        return d->none;
    }
}

/* Unions */

static Value add_kinds(Domain *d, Value value, const Term *any) {
    for (Kinds kinds = any->alone.kinds; kinds; kinds &= kinds - 1) {
        value = value_join(d, value, value_of_kind(d, kinds & -kinds, &(TermHead){0}, d->dynamic));
    }
    return value;
}

/* Takes apart the terms for several kinds, and leaves out what a declared type already holds.
 * Returns NULL if too little is known. */
static Value prepare(Stage at, Value value) {
    Domain *d = at.s->d;
    bool is_opened = value->flags & VALUE_OPEN && value->flags & VALUE_INDIRECT;
    value = is_opened ? value_expand(d, value) : value;
    Value named = d->none;
    Value spread = d->none;
    EACH_TERM (term, value) {
        if (term_is(term, TERM_ANY) && __builtin_popcount(term->alone.kinds) > MOST_KINDS) {
            return NULL;
        }
        spread = term_is(term, TERM_ANY) ? add_kinds(d, spread, term) : spread;
        named = term_is(term, TERM_DECLARED) ? value_join(d, named, term_value(term)) : named;
    }
    if (!spread->count && (!named->count || named == value)) {
        return value;
    }
    uint32_t begin = value_begin(d);
    value_add(d, spread);
    EACH_TERM (term, value) {
        Value one = term_value(term);
        bool is_held = named->count && !term_is(term, TERM_DECLARED) &&
                       !value_may_hold_code(d, one) && value_plainly_fits(d, one, named);
        value_add(d, is_held || term_is(term, TERM_ANY) ? d->none : one);
    }
    return value_end(d, begin);
}

static Value simple_union(Stage at, Value given) {
    Domain *d = at.s->d;
    Value value = at.depth > at.s->deepest ? NULL : prepare(at, given);
    if (!value) {
        simplify_drop(at.s, given);
        return d->dynamic;
    }
    uint32_t begin = value_begin(d);
    value_add(d, value->kinds & KIND_INTEGER ? simple_integers(at, value) : d->none);
    value_add(d, value->kinds & KIND_ATOM ? simple_atoms(d, value) : d->none);
    value_add(d, value->kinds & KIND_BITS ? simple_bits(d, value) : d->none);
    value_add(d, simple_tuples(at, value));
    value_add(d, value->kinds & KIND_CONS ? simple_list(at, value) : d->none);
    value_add(d, value->kinds & KIND_MAP ? simple_map(at, value) : d->none);
    EACH_TERM (term, value) {
        value_add(d, simple_term(at, value, term));
    }
    return value_end(d, begin);
}

static Value simplify_at(Stage at, Value value) {
    Domain *d = at.s->d;
    if (!value->count || value == d->dynamic) {
        return value;
    }
    uint32_t how = (at.s->generation * 2 + at.rounds) * 8 + at.depth;
    Query query =
        memo_query(OPERATION_SIMPLIFY, value, how, value->flags & VALUE_OPEN ? d->store.epoch : 0);
    Value known = memo_find(&query);
    d->steps += known ? 0 : value->count;
    return known ? known : memo_enter(&d->memo, &query, simple_union(at, value));
}

Value simplify(Simplifier *s, Value value, uint32_t depth) {
    return simplify_at((Stage){s, depth, false}, value);
}

Value simplify_join(Simplifier *s, Value before, Value added, bool rounds_ranges) {
    Domain *d = s->d;
    if (added == before ||
        (before->count && !value_may_hold_code(d, added) && value_plainly_fits(d, added, before))) {
        return before;
    }
    return simplify_at((Stage){s, 0, rounds_ranges}, value_join(d, before, added));
}
