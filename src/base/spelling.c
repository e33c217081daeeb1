#include "base/spelling.h"

#include "base/text.h"

#include <string.h>

enum { LONGEST_WORD = 64 };

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

/* Insertions, deletions, replacements and swaps of neighbours. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length) {
    uint8_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1];
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            size_t best = i + j;
            if (i && j) {
                best = least(least(cost[i - 1][j], cost[i][j - 1]) + 1,
                             (size_t)cost[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
            }
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                best = least(best, (size_t)cost[i - 2][j - 2] + 1);
            }
            cost[i][j] = (uint8_t)best;
        }
    }
    return cost[a_length][b_length];
}

void speller_offer(Speller *speller, const char *candidate) {
    size_t length = strlen(speller->word);
    size_t candidate_length = strlen(candidate);
    if (length > LONGEST_WORD || candidate_length > LONGEST_WORD) {
        return;
    }
    size_t distance = edit_distance(speller->word, length, candidate, candidate_length);
    bool is_close = distance > 0 && distance < length && distance <= least((length + 2) / 3, 3);
    bool is_better = !speller->best || distance < speller->distance ||
                     (distance == speller->distance && strcmp(candidate, speller->best) < 0);
    if (is_close && is_better) {
        speller->best = candidate;
        speller->distance = distance;
    }
}

const char *speller_hint(const Speller *speller, Arena *arena) {
    return speller->best ? text_format(arena, "; did you mean %s?", speller->best) : "";
}
