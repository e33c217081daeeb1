#include "fuzzing.h"

#include <stdlib.h>
#include <string.h>

static void require(bool condition) {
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
    require(span.source && span.start <= span.end && span.end <= span.source->length);
}

static void check_node(const Trial *trial, const Ast *node, unsigned depth) {
    check_span(node->span);
    require(depth <= AST_MAX_DEPTH + 1);
    if (node->kind == AST_STRING) {
        require(node->string != NULL);
    } else if (node->kind == AST_INTEGER) {
        require(node->integer >= 0);
    } else if (node->kind != AST_FLOAT) {
        require(strlen(atom_name(trial->atoms, node->atom)) <=
                atom_length(trial->atoms, node->atom));
    }
    for (uint32_t i = 0; i < node->count; i++) {
        if (node->kids[i]) {
            check_node(trial, node->kids[i], depth + 1);
        }
    }
}

void fuzz_check(const Trial *trial, const AstFile *file) {
    require(file->source != NULL);
    VEC_EACH (form, &file->forms) {
        check_node(trial, *form, 0);
    }
    VEC_EACH (finding, &trial->findings.list) {
        check_span((*finding)->span);
    }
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
