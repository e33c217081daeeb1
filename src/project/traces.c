#include "project/traces.h"

#include "base/files.h"
#include "base/path.h"
#include "project/wildcard.h"

#include <string.h>

enum { DEEPEST_FOLDER = 10 };

/* A module has the very name of such a file. The lists end with NULL. */
static const char *const module_extensions[] = {".erl", ".yrl",   ".xrl",      ".peg", ".lfe",
                                                ".ex",  ".gleam", ".core",     ".S",   ".beam",
                                                ".in",  ".src",   ".template", NULL};

/* The generators for these may add words to the file's name. */
static const char *const schema_extensions[] = {".asn1",   ".asn", ".proto", ".dtl", ".mib", ".dia",
                                                ".thrift", ".idl", ".abnf",  ".xsd", NULL};

static const char *const build_extensions[] = {".config", ".script", ".mk",      ".escript",
                                               ".sh",     ".exs",    ".app.src", NULL};

/* A line of code with one of these may name a module that is made, mocked or probed at run time. */
static const char *const loading_signs[] = {
    "-define", "-module",           "-ignore_xref", "code:", "compile",
    "load",    "function_exported", "meck:",        "merl:", NULL};

typedef struct Tracer {
    Arena *arena;
    Arena scratch;   /* the file that is being read */
    IntMap *claimed; /* by identity: the folders of applications, which are searched one by one */
    bool reads_files;
    Text mentions;
    Traces traces;
} Tracer;

/* Files */

static bool has_any_extension(const char *name, const char *const *extensions) {
    while (*extensions && !path_has_extension(name, *extensions)) {
        extensions++;
    }
    return *extensions;
}

static const char *read_text(Tracer *tracer, const char *path) {
    size_t length = 0;
    const char *problem = NULL;
    const char *text = source_read_bytes(&tracer->scratch, path, &length, &problem);
    return text ? text : "";
}

static bool has_loading_sign(const char *line, size_t length) {
    const char *const *sign = loading_signs;
    while (*sign && !memmem(line, length, *sign, strlen(*sign))) {
        sign++;
    }
    return *sign;
}

static void note_loading_lines(Tracer *tracer, const char *text) {
    while (*(text += strspn(text, " \t\n"))) {
        size_t length = strcspn(text, "\n");
        if (*text != '%' && has_loading_sign(text, length)) {
            text_append_bytes(&tracer->mentions, text, length);
            text_append(&tracer->mentions, "\n");
        }
        text += length;
    }
}

/* erlang.mk itself is left out, because it names every package in its index. */
static bool is_build_file(const char *name) {
    return strcmp(name, "Makefile") == 0 ||
           (has_any_extension(name, build_extensions) && strcmp(name, "erlang.mk") != 0);
}

static void note_contents(Tracer *tracer, const char *path, const char *name) {
    if (path_has_extension(name, ".proto")) {
        tracer->traces.has_services |= strstr(read_text(tracer, path), "service ") != NULL;
    } else if (tracer->reads_files && is_build_file(name)) {
        text_printf(&tracer->mentions, "%s\n", read_text(tracer, path));
    } else if (tracer->reads_files &&
               (path_has_extension(name, ".erl") || path_has_extension(name, ".hrl"))) {
        note_loading_lines(tracer, read_text(tracer, path));
    }
    arena_free(&tracer->scratch);
}

static void note_name(Tracer *tracer, const char *name) {
    char *stem = arena_string(tracer->arena, name, strcspn(name, "."));
    if (has_any_extension(name, module_extensions) && !path_has_extension(name, ".app.src")) {
        VEC_PUSH(tracer->arena, &tracer->traces.stems, stem);
    } else if (has_any_extension(name, schema_extensions)) {
        VEC_PUSH(tracer->arena, &tracer->traces.generator_stems,
                 arena_string(tracer->arena, stem, strlen(stem)));
        /* Some generators turn a hyphen into an underscore, and others keep it. */
        for (char *hyphen = stem; (hyphen = strchr(hyphen, '-'));) {
            *hyphen = '_';
        }
        VEC_PUSH(tracer->arena, &tracer->traces.generator_stems, stem);
    }
}

/* Folders */

static void search_folder(Tracer *tracer, const char *path, int depth) {
    Folder folder = folder_read(tracer->arena, path);
    VEC_EACH (entry, &folder.entries) {
        const char *below = path_join(tracer->arena, path, entry->name);
        if (!entry->is_folder) {
            note_name(tracer, entry->name);
            note_contents(tracer, below, entry->name);
        } else if (depth < DEEPEST_FOLDER && !folder_is_build_output(entry->name) &&
                   !intmap_get(tracer->claimed, file_identity(below))) {
            /* Only the files directly in a linked folder count, so that a loop of links ends. */
            search_folder(tracer, below, entry->is_link ? DEEPEST_FOLDER : depth + 1);
        }
    }
}

static void claim_folders(Tracer *tracer, const Applications *applications) {
    VEC_EACH (each, applications) {
        if ((*each)->folder) {
            intmap_put(tracer->claimed, file_identity((*each)->folder), true);
        }
    }
}

static void search_applications(Tracer *tracer, const Applications *applications) {
    VEC_EACH (each, applications) {
        if ((*each)->folder) {
            search_folder(tracer, (*each)->folder, 0);
        }
    }
}

Traces project_traces(const Project *project, Arena *arena) {
    Tracer *tracer = NEW(arena, Tracer);
    *tracer = (Tracer){.arena = arena,
                       .scratch = {.escape = arena->escape},
                       .claimed = intmap_new(arena),
                       .mentions = {.arena = arena}};
    arena_adopt(arena, &tracer->scratch);
    claim_folders(tracer, &project->applications);
    claim_folders(tracer, &project->dependencies);
    search_applications(tracer, &project->dependencies);
    tracer->reads_files = true;
    search_applications(tracer, &project->applications);
    tracer->traces.mentions = text_string(&tracer->mentions);
    return tracer->traces;
}
