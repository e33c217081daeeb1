/* Large allocations. Faulting memory in page by page can cost more than the work done in it, so
 * these ask the system for huge pages where it has them. */
#ifndef SOFTCHECK_BASE_PAGES_H
#define SOFTCHECK_BASE_PAGES_H

#include <stddef.h>

enum { HUGE_PAGE = 2 * 1024 * 1024 };

/* As malloc and calloc: the result is NULL if memory is short, and is given back with free. */
void *pages_take(size_t size);
void *pages_take_zeroed(size_t size);

#endif
