#include "beam/bytes.h"

#include "base/text.h"

#include <string.h>
#define ZLIB_CONST
#include <zlib.h>

bool bytes_skip(Bytes *bytes, const char *prefix) {
    size_t length = strlen(prefix);
    bool found = bytes->length >= length && memcmp(bytes->at, prefix, length) == 0;
    bytes_take(bytes, found ? length : 0);
    return found;
}

const char *bytes_unpack(Arena *arena, Bytes *bytes, uint64_t size) {
    enum { ZLIB_OR_GZIP = MAX_WBITS + 32 };
    if (size > (uint64_t)BEAM_MAX_MEGABYTES << 20) {
        return text_format(arena, "it unpacks to more than the limit of %d MB", BEAM_MAX_MEGABYTES);
    }
    uint8_t *unpacked = arena_take(arena, (size_t)size + 1);
    z_stream stream = {.next_in = bytes->at,
                       .avail_in = (uInt)bytes->length,
                       .next_out = unpacked,
                       .avail_out = (uInt)size};
    int status = inflateInit2(&stream, ZLIB_OR_GZIP);
    if (status == Z_OK) {
        status = inflate(&stream, Z_FINISH);
        inflateEnd(&stream);
    }
    if (status == Z_MEM_ERROR) {
        arena_exhausted(arena);
    }
    *bytes = (Bytes){unpacked, stream.total_out, false};
    return status == Z_STREAM_END ? NULL : "its compressed data is damaged";
}
