/* Values as text, in the type syntax that the reader wrote.
 *
 * Declared types keep their names, and a record shows only the fields that differ from its
 * declaration. */
#ifndef SOFTCHECK_VALUE_PRINT_H
#define SOFTCHECK_VALUE_PRINT_H

#include "value/domain.h"

typedef struct PrintStyle {
    bool is_spec_syntax; /* `+` for unions, and `fun(A) -> B end` */
    uint32_t width;      /* detail is left out, deepest first, to stay near this many characters */
    bool uses_words;     /* where there is no syntax, as in "anything but atom()" */
} PrintStyle;

const char *value_print(Domain *d, Value value, PrintStyle style);

/* A range with one end, other than those that Erlang has names for, cannot be read back. */
void range_print(Text *out, Range range);
void bit_sizes_print(Text *out, BitSizes sizes);

#endif
