#include "base/utf8.h"

#include <string.h>

/* The size of the well-formed character that starts with a non-ASCII byte, or 0. */
static size_t sequence_size(const uint8_t *bytes, size_t available) {
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    size_t size = 2U + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4 || size > available) {
        return 0;
    }
    for (size_t i = 1; i < size; i++) {
        if (!utf8_is_continuation(bytes[i])) {
            return 0;
        }
    }
    uint32_t value = utf8_next(&bytes);
    return value >= smallest[size] && is_code_point(value) ? size : 0;
}

static bool is_ascii_block(const uint8_t *bytes) {
    uint64_t words[4];
    memcpy(words, bytes, sizeof words);
    return !((words[0] | words[1] | words[2] | words[3]) & 0x8080808080808080U);
}

size_t utf8_valid_length(const uint8_t *bytes, size_t length) {
    enum { BLOCK = 32 };
    size_t at = 0;
    while (at < length) {
        if (length - at >= BLOCK && is_ascii_block(bytes + at)) {
            at += BLOCK;
            continue;
        }
        size_t size = bytes[at] < 0x80 ? 1 : sequence_size(bytes + at, length - at);
        if (!size) {
            break;
        }
        at += size;
    }
    return at;
}
