/* Growable arrays in an arena.
 *
 *     typedef VEC(Span) Spans;
 *     Spans spans = {0};
 *     VEC_PUSH(arena, &spans, span);
 *     VEC_EACH (each, &spans) { use(*each); }
 *
 * A push may move the items, so a pointer into a vector does not survive one. */
#ifndef SOFTCHECK_BASE_VEC_H
#define SOFTCHECK_BASE_VEC_H

#include "base/arena.h"

#include <stdint.h>
#include <stdlib.h>

#define VEC(type)                                                                                  \
    struct {                                                                                       \
        type *items;                                                                               \
        uint32_t count, capacity;                                                                  \
    }

/* Returns a copy of `items` with room for more, and raises *capacity to match. */
void *vec_grow(Arena *arena, const void *items, uint32_t *capacity, size_t item_size);

/* The item is evaluated first, so computing it may push to the same vector. */
#define VEC_PUSH(arena, vec, ...)                                                                  \
    do {                                                                                           \
        __typeof__(*(vec)->items) pushed_ = (__VA_ARGS__);                                         \
        if ((vec)->count == (vec)->capacity) {                                                     \
            (vec)->items = vec_grow(arena, (vec)->items, &(vec)->capacity, sizeof pushed_);        \
        }                                                                                          \
        (vec)->items[(vec)->count++] = pushed_;                                                    \
    } while (0)

#define VEC_EACH(item, vec)                                                                        \
    for (__typeof__(*(vec)->items) *item = (vec)->items;                                           \
         item && item != (vec)->items + (vec)->count; item++)

#define VEC_SORT(vec, compare)                                                                     \
    ((vec)->count ? qsort((vec)->items, (vec)->count, sizeof *(vec)->items, compare) : (void)0)

#define VEC_LAST(vec) ((vec)->items[(vec)->count - 1])
#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

#endif
