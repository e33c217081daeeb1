/* Every pair of small sets of sizes, against the sets written out as bits. */
#include "value/bits.h"

#include <criterion/criterion.h>

/* Two of these sets that share a size, or differ in one, do so below 64. */
enum { SMALL = 7, SETS = SMALL * SMALL };

static BitSizes nth(uint32_t n) {
    return (BitSizes){n / SMALL, n % SMALL};
}

static uint64_t members(BitSizes sizes) {
    uint64_t set = 0;
    for (uint32_t size = sizes.base; size < 64; size += sizes.unit ? sizes.unit : 64) {
        set |= (uint64_t)1 << size;
    }
    return set;
}

static uint64_t sums(uint64_t a, uint64_t b) {
    uint64_t set = 0;
    for (uint32_t size = 0; size < 64; size++) {
        set |= a >> size & 1 ? b << size : 0;
    }
    return set;
}

static bool covers(BitSizes sizes, uint64_t set) {
    return !(set & ~members(sizes));
}

Test(bits, meet_and_inclusion_are_exact) {
    for (uint32_t i = 0; i < SETS * SETS; i++) {
        BitSizes a = nth(i / SETS);
        BitSizes b = nth(i % SETS);
        BitSizes shared = {0, 0};
        bool meet = bit_sizes_meet(a, b, &shared);
        cr_assert_eq(meet ? members(shared) : 0, members(a) & members(b), "pair %u", i);
        cr_assert_eq(bit_sizes_within(a, b), covers(b, members(a)), "pair %u", i);
    }
}

Test(bits, join_is_the_least_set_that_holds_both) {
    for (uint32_t i = 0; i < SETS * SETS; i++) {
        uint64_t both = members(nth(i / SETS)) | members(nth(i % SETS));
        BitSizes joined = bit_sizes_join(nth(i / SETS), nth(i % SETS));
        bool is_least = true;
        for (uint32_t k = 0; k < SETS; k++) {
            is_least &= !covers(nth(k), both) || covers(nth(k), members(joined));
        }
        cr_assert(covers(joined, both) && is_least, "pair %u", i);
    }
}

Test(bits, concatenations_hold_every_sum) {
    for (uint32_t i = 0; i < SETS * SETS; i++) {
        BitSizes a = nth(i / SETS);
        BitSizes b = nth(i % SETS);
        uint64_t thrice = sums(members(a), sums(members(a), members(a)));
        cr_assert(covers(bit_sizes_add(a, b), sums(members(a), members(b))), "pair %u", i);
        cr_assert(covers(bit_sizes_repeat(a, 3), thrice) && members(bit_sizes_repeat(a, 0)) == 1);
        cr_assert(covers(bit_sizes_repeat_freely(a), 1 | members(a) | thrice));
    }
    cr_assert_eq(members(bit_sizes_add((BitSizes){3, 0}, (BitSizes){5, 8})),
                 members((BitSizes){8, 8}));
}

Test(bits, a_huge_size_is_still_whole_bytes) {
    BitSizes huge = bit_sizes_repeat((BitSizes){BITS_LIMIT, 0}, 3);
    cr_assert(huge.base == 0 && huge.unit == 8);
}
