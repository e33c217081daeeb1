/* Commands and their options, as tables: parsing, --help and "did you mean" all come from them.
 * A new command is a Command here and a line in the list in main.c. */
#ifndef SOFTCHECK_CLI_COMMAND_H
#define SOFTCHECK_CLI_COMMAND_H

#include "check/batch.h"

typedef enum ExitStatus { EXIT_CLEAN, EXIT_FINDINGS, EXIT_TROUBLE } ExitStatus;

/* A parsed command line. */
typedef struct Arguments {
    Arena *arena;
    Paths paths; /* the words that are not options */
    Settings settings;
    BatchOptions batch;
    void *own; /* zeroed room for the command's own options */
} Arguments;

typedef struct Option {
    const char *name;  /* NULL ends a table. After one dash, a value may follow with no space */
    const char *value; /* what --help calls its value; NULL if it takes none */
    const char *help;
    /* Returns NULL, or what is wrong with the value. */
    const char *(*take)(Arguments *arguments, const char *value);
} Option;

typedef struct Command {
    const char *name; /* NULL for the one that needs none */
    const char *usage, *summary;
    const Option *options[2]; /* either may be NULL */
    size_t own_size;
    ExitStatus (*run)(Arguments *arguments);
} Command;

/* -I, -D, -pa, --spec-dir, --otp-root and -j: for every command that reads modules. */
extern const Option reading_options[];

/* Takes the value of --level. */
const char *take_level(Arguments *arguments, const char *value);

extern const Command check_command, infer_command, fix_command, explain_command, lsp_command;

#endif
