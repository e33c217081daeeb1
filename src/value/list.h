/* Lists. A TERM_CONS is one cell, so it can say how long a list is and what stands where. A
 * TERM_LIST is one or more cells with like elements. Either can be seen as the other. */
#ifndef SOFTCHECK_VALUE_LIST_H
#define SOFTCHECK_VALUE_LIST_H

#include "value/algebra.h"

typedef struct ListParts {
    Value elements;
    Value ends; /* what follows the last cell, or stands there in place of a list */
} ListParts;

/* Sets cell[0] to the head and cell[1] to the tail of a TERM_CONS or a TERM_LIST. */
void list_uncons(Domain *d, const Term *list, Value *cell);
/* The head for a TERM_CONS made of such parts. */
TermHead list_cons_head(const Term *list);

ListParts list_parts(Domain *d, Value value);
/* The elements, if the value is one list written out cell by cell, and no longer than `most`. */
bool list_spread(Domain *d, Value value, Value *elements, uint32_t most, uint32_t *count);
/* The least and the greatest number of cells. */
Range list_lengths(Domain *d, Value value);

/* For what patterns leave of a list, which is hard to read as a type: "a list that has not 2
 * elements". NULL for any other value. */
const char *length_in_words(Domain *d, Value value);

/* Its elements are one range, unless it is short and `tells_apart` its characters. */
Value list_of_string(Domain *d, const struct AstString *string, OriginId origin, bool tells_apart);
/* A list that is not empty; `none` if there are no elements. */
Value list_nonempty(Domain *d, Value elements, Value end, Grade grade, OriginId origin);
/* A proper list of any length. */
Value list_of(Domain *d, Value elements, Grade grade, OriginId origin);

/* Past the first cell, whatever a pattern misses is a matter of length. */
static inline MatchMode list_tail_mode(MatchMode mode) {
    return mode == MATCH_ELEMENTS ? MATCH_KINDS : mode;
}

#endif
