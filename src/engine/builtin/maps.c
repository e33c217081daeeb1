/* The built-ins on maps, which keep track of each constant key. */
#include "engine/builtin/builtin.h"
#include "engine/state/relation.h"
#include "value/list.h"
#include "value/map.h"

/* A longer list of keys or pairs is not followed one by one. */
enum { MOST_KEYS = 32 };

static bool demand_map(Frame *f, const Target *target, Call *call, uint32_t index) {
    return demand_argument(f, target, call, index, f->e->any_map);
}

static bool demand_key_in(Frame *f, const Target *target, Call *call, uint32_t index) {
    Demand demand = demand_on(call, index, COMPLAINT_KEY, NULL);
    demand.callee = target->name;
    bool is_tested =
        call->operands && related_key(call->state, call->operands[0], call->operands[index]);
    call->arguments[index] =
        demand_key(f, demand, call->arguments[index], call->arguments[0], is_tested, call->state);
    return call->arguments[index]->count > 0;
}

static bool may_lack_key(Domain *d, Value maps, Value key) {
    EACH_TERM (map, value_expand(d, maps)) {
        if (!term_is(map, TERM_MAP) || !map_lookup(d, map, key).is_required) {
            return true;
        }
    }
    return false;
}

Value builtin_map_get(Frame *f, const Target *target, Call *call) {
    Domain *d = f->d;
    bool has_default = call->count == 3;
    if (!demand_map(f, target, call, 1) || (!has_default && !demand_key_in(f, target, call, 1))) {
        return d->none;
    }
    Value found = values_under(d, call->arguments[1], call->arguments[0]);
    bool may_default = has_default && may_lack_key(d, call->arguments[1], call->arguments[0]);
    return may_default ? value_join(d, found, call->arguments[2]) : found;
}

static Value without_key(Domain *d, const Term *map, Value key, Value unused) {
    (void)unused;
    return map_without(d, map, key);
}

Value builtin_map_find(Frame *f, const Target *target, Call *call) {
    Domain *d = f->d;
    if (!demand_map(f, target, call, 1)) {
        return d->none;
    }
    Value key = call->arguments[0];
    Value maps = call->arguments[1];
    Value parts[] = {value_of_atom(d, ATOM_ok), values_under(d, maps, key)};
    if (target->name.name == ATOM_take) {
        parts[0] = parts[1];
        parts[1] = each_map(d, maps, without_key, key, NULL);
    }
    return value_join(d, value_of_tuple(d, node_origin(f->e, call->node), parts, 2),
                      may_lack_key(d, maps, key) ? value_of_atom(d, ATOM_error) : d->none);
}

Value builtin_map_put(Frame *f, const Target *target, Call *call) {
    bool needs_key = target->name.name == ATOM_update;
    if (!demand_map(f, target, call, 2) || (needs_key && !demand_key_in(f, target, call, 2))) {
        return f->d->none;
    }
    return each_map(f->d, call->arguments[2], map_put, call->arguments[0], call->arguments[1]);
}

Value builtin_map_update_with(Frame *f, const Target *target, Call *call) {
    Domain *d = f->d;
    uint32_t last = call->count - 1;
    Value key = call->arguments[0];
    if (!map_constant_key(d, key) || f->e->inference) {
        return NULL;
    }
    if (last == 2 && !demand_key_in(f, target, call, last)) {
        return d->none;
    }
    Value maps = call->arguments[last];
    Value old = values_under(d, maps, key);
    Call update = {demand_on(call, 1, COMPLAINT_ARGUMENT, NULL).at, 1, &old, .state = call->state};
    Value value = old->count ? call_value(f, call->arguments[1], &update) : old;
    value =
        last == 3 && may_lack_key(d, maps, key) ? value_join(d, value, call->arguments[2]) : value;
    return each_map(d, maps, map_put, key, value);
}

Value builtin_map_remove(Frame *f, const Target *target, Call *call) {
    return demand_map(f, target, call, 1)
               ? each_map(f->d, call->arguments[1], without_key, call->arguments[0], NULL)
               : f->d->none;
}

static Value as_one_shape(Domain *d, Value maps) {
    const Term *all = maps->terms[0];
    EACH_TERM (map, maps) {
        if (!term_is(map, TERM_MAP)) {
            return d->dynamic;
        }
        all = term_merge(d, all, map);
    }
    return term_value(all);
}

