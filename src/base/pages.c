#include "base/pages.h"

#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/queue.h>

enum { HUGE_PAGE = 2 * 1024 * 1024, MOST_SPARE_BYTES = 8 * HUGE_PAGE, SIZES = 32 };

/* The start of a huge page. Its blocks lie end to end after this. */
typedef struct Page {
    _Alignas(64) size_t cut; /* bytes so far, with this header */
    size_t blocks_in_use;
} Page;

typedef struct FreeBlock {
    LIST_ENTRY(FreeBlock) links;
    size_t size;
} FreeBlock;

static struct {
    pthread_mutex_t lock;                /* over the rest */
    LIST_HEAD(, FreeBlock) lists[SIZES]; /* by the logarithm of their size */
    size_t spare_bytes;                  /* in those lists */
    Page *newest;
} pool = {.lock = PTHREAD_MUTEX_INITIALIZER};

static bool is_kept(size_t size) {
#if defined(__SANITIZE_ADDRESS__) || defined(SOFTCHECK_FUZZING)
    (void)size;
    return false; /* the sanitizer has to see each block freed */
#else
    return size >= SMALLEST_KEPT_BLOCK && size <= LARGEST_KEPT_BLOCK && !(size & (size - 1));
#endif
}

static Page *page_of(void *block) {
    return (Page *)((char *)block - (uintptr_t)block % HUGE_PAGE);
}

static Page *new_page(void) {
    void *memory = NULL;
    if (posix_memalign(&memory, HUGE_PAGE, HUGE_PAGE) != 0) {
        return NULL;
    }
#ifdef MADV_HUGEPAGE
    (void)madvise(memory, HUGE_PAGE, MADV_HUGEPAGE); /* only a hint */
#endif
    Page *page = memory;
    *page = (Page){sizeof(Page), 0};
    return page;
}

static void *cut_block(size_t size) {
    bool has_room = pool.newest && pool.newest->cut + size <= HUGE_PAGE;
    Page *page = has_room ? pool.newest : new_page();
    if (!page) {
        return NULL;
    }
    pool.newest = page;
    page->cut += size;
    return (char *)page + page->cut - size;
}

static void *unlist(FreeBlock *block) {
    LIST_REMOVE(block, links);
    pool.spare_bytes -= block->size;
    return block;
}

/* All of its blocks must be free. */
static void release(Page *page) {
    for (size_t at = sizeof(Page); at < page->cut;) {
        FreeBlock *block = unlist((FreeBlock *)((char *)page + at));
        at += block->size;
    }
    free(page);
}

void *pages_take(size_t size) {
    if (!is_kept(size)) {
        return malloc(size);
    }
    pthread_mutex_lock(&pool.lock);
    FreeBlock *spare = LIST_FIRST(&pool.lists[__builtin_ctzl(size)]);
    void *block = spare ? unlist(spare) : cut_block(size);
    if (block) {
        page_of(block)->blocks_in_use++;
    }
    pthread_mutex_unlock(&pool.lock);
    return block;
}

void pages_give_back(void *memory, size_t size) {
    if (!is_kept(size)) {
        free(memory);
        return;
    }
    FreeBlock *block = memory;
    Page *page = page_of(block);
    block->size = size;
    pthread_mutex_lock(&pool.lock);
    LIST_INSERT_HEAD(&pool.lists[__builtin_ctzl(size)], block, links);
    pool.spare_bytes += size;
    if (!--page->blocks_in_use && page != pool.newest && pool.spare_bytes > MOST_SPARE_BYTES) {
        release(page);
    }
    pthread_mutex_unlock(&pool.lock);
}
