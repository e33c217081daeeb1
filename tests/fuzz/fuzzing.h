/* What the fuzz targets share. Each target defines fuzz_read. */
#ifndef SOFTCHECK_TESTS_FUZZ_FUZZING_H
#define SOFTCHECK_TESTS_FUZZ_FUZZING_H

#include "syntax/parse.h"

typedef struct Trial {
    AtomTable *atoms;
    Findings findings;
    const char *bytes;
    size_t length;
    const Source *included; /* what any file that a reader opens holds; may be NULL */
} Trial;

void fuzz_read(Trial *trial);

void fuzz_require(bool condition);

/* Cuts the input at the line `%%%%`, and makes the rest the included file. */
void fuzz_split(Trial *trial);

/* The input as text; NULL if it cannot be decoded. */
const Source *fuzz_source(Trial *trial, const char *path);

/* A folder of the fuzzer's own that holds src/shop.erl, and the input in a file of this name.
 * Returns the path of that file. */
const char *fuzz_project(Trial *trial, const char *name);

/* Options under which a reader never touches the file system's contents. */
ParseOptions fuzz_options(Trial *trial, bool skim);

/* Aborts unless the tree keeps the promises of ast.h that later stages lean on. */
void fuzz_check(const Trial *trial, const AstFile *file);

/* Takes a module through the later stages. Either file may be NULL. */
void fuzz_analyse(Trial *trial, const AstFile *file, const AstFile *side_car);

#endif
