/* Join, Extract, Match and Remove for two map terms. */
#include "value/map.h"

const Term *map_join(Domain *d, TermHead head, const Term *a, const Term *b) {
    uint32_t count = map_size(a) + map_size(b);
    MapEntry entries[count + 1];
    for (uint32_t i = 0; i < count; i++) {
        MapEntry entry = i < map_size(a) ? map_entry(a, i) : map_entry(b, i - map_size(a));
        entry.is_required = false;
        if (map_key_is_constant(entry.key)) {
            MapEntry in_a = map_lookup(d, a, entry.key);
            MapEntry in_b = map_lookup(d, b, entry.key);
            entry.value = value_join(d, in_a.value, in_b.value);
            entry.is_required = in_a.is_required && in_b.is_required;
            if (in_a.is_required != in_b.is_required && head.grade == GRADE_EXACT) {
                head.grade = GRADE_LOOSE;
            }
        }
        entries[i] = entry;
    }
    return value_term(map_make(d, head, entries, count));
}

/* Whether a key that one entry requires could be one that another entry speaks for. */
static bool shares_keys(Domain *d, const Term *map, uint32_t index) {
    for (uint32_t i = 0; i < map_size(map); i++) {
        if (i != index && value_overlaps(d, map_entry(map, i).key, map_entry(map, index).key)) {
            return true;
        }
    }
    return false;
}

Value map_extract(Domain *d, const Term *map, const Term *type) {
    MapEntry entries[map_size(map) + map_size(type) + 1];

    uint32_t count = 0;
    for (uint32_t i = 0; i < map_size(map); i++) {
        MapEntry entry = map_entry(map, i);
        if (!map_key_is_constant(entry.key)) {
            entry.key = value_extract(d, entry.key, map_keys(d, type));
            entry.is_required = entry.is_required && !shares_keys(d, map, i);
        }
        MapEntry wanted = map_lookup(d, type, entry.key);
        if (map_key_is_constant(entry.key)) { /* it has the last word, even if it was a set */
            MapEntry held = map_lookup(d, map, entry.key);
            entry.value = held.value;
            entry.is_required |= held.is_required || wanted.is_required;
        }
        entry.value = value_extract(d, entry.value, wanted.value);
        if (entry.is_required && !entry.value->count) {
            return d->none;
        }
        entries[count++] = entry;
    }
    for (uint32_t i = 0; i < map_size(type); i++) {
        MapEntry wanted = map_entry(type, i);
        MapEntry held = map_lookup(d, map, wanted.key);
        Value value = value_extract(d, held.value, wanted.value);
        if (wanted.is_required && !value->count && !map_key_is_constant(wanted.key)) {
            /* `#{atom() := T}` is so often written for `=>` that an empty map is no witness against
             * it. */
            entries[count++] = (MapEntry){value_downgrade(d, wanted.key, GRADE_DYNAMIC),
                                          value_downgrade(d, wanted.value, GRADE_DYNAMIC), true};
        } else if (wanted.is_required && !value->count) {
            return d->none;
        }
        if (map_key_is_constant(wanted.key) && (wanted.is_required || value != held.value)) {
            entries[count++] =
                (MapEntry){wanted.key, value, wanted.is_required || held.is_required};
        }
    }
    return map_make(d, map->head, entries, count);
}

static bool names_key(const Term *map, Value key) {
    for (uint32_t i = 0; i < map_size(map); i++) {
        if (map_entry(map, i).key == key) {
            return true;
        }
    }
    return false;
}

static bool is_approximate(Domain *d, Value keys, MatchMode mode) {
    return mode != MATCH_SETS &&
           value_grade(d, keys) >= (mode == MATCH_PROOF ? GRADE_DYNAMIC : GRADE_LOOSE);
}

