/* A patch: the user's files as they would be after some edits, held in memory.
 *
 * A file is its original text and a revision for each declaration that an edit has touched. A
 * revision can be tried, left out again and settled by itself, whatever has happened to the others,
 * and all that lies between them stays byte for byte. */
#ifndef SOFTCHECK_FIX_PATCH_H
#define SOFTCHECK_FIX_PATCH_H

#include "report/entry.h"

#include <stdatomic.h>

typedef struct PatchFile PatchFile;

typedef struct Revision {
    PatchFile *file;
    uint32_t start, end; /* of the declaration, in the original */
    const char *settled; /* at first, its original text */
    const char *trial;   /* NULL if none is being tried */
    bool is_left_out;    /* the trial, for the moment */
    const char *veto;    /* why it may not be changed, or NULL */
} Revision;

typedef VEC(Revision *) Revisions;

struct PatchFile {
    const char *path, *shown; /* the first is resolved */
    const Source *original;
    const char *bytes; /* as on disk */
    size_t length;
    const char *obstacle; /* why it cannot be changed, or NULL */
    Revisions revisions;  /* in order */
    atomic_bool was_read; /* by patch_read */
};

typedef struct Patch {
    Arena *arena;
    bool is_for_writing; /* a file that cannot be written is then not edited either */
    VEC(PatchFile *) files;
} Patch;

/* The revision for a splice that was worked out on the patch as it is now. If there can be none,
 * returns NULL and sets *problem. */
Revision *patch_revision(Patch *patch, const EntrySplice *splice, const char **problem);

/* The text of the splices' declaration after them. They are in order, and in one declaration. */
const char *splices_apply(Arena *arena, const EntrySplice *splices, uint32_t count);

static inline const char *revision_text(const Revision *revision) {
    return revision->trial && !revision->is_left_out ? revision->trial : revision->settled;
}

bool revision_is_changed(const Revision *revision);

/* The text that the revisions give to a part of the original, which holds each of them whole. */
const char *patch_text(Arena *arena, const PatchFile *file, uint32_t start, uint32_t end);

/* Appends text in the file's encoding. `is_start` says that it is the start of the file. */
void patch_encode(Text *out, const PatchFile *file, const char *text, size_t length, bool is_start);

/* The `read` of FileHooks, for a Patch. It may be called from any thread. */
const Source *patch_read(void *patch, Arena *arena, const char *path, const char **problem);

/* How many of the file's declarations differ from the original. */
uint32_t patch_count_changes(const PatchFile *file);

/* Replaces the file on disk, unless it has changed since it was read. Returns NULL or the cause. */
const char *patch_write(Arena *arena, const PatchFile *file);

#endif
