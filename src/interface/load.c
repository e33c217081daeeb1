/* Loading the layers of a module. Faults in code that is not under check are not reported: what
 * cannot be read is unknown. Those in the user's .spec are kept, for library_report. */
#include "interface/layers.h"

#include "beam/beam.h"
#include "interface/shipped.h"

#include <string.h>

typedef struct Load {
    Library *library;
    Module *module;
    Layer layer;
} Load;

static const Interface *layer_of(Library *library, Module *module, Layer layer);

static Reading new_reading(Library *library, Module *module) {
    Findings *ignored = NEW(&module->arena, Findings);
    ignored->arena = &module->arena;
    return (Reading){.atoms = library->atoms,
                     .arena = &module->arena,
                     .findings = ignored,
                     .built_ins = library->built_ins,
                     .side_car_source = SPEC_SIDE_CAR};
}

/* A file that cannot be read gives a finding and a tree with errors. */
static const AstFile *read_file(Library *library, const char *path, const ParseOptions *options,
                                Findings *findings) {
    const FileHooks *hooks = &library->options.parse.files;
    const char *problem = NULL;
    const Source *source = hooks->read ? hooks->read(hooks->data, findings->arena, path, &problem)
                                       : source_read(findings->arena, path, &problem);
    if (source) {
        return options ? parse_erlang(library->atoms, source, options, findings)
                       : parse_spec(library->atoms, source, findings);
    }
    AstFile *file = NEW(findings->arena, AstFile);
    *file = (AstFile){.source = source_of_text(findings->arena, path, ""), .has_errors = true};
    finding_add(findings, CODE_SYNTAX, SEVERITY_ERROR, (Span){file->source, 0, 0},
                "cannot read this file: %s", problem);
    return file;
}

static void skim_code(Library *library, const Module *module, Reading *r, bool compiled) {
    ParseOptions options = module->files.options ? *module->files.options : library->options.parse;
    options.files = library_file_hooks(library);
    options.skim = true;
    if (!options.otp_release && library->options.otp) {
        options.otp_release = library->options.otp->release;
    }
    if (module->files.source && !compiled) {
        r->file = read_file(library, module->files.source, &options, r->findings);
    } else {
        r->file = beam_read(library->atoms, module->files.beam, &options, r->findings);
        r->file_has_all_exports = !r->findings->list.count;
    }
}

static void keep_spec_faults(Module *module, const Reading *r, const Source *spec) {
    VEC_EACH (finding, &r->findings->list) {
        if ((*finding)->span.source == spec && (*finding)->blocks_check) {
            VEC_PUSH(&module->arena, &module->spec_faults.list, *finding);
        }
    }
}

static const Interface *load_project(Library *library, Module *module) {
    if (!module->files.is_in_project && !module->files.spec) {
        return NULL;
    }
    Reading r = new_reading(library, module);
    if (module->files.is_in_project) {
        skim_code(library, module, &r, false);
    } else {
        r.base = layer_of(library, module, LAYER_INSTALLED);
    }
    const AstFile *spec =
        module->files.spec ? read_file(library, module->files.spec, NULL, r.findings) : NULL;
    r.side_car = spec;
    const Interface *interface = read_interface(&r, module->name);
    if (spec) {
        keep_spec_faults(module, &r, spec->source);
    }
    return interface;
}

static const Interface *load_shipped(Library *library, Module *module) {
    const char *name = atom_name(library->atoms, module->name);
    const ShippedSpec *shipped = shipped_specs;
    while (shipped->module && strcmp(shipped->module, name) != 0) {
        shipped++;
    }
    if (!shipped->module || module->files.is_in_project) {
        return NULL;
    }
    Reading r = new_reading(library, module);
    r.side_car = parse_spec(library->atoms, source_of_text(r.arena, shipped->path, shipped->text),
                            r.findings);
    r.side_car_source = SPEC_SHIPPED;
    return read_interface(&r, module->name);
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
    return files->source || files->beam ? load_code(library, module, false) : NULL;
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
        [LAYER_COMPILED] = load_compiled};
    if (!module->is_loaded[layer]) {
        module->layers[layer] = loaders[layer](library, module);
        module->is_loaded[layer] = true;
    }
    return module->layers[layer];
}

static void load(void *data) {
    const Load *wanted = data;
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
