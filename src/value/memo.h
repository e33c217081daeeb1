/* The memo: what each operation gave for each pair of values.
 *
 * It also ends the recursion over cyclic values. An operation enters a guess before it starts, and
 * meets that guess if it comes round to the same pair. If it then has to contradict a guess that
 * was used, whatever was worked out in the meantime is forgotten.
 *
 * This is a hash table, not a Judy array: it is the engine's hottest structure, and needs no order.
 */
#ifndef SOFTCHECK_VALUE_MEMO_H
#define SOFTCHECK_VALUE_MEMO_H

#include "value/term.h"

typedef struct MemoEntry {
    uint64_t key;
    Value result;
    uint32_t epoch; /* in which it holds, or 0 for all */
    bool is_guess, was_used;
} MemoEntry;

typedef struct Memo {
    Arena *arena;
    MemoEntry *entries;
    uint32_t mask, count;
    uint32_t open_guesses;
    VEC(uint64_t) provisional; /* the keys entered while a guess was open */
} Memo;

/* A question, and the epoch in which its answer will hold. */
typedef struct Query {
    uint64_t key;
    uint32_t epoch;
    uint32_t first_provisional;
    bool has_guess;
} Query;

/* Those that take a MatchMode or a Grade add it to their number. */
typedef enum Operation {
    OPERATION_JOIN = 1,
    OPERATION_HOLDS_ABSTRACT,
    OPERATION_WITHOUT_GUESSES,
    OPERATION_EXTRACT,
    OPERATION_LIST_PARTS,
    OPERATION_VISIT,
    OPERATION_SIMPLIFY,
    OPERATION_FOLD,
    OPERATION_PLAINLY_FITS,
    OPERATION_DOWNGRADE,
    OPERATION_FITS = OPERATION_DOWNGRADE + 4,
    OPERATION_REMOVE = OPERATION_FITS + 8,
} Operation;

void memo_init(Memo *memo, Arena *arena);

static inline Query memo_query(unsigned operation, uint32_t a, uint32_t b, uint32_t epoch) {
    return (Query){(uint64_t)operation << 58 | (uint64_t)a << 29 | b, epoch, 0, false};
}

/* NULL if the answer is not known. */
Value memo_find(Memo *memo, const Query *query);
Value memo_enter(Memo *memo, const Query *query, Value result);

void memo_guess(Memo *memo, Query *query, Value guess);
/* Closes the guess, if one was made. `was_safe` says that what was concluded from the guess still
 * holds. */
Value memo_settle(Memo *memo, const Query *query, Value result, bool was_safe);

#endif
