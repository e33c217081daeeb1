/* The library: the interfaces of all other modules, found and loaded on first use.
 *
 * A name is looked for in a side-car or --spec-dir spec, then in the project's modules and their
 * dependencies, then in the shipped specs, then in the installed OTP. The search goes name by name,
 * and a later source is not opened while an earlier one has the answer, except that a user's spec
 * is read with the declarations of the module that it describes.
 *
 * One library serves a run and all its threads. What it returns is immutable and lives as long as
 * it does. If memory runs out, control leaves through the `job` arena. */
#ifndef SOFTCHECK_INTERFACE_LIBRARY_H
#define SOFTCHECK_INTERFACE_LIBRARY_H

#include "interface/interface.h"

typedef struct Library Library;

typedef enum Existence {
    FUNCTION_EXISTS,
    FUNCTION_UNCERTAIN,      /* the module is known, but not all of its exports */
    FUNCTION_MISSING,        /* the module certainly does not define it */
    FUNCTION_NOT_EXPORTED,   /* the module defines it and keeps it private */
    FUNCTION_MODULE_UNKNOWN, /* no interface was found */
} Existence;

typedef struct LibraryFunction {
    Existence existence;
    const Spec *spec;       /* NULL if it has none */
    const Interface *owner; /* where the answer came from; NULL if the module is unknown */
} LibraryFunction;

LibraryFunction library_function(Library *library, Arena *job, Atom module, Atom name,
                                 uint32_t arity);

/* Each returns NULL if there is none. The first looks only in a .spec file that the user wrote. */
const Spec *library_user_spec(Library *library, Arena *job, Atom module, Atom name, uint32_t arity);
const TypeDefinition *library_type(Library *library, Arena *job, Atom module, Atom name,
                                   uint32_t arity);
const RecordDefinition *library_record(Library *library, Arena *job, Atom module, Atom name);
const Spec *library_callback(Library *library, Arena *job, Atom behaviour, Atom name,
                             uint32_t arity);
const ProcessDeclaration *library_process_declaration(Library *library, Arena *job, Atom module,
                                                      ProcessAspect aspect, Atom function,
                                                      uint32_t arity);

typedef VEC(Atom) ModuleNames;

/* The modules whose .spec has a +call, a +cast or an +ets, going by its text. A registered name or
 * a table need not be named after its module, so these are where it is looked for. */
const ModuleNames *library_process_modules(Library *library, Arena *job);

/* A module that may start a server, or make a table, under a name. That is NO_ATOM if it may be
 * any. */
typedef struct NameHolder {
    Atom name, module;
} NameHolder;

typedef VEC(NameHolder) NameHolders;

/* Those among the sources in the folder of the file at `path`. */
const NameHolders *library_holders_beside(Library *library, Arena *job, const char *path);

/* Whether another source in the folder of the file at `path` has all of these words. */
bool library_neighbour_mentions(Library *library, Arena *job, const char *path, const Atom *words,
                                uint32_t count);

/* The type as the module's own code has it, whatever the shipped specs say. */
const TypeDefinition *library_code_type(Library *library, Arena *job, Atom module, Atom name,
                                        uint32_t arity);

/* Whether the module has code in the project or a dependency, and not just in the installed OTP. */
bool library_is_in_project(Library *library, Arena *job, Atom module);

/* Whether a module that was not found can be taken to exist nowhere. That needs a project of a
 * build tool, an OTP, and every application that the project and its dependencies declare. The name
 * must also be none that a build, the running program, or another installation might supply. */
bool library_knows_every_module(Library *library, Arena *job, Atom missing);

/* The shipped specs for a module that the project has its own code for. */
const Interface *library_hidden_specs(Library *library, Arena *job, Atom module);

#endif
