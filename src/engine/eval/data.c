/* Building tuples, lists and maps, by constructor and by comprehension. */
#include "engine/eval/forms.h"
#include "engine/state/relation.h"
#include "value/list.h"
#include "value/map.h"

/* A longer list keeps its elements, but not their positions. */
enum { MOST_CELLS = 24 };

static Value build_tuple(Frame *f, const Core *node, Value *parts, State *state) {
    (void)state;
    return value_of_tuple(f->d, node_origin(f->e, node), parts, node->count);
}

Value analyze_tuple(Frame *f, const Core *node, State *state) {
    Value *parts = node->count > 4096 ? NEW_ARRAY(f->e->arena, Value, node->count) : NULL;
    Value few[parts ? 1 : node->count + 1];
    parts = parts ? parts : few;
    if (!analyze_operands(f, node, parts, state)) {
        return f->d->none;
    }
    Value apart = for_each_alternative(f, node, parts, state, build_tuple);
    return apart ? apart : build_tuple(f, node, parts, state);
}

static Value analyze_long_list(Frame *f, const Core *node, State *state) {
    Domain *d = f->d;
    uint32_t begin = value_begin(d);
    Value value = d->nil;
    for (uint32_t i = 0; i < node->count && value->count; i++) {
        value = analyze(f, node->kids[i], state);
        value_add(d, i + 1 < node->count ? value : d->none);
    }
    Value elements = value_end(d, begin);
    ListParts tail = list_parts(d, value);
    return list_nonempty(d, value_join(d, elements, tail.elements),
                         value_downgrade(d, tail.ends, GRADE_LOOSE), GRADE_LOOSE,
                         node_origin(f->e, node));
}

/* Each cell of a list has an origin of its own; they are numbered in a run. */
static OriginId first_cell_origin(Engine *e, const Core *node) {
    if (!node_facts(e, node)->origin) {
        Origin origin = {node->span, NULL, node->kids[node->count - 1]->kind == CORE_NIL};
        node_facts(e, node)->origin = e->d->origins.count;
        for (uint32_t i = 0; i + 1 < node->count; i++) {
            domain_origin(e->d, origin);
        }
    }
    return node_facts(e, node)->origin;
}

Value analyze_list(Frame *f, const Core *node, State *state) {
    if (node->count > MOST_CELLS + 1) {
        return analyze_long_list(f, node, state);
    }
    Value parts[MOST_CELLS + 1];
    if (!analyze_operands(f, node, parts, state)) {
        return f->d->none;
    }
    for (uint32_t i = node->count - 1; i-- > 0;) {
        TermHead head = {.kind = TERM_CONS, .origin = first_cell_origin(f->e, node) + i};
        parts[i] = value_make(f->d, head, &parts[i], 2);
    }
    return node->count ? parts[0] : f->d->nil;
}

Value each_map(Domain *d, Value maps, MapOperation operation, Value key, Value value) {
    uint32_t begin = value_begin(d);
    EACH_TERM (term, value_expand(d, maps)) {
        value_add(d, term_is(term, TERM_MAP) ? operation(d, term, key, value) : d->dynamic);
    }
    return value_end(d, begin);
}

/* A key that could be any of several does not make a witness of each of their values. */
static Value value_under(Domain *d, const Term *map, Value key, Value unused) {
    (void)unused;
    Value found = map_lookup(d, map, key).value;
    bool is_blind =
        map_size(map) > 1 && !map_constant_key(d, key) && value_grade(d, key) >= GRADE_APPROXIMATE;
    return is_blind ? value_downgrade(d, found, GRADE_APPROXIMATE) : found;
}

Value values_under(Domain *d, Value maps, Value key) {
    return each_map(d, maps, value_under, key, NULL);
}

/* A map whose keys are a set, such as atom(), is used as a table: what it holds is up to the code.
 */
static Value assume_in_table(Domain *d, const Term *map, Value key, Value shape) {
    for (uint32_t i = 0; i < map_size(map); i++) {
        if (map_entry(map, i).key == key) {
            return term_value(map);
        }
    }
    Value having = value_extract(d, term_value(map), shape);
    return having->count ? having : term_value(map);
}

