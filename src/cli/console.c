#include "cli/console.h"

#include "base/files.h"
#include "check/session.h"
#include "report/escape.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define CLEAR_LINE "\r\033[K"

Delivery console_deliver(const Text *results) {
    if (write_all(STDOUT_FILENO, results->bytes, results->length)) {
        return DELIVERED;
    }
    if (errno == EPIPE) {
        return READER_GONE;
    }
    console_say(results->arena, "cannot write to standard output: %s", strerror(errno));
    return DELIVERY_FAILED;
}

ExitStatus console_conclude(const Text *results) {
    return console_deliver(results) == DELIVERY_FAILED ? EXIT_TROUBLE : EXIT_CLEAN;
}

void console_aside(const char *text) {
    (void)write_all(STDERR_FILENO, text, strlen(text)); /* a failure has nowhere to be told */
}

void console_say(Arena *arena, const char *format, ...) {
    Text message = {.arena = arena};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&message, format, arguments);
    va_end(arguments);
    Text line = {.arena = arena};
    text_append(&line, "softcheck: ");
    escape_plain(&line, text_string(&message));
    text_append(&line, "\n");
    console_aside(text_string(&line));
}

void console_say_each(Arena *arena, const Messages *messages) {
    VEC_EACH (message, messages) {
        console_say(arena, "%s", *message);
    }
}

bool console_is_terminal(int file) {
    const char *terminal = getenv("TERM");
    return isatty(file) && !(terminal && strcmp(terminal, "dumb") == 0);
}

static void show_progress(uint32_t done, uint32_t total) {
    char line[80] = CLEAR_LINE;
    if (done < total) {
        (void)snprintf(line, sizeof line, CLEAR_LINE "softcheck: %u of %u modules", done, total);
    }
    console_aside(line);
}

const Plan *console_open_session(Arguments *arguments) {
    if (!arguments->paths.count) {
        VEC_PUSH(arguments->arena, &arguments->paths, ".");
    }
    const Plan *plan = session_open(arguments->arena, &arguments->settings, &arguments->paths);
    console_say_each(arguments->arena, &plan->remarks);
    arguments->batch.progress = console_is_terminal(STDERR_FILENO) ? show_progress : NULL;
    return plan;
}

Batch console_run_batch(Arguments *arguments) {
    const Plan *plan = console_open_session(arguments);
    return batch_run(plan, &arguments->batch);
}
