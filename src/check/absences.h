/* One absent header or macro can touch hundreds of files. One fix mends them all, so it gets one
 * message: at the first place that needs it, with a note for the others. */
#ifndef SOFTCHECK_CHECK_ABSENCES_H
#define SOFTCHECK_CHECK_ABSENCES_H

#include "report/entry.h"

/* The entries must be sorted, and stay so. */
void absences_merge(Arena *arena, AtomTable *atoms, Entries *entries);

#endif
