/* Puts the questions on standard input to a library over the installed OTP, a line each:
 *
 *     PATH                     prints the faults of the file's declarations
 *     MODULE FUNCTION ARITY    prints the line again, with the function's existence after it
 *
 * Fields are separated by tabs. The arguments are folders, as for -pa. */
#include "interface/setup.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void print_faults(AtomTable *atoms, Library *library, Arena *arena, const char *path) {
    const char *problem = NULL;
    const Source *source = source_read(arena, path, &problem);
    if (!source) {
        printf("%s: %s\n", path, problem);
        return;
    }
    ParseOptions options = {.files = library_file_hooks(library), .skim = true};
    const AstFile *file = parse_erlang(atoms, source, &options, &(Findings){.arena = arena});
    Findings findings = {.arena = arena};
    interface_build(library, file, NULL, &findings);
    VEC_EACH (each, &findings.list) {
        Span span = (*each)->span;
        printf("%s:%u: %s\n", span.source->path, source_line_number(span.source, span.start),
               (*each)->message);
    }
}

static void answer(AtomTable *atoms, Library *library, Arena *arena, char *line) {
    static const char *const words[] = {[FUNCTION_EXISTS] = "exists",
                                        [FUNCTION_UNCERTAIN] = "uncertain",
                                        [FUNCTION_MISSING] = "missing",
                                        [FUNCTION_NOT_EXPORTED] = "private",
                                        [FUNCTION_MODULE_UNKNOWN] = "unknown"};
    const char *first = strsep(&line, "\t\n");
    const char *name = strsep(&line, "\t\n");
    const char *arity = strsep(&line, "\t\n");
    if (!name || !arity) {
        print_faults(atoms, library, arena, first);
        return;
    }
    LibraryFunction function =
        library_function(library, arena, atom_of(atoms, arena, first), atom_of(atoms, arena, name),
                         (uint32_t)strtoul(arity, NULL, 10));
    printf("%s\t%s\t%s\t%s\n", first, name, arity, words[function.existence]);
}

int main(int count, char **arguments) {
    Arena arena = {0};
    AtomTable *atoms = atom_table_new();
    LibraryOptions options = {.otp = otp_on_path(&arena, getenv("PATH"))};
    for (int i = 1; i < count; i++) {
        VEC_PUSH(&arena, &options.code_dirs, arguments[i]);
    }
    Library *library = library_new(atoms, &options);
    for (char line[4096]; fgets(line, sizeof line, stdin);) {
        Arena job = {0};
        answer(atoms, library, &job, line);
        arena_free(&job);
    }
    library_free(library);
    atom_table_free(atoms);
    arena_free(&arena);
    return 0;
}
