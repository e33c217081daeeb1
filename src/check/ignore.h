/* `% softcheck:ignore CODE, ...` comments.
 *
 * After code, a comment covers its own line. Alone on a line it covers the next line of code, or
 * the whole form if one starts there; a -spec or -doc counts as part of the function below it.
 * A comment that covers a declaration also covers the findings that call it stale, in whichever
 * module they are. */
#ifndef SOFTCHECK_CHECK_IGNORE_H
#define SOFTCHECK_CHECK_IGNORE_H

#include "base/finding.h"
#include "syntax/ast.h"

/* The ignore comments that apply to one module's findings, and which of them were used. */
typedef struct IgnoreFilter IgnoreFilter;

IgnoreFilter *ignore_filter_new(AtomTable *atoms, Arena *arena);

/* Drops the findings that a comment covers, except those that block the check. For each that is
 * covered at its stale declaration, adds to `excuses` a finding that stands at the comment. */
void ignore_drop(IgnoreFilter *filter, Findings *findings, Findings *excuses);

/* Whether a well-formed comment in the file has covered nothing so far. The file may be NULL. */
bool ignore_has_unused(IgnoreFilter *filter, const AstFile *file);

/* Gives `unused-ignore` to such comments, and to faulty ones. The file may be NULL. */
void ignore_report_unused(IgnoreFilter *filter, const AstFile *file, Findings *findings);

#endif
