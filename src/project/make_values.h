/* The variables of a makefile, and the expansion of text that refers to them.
 *
 * Nothing is ever run. The few functions that only handle names are followed. Any other, such as
 * $(shell ...), leaves MAKE_UNKNOWN in the text, and so does running out of the budget. A variable
 * that no makefile sets is empty, whatever the environment holds. */
#ifndef SOFTCHECK_PROJECT_MAKE_VALUES_H
#define SOFTCHECK_PROJECT_MAKE_VALUES_H

#include "base/intmap.h"
#include "syntax/parse.h"

#define MAKE_UNKNOWN "\x01"

typedef struct MakeValues {
    AtomTable *atoms;
    Arena *arena;
    const char *folder; /* where make runs; absolute */
    IntMap *table;      /* name to text */
    size_t work;
    unsigned depth;
} MakeValues;

/* The text as it was assigned, or NULL. */
const char *make_value(const MakeValues *values, const char *name);
void make_assign(MakeValues *values, const char *name, const char *text);

const char *make_expand(MakeValues *values, const char *text);

Names make_words(Arena *arena, const char *text);

/* The length of the text up to `stop`, or to its end, where what is in brackets does not count. */
size_t make_span_to(const char *text, char stop);

#endif