static Value merge_with_each(Domain *d, const Term *first, Value seconds, Value unused) {
    (void)unused;
    uint32_t begin = value_begin(d);
    EACH_TERM (second, seconds) {
        value_add(d, term_is(second, TERM_MAP) ? map_merge(d, first, second) : d->dynamic);
    }
    return value_end(d, begin);
}

Value builtin_map_merge(Frame *f, const Target *target, Call *call) {
    Domain *d = f->d;
    if (!demand_map(f, target, call, 0) || !demand_map(f, target, call, 1)) {
        return d->none;
    }
    Value first = value_expand(d, call->arguments[0]);
    Value second = value_expand(d, call->arguments[1]);
    if ((uint64_t)first->count * second->count > MOST_MERGES) {
        first = as_one_shape(d, first);
        second = as_one_shape(d, second);
    }
    return each_map(d, first, merge_with_each, second, NULL);
}

static bool spread_keys(Domain *d, Value list, Value *keys, uint32_t *count) {
    bool are_constant = list_spread(d, list, keys, MOST_KEYS, count);
    for (uint32_t i = 0; are_constant && i < *count; i++) {
        keys[i] = map_constant_key(d, keys[i]);
        are_constant = keys[i] != NULL;
    }
    return are_constant;
}

static Value with_only(Domain *d, const Term *map, const Value *keys, uint32_t count) {
    MapEntry entries[MOST_KEYS];
    for (uint32_t i = 0; i < count; i++) {
        entries[i] = map_lookup(d, map, keys[i]);
    }
    return map_make(d, map->head, entries, count);
}

Value builtin_map_select(Frame *f, const Target *target, Call *call) {
    Domain *d = f->d;
    Value keys[MOST_KEYS];
    uint32_t count = 0;
    if (!spread_keys(d, call->arguments[0], keys, &count)) {
        return NULL;
    }
    Value maps = call->arguments[1];
    if (target->name.name == ATOM_without) {
        for (uint32_t i = 0; i < count; i++) {
            maps = each_map(d, maps, without_key, keys[i], NULL);
        }
        return maps;
    }
    uint32_t begin = value_begin(d);
    EACH_TERM (map, value_expand(d, maps)) {
        value_add(d, term_is(map, TERM_MAP) ? with_only(d, map, keys, count) : d->dynamic);
    }
    return value_end(d, begin);
}

/* Of a list of options such as `{port, integer()} | {host, string()}`. NULL if it is not one. */
static Value from_options(Frame *f, const Call *call) {
    Domain *d = f->d;
    Value pairs = value_expand(d, list_parts(d, call->arguments[0]).elements);
    if (!pairs->count || pairs->count > MOST_KEYS) {
        return NULL;
    }
    MapEntry entries[MOST_KEYS];
    for (uint32_t i = 0; i < pairs->count; i++) {
        const Term *pair = pairs->terms[i];
        if (!term_is(pair, TERM_TUPLE) || !pair->tag) {
            return NULL;
        }
        Value alike = term_with_part(d, pair, 1, d->any);
        entries[i] = (MapEntry){value_of_atom(d, pair->tag),
                                value_element(d, value_extract(d, pairs, alike), 1), false};
    }
    TermHead head = {.grade = GRADE_LOOSE, .origin = node_origin(f->e, call->node)};
    return map_make(d, head, entries, pairs->count);
}

Value builtin_map_from_list(Frame *f, const Target *target, Call *call) {
    (void)target;
    Domain *d = f->d;
    Value pairs[MOST_KEYS];
    MapEntry entries[MOST_KEYS];
    uint32_t count = 0;
    if (!list_spread(d, call->arguments[0], pairs, MOST_KEYS, &count) || !count) {
        return from_options(f, call);
    }
    for (uint32_t i = 0; i < count; i++) {
        entries[i] = (MapEntry){map_constant_key(d, value_element(d, pairs[i], 0)),
                                value_element(d, pairs[i], 1), true};
        if (!entries[i].key) {
            return NULL;
        }
    }
    return map_make(d, (TermHead){.origin = node_origin(f->e, call->node)}, entries, count);
}
