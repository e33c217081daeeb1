/* Finding the files of a module, and the folder of an application. */
#include "interface/layers.h"

#include "base/files.h"
#include "base/path.h"

#include <string.h>

typedef struct Query {
    Library *library;
    Atom name;
    Module *module;
    const void *answer;
} Query;

static void add_folder_of(Catalog *catalog, IntMap *seen, const char *file) {
    if (!file) {
        return;
    }
    Arena *arena = catalog->arena;
    const char *folder = path_parent(arena, path_tidy(arena, file));
    SearchKind kind = path_has_extension(file, ".beam") ? SEARCH_CODE : SEARCH_SOURCES;
    /* Interning the bytes of a path is only a way to compare it. */
    uint64_t key = intmap_pair(atom_of(catalog->atoms, arena, folder), kind);
    if (!intmap_get(seen, key)) {
        intmap_put(seen, key, true);
        catalog_add(catalog, folder, kind);
    }
}

static void add_code_folder(Catalog *catalog, const char *given) {
    const char *folder = path_tidy(catalog->arena, given);
    if (strcmp(path_file_name(folder), "ebin") == 0) {
        catalog_add(catalog, path_parent(catalog->arena, folder), SEARCH_APPLICATION);
    } else {
        catalog_add(catalog, folder, SEARCH_CODE);
    }
}

static Catalog *project_catalog(Library *library) {
    if (!library->project) {
        Catalog *catalog = catalog_new(library->atoms, &library->arena);
        IntMap *seen = intmap_new(&library->arena);
        VEC_EACH (module, &library->options.modules) {
            add_folder_of(catalog, seen, module->path);
            add_folder_of(catalog, seen, module->spec_path);
        }
        VEC_EACH (folder, &library->options.code_dirs) {
            add_code_folder(catalog, *folder);
        }
        VEC_EACH (application, &library->options.applications) {
            catalog_add_application(catalog, application);
        }
        library->project = catalog;
    }
    return library->project;
}

static Catalog *spec_catalog(Library *library) {
    if (!library->spec_folders) {
        Catalog *catalog = catalog_new(library->atoms, &library->arena);
        VEC_EACH (folder, &library->options.spec_dirs) {
            catalog_add(catalog, *folder, SEARCH_SOURCES);
        }
        library->spec_folders = catalog;
    }
    return library->spec_folders;
}

static Catalog *installed_catalog(Library *library) {
    if (!library->installed) {
        const Otp *otp = library->options.otp;
        library->installed = otp ? catalog_of_otp(library->atoms, &library->arena, otp->root)
                                 : catalog_new(library->atoms, &library->arena);
    }
    return library->installed;
}

static bool is_installed(Library *library, const char *path) {
    const Otp *otp = library->options.otp;
    return otp && path_is_within(path_join(&library->arena, otp->root, "lib"),
                                 path_resolve(&library->arena, path));
}

static const char *find_spec(Library *library, Atom name, const char *code) {
    const char *beside = code ? path_with_extension(&library->arena, code, ".spec") : NULL;
    if (beside && file_exists(beside)) {
        return beside;
    }
    const char *spec = catalog_spec(spec_catalog(library), name);
    return spec || code ? spec : catalog_spec(project_catalog(library), name);
}

static ModuleFiles find_files(Library *library, Atom name) {
    const LibraryModule *listed = intmap_get_pointer(library->listed, name);
    ModuleFiles files = {.options = listed ? listed->options : NULL,
                         .has_namesake = intmap_get(library->namesakes, name),
                         .is_listed = listed};
    if (listed && listed->path) {
        *(path_has_extension(listed->path, ".beam") ? &files.beam : &files.source) = listed->path;
    } else {
        const CodeFiles *found = catalog_code(project_catalog(library), name);
        files.source = found ? found->source : NULL;
        files.beam = found ? found->beam : NULL;
        files.options = found ? catalog_options(library->project, found) : NULL;
    }
    const char *code = files.source ? files.source : files.beam;
    files.is_in_project = code && !is_installed(library, code);
    files.spec = listed && listed->spec_path ? listed->spec_path : find_spec(library, name, code);
    return files;
}

static void free_module(void *data) {
    Module *module = data;
    arena_free(&module->scratch);
    arena_free(&module->arena);
    pthread_mutex_destroy(&module->lock);
}

static void find_module(void *data) {
    Query *query = data;
    Library *library = query->library;
    Module *module = intmap_get_pointer(library->modules_by_name, query->name);
    if (!module) {
        module = NEW(&library->arena, Module);
        module->name = query->name;
        module->files = find_files(library, query->name);
        module->spec_faults.arena = &module->arena;
        pthread_mutex_init(&module->lock, NULL);
        arena_on_free(&library->arena, free_module, module);
        VEC_PUSH(&library->arena, &library->modules, module);
        intmap_put_pointer(library->modules_by_name, query->name, module);
    }
    query->module = module;
}

static void find_installed(void *data) {
    Query *query = data;
    query->answer = catalog_code(installed_catalog(query->library), query->name);
}

static void find_application(void *data) {
    Query *query = data;
    Library *library = query->library;
    const char *folder = intmap_get_pointer(library->applications, query->name);
    if (!folder) {
        const char *name = atom_name(library->atoms, query->name);
        folder = catalog_application(project_catalog(library), name);
        folder = folder ? folder : catalog_application(installed_catalog(library), name);
        folder = folder ? folder : "";
        intmap_put_pointer(library->applications, query->name, folder);
    }
    query->answer = *folder ? folder : NULL;
}

static bool declares_processes(const char *text) {
    static const char *const keywords[] = {"call", "cast", "ets"};
    for (const char *plus = text; (plus = strchr(plus, '+'));) {
        plus += 1 + strspn(plus + 1, " \t");
        for (size_t i = 0; i < COUNT_OF(keywords); i++) {
            size_t length = strlen(keywords[i]);
            if (strncmp(plus, keywords[i], length) == 0 && plus[length] &&
                strchr(" \t(=", plus[length])) {
                return true;
            }
        }
    }
    return false;
}

static void add_those_with_processes(Library *library, Catalog *catalog) {
    catalog_list_all(catalog);
    VEC_EACH (module, &catalog->specified) {
        const char *problem = NULL;
        const Source *source =
            source_read(&library->arena, catalog_spec(catalog, *module), &problem);
        if (source && declares_processes(source->text)) {
            VEC_PUSH(&library->arena, library->with_processes, *module);
        }
    }
}

static void find_process_modules(void *data) {
    Query *query = data;
    Library *library = query->library;
    if (!library->with_processes) {
        library->with_processes = NEW(&library->arena, ModuleNames);
        add_those_with_processes(library, spec_catalog(library));
        add_those_with_processes(library, project_catalog(library));
    }
    query->answer = library->with_processes;
}

static Query ask(Library *library, Arena *job, void (*step)(void *), Atom name) {
    Query query = {.library = library, .name = name};
    run_locked(&library->lock, &library->arena, job, step, &query);
    return query;
}

Module *locate_module(Library *library, Arena *job, Atom name) {
    return ask(library, job, find_module, name).module;
}

const CodeFiles *locate_installed(Library *library, Arena *job, Atom name) {
    return ask(library, job, find_installed, name).answer;
}

const char *locate_application(Library *library, Arena *job, const char *name) {
    return ask(library, job, find_application, atom_of(library->atoms, job, name)).answer;
}

const ModuleNames *library_process_modules(Library *library, Arena *job) {
    return ask(library, job, find_process_modules, NO_ATOM).answer;
}
