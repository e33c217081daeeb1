/* Maps. A TERM_MAP lists its entries, and has no key that they do not cover.
 *
 * Entries with a constant key come first and have the last word on that key; one with no values
 * says that the key is absent. The others cover sets of keys, and may overlap. */
#ifndef SOFTCHECK_VALUE_MAP_H
#define SOFTCHECK_VALUE_MAP_H

#include "value/algebra.h"

typedef struct MapEntry {
    Value key, value;
    bool is_required;
} MapEntry;

static inline uint32_t map_size(const Term *map) {
    return map->count / 3;
}

static inline MapEntry map_entry(const Term *map, uint32_t index) {
    const Value *parts = map->parts + (size_t)3 * index;
    return (MapEntry){parts[0], parts[1], parts[2]->count > 0};
}

/* Whether the key is one atom, integer or binary, that is exact and has no brand. */
bool map_key_is_constant(Value key);
/* The constant key that the value is, whatever its grade; NULL if it is none. */
Value map_constant_key(Domain *d, Value value);

/* Sorts `entries`. Of two with the same constant key, the later one counts. */
Value map_make(Domain *d, TermHead head, MapEntry *entries, uint32_t count);

/* What the map may hold under any of these keys, and whether it is sure to. */
MapEntry map_lookup(Domain *d, const Term *map, Value key);
Value map_keys(Domain *d, const Term *map);
/* The union of all keys, and of all values. */
MapEntry map_contents(Domain *d, const Term *map);

/* Replaces the entry for a constant key. */
Value map_with_entry(Domain *d, const Term *map, MapEntry entry);
/* The map after `Map#{Key => Value}`, and after removing the key. */
Value map_put(Domain *d, const Term *map, Value key, Value value);
Value map_without(Domain *d, const Term *map, Value key);
/* As maps:merge/2. */
Value map_merge(Domain *d, const Term *first, const Term *second);
/* The shape of the maps that have this constant key with such a value. */
Value map_having(Domain *d, Value key, Value value);

/* map_algebra.c */
const Term *map_join(Domain *d, TermHead head, const Term *a, const Term *b);
Value map_extract(Domain *d, const Term *map, const Term *type);
bool map_fits(Domain *d, const Term *map, const Term *type, MatchMode mode);
Value map_remove(Domain *d, const Term *map, const Term *type, MatchMode mode);
/* Whether the map lacking this key, which the type requires, counts against it. */
bool map_may_lack(Domain *d, const Term *map, Value key, MatchMode mode);

#endif
