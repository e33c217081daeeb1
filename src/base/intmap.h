/* Maps from 64-bit integers to words: the one wrapper around Judy arrays.
 *
 * Values are copied in and out, because Judy's own value pointers die at the next insert. There is
 * no iteration: keys are often atoms or addresses, whose order differs between runs. Keep a vector
 * beside the map where order matters.
 *
 * A map is freed with its arena. Once no one writes to it, any thread may read it. */
#ifndef SOFTCHECK_BASE_INTMAP_H
#define SOFTCHECK_BASE_INTMAP_H

#include "base/arena.h"

#include <stdint.h>

typedef struct IntMap IntMap;

IntMap *intmap_new(Arena *arena);

/* 0 or NULL when the key is absent. */
uint64_t intmap_get(const IntMap *map, uint64_t key);
void *intmap_get_pointer(const IntMap *map, uint64_t key);

void intmap_put(IntMap *map, uint64_t key, uint64_t value);
void intmap_put_pointer(IntMap *map, uint64_t key, const void *value);

static inline uint64_t intmap_pair(uint32_t high, uint32_t low) {
    return (uint64_t)high << 32 | low;
}

#endif
