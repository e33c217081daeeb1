#include "report/explanation.h"

#include <string.h>

static const char *const page[] = {
#include "src/report/findings.inc"
};

static bool starts_with(const char *line, const char *prefix) {
    return strncmp(line, prefix, strlen(prefix)) == 0;
}

Explanation explanation_of(Arena *arena, FindingCode code) {
    const char *heading = text_format(arena, "## %s", finding_code_name(code));
    size_t at = 0;
    while (at < COUNT_OF(page) && strcmp(page[at], heading) != 0) {
        at++;
    }
    at += 2; /* the heading, and the empty line below it */
    const char *summary = at < COUNT_OF(page) ? page[at] : "";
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
    return (Explanation){summary, text_string(&text)};
}
