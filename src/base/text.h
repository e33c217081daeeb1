/* Building UTF-8 strings in an arena.
 *
 *     Text text = {.arena = arena};
 *     text_printf(&text, "%s/%u", name, arity);
 *     return text_string(&text); */
#ifndef SOFTCHECK_BASE_TEXT_H
#define SOFTCHECK_BASE_TEXT_H

#include "base/arena.h"

#include <stdarg.h>
#include <stdint.h>

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

typedef struct Text {
    Arena *arena;
    char *bytes;
    size_t length, capacity;
} Text;

void text_append(Text *text, const char *string);
void text_append_bytes(Text *text, const char *bytes, size_t length);
/* Appends one code point as UTF-8. */
void text_append_char(Text *text, uint32_t code_point);
void text_printf(Text *text, const char *format, ...) PRINTF_LIKE(2);
void text_vprintf(Text *text, const char *format, va_list arguments);

/* The text so far, NUL-terminated. Valid until the next append. */
const char *text_string(const Text *text);

/* A formatted string in one step. */
const char *text_format(Arena *arena, const char *format, ...) PRINTF_LIKE(2);

/* FNV-1a, which is the same on every machine. */
uint64_t text_hash(const char *text);

/* "s" unless there is exactly one. */
static inline const char *plural_s(uint64_t count) {
    return count == 1 ? "" : "s";
}

#endif
