/* Keeping text as text. Source, atoms and file names can hold anything, including bytes that are
 * not UTF-8 and characters that steer a terminal. Each function appends valid UTF-8 without any. */
#ifndef SOFTCHECK_REPORT_ESCAPE_H
#define SOFTCHECK_REPORT_ESCAPE_H

#include "base/text.h"

/* On one line, with what is unsafe written as Erlang would: \x{1B}. */
void escape_plain(Text *out, const char *text);

/* The same for source that starts at a column, counted from 0, with tabs turned into spaces.
 * Returns the column at which a terminal will have arrived. */
size_t escape_source(Text *out, const char *text, size_t column);

/* A JSON string with its quotes, or `null`. */
void escape_json(Text *out, const char *text);

/* The message of a GitHub workflow command, or the value of one of its properties. */
void escape_workflow(Text *out, const char *text, bool is_property);

/* A path as a URI: a relative reference, or one that starts with file://. */
void escape_uri(Text *out, const char *path);

#endif
