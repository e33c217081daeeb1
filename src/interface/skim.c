/* Reading the files of a module that is not under check. The tree is dropped once the interface is
 * built, but the texts stay, because messages quote the declarations in them. */
#include "interface/layers.h"

#include "base/path.h"
#include "beam/beam.h"
#include "interface/transforms.h"

static const Source *read_kept_text(void *data, Arena *scratch, const char *path,
                                    const char **problem) {
    Library *library = data;
    const Source *source = hooked_read(&library->options.parse.files, scratch, path, problem);
    return source ? library_keep_source(library, scratch, source) : NULL;
}

static const AstFile *unreadable(const char *path, const char *problem, Findings *findings) {
    AstFile *file = NEW(findings->arena, AstFile);
    *file = (AstFile){.source = source_of_text(findings->arena, path, ""), .has_errors = true};
    finding_add(findings, CODE_SYNTAX, SEVERITY_ERROR, (Span){file->source, 0, 0},
                "cannot read this file: %s", problem);
    return file;
}

const AstFile *skim_spec(Library *library, const char *path, Findings *findings) {
    const char *problem = NULL;
    const Source *source =
        hooked_read(&library->options.parse.files, findings->arena, path, &problem);
    return source ? parse_spec(library->atoms, source, findings)
                  : unreadable(path, problem, findings);
}

/* OTP's makefiles put these on the include path of most of its applications. */
static void add_otp_includes(Library *library, Arena *arena, ParseOptions *options) {
    static const char *const applications[] = {"kernel", "stdlib"};
    options->include_dirs.capacity = options->include_dirs.count; /* so that a push copies them */
    for (size_t i = 0; i < COUNT_OF(applications); i++) {
        const char *folder = locate_application(library, arena, applications[i]);
        if (folder) {
            VEC_PUSH(arena, &options->include_dirs, path_join(arena, folder, "include"));
        }
    }
}

static const AstFile *skim_source(Library *library, Module *module, ParseOptions options) {
    Findings ignored = {.arena = &module->scratch};
    options.files = library_file_hooks(library);
    options.files.read = read_kept_text;
    if (!module->files.is_in_project) {
        add_otp_includes(library, &module->scratch, &options);
    }
    const char *problem = NULL;
    const Source *source =
        read_kept_text(library, &module->scratch, module->files.source, &problem);
    return source ? parse_erlang(library->atoms, source, &options, &ignored)
                  : unreadable(module->files.source, problem, &ignored);
}

static void skim_beam(Library *library, Module *module, const ParseOptions *options, Reading *r) {
    Findings faults = {.arena = &module->arena};
    const char *path = module->files.beam;
    const char *problem = NULL;
    size_t length = 0;
    const char *bytes = source_read_bytes(&module->scratch, path, &length, &problem);
    r->file = bytes ? beam_decode(library->atoms, path, bytes, length, options, &faults)
                    : unreadable(path, problem, &faults);
    r->file_has_all_exports = !faults.list.count;
}

static ParseOptions options_for(const Library *library, const Module *module) {
    ParseOptions options = module->files.options ? *module->files.options : library->options.parse;
    options.remedies = (Remedies){0}; /* its faults are not reported */
    if (!options.otp_release && library->options.otp) {
        options.otp_release = library->options.otp->release;
    }
    return options;
}

const AstFile *read_whole_module(Library *library, Arena *job, Atom name) {
    Module *module = locate_module(library, job, name);
    if (!module_code(library, job, module)) { /* which finds the files of an installed module */
        return NULL;
    }
    ParseOptions options = options_for(library, module);
    options.files = library_file_hooks(library);
    Findings ignored = {.arena = job};
    const char *problem = NULL;
    const char *path = module->files.source;
    const Source *source = path ? hooked_read(&options.files, job, path, &problem) : NULL;
    const AstFile *file = source ? parse_erlang(library->atoms, source, &options, &ignored) : NULL;
    /* A source is quicker to read, but some of OTP's need options that only its makefiles know. */
    bool needs_beam = !file || (file->has_errors && !module->files.is_in_project);
    return needs_beam && module->files.beam
               ? beam_read(library->atoms, module->files.beam, &options, &ignored)
               : file;
}

const AstFile *library_read_code(Library *library, Arena *job, Atom name,
                                 const Interface **interface) {
    *interface = module_code(library, job, locate_module(library, job, name));
    const AstFile *file = read_whole_module(library, job, name);
    return file ? transforms_hide_calls(library, job, file) : NULL;
}

const AstFile *library_parse(Library *library, const Source *source, const ParseOptions *options,
                             Findings *findings) {
    const AstFile *file = parse_erlang(library->atoms, source, options, findings);
    return transforms_hide_calls(library, findings->arena, file);
}

void skim_code(Library *library, Module *module, Reading *r, bool compiled) {
    ParseOptions options = options_for(library, module);
    options.skim = true;
    if (compiled) {
        skim_beam(library, module, &options, r);
    } else {
        r->file = skim_source(library, module, options);
    }
}
