#include "base/pages.h"

#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>
#include <sys/mman.h>

enum { HUGE_PAGE = 2 * 1024 * 1024, SIZES = 32 };

typedef struct FreeBlock {
    struct FreeBlock *next;
} FreeBlock;

static struct {
    pthread_mutex_t lock;    /* over the rest */
    FreeBlock *lists[SIZES]; /* by the logarithm of their size */
    char *next, *limit;      /* what is left of the newest huge page */
} pool = {.lock = PTHREAD_MUTEX_INITIALIZER};

static bool is_kept(size_t size) {
#if defined(__SANITIZE_ADDRESS__) || defined(SOFTCHECK_FUZZING)
    (void)size;
    return false; /* the sanitizer has to see each block freed */
#else
    return size >= SMALLEST_KEPT_BLOCK && size <= LARGEST_KEPT_BLOCK && !(size & (size - 1));
#endif
}

static void push_free(void *memory, size_t size) {
    FreeBlock *block = memory;
    block->next = pool.lists[__builtin_ctzl(size)];
    pool.lists[__builtin_ctzl(size)] = block;
}

static bool add_huge_page(void) {
    void *page = NULL;
    if (posix_memalign(&page, HUGE_PAGE, HUGE_PAGE) != 0) {
        return false;
    }
#ifdef MADV_HUGEPAGE
    (void)madvise(page, HUGE_PAGE, MADV_HUGEPAGE); /* only a hint */
#endif
    for (; pool.next != pool.limit; pool.next += SMALLEST_KEPT_BLOCK) {
        push_free(pool.next, SMALLEST_KEPT_BLOCK);
    }
    pool.next = page;
    pool.limit = pool.next + HUGE_PAGE;
    return true;
}

static void *take_kept(size_t size) {
    FreeBlock *block = pool.lists[__builtin_ctzl(size)];
    if (block) {
        pool.lists[__builtin_ctzl(size)] = block->next;
        return block;
    }
    if (size > (size_t)pool.limit - (size_t)pool.next && !add_huge_page()) {
        return NULL;
    }
    pool.next += size;
    return pool.next - size;
}

void *pages_take(size_t size) {
    if (!is_kept(size)) {
        return malloc(size);
    }
    pthread_mutex_lock(&pool.lock);
    void *block = take_kept(size);
    pthread_mutex_unlock(&pool.lock);
    return block;
}

void pages_give_back(void *block, size_t size) {
    if (!is_kept(size)) {
        free(block);
        return;
    }
    pthread_mutex_lock(&pool.lock);
    push_free(block, size);
    pthread_mutex_unlock(&pool.lock);
}
