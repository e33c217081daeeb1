#include "interface/catalog.h"

#include "base/files.h"
#include "base/path.h"
#include "base/utf8.h"
#include "interface/otp.h"

#include <string.h>

/* Folders below an application's src/; also what ends a loop of links. */
enum { DEEPEST_SOURCE_FOLDER = 6 };

Catalog *catalog_new(AtomTable *atoms, Arena *arena) {
    Catalog *catalog = NEW(arena, Catalog);
    *catalog = (Catalog){
        .atoms = atoms, .arena = arena, .code = intmap_new(arena), .specs = intmap_new(arena)};
    return catalog;
}

void catalog_add(Catalog *catalog, const char *path, SearchKind kind) {
    VEC_PUSH(catalog->arena, &catalog->folders, (SearchFolder){path, kind, NULL});
}

void catalog_add_application(Catalog *catalog, const LibraryApplication *application) {
    VEC_PUSH(catalog->arena, &catalog->folders,
             (SearchFolder){path_tidy(catalog->arena, application->folder), SEARCH_APPLICATION,
                            application});
}

static int rank_of(const char *application) {
    static const char *const most_used[] = {"stdlib", "kernel", "erts"};
    size_t rank = 0;
    while (rank < COUNT_OF(most_used) && !application_folder_is(application, most_used[rank])) {
        rank++;
    }
    return (int)rank;
}

/* The versions of one application come together, the newest first. */
static int compare_applications(const void *left, const void *right) {
    const char *a = ((const FolderEntry *)left)->name;
    const char *b = ((const FolderEntry *)right)->name;
    return rank_of(a) != rank_of(b) ? rank_of(a) - rank_of(b) : strverscmp(b, a);
}

Catalog *catalog_of_otp(AtomTable *atoms, Arena *arena, const char *root) {
    Catalog *catalog = catalog_new(atoms, arena);
    const char *lib = path_join(arena, root, "lib");
    Folder folder = folder_read(arena, lib);
    VEC_SORT(&folder.entries, compare_applications);
    const char *previous = "";
    VEC_EACH (entry, &folder.entries) {
        if (entry->is_folder && !application_folder_is(entry->name, previous)) {
            previous = arena_string(arena, entry->name, strcspn(entry->name, "-"));
            catalog_add(catalog, path_join(arena, lib, entry->name), SEARCH_APPLICATION);
        }
    }
    /* Where OTP's own source tree keeps the module `erlang`. */
    catalog_add(catalog, path_join(arena, root, "erts/preloaded"), SEARCH_APPLICATION);
    return catalog;
}

/* NO_ATOM if the file's name is not text. */
static Atom module_of(Catalog *catalog, const char *name) {
    size_t length = (size_t)(strrchr(name, '.') - name);
    return utf8_valid_length((const uint8_t *)name, length) == length
               ? atom_intern(catalog->atoms, catalog->arena, name, length)
               : NO_ATOM;
}

static void note_code(Catalog *catalog, const char *folder, const char *name, bool is_beam) {
    Atom module = module_of(catalog, name);
    CodeFiles *files = intmap_get_pointer(catalog->code, module);
    if (!files) {
        files = NEW(catalog->arena, CodeFiles);
        files->folder_index = catalog->listed;
        intmap_put_pointer(catalog->code, module, files);
    }
    const char **path = is_beam ? &files->beam : &files->source;
    if (files->folder_index == catalog->listed && !*path) {
        *path = path_join(catalog->arena, folder, name);
    }
}

static void note_spec(Catalog *catalog, const char *folder, const char *name) {
    Atom module = module_of(catalog, name);
    if (!intmap_get_pointer(catalog->specs, module)) {
        intmap_put_pointer(catalog->specs, module, path_join(catalog->arena, folder, name));
        VEC_PUSH(catalog->arena, &catalog->specified, module);
    }
}

static void list_folder(Catalog *catalog, const char *path, bool with_beams, int levels_below) {
    Folder folder = folder_read(catalog->arena, path);
    VEC_EACH (entry, &folder.entries) {
        bool is_beam = with_beams && path_has_extension(entry->name, ".beam");
        if (entry->is_folder) {
            continue;
        }
        if (is_beam || path_has_extension(entry->name, ".erl")) {
            note_code(catalog, path, entry->name, is_beam);
        } else if (path_has_extension(entry->name, ".spec")) {
            note_spec(catalog, path, entry->name);
        }
    }
    VEC_EACH (entry, &folder.entries) {
        if (entry->is_folder && levels_below) {
            list_folder(catalog, path_join(catalog->arena, path, entry->name), with_beams,
                        entry->is_link ? 0 : levels_below - 1);
        }
    }
}

static void list_sources(Catalog *catalog, SearchFolder searched) {
    if (!searched.application || !searched.application->source_dirs.count) {
        list_folder(catalog, path_join(catalog->arena, searched.path, "src"), false,
                    DEEPEST_SOURCE_FOLDER);
        return;
    }
    VEC_EACH (folder, &searched.application->source_dirs) {
        list_folder(catalog, *folder, false, DEEPEST_SOURCE_FOLDER);
    }
}

static void list_search_folder(Catalog *catalog, SearchFolder searched) {
    if (searched.kind == SEARCH_APPLICATION) {
        list_sources(catalog, searched);
        list_folder(catalog, path_join(catalog->arena, searched.path, "ebin"), true, 0);
    } else {
        list_folder(catalog, searched.path, searched.kind == SEARCH_CODE, 0);
    }
}

static const void *find(Catalog *catalog, const IntMap *table, Atom module) {
    const void *found = NULL;
    while (!(found = intmap_get_pointer(table, module)) &&
           catalog->listed < catalog->folders.count) {
        list_search_folder(catalog, catalog->folders.items[catalog->listed]);
        catalog->listed++;
    }
    return found;
}

const CodeFiles *catalog_code(Catalog *catalog, Atom module) {
    return find(catalog, catalog->code, module);
}

const char *catalog_spec(Catalog *catalog, Atom module) {
    return find(catalog, catalog->specs, module);
}

void catalog_list_all(Catalog *catalog) {
    for (; catalog->listed < catalog->folders.count; catalog->listed++) {
        list_search_folder(catalog, catalog->folders.items[catalog->listed]);
    }
}

const ParseOptions *catalog_options(const Catalog *catalog, const CodeFiles *files) {
    const LibraryApplication *application = catalog->folders.items[files->folder_index].application;
    return application ? application->options : NULL;
}

static bool describes_application(Arena *arena, const char *folder, const char *name) {
    return file_exists(text_format(arena, "%s/src/%s.app.src", folder, name)) ||
           file_exists(text_format(arena, "%s/ebin/%s.app", folder, name));
}

const char *catalog_application(const Catalog *catalog, const char *name) {
    VEC_EACH (searched, &catalog->folders) {
        if (searched->kind == SEARCH_APPLICATION && application_folder_is(searched->path, name)) {
            return searched->path;
        }
    }
    VEC_EACH (searched, &catalog->folders) {
        if (searched->kind == SEARCH_APPLICATION &&
            describes_application(catalog->arena, searched->path, name)) {
            return searched->path;
        }
    }
    return NULL;
}