bool map_may_lack(Domain *d, const Term *map, Value key, MatchMode mode) {
    MapEntry held = map_lookup(d, map, key);
    if (held.is_required || !held.value->count) {
        return !held.is_required;
    }
    if (mode >= MATCH_ELEMENTS || is_approximate(d, term_value(map), mode)) {
        return false;
    }
    for (uint32_t i = 0; i < map_size(map) && !names_key(map, key); i++) {
        MapEntry entry = map_entry(map, i);
        if (entry.is_required && !map_key_is_constant(key) && value_fits(d, entry.key, key, mode)) {
            return false;
        }
        if (is_approximate(d, entry.key, mode)) {
            return false;
        }
    }
    return true;
}

static bool general_entry_fits(Domain *d, const Term *map, MapEntry entry, const Term *type,
                               MatchMode mode) {
    if (!value_fits(d, entry.key, map_contents(d, type).key, mode)) {
        return false;
    }
    if (is_approximate(d, entry.key, mode)) {
        Value allowed = map_lookup(d, type, entry.key).value;
        return !allowed->count || value_fits(d, entry.value, allowed, mode);
    }
    Value keys = entry.key;
    for (uint32_t i = 0; i < map_size(type) && keys->count; i++) {
        MapEntry wanted = map_entry(type, i);
        bool is_constant = map_key_is_constant(wanted.key);
        bool applies =
            value_overlaps(d, keys, wanted.key) && !(is_constant && names_key(map, wanted.key));
        if (applies && is_constant && mode >= MATCH_WITNESS && entry.key->count > 1) {
            applies = !value_overlaps(d, entry.value, wanted.value); /* which goes with which? */
        }
        if (applies && !value_fits(d, entry.value, wanted.value, mode)) {
            return false;
        }
        keys = is_constant ? value_remove(d, keys, wanted.key, MATCH_SETS) : keys;
    }
    return true;
}

bool map_fits(Domain *d, const Term *map, const Term *type, MatchMode mode) {
    for (uint32_t i = 0; i < map_size(type); i++) {
        MapEntry wanted = map_entry(type, i);
        if (wanted.is_required && map_may_lack(d, map, wanted.key, mode)) {
            return false;
        }
    }
    for (uint32_t i = 0; i < map_size(map); i++) {
        MapEntry entry = map_entry(map, i);
        bool fits = false;
        if (map_key_is_constant(entry.key)) {
            Value allowed = map_lookup(d, type, entry.key).value;
            bool is_unsure = !entry.is_required && is_approximate(d, entry.value, mode);
            fits = allowed->count ? value_fits(d, entry.value, allowed, mode)
                                  : !entry.value->count || is_unsure;
        } else {
            fits = general_entry_fits(d, map, entry, type, mode);
        }
        if (!fits) {
            return false;
        }
    }
    return true;
}

/* Key by key, as for the parts of a tuple. What is left at the end must fit as a whole. */
Value map_remove(Domain *d, const Term *map, const Term *type, MatchMode mode) {
    uint32_t begin = value_begin(d);
    const Term *inside = map;
    for (uint32_t i = 0; inside && i < map_size(type); i++) {
        MapEntry wanted = map_entry(type, i);
        if (!map_key_is_constant(wanted.key)) {
            break;
        }
        MapEntry held = map_lookup(d, inside, wanted.key);
        if (wanted.is_required && map_may_lack(d, inside, wanted.key, mode)) {
            value_add(d, map_with_entry(d, inside, (MapEntry){wanted.key, d->none, false}));
        }
        Value outside = value_remove(d, held.value, wanted.value, mode);
        value_add(d, map_with_entry(d, inside, (MapEntry){wanted.key, outside, true}));
        held.value = value_extract(d, held.value, wanted.value);
        held.is_required |= wanted.is_required;
        inside = value_term(map_with_entry(d, inside, held));
    }
    if (!inside || !map_fits(d, inside, type, mode)) {
        d->pending.count = begin;
        return term_value(map);
    }
    return value_end(d, begin);
}
