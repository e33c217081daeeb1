/* Entries: findings cut loose from their module.
 *
 * A Finding points into source text that is freed with its module. An Entry holds all that any
 * format needs, so a run keeps only these until it sorts and prints them. Its strings are raw, and
 * a file name need not be UTF-8: each format escapes them in its own way. */
#ifndef SOFTCHECK_REPORT_ENTRY_H
#define SOFTCHECK_REPORT_ENTRY_H

#include "base/finding.h"

typedef struct Location {
    const char *file; /* NULL for nowhere */
    Position start, end;
    /* The first line, cut where the location starts and ends, and shortened if it is very long. */
    const char *before, *marked, *after;
} Location;

typedef struct EntryNote {
    Location location;
    const char *message;
} EntryNote;

/* A Splice. Offsets count the bytes of the file's decoded text. */
typedef struct EntrySplice {
    const char *file;
    Position start, end;
    uint32_t offset, length;
    const char *text;
    uint32_t declaration_offset;
    const char *declaration; /* its text before the edit */
} EntrySplice;

typedef VEC(EntrySplice) EntryEdit;

typedef struct Entry {
    FindingCode code;
    Severity severity;
    Effect effect;
    bool blocks_check;
    bool is_absence;
    Location location;
    Location focus; /* what to underline */
    const char *message;
    const char *label, *help, *module, *function, *missing_module; /* each may be NULL */
    VEC(EntryNote) notes;
    uint32_t notes_in_text; /* if not 0, `text` shows only so many, and counts the rest as uses */
    VEC(const struct Entry *) folded;
    Location stale; /* meaningful only with the next, which may be NULL */
    const char *stale_message;
    bool folds_in_pairs;
    EntryEdit edit; /* may be empty */
    const char *why_no_edit;
} Entry;

typedef VEC(const Entry *) Entries;

/* Stands in for the location or module that a finding does not give. */
typedef struct EntryOrigin {
    const AtomTable *atoms;
    const char *file;
    Atom module;
} EntryOrigin;

void entries_add(Arena *arena, Entries *entries, const Findings *findings,
                 const EntryOrigin *origin);

#define ENTRY_SOURCE_GOES_ON "..."

/* The source that an entry points at, by which it is known again after code has moved and messages
 * have been reworded. It has single spaces, and after its first line only ENTRY_SOURCE_GOES_ON. */
const char *entry_source(Arena *arena, const Entry *entry);

/* Sorts by file and position. What several modules find in a shared header is kept once. */
void entries_sort(Entries *entries);

#endif
