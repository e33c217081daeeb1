/* The file system, apart from reading source (see source.h). */
#ifndef SOFTCHECK_BASE_FILES_H
#define SOFTCHECK_BASE_FILES_H

#include "base/vec.h"

/* Both follow links. */
bool file_exists(const char *path);
bool folder_exists(const char *path);

/* The same number for every path to one file or folder; 0 if there is none. */
uint64_t file_identity(const char *path);

/* Words for an errno value, to follow a file's name. */
const char *file_problem(int error);

typedef struct FolderEntry {
    const char *name;
    bool is_folder; /* or a link to one */
    bool is_link;
} FolderEntry;

typedef struct Folder {
    VEC(FolderEntry) entries; /* sorted by name; none that starts with a dot */
    const char *problem;      /* why it could not be read, or NULL */
} Folder;

Folder folder_read(Arena *arena, const char *path);

/* Writes every byte to an open file, or returns false with the cause in errno. */
bool write_all(int file, const char *bytes, size_t length);

/* Why file_replace would refuse the file, as it does a read-only one; NULL if it would not. */
const char *file_write_obstacle(const char *path);

/* Gives a file new contents, all at once or not at all, keeping its owner, its mode and any
 * symbolic link to it. Returns NULL, or the cause of the failure. */
const char *file_replace(Arena *arena, const char *path, const char *bytes, size_t length);

#endif
