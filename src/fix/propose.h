/* Edits that bring declarations into line with the code.
 *
 * A finding whose effect is `spec` has a value, and a declared type that leaves it out. The edit is
 * the cheapest way to write that value into the type:
 *
 *     site.c       the places in declarations where something can be written
 *     widen.c      the search for the cheapest changes, with tuples, lists and names
 *     maps.c       the same for maps
 *     doubts.c     when the code, and not the declaration, may be what is wrong
 *     accidents.c  the same for results that nobody meant to return
 *     retype.c     a declaration that names the wrong type altogether
 *     obsolete.c   what an edit may take out
 *     codes.c      types that list numbers
 *     broaden.c    a built-in type that gives way to a wider one, as string() does to iolist()
 *     spell.c      a value as a type that a person would write
 *     names.c      which of the project's types and records a declaration may name
 *     layout.c     separators, line breaks and other habits of the file
 *     render.c     from changes to splices, and to words
 *
 * An edit is worked out from one module alone, so it is cheap enough for every check. Whether it
 * does harm elsewhere is for check/mend.h to find out, on the drafts of patch.h. */
#ifndef SOFTCHECK_FIX_PROPOSE_H
#define SOFTCHECK_FIX_PROPOSE_H

#include "base/finding.h"

/* Says which files are the user's to change. */
typedef struct Owner {
    bool (*owns)(const void *data, Arena *arena, const char *path);
    const void *data;
    bool is_compiled; /* the module is a .beam file, which its source may have moved on from */
} Owner;

/* Gives each finding that has a drift either its `edit` and `help`, or `why_no_edit`. Findings that
 * touch one declaration get the same edit to it. */
void propose_edits(Findings *findings, Owner owner);

#endif
