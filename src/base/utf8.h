/* Reading text that is known to be valid UTF-8, as every Source and every atom's name is. */
#ifndef SOFTCHECK_BASE_UTF8_H
#define SOFTCHECK_BASE_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

static inline bool utf8_is_continuation(uint8_t byte) {
    return (byte & 0xC0) == 0x80;
}

static inline bool is_code_point(uint32_t value) {
    return value < 0xD800 || (value > 0xDFFF && value <= 0x10FFFF);
}

/* The character at *cursor, which moves past it. */
static inline uint32_t utf8_next(const uint8_t **cursor) {
    uint32_t value = *(*cursor)++;
    if (value < 0x80) {
        return value;
    }
    int more = 1 + (value >= 0xE0) + (value >= 0xF0);
    value &= 0x3FU >> more;
    while (more--) {
        value = value << 6 | (*(*cursor)++ & 0x3FU);
    }
    return value;
}

/* How many of the leading bytes are valid UTF-8. */
size_t utf8_valid_length(const uint8_t *bytes, size_t length);

#endif
