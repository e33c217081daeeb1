/* softcheck lsp [OPTIONS] */
#include "cli/console.h"
#include "lsp/server.h"

#include <unistd.h>

/* Some clients pass --stdio and --clientProcessId to every server. */
static const char *take_unneeded(Arguments *arguments, const char *value) {
    (void)arguments;
    (void)value;
    return NULL;
}

static const Option lsp_options[] = {
    {"--level", "LEVEL", "definite, likely (default), possible or strict", take_level},
    {"--stdio", NULL, "talk on standard input and output, as it always does", take_unneeded},
    {"--clientProcessId", "ID", "ignored: the server ends when its input does", take_unneeded},
    {0},
};

static ExitStatus run_lsp(Arguments *arguments) {
    if (arguments->paths.count) {
        console_say(arguments->arena, "lsp takes no path such as %s: the editor names the files",
                    arguments->paths.items[0]);
        return EXIT_TROUBLE;
    }
    if (isatty(STDIN_FILENO)) {
        console_say(arguments->arena, "this command is for an editor to start; waiting for one");
    }
    ServerEnd end = server_run(&arguments->settings, STDIN_FILENO, STDOUT_FILENO);
    if (end.fault) {
        console_say(arguments->arena, "%s", end.fault);
        return EXIT_TROUBLE;
    }
    return end.was_shut_down ? EXIT_CLEAN : EXIT_FINDINGS; /* 0 and 1, as the protocol has it */
}

const Command lsp_command = {
    .name = "lsp",
    .usage = "[OPTIONS]",
    .summary = "serve an editor, as a language server on standard input and output",
    .options = {lsp_options, reading_options},
    .run = run_lsp,
};
