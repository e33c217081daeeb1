#include "value/memo.h"

#include <string.h>

enum { FIRST_SIZE = 4 };

const MemoEntry memo_empty_table[1] = {{0}};

static MemoEntry *free_slot(Value owner, uint32_t key) {
    uint32_t at = memo_start(key);
    while (owner->memo[at & owner->memo_mask].key) {
        at++;
    }
    return &owner->memo[at & owner->memo_mask];
}

static MemoEntry *take_table(Memo *memo, uint32_t size) {
    void **list = &memo->outgrown[__builtin_ctz(size)];
    void *table = *list;
    if (table) {
        memcpy((void *)list, table, sizeof *list);
    } else {
        table = arena_take(memo->arena, size * sizeof(MemoEntry));
    }
    return memset(table, 0, size * sizeof(MemoEntry));
}

static void grow(Memo *memo, TermSet *owner) {
    MemoEntry *old = owner->memo;
    uint32_t old_size = owner->memo_mask ? owner->memo_mask + 1 : 0;
    uint32_t size = old_size ? 2 * old_size : FIRST_SIZE;
    owner->memo = take_table(memo, size);
    owner->memo_mask = size - 1;
    for (uint32_t i = 0; i < old_size; i++) {
        if (old[i].key) {
            *free_slot(owner, old[i].key) = old[i];
        }
    }
    if (old_size) {
        void **list = &memo->outgrown[__builtin_ctz(old_size)];
        memcpy(old, (const void *)list, sizeof *list);
        *list = old;
    }
}

/* A table is at most three quarters full, so a search always meets a free entry. */
static MemoEntry *new_slot(Memo *memo, Value owner, uint32_t key) {
    TermSet *set = (TermSet *)owner;
    if (++set->memo_count * 4 > (set->memo_mask + 1) * 3) {
        grow(memo, set);
    }
    return free_slot(owner, key);
}

void memo_add(Memo *memo, Value owner, uint32_t key, Value result) {
    *new_slot(memo, owner, key) = (MemoEntry){result, key, .epoch = 0};
}

static MemoEntry *put(Memo *memo, const Query *query, Value result) {
    MemoEntry *entry = memo_slot(query->owner, query->key);
    entry = entry->key ? entry : new_slot(memo, query->owner, query->key);
    *entry = (MemoEntry){result, query->key, .epoch = query->epoch};
    return entry;
}

Value memo_enter(Memo *memo, const Query *query, Value result) {
    if (memo->open_guesses) {
        VEC_PUSH(memo->arena, &memo->provisional, *query);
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
    if (!was_safe && memo_slot(query->owner, query->key)->was_used) {
        while (memo->provisional.count > query->first_provisional) {
            const Query *stale = &memo->provisional.items[--memo->provisional.count];
            memo_slot(stale->owner, stale->key)->result = NULL;
        }
    }
    if (query->has_guess && !--memo->open_guesses) {
        memo->provisional.count = 0;
    }
    return memo_enter(memo, query, result);
}
