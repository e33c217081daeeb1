#include "fuzzing.h"

#include "base/path.h"
#include "base/utf8.h"
#include "infer/infer.h"
#include "interface/setup.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

void fuzz_require(bool condition) {
    if (!condition) {
        abort();
    }
}

void fuzz_split(Trial *trial) {
    static const char marker[] = "\n%%%%\n";
    const char *cut = memmem(trial->bytes, trial->length, marker, strlen(marker));
    if (cut) {
        const char *rest = cut + strlen(marker);
        const char *problem = NULL;
        trial->included = source_decode(trial->findings.arena, "m.erl", rest,
                                        trial->length - (size_t)(rest - trial->bytes), &problem);
        trial->length = (size_t)(cut - trial->bytes);
    }
}

const Source *fuzz_source(Trial *trial, const char *path) {
    const char *problem = NULL;
    return source_decode(trial->findings.arena, path, trial->bytes, trial->length, &problem);
}

static void write_file(const char *path, const char *bytes, size_t length) {
    FILE *file = fopen(path, "wb");
    fuzz_require(file && fwrite(bytes, 1, length, file) == length && fclose(file) == 0);
}

const char *fuzz_project(Trial *trial, const char *name) {
    static const char code[] = "-module(shop).\n-export([total/0]).\n-ifdef(SALE).\n-endif.\n"
                               "total() -> 1 + none.\n";
    Arena *arena = trial->findings.arena;
    const char *folder = text_format(arena, "project-%s", name);
    (void)mkdir(folder, S_IRWXU);
    (void)mkdir(path_join(arena, folder, "src"), S_IRWXU);
    write_file(path_join(arena, folder, "src/shop.erl"), code, strlen(code));
    write_file(path_join(arena, folder, name), trial->bytes, trial->length);
    return path_join(arena, folder, name);
}

static const Source *read_included(void *data, Arena *arena, const char *path,
                                   const char **problem) {
    (void)arena;
    (void)path;
    *problem = "unreadable";
    return ((Trial *)data)->included;
}

ParseOptions fuzz_options(Trial *trial, bool skim) {
    return (ParseOptions){.files = {.data = trial, .read = read_included}, .skim = skim};
}

static void check_span(Span span) {
    fuzz_require(span.source && span.start <= span.end && span.end <= span.source->length);
}

static void check_node(const Trial *trial, const Ast *node, unsigned depth) {
    check_span(node->span);
    fuzz_require(depth <= AST_MAX_DEPTH + 1);
    if (node->kind == AST_STRING) {
        fuzz_require(node->string != NULL);
    } else if (node->kind == AST_INTEGER) {
        fuzz_require(node->integer >= 0);
    } else if (node->kind != AST_FLOAT) {
        fuzz_require(strlen(atom_name(trial->atoms, node->atom)) <=
                     atom_length(trial->atoms, node->atom));
    }
    for (uint32_t i = 0; i < node->count; i++) {
        if (node->kids[i]) {
            check_node(trial, node->kids[i], depth + 1);
        }
    }
}

static void check_findings(const Trial *trial) {
    VEC_EACH (each, &trial->findings.list) {
        const Finding *finding = *each;
        size_t length = strlen(finding->message);
        fuzz_require(length &&
                     utf8_valid_length((const uint8_t *)finding->message, length) == length);
        check_span(finding->span);
        if (finding->focus.source) {
            check_span(finding->focus);
        }
        VEC_EACH (note, &finding->notes) {
            check_span(note->span);
        }
    }
}

void fuzz_check(const Trial *trial, const AstFile *file) {
    fuzz_require(file->source != NULL);
    VEC_EACH (form, &file->forms) {
        check_node(trial, *form, 0);
    }
    check_findings(trial);
}

static void free_library(void *library) {
    library_free(library);
}

/* The input's length picks the level and the task, so that one run is enough. */
void fuzz_analyse(Trial *trial, const AstFile *file, const AstFile *side_car) {
    Arena *arena = trial->findings.arena;
    Library *library =
        library_new(trial->atoms, &(LibraryOptions){.parse = fuzz_options(trial, true)});
    arena_on_free(arena, free_library, library);
    CheckRequest request = {.atoms = trial->atoms,
                            .library = library,
                            .file = file,
                            .interface = interface_build(library, file, side_car, &trial->findings),
                            .level = trial->length % 2 ? LEVEL_STRICT : LEVEL_POSSIBLE};
    Span name = {0};
    size_t task = trial->length % 7;
    if (file && task > 1) {
        engine_check(&request, &trial->findings);
    } else if (file && task == 1) {
        infer_draft(&request, &(DraftOptions){.is_erlang_syntax = trial->length % 2},
                    &trial->findings, arena);
    } else if (file && engine_describe(&request, arena, file->source->length * 3 / 4, &name)) {
        check_span(name);
    }
    check_findings(trial);
}

static void run(void *trial) {
    fuzz_read(trial);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena arena = {0};
    Trial trial = {atom_table_new(), {.arena = &arena}, (const char *)data, size, NULL};
    arena_try(&arena, run, &trial);
    arena_free(&arena);
    atom_table_free(trial.atoms);
    return 0;
}
