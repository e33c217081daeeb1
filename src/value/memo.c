#include "value/memo.h"

#include "base/pages.h"

#include <stdlib.h>

enum { FIRST_SIZE = 1024 };

static void release(void *memo) {
    free(((Memo *)memo)->entries);
}

static MemoEntry *slot_for(const Memo *memo, uint64_t key) {
    uint32_t at = (uint32_t)((key ^ key >> 31) * 0x9E3779B97F4A7C15U >> 32);
    while (memo->entries[at & memo->mask].key && memo->entries[at & memo->mask].key != key) {
        at++;
    }
    return &memo->entries[at & memo->mask];
}

/* The table is outside the arena so that an outgrown one can be given back. */
static void resize(Memo *memo, uint32_t size) {
    MemoEntry *old = memo->entries;
    uint32_t old_size = old ? memo->mask + 1 : 0;
    MemoEntry *entries = size > old_size ? pages_take_zeroed(size * sizeof *entries) : NULL;
    if (!entries) {
        arena_exhausted(memo->arena);
    }
    memo->entries = entries;
    memo->mask = size - 1;
    for (uint32_t i = 0; i < old_size; i++) {
        if (old[i].key) {
            *slot_for(memo, old[i].key) = old[i];
        }
    }
    free(old);
}

void memo_init(Memo *memo, Arena *arena) {
    *memo = (Memo){.arena = arena};
    arena_on_free(arena, release, memo);
    resize(memo, FIRST_SIZE);
}

Value memo_find(Memo *memo, const Query *query) {
    MemoEntry *entry = slot_for(memo, query->key);
    if (entry->epoch != query->epoch) {
        return NULL;
    }
    entry->was_used = entry->is_guess;
    return entry->result;
}

static MemoEntry *put(Memo *memo, const Query *query, Value result) {
    MemoEntry *entry = slot_for(memo, query->key);
    if (!entry->key && ++memo->count > memo->mask / 2) {
        resize(memo, (memo->mask + 1) * 4);
        entry = slot_for(memo, query->key);
    }
    *entry = (MemoEntry){query->key, result, query->epoch, false, false};
    return entry;
}

Value memo_enter(Memo *memo, const Query *query, Value result) {
    if (memo->open_guesses) {
        VEC_PUSH(memo->arena, &memo->provisional, query->key);
    }
    return put(memo, query, result)->result;
}

void memo_guess(Memo *memo, Query *query, Value guess) {
    put(memo, query, guess)->is_guess = true;
    query->first_provisional = memo->provisional.count;
    query->has_guess = true;
    memo->open_guesses++;
}

Value memo_settle(Memo *memo, const Query *query, Value result, bool was_safe) {
    if (!was_safe && slot_for(memo, query->key)->was_used) {
        while (memo->provisional.count > query->first_provisional) {
            slot_for(memo, memo->provisional.items[--memo->provisional.count])->result = NULL;
        }
    }
    if (query->has_guess && !--memo->open_guesses) {
        memo->provisional.count = 0;
    }
    return memo_enter(memo, query, result);
}
