/* What the files that make simple values share. */
#ifndef SOFTCHECK_INFER_SUCCESS_SIMPLIFYING_H
#define SOFTCHECK_INFER_SUCCESS_SIMPLIFYING_H

#include "infer/success/simplify.h"

typedef struct Stage {
    Simplifier *s;
    uint32_t depth;
    bool rounds;
} Stage;

/* simplify.c: for a part of a term that stands at this stage */
Value simplify_part(Stage at, Value value);

/* tuples.c: the simple form of just the value's tuples */
Value simple_tuples(Stage at, Value value);

#endif
