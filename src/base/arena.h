/* Arenas: memory that is allocated piece by piece and freed whole.
 *
 * Everything that belongs to one job (a module under check, a loaded interface) lives in one arena,
 * so nothing is freed by hand and nothing leaks when the job is abandoned halfway.
 *
 * Allocation never returns NULL. When memory runs out, control leaves through the innermost
 * arena_try() on that arena, and the job's owner reports it. An arena belongs to one thread. */
#ifndef SOFTCHECK_BASE_ARENA_H
#define SOFTCHECK_BASE_ARENA_H

#include <setjmp.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct ArenaBlock ArenaBlock;
typedef struct ArenaCleanup ArenaCleanup;

/* A zeroed Arena is empty and ready for use. It must not move once used. */
typedef struct Arena {
    char *next, *limit;
    ArenaBlock *blocks;
    ArenaCleanup *cleanups;
    size_t size;     /* bytes taken from the system */
    size_t ceiling;  /* if not 0, memory counts as run out beyond this size */
    jmp_buf *escape; /* set by arena_try */
} Arena;

/* Runs job(data). Returns false if `arena` ran out of memory on the way. */
bool arena_try(Arena *arena, void (*job)(void *), void *data);

/* Leaves the innermost arena_try() as out of memory: for allocations made outside the arena. */
_Noreturn void arena_exhausted(Arena *arena);

/* Runs the cleanups, newest first, and frees all memory. The arena is then empty and reusable. */
void arena_free(Arena *arena);

/* Has cleanup(data) run when the arena is freed. */
void arena_on_free(Arena *arena, void (*cleanup)(void *), void *data);
/* Has `child` freed when the arena is. It may be freed and used again before that. */
void arena_adopt(Arena *arena, Arena *child);

void *arena_take_from_new_block(Arena *arena, size_t size);

/* Uninitialised memory, aligned for pointers, 64-bit integers and doubles. */
static inline void *arena_take(Arena *arena, size_t size) {
    size_t rounded = (size + 7) & ~(size_t)7;
    if (rounded >= (size_t)arena->limit - (size_t)arena->next) {
        return arena_take_from_new_block(arena, rounded);
    }
    void *memory = arena->next;
    arena->next += rounded;
    return memory;
}

/* Zeroed memory. */
void *arena_alloc(Arena *arena, size_t size);
void *arena_copy(Arena *arena, const void *memory, size_t size);
/* A NUL-terminated copy of `length` bytes. */
char *arena_string(Arena *arena, const char *text, size_t length);

#define NEW(arena, type) ((type *)arena_alloc(arena, sizeof(type)))
#define NEW_ARRAY(arena, type, count) ((type *)arena_alloc(arena, sizeof(type) * (size_t)(count)))

#endif
