/* Untrusted bytes: reading them without running off the end, and unpacking them within a limit. */
#ifndef SOFTCHECK_BEAM_BYTES_H
#define SOFTCHECK_BEAM_BYTES_H

#include "base/arena.h"

#include <stdint.h>

enum { BEAM_MAX_MEGABYTES = 64 };

typedef struct Bytes {
    const uint8_t *at;
    size_t length;
    bool overrun; /* something was asked for that is not there */
} Bytes;

/* Removes the first `length` bytes. If there are fewer, the result is empty. */
static inline Bytes bytes_take(Bytes *bytes, uint64_t length) {
    if (length > bytes->length) {
        *bytes = (Bytes){bytes->at, 0, true};
        return *bytes;
    }
    Bytes taken = {bytes->at, (size_t)length, false};
    bytes->at += length;
    bytes->length -= length;
    return taken;
}

/* Removes a big-endian number of `size` bytes. */
static inline uint64_t bytes_number(Bytes *bytes, size_t size) {
    Bytes digits = bytes_take(bytes, size);
    uint64_t value = 0;
    for (size_t i = 0; i < digits.length; i++) {
        value = value << 8 | digits.at[i];
    }
    return value;
}

/* Removes `prefix` if the bytes start with it. */
bool bytes_skip(Bytes *bytes, const char *prefix);

/* Replaces zlib or gzip data by the `size` bytes that it should hold. Returns a problem, or NULL.
 */
const char *bytes_unpack(Arena *arena, Bytes *bytes, uint64_t size);

#endif