Value demand_key(Frame *f, Demand demand, Value maps, Value key, bool is_tested, State *state) {
    Domain *d = f->d;
    Value constant = map_constant_key(d, key);
    demand.complaint = COMPLAINT_KEY;
    demand.key = key;
    if (!maps->count) {
        return maps;
    }
    if (constant) {
        demand.expected = map_having(d, constant, d->any);
        bool is_trusted = f->e->level->trusts_code && !f->raised;
        Value assumed =
            is_trusted ? each_map(d, maps, assume_in_table, constant, demand.expected) : maps;
        bool is_named = !(maps->flags & VALUE_OPEN) && assumed == value_expand(d, maps);
        maps = is_named ? maps : assumed;
        return demand_value(f, &demand, maps, state);
    }
    if (!is_tested) {
        note_guard_may_raise(f, state);
    }
    demand.expected = map_having(d, key, d->any);
    bool may_have = values_under(d, maps, key)->count > 0;
    bool is_unproved = f->e->level->seeks_proof && !is_tested &&
                       value_grade(d, maps) != GRADE_DYNAMIC &&
                       value_grade(d, key) != GRADE_DYNAMIC;
    if (!may_have || is_unproved) {
        observe(f, &demand, maps, !may_have);
    }
    if (may_have) {
        mark_passed(f, demand.at, COMPLAINT_KEY);
    }
    return may_have ? maps : recover(f, demand.at);
}

static Value analyze_map_literal(Frame *f, const Core *node, State *state) {
    MapEntry *entries = NEW_ARRAY(f->e->arena, MapEntry, node->count);
    TermHead head = {.origin = node_origin(f->e, node)};
    uint32_t count = 0;
    Value computed = f->d->none;
    for (uint32_t i = 1; i < node->count; i++) {
        Value key = analyze(f, node->kids[i]->kids[0], state);
        Value value = key->count ? analyze(f, node->kids[i]->kids[1], state) : key;
        if (!value->count) {
            return f->d->none;
        }
        Value constant = map_constant_key(f->d, key);
        entries[count++] = (MapEntry){constant ? constant : key, value, true};
        computed = constant ? computed : key;
    }
    if (!computed->count) {
        return map_make(f->d, head, entries, count);
    }
    Value map = map_make(f->d, head, entries, 0); /* a computed key may replace an earlier one */
    for (uint32_t i = 0; i < count; i++) {
        map = each_map(f->d, map, map_put, entries[i].key, entries[i].value);
    }
    return map;
}

Value analyze_map(Frame *f, const Core *node, State *state) {
    const Core *base = node->kids[0];
    if (!base) {
        return analyze_map_literal(f, node, state);
    }
    Value maps =
        demand_operand(f, base, analyze(f, base, state), f->e->any_map, "the map to update", state);
    for (uint32_t i = 1; i < node->count && maps->count; i++) {
        const Core *entry = node->kids[i];
        Value key = analyze(f, entry->kids[0], state);
        Value value = key->count ? analyze(f, entry->kids[1], state) : key;
        if (value->count && entry->flags & CORE_EXACT) {
            maps = demand_key(f, (Demand){.at = entry->kids[0]}, maps, key,
                              related_key(state, entry->kids[0], base), state);
        }
        maps = value->count ? each_map(f->d, maps, map_put, key, value) : value;
    }
    return maps;
}

static Value draw_entry(Domain *d, const Term *map, Value key, Value value) {
    (void)key;
    (void)value;
    uint32_t begin = value_begin(d);
    for (uint32_t i = 0; i < map_size(map); i++) {
        MapEntry entry = map_entry(map, i);
        value_add(d, value_of_tuple(d, 0, (Value[]){entry.key, entry.value}, 2));
    }
    return value_end(d, begin);
}

/* A map generator also takes an iterator, which is another module's closed type. */
static Value draw_from_map(Frame *f, const Core *source, Value value, State *state) {
    uint32_t begin = value_begin(f->d);
    value_add(f->d, f->e->any_map);
    EACH_TERM (term, value_expand(f->d, value)) {
        value_add(f->d, term_is(term, TERM_ABSTRACT) ? term_value(term) : f->d->none);
    }
    Value expected = value_end(f->d, begin);
    f->drawn = demand_operand(f, source, value, expected, "the source of a map generator",
                              value_has_dynamic(f->d, value) ? NULL : state);
    return each_map(f->d, f->drawn, draw_entry, NULL, NULL);
}

