/* Choosing the command, and what all commands share: --help, --version and running out of memory.
 */
#include "base/files.h"
#include "base/spelling.h"
#include "cli/arguments.h"
#include "cli/console.h"

#include <malloc.h>
#include <signal.h>
#include <string.h>

/* The first needs no name. */
static const Command *const commands[] = {
    &check_command, &infer_command, &fix_command, &explain_command, &lsp_command,
};

typedef struct Program {
    Arena arena;
    char *const *words;
    ExitStatus status;
} Program;

/* Help */

static void put_usage(Text *out, const Command *command) {
    text_printf(out, "  softcheck %s%s%s\n      %s\n", command->name ? command->name : "",
                command->name && *command->usage ? " " : "", command->usage, command->summary);
}

static void put_option(Text *out, const char *name, const char *value, const char *help) {
    text_printf(out, "  %-24s%s\n", text_format(out->arena, "%s %s", name, value ? value : ""),
                help);
}

static void put_help(Text *out, const Command *command) {
    text_append(out, command->name ? "" : "softcheck is a soft-type checker for Erlang.\n\n");
    text_append(out, "Usage:\n");
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (!command->name || commands[i] == command) {
            put_usage(out, commands[i]);
        }
    }
    text_append(out, "\nOptions:\n");
    for (size_t i = 0; i < COUNT_OF(command->options); i++) {
        for (const Option *option = command->options[i]; option && option->name; option++) {
            put_option(out, option->name, option->value, option->help);
        }
    }
    put_option(out, "-h, --help", NULL, "show this help");
    put_option(out, "--version", NULL, "show the version");
    if (!command->name) {
        text_append(out,
                    "\nExit status: 0 with no error or warning, 1 with any, and 2 if something\n"
                    "could not be checked.\n");
    }
}

static bool has_flag(char *const *words, const char *flag) {
    for (; *words && strcmp(*words, "--") != 0; words++) {
        if (strcmp(*words, flag) == 0) {
            return true;
        }
    }
    return false;
}

/* Commands */

static const Command *choose_command(const char *word) {
    for (size_t i = 1; word && i < COUNT_OF(commands); i++) {
        if (strcmp(word, commands[i]->name) == 0) {
            return commands[i];
        }
    }
    return commands[0];
}

/* A first word that names no file and is spelt nearly like a command is probably a typo. */
static const char *find_misspelt_command(Arena *arena, const char *word) {
    if (!word || strpbrk(word, "-./") || file_identity(word)) {
        return NULL;
    }
    Speller speller = {.word = word};
    for (size_t i = 1; i < COUNT_OF(commands); i++) {
        speller_offer(&speller, commands[i]->name);
    }
    return speller.best ? text_format(arena, "%s: no such file or command%s", word,
                                      speller_hint(&speller, arena))
                        : NULL;
}

static ExitStatus run_command(Arena *arena, const Command *command, char *const *words) {
    /* In the arena, because a session points into the settings until it is freed. */
    Arguments *arguments = NEW(arena, Arguments);
    *arguments = (Arguments){.arena = arena, .own = arena_alloc(arena, command->own_size)};
    const char *problem = command->name ? NULL : find_misspelt_command(arena, *words);
    problem = problem ? problem : arguments_parse(arguments, command, words);
    if (problem) {
        console_say(arena, "%s", problem);
        console_aside(text_format(arena, "Try `softcheck %s%s--help`.\n",
                                  command->name ? command->name : "", command->name ? " " : ""));
        return EXIT_TROUBLE;
    }
    return command->run(arguments);
}

static void run_program(void *data) {
    Program *program = data;
    const Command *command = choose_command(*program->words);
    char *const *words = program->words + (command->name != NULL);
    Text out = {.arena = &program->arena};
    if (has_flag(words, "--help") || has_flag(words, "-h")) {
        put_help(&out, command);
    } else if (has_flag(words, "--version")) {
        text_append(&out, "softcheck " SOFTCHECK_VERSION "\n");
    }
    program->status =
        out.length ? console_conclude(&out) : run_command(&program->arena, command, words);
}

/* Has malloc keep the memory that one module frees for the next. Getting fresh pages from the
 * system would take longer than the check itself.
 */
static void keep_freed_memory(void) {
#ifdef M_MMAP_THRESHOLD
    enum { MEGABYTE = 1024 * 1024 };
    mallopt(M_MMAP_THRESHOLD, 2 * MEGABYTE);
    mallopt(M_TRIM_THRESHOLD, 32 * MEGABYTE);
    mallopt(M_TOP_PAD, MEGABYTE);
#endif
}

int main(int count, char **words) {
    /* A closed pipe and a limit on the size of files are then errors that write() returns. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    keep_freed_memory();
    Program program = {.words = words + (count > 0)};
    if (!arena_try(&program.arena, run_program, &program)) {
        console_aside("softcheck: out of memory\n");
        program.status = EXIT_TROUBLE;
    }
    arena_free(&program.arena);
    return (int)program.status;
}
