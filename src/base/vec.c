#include "base/vec.h"

#include <string.h>

void *vec_grow(Arena *arena, const void *items, uint32_t *capacity, size_t item_size) {
    if (*capacity > UINT32_MAX / 2) {
        arena_exhausted(arena);
    }
    uint32_t larger = *capacity ? *capacity * 2 : 4;
    void *grown = arena_take(arena, larger * item_size);
    if (*capacity) {
        memcpy(grown, items, *capacity * item_size);
    }
    *capacity = larger;
    return grown;
}
