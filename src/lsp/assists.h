/* What the user asks about a place in a module. Each takes the parameters of a request and returns
 * its result. The document is NULL if it is not open. */
#ifndef SOFTCHECK_LSP_ASSISTS_H
#define SOFTCHECK_LSP_ASSISTS_H

#include "lsp/reading.h"

#define REWRITE_KIND "refactor.rewrite"

/* The type of the variable or function under the cursor. */
json_t *assist_hover(Arena *arena, Workspace *workspace, const Document *document,
                     const json_t *parameters, bool as_markdown);

/* The quick fixes of the findings on the lines in the range, and an action that inserts the
 * inferred spec of the function under the cursor, if it has none. */
json_t *assist_code_actions(Arena *arena, Workspace *workspace, Document *document,
                            const json_t *parameters);

#endif
