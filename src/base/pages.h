/* The memory that arenas are made of.
 *
 * Faulting memory in page by page can cost more than the work done in it. So blocks are cut from
 * huge pages, where the system has them, and a block that is given back goes to the next arena that
 * needs one of its size. Past a few spare pages, one that falls empty goes back to the system.
 *
 * Like malloc, this serves the whole process, and any thread may call it. */
#ifndef SOFTCHECK_BASE_PAGES_H
#define SOFTCHECK_BASE_PAGES_H

#include <stddef.h>

/* The powers of two between these sizes are kept for reuse. Any other size comes from malloc. */
enum { SMALLEST_KEPT_BLOCK = 4 * 1024, LARGEST_KEPT_BLOCK = 128 * 1024 };

/* Uninitialised memory; NULL if there is none. */
void *pages_take(size_t size);
/* `size` is what the block was taken with. */
void pages_give_back(void *memory, size_t size);

#endif