Value analyze_draw(Frame *f, const Core *node, State *state) {
    const Core *source = node->kids[0];
    Value value = analyze(f, source, state);
    if (node->kinds == KIND_MAP) {
        return draw_from_map(f, source, value, state);
    }
    if (node->kinds == KINDS_LIST) {
        f->drawn = demand_operand(f, source, value, f->e->proper_list,
                                  "the source of a list generator", state);
        return list_parts(f->d, f->drawn).elements;
    }
    f->drawn =
        demand_operand(f, source, value, f->e->any_bits, "the source of a binary generator", state);
    return f->drawn->count ? value_downgrade(f->d, f->e->any_bits, value_grade(f->d, f->drawn))
                           : f->drawn;
}

/* The union of what a round yields; for a map, of its keys in `yields[0]` and values in the next.
 */
static void analyze_yields(Frame *f, const Core *node, State *state, Value *yields) {
    const Core *all = node->kids[node->count - 1];
    for (uint32_t i = 0; i < all->count; i++) {
        const Core *one = all->kids[i];
        for (uint32_t k = 0; k < (node->kinds == KIND_MAP ? 2 : 1); k++) {
            Value value = analyze(f, node->kinds == KIND_MAP ? one->kids[k] : one, state);
            if (node->kinds == KIND_BITS) {
                value = demand_operand(f, one, value, f->e->any_bits,
                                       "the element of a binary comprehension", state);
            }
            yields[k] = value_join(f->d, yields[k], value);
        }
    }
}

static Value collected(Frame *f, const Core *node, Value source, const Value *yields) {
    Domain *d = f->d;
    OriginId origin = node_origin(f->e, node);
    if (node->kinds == KIND_MAP) {
        return map_make(d, (TermHead){.grade = GRADE_LOOSE, .origin = origin},
                        &(MapEntry){yields[0], yields[1], false}, 1);
    }
    if (node->kinds == KIND_BITS) {
        return value_of_bits(d, bit_sizes_repeat_freely(bit_sizes_of(d, yields[0])), GRADE_LOOSE);
    }
    Value end = value_downgrade(d, d->nil, GRADE_LOOSE);
    Value list = list_nonempty(d, yields[0], end, GRADE_LOOSE, origin);
    bool is_one_to_one = node->count == 3 && !(node->flags & CORE_FILTERED) &&
                         !(value_expand(d, source)->kinds & ~KINDS_LIST);
    return value_join(d, list, is_one_to_one ? value_extract(d, source, d->nil) : end);
}

/* With no pattern or filter to skip an item, every item of a list has come through the round. */
static bool narrow_source(Frame *f, const Core *node, const State *round, State *state) {
    const Core *draw = node->kids[0]->kids[0];
    Value items = round ? place_read(f->d, round, node->kids[0]->place) : f->d->none;
    return draw->kinds != KINDS_LIST ||
           f->e->inference->narrow(f, draw->kids[0], list_of(f->d, items, GRADE_EXACT, 0), state);
}

Value analyze_collect(Frame *f, const Core *node, State *state) {
    const Core *first = node->kids[0];
    bool starts_with_draw = first->kind == CORE_LET && first->kids[0]->kind == CORE_DRAW;
    bool goes_on = !starts_with_draw || analyze(f, first, state)->count;
    Value source = starts_with_draw ? f->drawn : f->d->any;
    if (!source || !source->count) {
        return f->d->none;
    }
    State *round = state_fork(&f->e->scratch, state);
    for (uint32_t i = starts_with_draw; goes_on && i + 1 < node->count; i++) {
        goes_on = analyze(f, node->kids[i], round)->count > 0;
    }
    Value yields[2] = {f->d->none, f->d->none};
    if (goes_on) {
        analyze_yields(f, node, round, yields);
    }
    bool takes_each = starts_with_draw && node->count == 3 && !(node->flags & CORE_FILTERED);
    if (f->e->inference && takes_each &&
        !narrow_source(f, node, yields[0]->count ? round : NULL, state)) {
        return f->d->none;
    }
    return collected(f, node, source, yields);
}
