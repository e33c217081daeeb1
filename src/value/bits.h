/* Sets of bit string sizes: base + k * unit, for every k from 0 up. A unit of 0 is one size. */
#ifndef SOFTCHECK_VALUE_BITS_H
#define SOFTCHECK_VALUE_BITS_H

#include <stdbool.h>
#include <stdint.h>

/* A base past this is replaced by a smaller one that gives more sizes. */
enum { BITS_LIMIT = 1 << 30 };

typedef struct BitSizes {
    uint32_t base, unit;
} BitSizes;

/* The sizes of a concatenation. */
BitSizes bit_sizes_add(BitSizes a, BitSizes b);
BitSizes bit_sizes_repeat(BitSizes sizes, uint32_t times);
/* The sizes of any number of them, end to end. */
BitSizes bit_sizes_repeat_freely(BitSizes sizes);
/* The smallest set that holds both. */
BitSizes bit_sizes_join(BitSizes a, BitSizes b);
/* False if they share no size. */
bool bit_sizes_meet(BitSizes a, BitSizes b, BitSizes *shared);
bool bit_sizes_within(BitSizes a, BitSizes b);

#endif
