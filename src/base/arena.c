#include "base/arena.h"

#include "base/pages.h"

#include <stdlib.h>
#include <string.h>

struct ArenaBlock {
    ArenaBlock *previous;
    size_t size; /* with this header */
};

struct ArenaCleanup {
    ArenaCleanup *previous;
    void (*run)(void *);
    void *data;
};

#ifdef SOFTCHECK_FUZZING
/* A block for each allocation, so that AddressSanitizer sees its edges. */
enum { SMALLEST_BLOCK = 1, LARGEST_BLOCK = 1 };
#else
enum { SMALLEST_BLOCK = SMALLEST_KEPT_BLOCK, LARGEST_BLOCK = LARGEST_KEPT_BLOCK };
#endif

bool arena_try(Arena *arena, void (*job)(void *), void *data) {
    jmp_buf escape;
    jmp_buf *outer = arena->escape;
    arena->escape = &escape;
    if (setjmp(escape)) {
        arena->escape = outer;
        return false;
    }
    job(data);
    arena->escape = outer;
    return true;
}

_Noreturn void arena_exhausted(Arena *arena) {
    if (!arena->escape) {
        abort(); /* a programming error: every job runs under arena_try */
    }
    longjmp(*arena->escape, 1);
}

/* `size` includes the header. */
static char *add_block(Arena *arena, size_t size) {
    bool is_allowed = !arena->ceiling || arena->size + size <= arena->ceiling;
    ArenaBlock *block = is_allowed ? pages_take(size) : NULL;
    if (!block) {
        arena_exhausted(arena);
    }
    *block = (ArenaBlock){arena->blocks, size};
    arena->blocks = block;
    arena->size += size;
    return (char *)(block + 1);
}

void *arena_take_from_new_block(Arena *arena, size_t size) {
    size_t needed = sizeof(ArenaBlock) + size;
    size_t block_size = SMALLEST_BLOCK;
    while (block_size < LARGEST_BLOCK && (block_size < arena->size || block_size < needed)) {
        block_size *= 2;
    }
    if (needed > block_size) {
        return add_block(arena, needed);
    }
    char *memory = add_block(arena, block_size);
    if (block_size - needed > (size_t)arena->limit - (size_t)arena->next) { /* it has more room */
        arena->next = memory + size;
        arena->limit = memory + block_size - sizeof(ArenaBlock);
    }
    return memory;
}

void arena_free(Arena *arena) {
    for (ArenaCleanup *cleanup = arena->cleanups; cleanup; cleanup = cleanup->previous) {
        cleanup->run(cleanup->data);
    }
    while (arena->blocks) {
        ArenaBlock *previous = arena->blocks->previous;
        pages_give_back(arena->blocks, arena->blocks->size);
        arena->blocks = previous;
    }
    *arena = (Arena){.ceiling = arena->ceiling, .escape = arena->escape};
}

void arena_on_free(Arena *arena, void (*cleanup)(void *), void *data) {
    ArenaCleanup *entry = NEW(arena, ArenaCleanup);
    *entry = (ArenaCleanup){arena->cleanups, cleanup, data};
    arena->cleanups = entry;
}

static void free_child(void *child) {
    arena_free(child);
}

void arena_adopt(Arena *arena, Arena *child) {
    arena_on_free(arena, free_child, child);
}

void *arena_alloc(Arena *arena, size_t size) {
    return memset(arena_take(arena, size), 0, size);
}

void *arena_copy(Arena *arena, const void *memory, size_t size) {
    void *copy = arena_take(arena, size);
    return size ? memcpy(copy, memory, size) : copy;
}

char *arena_string(Arena *arena, const char *text, size_t length) {
    char *copy = arena_take(arena, length + 1);
    if (length) {
        memcpy(copy, text, length);
    }
    copy[length] = '\0';
    return copy;
}
