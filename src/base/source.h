/* Source text and places in it.
 *
 * A file is decoded once, when it is read: whatever its encoding, the rest of the program sees
 * valid UTF-8 with no byte-order mark. Places are byte offsets into that text. Lines and columns
 * are worked out only for the few places that get printed. A Source is immutable. */
#ifndef SOFTCHECK_BASE_SOURCE_H
#define SOFTCHECK_BASE_SOURCE_H

#include "base/arena.h"

#include <stdint.h>

typedef enum Encoding {
    ENCODING_UTF8,
    ENCODING_UTF8_BOM,
    ENCODING_LATIN1,
    ENCODING_UTF16_LE,
    ENCODING_UTF16_BE,
} Encoding;

typedef struct Source {
    const char *path; /* as it is shown to the user */
    const char *text; /* NUL-terminated */
    uint32_t length;
    Encoding encoding;           /* of the file on disk */
    const uint32_t *line_starts; /* the offset of each line's first byte */
    uint32_t line_count;
} Source;

/* The bytes from `start` up to, not including, `end`. A NULL source means nowhere. */
typedef struct Span {
    const Source *source;
    uint32_t start, end;
} Span;

/* Whether it lies in a .spec file. */
bool span_is_side_car(Span span);

/* Both start at 1. A column counts characters. */
typedef struct Position {
    uint32_t line, column;
} Position;

enum { SOURCE_MAX_MEGABYTES = 32 };

/* The bytes of a regular file as they are, with a NUL after them. Fails like source_read. */
char *source_read_bytes(Arena *arena, const char *path, size_t *length, const char **problem);

/* Whether a problem from reading says only that there is no such file. */
bool source_is_missing(const char *problem);

/* Reads and decodes a file. On failure returns NULL and sets *problem to the cause. */
const Source *source_read(Arena *arena, const char *path, const char **problem);

/* Decodes the bytes of a file that is already in memory. Fails like source_read. */
const Source *source_decode(Arena *arena, const char *path, const char *bytes, size_t length,
                            const char **problem);

/* Wraps NUL-terminated UTF-8 that outlives the arena, without copying it. */
const Source *source_of_text(Arena *arena, const char *path, const char *text);

/* The line that holds `offset`: cheaper than its position. */
uint32_t source_line_number(const Source *source, uint32_t offset);

Position source_position(const Source *source, uint32_t offset);

/* A line without its line ending. */
Span source_line(const Source *source, uint32_t line);

#endif
