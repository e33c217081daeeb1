#include "value/bits.h"

static uint64_t common_divisor(uint64_t a, uint64_t b) {
    while (b) {
        uint64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

static BitSizes bounded(uint64_t base, uint64_t unit) {
    if (base <= BITS_LIMIT && unit <= BITS_LIMIT) {
        return (BitSizes){(uint32_t)base, (uint32_t)unit};
    }
    unit = common_divisor(unit, 8);
    return (BitSizes){(uint32_t)(base % unit), (uint32_t)unit};
}

BitSizes bit_sizes_add(BitSizes a, BitSizes b) {
    return bounded((uint64_t)a.base + b.base, common_divisor(a.unit, b.unit));
}

BitSizes bit_sizes_repeat(BitSizes sizes, uint32_t times) {
    return bounded((uint64_t)sizes.base * times, times ? sizes.unit : 0);
}

BitSizes bit_sizes_repeat_freely(BitSizes sizes) {
    return bounded(0, common_divisor(sizes.base, sizes.unit));
}

BitSizes bit_sizes_join(BitSizes a, BitSizes b) {
    uint32_t least = a.base < b.base ? a.base : b.base;
    uint64_t gap = (uint64_t)(a.base - least) + (b.base - least);
    return bounded(least, common_divisor(gap, common_divisor(a.unit, b.unit)));
}

static bool holds(BitSizes sizes, uint64_t size) {
    return size == sizes.base ||
           (size > sizes.base && sizes.unit && (size - sizes.base) % sizes.unit == 0);
}

bool bit_sizes_meet(BitSizes a, BitSizes b, BitSizes *shared) {
    if (!a.unit || !b.unit) {
        *shared = a.unit ? b : a;
        return holds(a.unit ? a : b, shared->base);
    }
    BitSizes later = a.base > b.base ? a : b;
    BitSizes other = a.base > b.base ? b : a;
    uint64_t period = other.unit / common_divisor(a.unit, b.unit);
    if (period > 4096) {
        *shared = later; /* too rare to be worth a search */
        return true;
    }
    for (uint64_t k = 0; k < period; k++) {
        if (holds(other, later.base + k * later.unit)) {
            *shared = bounded(later.base + k * later.unit, period * later.unit);
            return true;
        }
    }
    return false;
}

bool bit_sizes_within(BitSizes a, BitSizes b) {
    return holds(b, a.base) && (!a.unit || (b.unit && a.unit % b.unit == 0));
}
