#include "beam/beam.h"

#include "base/path.h"
#include "beam/origin.h"
#include "beam/recorded.h"
#include "beam/spans.h"

#include <string.h>

typedef struct Job {
    AtomTable *atoms;
    Arena *arena;
    Arena *scratch; /* the unpacked bytes and their terms: several times the tree's size */
    const char *path;
    const ParseOptions *options;
    Compiled compiled;
} Job;

/* The source */

static const Source *read_origin(void *data, Arena *arena, const char *path, const char **problem) {
    const Job *job = data;
    return hooked_read(&job->options->files, arena, origin_of(arena, path, *job->path != '/'),
                       problem);
}

static const char *application_dir(void *data, Arena *arena, const char *application) {
    const FileHooks *files = &((const Job *)data)->options->files;
    return files->application_dir ? files->application_dir(files->data, arena, application) : NULL;
}

/* Only regular files named like the module's source are opened, whatever paths the file holds. */
static const Source *try_source(Job *job, const char *path) {
    bool is_source = path && path_has_extension(path, ".erl");
    const char *ignored = NULL;
    return is_source ? read_origin(job, job->arena, path, &ignored) : NULL;
}

/* Near the .beam first, since the project may have moved since it was built. */
static const Source *find_source(Job *job) {
    const char *recorded = job->compiled.source_path;
    const char *name =
        text_format(job->arena, "%s.erl", atom_name(job->atoms, job->compiled.module));
    const char *below_src = name;
    for (const char *at = recorded; at && (at = strstr(at, "/src/")); at++) {
        below_src = at + strlen("/src/");
    }
    const char *folder = path_parent(job->arena, job->path);
    const char *sources = path_join(job->arena, path_parent(job->arena, folder), "src");
    const char *paths[] = {path_join(job->arena, folder, name),
                           path_join(job->arena, sources, below_src),
                           path_join(job->arena, sources, name), recorded};
    const Source *source = NULL;
    for (size_t i = 0; i < COUNT_OF(paths) && !source; i++) {
        source = try_source(job, paths[i]);
    }
    return source;
}

/* Parses the source as the compiler saw it. Its faults are not the compiled module's. */
static const AstFile *parse_source(Job *job) {
    const Source *source = find_source(job);
    if (!source) {
        return NULL;
    }
    ParseOptions options = {.files = {job, read_origin, application_dir},
                            .otp_release = job->options->otp_release};
    recorded_options_add(job->atoms, job->arena, job->compiled.options, &options);
    VEC_EACH (folder, &job->options->include_dirs) {
        VEC_PUSH(job->arena, &options.include_dirs, *folder);
    }
    Findings ignored = {.arena = job->arena};
    return parse_erlang(job->atoms, source, &options, &ignored);
}

/* The tree */

static const AstFile *refuse(const char *path, const char *problem, Findings *findings) {
    AstFile *file = NEW(findings->arena, AstFile);
    file->source = source_of_text(findings->arena, path, "");
    file->has_errors = true;
    finding_add(findings, CODE_SYNTAX, SEVERITY_ERROR, (Span){file->source, 0, 0},
                "cannot read this compiled module: %s", problem);
    return file;
}

static const AstFile *build_file(Job *job, Findings *findings) {
    bool skim = job->options->skim;
    AnchoredForms forms = convert_module(job->atoms, job->arena, &job->compiled, skim);
    if (!forms.count) {
        return refuse(job->path, "its debug information is empty", findings);
    }
    AstFile *file = NEW(job->arena, AstFile);
    file->source = spans_assign(job->atoms, job->arena, &forms, skim ? NULL : parse_source(job));
    file->has_errors = !job->compiled.forms;
    VEC_EACH (form, &forms) {
        if (form->problem) {
            finding_add(findings, CODE_SYNTAX, SEVERITY_ERROR, form->tree->span, "%s",
                        form->problem);
            file->has_errors = true;
        }
        if (!form->problem || form->tree->atom) {
            VEC_PUSH(job->arena, &file->forms, form->tree);
        }
    }
    return file;
}

const AstFile *beam_decode(AtomTable *atoms, const char *path, const void *bytes, size_t length,
                           const ParseOptions *options, Findings *findings) {
    Job job = {atoms, findings->arena, NEW(findings->arena, Arena), path, options, {0}};
    job.scratch->escape = job.arena->escape;
    arena_adopt(job.arena, job.scratch);
    const char *problem =
        container_read(atoms, job.scratch, (Bytes){bytes, length, false}, &job.compiled);
    if (!problem && !job.compiled.forms && !options->skim) {
        problem = job.compiled.why_absent;
    }
    const AstFile *file = problem ? refuse(path, problem, findings) : build_file(&job, findings);
    arena_free(job.scratch);
    return file;
}

const AstFile *beam_read(AtomTable *atoms, const char *path, const ParseOptions *options,
                         Findings *findings) {
    size_t length = 0;
    const char *problem = NULL;
    const char *bytes = source_read_bytes(findings->arena, path, &length, &problem);
    return bytes ? beam_decode(atoms, path, bytes, length, options, findings)
                 : refuse(path, problem, findings);
}
