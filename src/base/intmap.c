#include "base/intmap.h"

#include <Judy.h>

_Static_assert(sizeof(Word_t) == sizeof(uint64_t), "softcheck needs a 64-bit machine");

struct IntMap {
    Pvoid_t judy;
    Arena *arena;
};

static void release(void *map) {
    JudyLFreeArray(&((IntMap *)map)->judy, PJE0);
}

IntMap *intmap_new(Arena *arena) {
    IntMap *map = NEW(arena, IntMap);
    map->arena = arena;
    arena_on_free(arena, release, map);
    return map;
}

/* Calls Judy's functions, not its macros: those answer an error with exit(1). */
static PPvoid_t insert(IntMap *map, uint64_t key) {
    PPvoid_t slot = JudyLIns(&map->judy, key, PJE0);
    if (slot == PPJERR) {
        arena_exhausted(map->arena);
    }
    return slot;
}

uint64_t intmap_get(const IntMap *map, uint64_t key) {
    const Word_t *slot = (const Word_t *)JudyLGet(map->judy, key, PJE0);
    return slot ? *slot : 0;
}

void *intmap_get_pointer(const IntMap *map, uint64_t key) {
    PPvoid_t slot = JudyLGet(map->judy, key, PJE0);
    return slot ? *slot : NULL;
}

void intmap_put(IntMap *map, uint64_t key, uint64_t value) {
    *(Word_t *)insert(map, key) = value;
}

void intmap_put_pointer(IntMap *map, uint64_t key, const void *value) {
    *insert(map, key) = (void *)value;
}
