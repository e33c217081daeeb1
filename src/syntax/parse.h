/* The front end: from source text to a syntax tree.
 *
 * Problems become `syntax` findings, and reading carries on at the next form, so a tree always
 * comes back. It lives in the arena of the findings. */
#ifndef SOFTCHECK_SYNTAX_PARSE_H
#define SOFTCHECK_SYNTAX_PARSE_H

#include "base/finding.h"
#include "syntax/ast.h"

enum { NEWEST_RELEASE = 29 };

/* A macro from the command line. With no value it is `true`. */
typedef struct MacroDefinition {
    const char *name;
    const char *value; /* Erlang source, or NULL */
} MacroDefinition;

typedef VEC(MacroDefinition) MacroDefinitions;
typedef VEC(const char *) Names;
typedef Names Paths;

/* Words the help for an absent header or macro. `owner` is the application that -include_lib names,
 * or NULL. A NULL hook means no help. */
typedef struct Remedies {
    const void *data;
    const char *(*for_header)(const void *data, Arena *arena, const char *name, const char *owner);
    const char *(*for_macro)(const void *data, Arena *arena, const char *name);
} Remedies;

/* How the preprocessor reaches the world. A NULL hook means the plain file system. */
typedef struct FileHooks {
    void *data;
    /* Like source_read; lets an editor's unsaved buffers stand in for files. */
    const Source *(*read)(void *data, Arena *arena, const char *path, const char **problem);
    /* The folder of an application, for -include_lib; NULL if it is unknown. */
    const char *(*application_dir)(void *data, Arena *arena, const char *application);
} FileHooks;

/* Like source_read, through the hooks. */
static inline const Source *hooked_read(const FileHooks *files, Arena *arena, const char *path,
                                        const char **problem) {
    return files->read ? files->read(files->data, arena, path, problem)
                       : source_read(arena, path, problem);
}

typedef struct ParseOptions {
    Paths include_dirs;
    Paths include_trees; /* searched last, with all the folders below them */
    MacroDefinitions macros;
    Names transforms, features; /* as with the compiler's options parse_transform and feature */
    bool exports_all;
    /* Text that names the macros which the build may define after all, or NULL. The branch taken
     * for lack of one is a guess. Its code and macros are marked AST_GENERATED, and so are not
     * blamed. */
    const char *undecided;
    FileHooks files;
    Remedies remedies;
    int otp_release; /* the value of ?OTP_RELEASE; 0 for the newest */
    /* Read attributes only, and pass over function bodies as fast as possible. A function is then
     * an AST_FUNCTION with one clause, which has a NULL pattern for each parameter and no body. */
    bool skim;
} ParseOptions;

const AstFile *parse_erlang(AtomTable *atoms, const Source *source, const ParseOptions *options,
                            Findings *findings);

const AstFile *parse_spec(AtomTable *atoms, const Source *source, Findings *findings);

/* A file of terms, each ended by a full stop, such as rebar.config. The forms are expressions. */
const AstFile *parse_terms(AtomTable *atoms, const Source *source, Findings *findings);

#endif
