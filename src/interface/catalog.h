/* Which files hold which modules, going by file names. Private to this folder.
 *
 * A catalog is a list of folders to search. Each is listed at most once, and only when those before
 * it do not have the module that is asked for. A catalog has no lock of its own. */
#ifndef SOFTCHECK_INTERFACE_CATALOG_H
#define SOFTCHECK_INTERFACE_CATALOG_H

#include "base/atom.h"
#include "base/intmap.h"
#include "interface/setup.h"

typedef enum SearchKind {
    SEARCH_SOURCES,     /* the .erl and .spec files in a folder */
    SEARCH_CODE,        /* those, and its .beam files */
    SEARCH_APPLICATION, /* all below its src/, and its ebin/ */
} SearchKind;

typedef struct SearchFolder {
    const char *path;
    SearchKind kind;
    const LibraryApplication *application; /* NULL if no more is known of it than its path */
} SearchFolder;

/* A module's files in the first folder that has any. One of the two may be NULL. */
typedef struct CodeFiles {
    const char *source, *beam;
    uint32_t folder_index;
} CodeFiles;

typedef struct Catalog {
    AtomTable *atoms;
    Arena *arena;
    VEC(SearchFolder) folders;
    uint32_t listed; /* how many folders */
    IntMap *code, *specs;
    VEC(Atom) specified; /* the keys of `specs`, in the order of their finding */
} Catalog;

Catalog *catalog_new(AtomTable *atoms, Arena *arena);
void catalog_add(Catalog *catalog, const char *path, SearchKind kind);
void catalog_add_application(Catalog *catalog, const LibraryApplication *application);
/* The newest version of each application under an OTP root, the most used ones first. */
Catalog *catalog_of_otp(AtomTable *atoms, Arena *arena, const char *root);

/* Each returns NULL if there is none. */
const CodeFiles *catalog_code(Catalog *catalog, Atom module);
const char *catalog_spec(Catalog *catalog, Atom module);
void catalog_list_all(Catalog *catalog);
/* How the files are to be read, if their folder says. */
const ParseOptions *catalog_options(const Catalog *catalog, const CodeFiles *files);
/* The folder that is named after the application, or else holds its .app or .app.src file. */
const char *catalog_application(const Catalog *catalog, const char *name);

#endif
