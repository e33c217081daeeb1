/* `% softcheck:ignore CODE, ...` comments.
 *
 * After code, a comment covers its own line. Alone on a line it covers the next line of code, or
 * the whole form if one starts there; a -spec or -doc counts as part of the function below it. */
#ifndef SOFTCHECK_CHECK_IGNORE_H
#define SOFTCHECK_CHECK_IGNORE_H

#include "base/finding.h"
#include "syntax/ast.h"

/* Drops the findings that a comment covers, except those that block the check. Comments in the
 * module's own two files that cover nothing get `unused-ignore`. Either file may be NULL. */
void ignore_apply(AtomTable *atoms, const AstFile *file, const AstFile *side_car,
                  Findings *findings);

#endif
