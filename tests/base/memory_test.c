/* Arenas and the containers that live in them. */
#include "base/intmap.h"
#include "base/vec.h"

#include <criterion/criterion.h>
#include <string.h>

Test(arena, allocations_are_aligned_zeroed_and_apart) {
    Arena arena = {0};
    for (size_t size = 1; size < 3000000; size = size * 3 + 1) {
        char *memory = arena_alloc(&arena, size);
        cr_assert_eq((uintptr_t)memory % 8, 0);
        cr_assert(memory[0] == 0 && memory[size - 1] == 0);
        memset(memory, 0xFF, size);
    }
    arena_free(&arena);
    cr_assert_eq(arena.size, 0);
}

Test(arena, arenas_that_reuse_blocks_do_not_overlap) {
    enum { ARENAS = 3, PIECES = 400, ROUNDS = 5 };
    Arena arenas[ARENAS] = {{0}};
    unsigned char *pieces[ARENAS][PIECES];
    for (size_t round = 0; round < ARENAS + ROUNDS; round++) {
        size_t renewed = round % ARENAS;
        arena_free(&arenas[renewed]);
        for (size_t i = 0; i < PIECES; i++) {
            pieces[renewed][i] =
                memset(arena_take(&arenas[renewed], i * i + 1), (int)renewed, i * i + 1);
        }
        for (size_t a = 0; a < ARENAS && a <= round; a++) {
            for (size_t i = 0; i < PIECES; i++) {
                cr_assert(pieces[a][i][0] == a && pieces[a][i][i * i] == a);
            }
        }
    }
    for (size_t a = 0; a < ARENAS; a++) {
        arena_free(&arenas[a]);
    }
}

static void double_it(void *number) {
    *(int *)number *= 2;
}

static void add_one(void *number) {
    *(int *)number += 1;
}

Test(arena, cleanups_run_newest_first_and_once) {
    Arena arena = {0};
    int number = 1;
    arena_on_free(&arena, double_it, &number);
    arena_on_free(&arena, add_one, &number);
    arena_free(&arena);
    arena_free(&arena);
    cr_assert_eq(number, 4);
}

static void run_out(void *arena) {
    arena_exhausted(arena);
}

static void survive_an_inner_failure(void *arena) {
    cr_assert_not(arena_try(arena, run_out, arena));
}

static void take_a_megabyte(void *arena) {
    arena_take(arena, 1 << 20);
}

Test(arena, a_ceiling_counts_as_running_out_until_it_is_freed) {
    Arena arena = {.ceiling = 3 << 19};
    for (int round = 0; round < 2; round++) {
        cr_assert(arena_try(&arena, take_a_megabyte, &arena));
        cr_assert_not(arena_try(&arena, take_a_megabyte, &arena));
        arena_free(&arena);
    }
}

Test(arena, exhaustion_leaves_the_innermost_try) {
    Arena arena = {0};
    cr_assert(arena_try(&arena, survive_an_inner_failure, &arena));
    cr_assert_null(arena.escape);
}

Test(vec, keeps_its_items_as_it_grows) {
    Arena arena = {0};
    VEC(int) numbers = {0};
    for (int i = 0; i < 1000; i++) {
        VEC_PUSH(&arena, &numbers, i);
    }
    int expected = 0;
    VEC_EACH (number, &numbers) {
        cr_assert_eq(*number, expected++);
    }
    cr_assert_eq(expected, 1000);
    arena_free(&arena);
}

Test(intmap, holds_the_last_value_of_each_key) {
    Arena arena = {0};
    IntMap *map = intmap_new(&arena);
    intmap_put(map, intmap_pair(1, 2), 3);
    intmap_put(map, intmap_pair(1, 2), 4);
    intmap_put_pointer(map, UINT64_MAX, map);
    cr_assert_eq(intmap_get(map, intmap_pair(1, 2)), 4);
    cr_assert_eq(intmap_get(map, intmap_pair(2, 1)), 0);
    cr_assert_eq(intmap_get_pointer(map, UINT64_MAX), map);
    arena_free(&arena);
}
