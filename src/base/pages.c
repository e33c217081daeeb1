#include "base/pages.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

void *pages_take(size_t size) {
    if (size < HUGE_PAGE) {
        return malloc(size);
    }
    void *memory = NULL;
    if (posix_memalign(&memory, HUGE_PAGE, size) != 0) {
        return NULL;
    }
#ifdef MADV_HUGEPAGE
    (void)madvise(memory, size / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE); /* only a hint */
#endif
    return memory;
}

void *pages_take_zeroed(size_t size) {
    void *memory = pages_take(size);
    return memory ? memset(memory, 0, size) : NULL;
}
