/* Inside the library. Private to this folder.
 *
 * What is known of a module comes in layers, each an Interface that is loaded when a search first
 * reaches it. A module of the project hides OTP's module of the same name altogether.
 *
 * The library's lock covers finding files, and each module's lock covers loading them, so different
 * modules load in parallel. A thread that holds a module's lock may take the library's, but never
 * the other way round, and loading one module never needs another. */
#ifndef SOFTCHECK_INTERFACE_LAYERS_H
#define SOFTCHECK_INTERFACE_LAYERS_H

#include "base/lock.h"
#include "interface/catalog.h"
#include "interface/reading.h"
#include "interface/setup.h"

#include <stdatomic.h>

typedef enum Layer {
    LAYER_PROJECT, /* the user's .spec, with the source unless that is OTP's */
    LAYER_SHIPPED,
    LAYER_INSTALLED,
    LAYER_COMPILED, /* the .beam beside a source, which shows what macros and transforms added */
    LAYER_HIDDEN,   /* the shipped specs that the project's own code hides; no search gets here */
    LAYER_COUNT
} Layer;

/* Where a module is. Every pointer may be NULL. */
typedef struct ModuleFiles {
    const char *source, *beam, *spec;
    const ParseOptions *options;
    bool is_in_project; /* it has code, which is not part of the installed OTP */
    bool has_namesake;  /* another listed file has the name too, and a caller may mean that */
    bool is_listed;     /* in LibraryOptions.modules */
} ModuleFiles;

typedef struct Module {
    Atom name;
    pthread_mutex_t lock;
    Arena arena;
    Arena scratch; /* the syntax tree of the layer that is being loaded */
    ModuleFiles files;
    atomic_bool is_loaded[LAYER_COUNT]; /* once it is set, the layer may be read with no lock */
    const Interface *layers[LAYER_COUNT];
    Findings spec_faults; /* of the user's .spec */
} Module;

struct Library {
    AtomTable *atoms;
    LibraryOptions options;
    const BuiltIns *built_ins;

    pthread_mutex_t lock; /* over the rest */
    Arena arena;
    IntMap *modules_by_name;
    VEC(Module *) modules;
    IntMap *listed;       /* name to LibraryModule */
    IntMap *namesakes;    /* the names that two listed files have */
    IntMap *applications; /* name to folder; "" if it has none */
    IntMap *texts;        /* path to KeptText */
    IntMap *holders;      /* folder to NameHolders; NULL until it is needed */
    Catalog *project, *spec_folders, *installed; /* each NULL until it is needed */
    const Needs *needs;                          /* likewise */
    const Traces *traces;                        /* likewise */
    ModuleNames *with_processes;                 /* likewise */
};

/* locate.c: each takes the library's lock */

Module *locate_module(Library *library, Arena *job, Atom name);
/* NULL if the installed OTP has no such module. */
const CodeFiles *locate_installed(Library *library, Arena *job, Atom name);
/* NULL if no application has that name. */
const char *locate_application(Library *library, Arena *job, const char *name);

/* skim.c: a file that cannot be read gives a tree with errors */

const AstFile *skim_spec(Library *library, const char *path, Findings *findings);
/* Sets r->file from the module's source or its .beam. The caller holds the module's lock. */
void skim_code(Library *library, Module *module, Reading *r, bool compiled);
/* All of a module's code as it is written, or NULL. The caller holds no lock. */
const AstFile *read_whole_module(Library *library, Arena *job, Atom name);

/* load.c */

/* NULL if the module has no such layer. */
const Interface *module_layer(Library *library, Arena *job, Module *module, Layer layer);
/* The layer that holds the module's own attributes, if any does. */
const Interface *module_code(Library *library, Arena *job, Module *module);

#endif
