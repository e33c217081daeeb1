#include "value/map.h"

#include <stdlib.h>

/* More entries for sets of keys than this are merged into one. */
enum { MOST_GENERAL_ENTRIES = 8 };

static bool can_be_constant_key(const Term *term) {
    return term->alone.kinds & (KIND_ATOM | KIND_INTEGER | KIND_BITS) && term_is_singleton(term);
}

bool map_key_is_constant(Value key) {
    const Term *term = value_term(key);
    return term && term->head.grade == GRADE_EXACT && !term->head.brand &&
           can_be_constant_key(term);
}

Value map_constant_key(Domain *d, Value value) {
    const Term *term = value_term(value_expand(d, value));
    if (!term || !can_be_constant_key(term)) {
        return NULL;
    }
    TermHead head = term->head;
    head.grade = GRADE_EXACT;
    head.brand = 0;
    return term_with_head(d, term, head);
}

typedef struct Ranked {
    uint64_t rank;
    MapEntry entry;
} Ranked;

static int compare_ranks(const void *a, const void *b) {
    uint64_t left = ((const Ranked *)a)->rank;
    uint64_t right = ((const Ranked *)b)->rank;
    return (left > right) - (left < right);
}

static void sort_entries(MapEntry *entries, uint32_t count) {
    Ranked ranked[count + 1];
    bool is_sorted = true;
    for (uint32_t i = 0; i < count; i++) {
        uint64_t is_general = !map_key_is_constant(entries[i].key);
        ranked[i] = (Ranked){is_general << 63 | (uint64_t)entries[i].key->id << 32 | i, entries[i]};
        is_sorted &= !i || ranked[i - 1].rank < ranked[i].rank;
    }
    if (!is_sorted) {
        qsort(ranked, count, sizeof *ranked, compare_ranks);
    }
    for (uint32_t i = 0; i < count; i++) {
        entries[i] = ranked[i].entry;
    }
}

/* Sorts the entries, combines those with the same key, and returns how many are left. */
static uint32_t combine_entries(Domain *d, MapEntry *entries, uint32_t count, uint32_t *general) {
    uint32_t kept = 0;
    sort_entries(entries, count);
    for (uint32_t i = 0; i < count; i++) {
        MapEntry entry = entries[i];
        MapEntry *last = kept ? &entries[kept - 1] : NULL;
        if (map_key_is_constant(entry.key)) {
            kept -= last && last->key == entry.key;
        } else if (!entry.key->count || !entry.value->count) {
            continue;
        } else if (last && (last->key == entry.key || *general == MOST_GENERAL_ENTRIES)) {
            entry = (MapEntry){value_join(d, last->key, entry.key),
                               value_join(d, last->value, entry.value),
                               last->is_required || entry.is_required};
            kept--;
        } else {
            ++*general;
        }
        entries[kept++] = entry;
    }
    return kept;
}

Value map_make(Domain *d, TermHead head, MapEntry *entries, uint32_t count) {
    uint32_t general = 0;
    count = combine_entries(d, entries, count, &general);
    Value parts[3 * count + 1];
    uint32_t used = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (!entries[i].value->count && entries[i].is_required) {
            return d->none;
        }
        if (entries[i].value->count || general) {
            parts[used++] = entries[i].key;
            parts[used++] = entries[i].value;
            parts[used++] = entries[i].is_required ? d->nil : d->none;
        }
    }
    head.kind = TERM_MAP;
    return term_value(term_intern(d, &head, parts, used));
}

/* The union of the entries that the keys may lie in. It can be large, and so is memoised. */
static Value values_for(Domain *d, const Term *map, Value keys, bool is_constant) {
    Query query = domain_query(d, OPERATION_MAP_LOOKUP, term_value(map), keys);
    Value known = memo_find(&query);
    if (known) {
        return known;
    }
    uint32_t begin = value_begin(d);
    for (uint32_t i = 0; i < map_size(map); i++) {
        MapEntry entry = map_entry(map, i);
        if (!(is_constant && map_key_is_constant(entry.key)) &&
            value_overlaps(d, keys, entry.key)) {
            value_add(d, entry.value);
        }
    }
    return domain_answer(d, &query, value_end(d, begin), true);
}

MapEntry map_lookup(Domain *d, const Term *map, Value key) {
    Value constant = map_key_is_constant(key) ? key : map_constant_key(d, key);
    for (uint32_t i = 0; constant && i < map_size(map); i++) {
        if (map_entry(map, i).key == constant) {
            return map_entry(map, i);
        }
    }
    return (MapEntry){constant ? constant : key, values_for(d, map, key, constant != NULL), false};
}

