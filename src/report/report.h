/* Laying findings out, for people and for programs. */
#ifndef SOFTCHECK_REPORT_REPORT_H
#define SOFTCHECK_REPORT_REPORT_H

#include "report/entry.h"

typedef struct Report {
    const Entries *entries;
    /* What could not be checked and has no location in a file. These go to standard error, and only
     * SARIF repeats them. */
    const char *const *problems;
    uint32_t problem_count;
    bool has_color;
    const char *root; /* from repository_root(), for `github` and `sarif`; may be NULL */
} Report;

/* Appends a whole report. */
typedef void Format(Text *out, const Report *report);

Format format_text, format_short, format_json, format_sarif, format_github;

/* The message and effect, then the label and the help, a line each: for formats with one field for
 * all. */
const char *entry_full_message(Arena *arena, const Entry *entry);

/* Whether everything was checked. */
bool report_is_complete(const Report *report);

#endif
