/* Checking only what an edit has touched.
 *
 * A large module can take longer to check than a keystroke allows. While it is being typed in, only
 * the forms that have changed since its last report are checked. The rest of that report is carried
 * over, with its lines moved. The result is provisional, and the check at the next pause replaces
 * it; see reading.h. */
#ifndef SOFTCHECK_LSP_EXCERPT_H
#define SOFTCHECK_LSP_EXCERPT_H

#include "lsp/reading.h"

typedef struct Excerpt {
    Span span;                       /* of whole lines, which hold the changed forms */
    json_int_t first_line, end_line; /* the same, counted from 0 */
    json_int_t added_lines;
} Excerpt;

/* Its span has no source if the whole module is to be checked. */
Excerpt excerpt_for(Arena *arena, const Document *document, const Reading *reading);

/* Adds to `report` those diagnostics of the document's last one that a check of the excerpt cannot
 * have made again. */
void excerpt_carry_over(Arena *arena, const Excerpt *excerpt, const Document *document,
                        json_t *report);

#endif
