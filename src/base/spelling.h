/* "Did you mean": finding the candidate that a word is most likely a slip for.
 *
 *     Speller speller = {.word = typed};
 *     for (each name) speller_offer(&speller, name);
 *     if (speller.best) suggest(speller.best);
 *
 * Ties go to the alphabetically first, so the order of the offers does not matter. */
#ifndef SOFTCHECK_BASE_SPELLING_H
#define SOFTCHECK_BASE_SPELLING_H

#include "base/arena.h"

typedef struct Speller {
    const char *word;
    const char *best; /* NULL while no candidate is close enough */
    size_t distance;
} Speller;

void speller_offer(Speller *speller, const char *candidate);

/* "; did you mean BEST?" to end a message with, or "". */
const char *speller_hint(const Speller *speller, Arena *arena);

#endif
