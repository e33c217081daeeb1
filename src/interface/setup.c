#include "interface/layers.h"

#include "base/files.h"
#include "base/path.h"
#include "base/utf8.h"
#include "interface/built_in.h"

#include <stdlib.h>
#include <string.h>

static bool are_different_sources(const char *one, const char *other) {
    return one && other && strcmp(one, other) != 0 && path_has_extension(one, ".erl") &&
           path_has_extension(other, ".erl") && file_identity(one) != file_identity(other);
}

static void prepare(void *data) {
    Library *library = data;
    library->built_ins = built_ins_new(library->atoms, &library->arena);
    library->modules_by_name = intmap_new(&library->arena);
    library->applications = intmap_new(&library->arena);
    library->texts = intmap_new(&library->arena);
    library->listed = intmap_new(&library->arena);
    library->namesakes = intmap_new(&library->arena);
    VEC_EACH (module, &library->options.modules) {
        const LibraryModule *first = intmap_get_pointer(library->listed, module->name);
        if (!first) {
            intmap_put_pointer(library->listed, module->name, module);
        } else if (are_different_sources(first->path, module->path)) {
            intmap_put(library->namesakes, module->name, true);
        }
    }
}

Library *library_new(AtomTable *atoms, const LibraryOptions *options) {
    Library *library = calloc(1, sizeof(Library));
    if (!library) {
        return NULL;
    }
    library->atoms = atoms;
    library->options = *options;
    pthread_mutex_init(&library->lock, NULL);
    if (!arena_try(&library->arena, prepare, library)) {
        library_free(library);
        return NULL;
    }
    return library;
}

void library_free(Library *library) {
    if (library) {
        arena_free(&library->arena);
        pthread_mutex_destroy(&library->lock);
        free(library);
    }
}

static const Source *read_hook(void *data, Arena *arena, const char *path, const char **problem) {
    const FileHooks *hooks = &((Library *)data)->options.parse.files;
    return hooks->read(hooks->data, arena, path, problem);
}

static const char *application_hook(void *data, Arena *arena, const char *application) {
    const FileHooks *hooks = &((Library *)data)->options.parse.files;
    const char *folder =
        hooks->application_dir ? hooks->application_dir(hooks->data, arena, application) : NULL;
    return folder ? folder : locate_application(data, arena, application);
}

FileHooks library_file_hooks(Library *library) {
    return (FileHooks){.data = library,
                       .read = library->options.parse.files.read ? read_hook : NULL,
                       .application_dir = application_hook};
}

void library_report(Library *library, Findings *findings) {
    VEC_EACH (module, &library->modules) {
        for (uint32_t i = 0; !(*module)->files.is_listed && i < (*module)->spec_faults.list.count;
             i++) {
            VEC_PUSH(findings->arena, &findings->list, (*module)->spec_faults.list.items[i]);
        }
    }
}

Atom interface_module_name(AtomTable *atoms, Arena *arena, const AstFile *file) {
    const Ast *declared = declared_module(file);
    if (declared) {
        return declared->atom;
    }
    const char *stem = path_stem(arena, file->source->path);
    /* An escript runs under a name of its own, so it can call a module named like its file. */
    if (file_is_escript(file) && strstr(file->source->text, text_format(arena, "%s:", stem))) {
        stem = text_format(arena, "%s__escript", stem);
    }
    return atom_intern(atoms, arena, stem, utf8_valid_length((const uint8_t *)stem, strlen(stem)));
}

const Interface *interface_build(Library *library, const AstFile *file, const AstFile *side_car,
                                 Findings *findings) {
    Arena *arena = findings->arena;
    Atom name = interface_module_name(library->atoms, arena, file ? file : side_car);
    Reading r = {.atoms = library->atoms,
                 .arena = arena,
                 .findings = findings,
                 .built_ins = library->built_ins,
                 .file = file,
                 .side_car = side_car,
                 .side_car_source = SPEC_SIDE_CAR};
    if (!file) {
        Module *module = locate_module(library, arena, name);
        r.base = module_code(library, arena, module);
        r.earlier = module_layer(library, arena, module, LAYER_SHIPPED);
    }
    const Interface *interface = read_interface(&r, name);
    check_remote_uses(&r, library);
    return interface;
}
