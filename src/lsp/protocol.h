/* Our paths, places and text as the protocol writes them, and back.
 *
 * The protocol counts lines from 0, and columns from 0 in UTF-16 code units. Like Jansson's own
 * functions, those here return NULL when memory is short, and json_pack passes that on. */
#ifndef SOFTCHECK_LSP_PROTOCOL_H
#define SOFTCHECK_LSP_PROTOCOL_H

#include "base/source.h"

#include <jansson.h>

/* The path that a `file:` URI names; NULL for any other URI, and for a file on another host. */
const char *protocol_path(Arena *arena, const char *uri);

/* The offset of a Position. One past the end of its line, or of the text, is moved back to there.
 */
uint32_t protocol_offset(const Source *source, const json_t *position);

json_t *protocol_range(Span span);

/* A JSON string, with U+FFFD for bytes that are not UTF-8, as a file's name may hold. */
json_t *protocol_string(Arena *arena, const char *text);

/* Has `value` released with the arena, and returns it. NULL leaves as out of memory. */
json_t *protocol_hold(Arena *arena, json_t *value);

/* The array under the key, which is added if there is none. */
json_t *protocol_array_at(Arena *arena, json_t *object, const char *key);

/* Appends and releases `item`. NULL leaves as out of memory. */
void protocol_append(Arena *arena, json_t *array, json_t *item);

#endif
