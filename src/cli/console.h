/* Standard output, for results, and standard error, for everything else. */
#ifndef SOFTCHECK_CLI_CONSOLE_H
#define SOFTCHECK_CLI_CONSOLE_H

#include "cli/command.h"

typedef enum Delivery {
    DELIVERED,
    READER_GONE,     /* a closed pipe: the run should end quietly */
    DELIVERY_FAILED, /* the cause has been reported */
} Delivery;

Delivery console_deliver(const Text *results);

/* For a command that has nothing more to say. */
ExitStatus console_conclude(const Text *results);

/* One line on standard error, after the program's name and made safe for a terminal. */
void console_say(Arena *arena, const char *format, ...) PRINTF_LIKE(2);
void console_say_each(Arena *arena, const Messages *messages);

/* Text that is safe already, on standard error. */
void console_aside(const char *text);

/* Whether a file descriptor leads to a terminal that understands escape sequences. */
bool console_is_terminal(int file);

/* Opens a session on the paths, "." if there are none, and has arguments->batch show progress on a
 * terminal. The plan's problems are the caller's to report. */
const Plan *console_open_session(Arguments *arguments);

/* The same, and takes the modules through arguments->batch. */
Batch console_run_batch(Arguments *arguments);

#endif