Value map_keys(Domain *d, const Term *map) {
    Query query = memo_query(OPERATION_MAP_KEYS, term_value(map), 0, 0);
    Value known = memo_find(&query);
    if (known) {
        return known;
    }
    uint32_t begin = value_begin(d);
    for (uint32_t i = 0; i < map_size(map); i++) {
        MapEntry entry = map_entry(map, i);
        value_add(d, entry.value->count ? entry.key : d->none);
    }
    return domain_answer(d, &query, value_end(d, begin), true);
}

MapEntry map_contents(Domain *d, const Term *map) {
    MapEntry all = {.key = map_keys(d, map)};
    uint32_t begin = value_begin(d);
    for (uint32_t i = 0; i < map_size(map); i++) {
        value_add(d, map_entry(map, i).value);
        all.is_required |= map_entry(map, i).is_required;
    }
    all.value = value_end(d, begin);
    return all;
}

static void copy_entries(const Term *map, MapEntry *entries) {
    for (uint32_t i = 0; i < map_size(map); i++) {
        entries[i] = map_entry(map, i);
    }
}

Value map_with_entry(Domain *d, const Term *map, MapEntry entry) {
    MapEntry entries[map_size(map) + 1];
    copy_entries(map, entries);
    entries[map_size(map)] = entry;
    return map_make(d, map->head, entries, map_size(map) + 1);
}

/* The code has now built it, so what it put there is a witness, whatever the map was before. */
static TermHead built_head(const Term *map, bool keys_are_certain) {
    bool is_exact = keys_are_certain && map->head.grade == GRADE_EXACT;
    return (TermHead){.kind = TERM_MAP,
                      .grade = is_exact ? GRADE_EXACT : GRADE_LOOSE,
                      .origin = map->head.origin};
}

/* What one key may get of a value stored under any of several. Which goes with which is unknown. */
static Value under_one_of(Domain *d, Value keys, Value value) {
    bool is_blind = value_grade(d, keys) >= GRADE_APPROXIMATE ||
                    (value_expand(d, keys)->count > 1 && value_expand(d, value)->count > 1);
    return is_blind ? value_downgrade(d, value, GRADE_APPROXIMATE) : value;
}

Value map_put(Domain *d, const Term *map, Value key, Value value) {
    Value constant = map_constant_key(d, key);
    uint32_t count = map_size(map);
    MapEntry entries[count + 1];
    copy_entries(map, entries);
    for (uint32_t i = 0; !constant && i < count; i++) {
        if (map_key_is_constant(entries[i].key) && value_overlaps(d, key, entries[i].key)) {
            entries[i].value = value_join(d, entries[i].value, under_one_of(d, key, value));
        }
    }
    entries[count] = (MapEntry){constant ? constant : key, value, true};
    return map_make(d, built_head(map, constant != NULL), entries, count + 1);
}

Value map_without(Domain *d, const Term *map, Value key) {
    Value constant = map_constant_key(d, key);
    uint32_t count = map_size(map);
    MapEntry entries[count + 1];
    copy_entries(map, entries);
    for (uint32_t i = 0; i < count; i++) {
        entries[i].is_required &= !value_overlaps(d, key, entries[i].key);
    }
    entries[count] = (MapEntry){constant ? constant : d->none, d->none, false};
    return map_make(d, built_head(map, constant != NULL), entries, count + 1);
}

Value map_merge(Domain *d, const Term *first, const Term *second) {
    MapEntry entries[map_size(first) + map_size(second) + 1];
    uint32_t count = map_size(first);
    copy_entries(first, entries);
    copy_entries(second, entries + count);
    count += map_size(second);
    for (uint32_t i = 0; i < count; i++) {
        if (map_key_is_constant(entries[i].key)) {
            MapEntry under = map_lookup(d, first, entries[i].key);
            MapEntry over = map_lookup(d, second, entries[i].key);
            entries[i].value =
                over.is_required ? over.value : value_join(d, under.value, over.value);
            entries[i].is_required = under.is_required || over.is_required;
        }
    }
    return map_make(d, built_head(first, second->head.grade == GRADE_EXACT), entries, count);
}

Value map_having(Domain *d, Value key, Value value) {
    return map_make(d, (TermHead){0}, (MapEntry[]){{key, value, true}, {d->any, d->any, false}}, 2);
}
