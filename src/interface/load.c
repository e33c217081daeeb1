/* Loading the layers of a module. Faults in code that is not under check are not reported: what
 * cannot be read is unknown. Those in the user's .spec are kept, for library_report. */
#include "interface/layers.h"

#include "interface/shipped.h"

#include <string.h>

typedef struct Load {
    Library *library;
    Module *module;
    Layer layer;
} Load;

static const Interface *layer_of(Library *library, Module *module, Layer layer);

static Reading new_reading(Library *library, Module *module) {
    Findings *findings = NEW(&module->arena, Findings);
    findings->arena = &module->arena;
    return (Reading){.atoms = library->atoms,
                     .arena = &module->arena,
                     .findings = findings,
                     .built_ins = library->built_ins,
                     .side_car_source = SPEC_SIDE_CAR};
}

static void keep_spec_faults(Module *module, const Reading *r, const Source *spec) {
    VEC_EACH (finding, &r->findings->list) {
        if ((*finding)->span.source == spec && (*finding)->blocks_check) {
            VEC_PUSH(&module->arena, &module->spec_faults.list, *finding);
        }
    }
}

static const Interface *load_project(Library *library, Module *module) {
    const ModuleFiles *files = &module->files;
    if (!files->is_in_project && !files->spec) {
        return NULL;
    }
    Reading r = new_reading(library, module);
    r.earlier = layer_of(library, module, LAYER_SHIPPED);
    r.base = layer_of(library, module, LAYER_INSTALLED);
    const AstFile *spec = r.side_car =
        files->spec ? skim_spec(library, files->spec, r.findings) : NULL;
    if (files->is_in_project) {
        skim_code(library, module, &r, !files->source);
    }
    const Interface *interface = read_interface(&r, module->name);
    if (spec) {
        keep_spec_faults(module, &r, spec->source);
    }
    return interface;
}

static const Interface *read_shipped(Library *library, Module *module) {
    const char *name = atom_name(library->atoms, module->name);
    const ShippedSpec *shipped = shipped_specs;
    while (shipped->module && strcmp(shipped->module, name) != 0) {
        shipped++;
    }
    if (!shipped->module) {
        return NULL;
    }
    Reading r = new_reading(library, module);
    r.side_car = parse_spec(library->atoms, source_of_text(r.arena, shipped->path, shipped->text),
                            r.findings);
    r.side_car_source = SPEC_SHIPPED;
    return read_interface(&r, module->name);
}

static const Interface *load_shipped(Library *library, Module *module) {
    return module->files.is_in_project ? NULL : read_shipped(library, module);
}

static const Interface *load_hidden(Library *library, Module *module) {
    return module->files.is_in_project ? read_shipped(library, module) : NULL;
}

static const Interface *load_code(Library *library, Module *module, bool compiled) {
    Reading r = new_reading(library, module);
    r.earlier =
        layer_of(library, module, module->files.is_in_project ? LAYER_PROJECT : LAYER_SHIPPED);
    skim_code(library, module, &r, compiled);
    return read_interface(&r, module->name);
}

static const Interface *load_installed(Library *library, Module *module) {
    ModuleFiles *files = &module->files;
    if (files->is_in_project) {
        return NULL;
    }
    const CodeFiles *found = locate_installed(library, &module->arena, module->name);
    if (found) {
        files->source = files->source ? files->source : found->source;
        files->beam = files->beam ? files->beam : found->beam;
    }
    return files->source || files->beam ? load_code(library, module, !files->source) : NULL;
}

static const Interface *load_compiled(Library *library, Module *module) {
    layer_of(library, module, LAYER_INSTALLED); /* which finds the files */
    return module->files.source && module->files.beam ? load_code(library, module, true) : NULL;
}

/* The caller holds the module's lock. */
static const Interface *layer_of(Library *library, Module *module, Layer layer) {
    static const Interface *(*const loaders[LAYER_COUNT])(Library *, Module *) = {
        [LAYER_PROJECT] = load_project,
        [LAYER_SHIPPED] = load_shipped,
        [LAYER_INSTALLED] = load_installed,
        [LAYER_COMPILED] = load_compiled,
        [LAYER_HIDDEN] = load_hidden};
    if (!module->is_loaded[layer]) {
        module->layers[layer] = loaders[layer](library, module);
        arena_free(&module->scratch);
        module->is_loaded[layer] = true;
    }
    return module->layers[layer];
}

static void load(void *data) {
    const Load *wanted = data;
    /* Running out of either arena abandons the load. */
    wanted->module->scratch.escape = wanted->module->arena.escape;
    layer_of(wanted->library, wanted->module, wanted->layer);
}

const Interface *module_layer(Library *library, Arena *job, Module *module, Layer layer) {
    if (!module->is_loaded[layer]) {
        run_locked(&module->lock, &module->arena, job, load, &(Load){library, module, layer});
    }
    return module->layers[layer];
}

const Interface *module_code(Library *library, Arena *job, Module *module) {
    return module_layer(library, job, module,
                        module->files.is_in_project ? LAYER_PROJECT : LAYER_INSTALLED);
}
