/* The memo: what each operation gave for each pair of values.
 *
 * Each value has a small hash table of its own, for the questions in which it comes first. One
 * table for all would be far larger than the processor's caches, and every new question would wait
 * for memory. A value that is being asked about is in the cache already, and its table lies beside
 * it.
 *
 * The memo also ends the recursion over cyclic values. An operation enters a guess before it
 * starts, and meets that guess if it comes round to the same pair. If it then has to contradict a
 * guess that was used, whatever was worked out in the meantime is forgotten. */
#ifndef SOFTCHECK_VALUE_MEMO_H
#define SOFTCHECK_VALUE_MEMO_H

#include "value/term.h"

/* A key is an operation, and then the other value's id or a hash in this many bits. */
enum { MEMO_OPERAND_BITS = 26, MEMO_OPERAND_MASK = (1 << MEMO_OPERAND_BITS) - 1 };
enum { MEMO_EPOCH_MASK = (1 << 30) - 1, MEMO_SIZES = 32 };

typedef struct MemoEntry {
    Value result;
    uint32_t key;        /* 0 if the entry is free */
    uint32_t epoch : 30; /* in which it holds, or 0 for all */
    uint32_t is_guess : 1, was_used : 1;
} MemoEntry;

/* A question, and the epoch in which its answer will hold. */
typedef struct Query {
    Value owner;
    uint32_t key, epoch;
    uint32_t first_provisional;
    bool has_guess;
} Query;

typedef struct Memo {
    Arena *arena;
    uint32_t open_guesses;
    VEC(Query) provisional;     /* those entered while a guess was open */
    void *outgrown[MEMO_SIZES]; /* lists of tables to use again, by the logarithm of their size */
} Memo;

/* Those that take a MatchMode or a Grade add it to their number. */
typedef enum Operation {
    OPERATION_JOIN = 1,
    OPERATION_INTERN_TERM, /* see intern.c */
    OPERATION_INTERN_UNION,
    OPERATION_HOLDS_ABSTRACT,
    OPERATION_WITHOUT_GUESSES,
    OPERATION_EXTRACT,
    OPERATION_LIST_PARTS,
    OPERATION_MAP_LOOKUP,
    OPERATION_MAP_KEYS,
    OPERATION_VISIT,
    OPERATION_SIMPLIFY,
    OPERATION_FOLD,
    OPERATION_PLAINLY_FITS,
    OPERATION_DOWNGRADE,
    OPERATION_FITS = OPERATION_DOWNGRADE + 4,
    OPERATION_REMOVE = OPERATION_FITS + 8,
} Operation;

/* The table that a value starts with. It has one free entry, and is never written. */
extern const MemoEntry memo_empty_table[1];

static inline Query memo_query(unsigned operation, Value owner, uint32_t operand, uint32_t epoch) {
    return (Query){owner, operation << MEMO_OPERAND_BITS | (operand & MEMO_OPERAND_MASK),
                   epoch & MEMO_EPOCH_MASK, 0, false};
}

/* Where the search for a key starts. It goes on to the next free entry, round the table. */
static inline uint32_t memo_start(uint32_t key) {
    return (uint32_t)((uint64_t)key * 0x9E3779B97F4A7C15U >> 36);
}

/* The entry with the key, or else the free one in which it would go. */
static inline MemoEntry *memo_slot(Value owner, uint32_t key) {
    uint32_t at = memo_start(key);
    MemoEntry *entry = NULL;
    do {
        entry = &owner->memo[at++ & owner->memo_mask];
    } while (entry->key && entry->key != key);
    return entry;
}

/* NULL if the answer is not known. */
static inline Value memo_find(const Query *query) {
    MemoEntry *entry = memo_slot(query->owner, query->key);
    if (!entry->key || entry->epoch != query->epoch) {
        return NULL;
    }
    if (entry->is_guess) {
        entry->was_used = true;
    }
    return entry->result;
}

Value memo_enter(Memo *memo, const Query *query, Value result);
/* Adds an entry for good, even if another has the same key. */
void memo_add(Memo *memo, Value owner, uint32_t key, Value result);

void memo_guess(Memo *memo, Query *query, Value guess);
/* Closes the guess, if one was made. `was_safe` says that what was concluded from the guess still
 * holds. */
Value memo_settle(Memo *memo, const Query *query, Value result, bool was_safe);

#endif
