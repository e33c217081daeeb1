/* What a driver does with interfaces: it opens one library for a run, and has it build the
 * interface of each module that it checks. */
#ifndef SOFTCHECK_INTERFACE_SETUP_H
#define SOFTCHECK_INTERFACE_SETUP_H

#include "interface/library.h"
#include "interface/otp.h"
#include "syntax/parse.h"

/* A module whose files are known. Either path may be NULL. Without `spec_path`, a .spec beside the
 * source is used, or else one in a spec folder. */
typedef struct LibraryModule {
    Atom name;
    const char *path, *spec_path;
    const ParseOptions *options; /* NULL for those of the library */
} LibraryModule;

/* An application of the project, or a dependency. */
typedef struct LibraryApplication {
    const char *folder;
    Paths source_dirs;           /* none for src/ */
    const ParseOptions *options; /* NULL for those of the library */
} LibraryApplication;

/* The applications that a project names, by how sure it is to have them. */
typedef struct Needs {
    bool is_known;  /* false if the build may add to them, as a script can */
    Names required; /* those that the project has not found for itself, so OTP or -pa must have them
                     */
    Names optional; /* plugins, and the dependencies of other profiles, that it has not found */
} Needs;

/* What a project's files show of modules that have no source in it yet. */
typedef struct Traces {
    Names stems;           /* of files that a module of the same name may come from */
    Names generator_stems; /* of files whose generator may add to the name */
    bool has_services;     /* a .proto file declares one, and its modules are named after that */
    const char *mentions;  /* build files, and the lines of code that may load or make a module */
} Traces;

/* How the library asks about the build, once a module is missing. Each hook is called at most once,
 * from any thread, and must not use the library. Zeroed, it stands for loose files. */
typedef struct BuildHooks {
    const void *data;
    Needs (*needs)(const void *data, Arena *arena);
    Traces (*traces)(const void *data, Arena *arena);
} BuildHooks;

/* Where modules are looked for. Within each list, the first that has a module wins. */
typedef struct LibraryOptions {
    /* The project. Other .erl and .spec files in the folders of these are found as well. */
    VEC(LibraryModule) modules;
    Paths spec_dirs;
    Paths code_dirs; /* -pa: sources in such a folder, or in the src/ beside an ebin/ */
    VEC(LibraryApplication) applications;
    const Otp *otp; /* NULL for none */
    BuildHooks build;
    /* For modules with no options of their own. Its hooks serve every file that the library reads,
     * and may be called from any thread. */
    ParseOptions parse;
} LibraryOptions;

/* Opens no file. The options are copied, but what they point to must outlive the library. Returns
 * NULL if memory is short. */
Library *library_new(AtomTable *atoms, const LibraryOptions *options);
void library_free(Library *library);

/* Hooks for parsing a module: those of the options, with -include_lib also looking among the
 * library's applications, -pa folders and OTP. */
FileHooks library_file_hooks(Library *library);

/* Like parse_erlang, but what a parse transform may rewrite is left unknown. */
const AstFile *library_parse(Library *library, const Source *source, const ParseOptions *options,
                             Findings *findings);

/* The interface of a module under check, in the arena of the findings. `side_car` may be NULL, and
 * so may `file`, to check a .spec alone. Faulty declarations get `bad-spec` errors, and those in
 * the side-car block the check; so does a side-car whose -module names another module. */
const Interface *interface_build(Library *library, const AstFile *file, const AstFile *side_car,
                                 Findings *findings);

/* Adds the faults of the user's .spec files that the library has read, other than those of
 * options->modules: a faulty spec in a spec folder must not pass unseen. Call it once no other
 * thread uses the library. The findings point into the library. */
void library_report(Library *library, Findings *findings);

/* All the code of a module, read into `job` with the options of its own application, with the
 * library's interface of it in *interface. NULL if it cannot be read. */
const AstFile *library_read_code(Library *library, Arena *job, Atom name,
                                 const Interface **interface);

/* A copy of the source that lasts as long as the library. Equal sources get the same copy. */
const Source *library_keep_source(Library *library, Arena *job, const Source *source);

/* The name in the file's -module; NULL if it has none. */
const Ast *declared_module(const AstFile *file);

/* What -module says, or else the name of the file. */
Atom interface_module_name(AtomTable *atoms, Arena *arena, const AstFile *file);

#endif
