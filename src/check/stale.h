/* One stale declaration is one finding.
 *
 * A spec that has fallen behind its code can be wrong at dozens of calls in dozens of modules, and
 * is mended once. Modules are checked apart, so the engine reports each use and only marks it with
 * the declaration. The uses are brought together here, after comments and the baseline have dealt
 * with them one by one; a baseline therefore still notices a new use. */
#ifndef SOFTCHECK_CHECK_STALE_H
#define SOFTCHECK_CHECK_STALE_H

#include "check/ownership.h"
#include "report/entry.h"

/* An excuse stands at a `softcheck:ignore` comment, and names as `stale` the declaration that the
 * comment covers. Drops every use of those declarations, and the `unused-ignore` notes that the
 * comments got from their own modules, which could not see the uses. */
void stale_excuse(Arena *arena, Entries *entries, const Entries *excuses);

/* Replaces several uses of one declaration by one entry that has them as its notes. It stands at
 * the declaration if that is the user's own, and otherwise at the first use. The entries must be
 * sorted, and are so afterwards. */
void stale_merge(Arena *arena, Entries *entries, const Ownership *ownership);

#endif
