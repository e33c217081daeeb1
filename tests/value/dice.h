/* Seeded random numbers. Each test runs in a process of its own, and so from the same seed. */
#ifndef SOFTCHECK_TESTS_VALUE_DICE_H
#define SOFTCHECK_TESTS_VALUE_DICE_H

#include <stdint.h>
#include <stdlib.h>

static inline uint32_t dice_below(uint32_t limit) {
    return (uint32_t)lrand48() % limit;
}

#define DICE_PICK(array) ((array)[dice_below(sizeof(array) / sizeof *(array))])

#endif
