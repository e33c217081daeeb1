#include "report/explanation.h"

#include <string.h>

static const char *const page[] = {
#include "src/report/findings.inc"
};

static bool starts_with(const char *line, const char *prefix) {
    return strncmp(line, prefix, strlen(prefix)) == 0;
}

/* The summary and the paragraph after it, on one line. */
static const char *description_from(Arena *arena, size_t at) {
    Text text = {.arena = arena};
    for (int gaps = 0; at < COUNT_OF(page) && gaps < 2 && !starts_with(page[at], "```"); at++) {
        gaps += !*page[at];
        text_printf(&text, "%s%s", text.length && *page[at] ? " " : "", page[at]);
    }
    return text_string(&text);
}

Explanation explanation_of(Arena *arena, FindingCode code) {
    const char *heading = text_format(arena, "## %s", finding_code_name(code));
    size_t at = 0;
    while (at < COUNT_OF(page) && strcmp(page[at], heading) != 0) {
        at++;
    }
    at += 2; /* the heading, and the empty line below it */
    const char *summary = at < COUNT_OF(page) ? page[at] : "";
    const char *description = description_from(arena, at);
    Text text = {.arena = arena};
    for (bool in_example = false; at < COUNT_OF(page) && !starts_with(page[at], "## "); at++) {
        if (starts_with(page[at], "```")) {
            in_example = !in_example;
        } else {
            text_printf(&text, "%s%s\n", in_example && *page[at] ? "    " : "", page[at]);
        }
    }
    while (text.length && text.bytes[text.length - 1] == '\n') {
        text.bytes[--text.length] = '\0';
    }
    return (Explanation){summary, description, text_string(&text)};
}
