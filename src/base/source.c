#include "base/source.h"

#include "base/files.h"
#include "base/text.h"
#include "base/utf8.h"
#include "base/vec.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

/* Reading */

bool source_is_missing(const char *problem) {
    return problem && strcmp(problem, file_problem(ENOENT)) == 0;
}

static const char *check_size(Arena *arena, uint64_t size) {
    if (size <= (uint64_t)SOURCE_MAX_MEGABYTES << 20) {
        return NULL;
    }
    return text_format(arena, "the file is larger than the limit of %d MB", SOURCE_MAX_MEGABYTES);
}

static const char *measure(Arena *arena, const char *path, size_t *size) {
    struct stat status;
    if (stat(path, &status) != 0) {
        int error = errno;
        bool dangles = error == ENOENT && lstat(path, &status) == 0;
        return dangles ? "it is a link to a file that does not exist" : file_problem(error);
    }
    if (!S_ISREG(status.st_mode)) {
        return S_ISDIR(status.st_mode) ? "it is a folder" : "it is not a regular file";
    }
    *size = (size_t)status.st_size;
    return check_size(arena, (uint64_t)status.st_size);
}

/* Reads up to *size bytes, and lowers *size if the file has shrunk. */
static const char *fill(const char *path, char *bytes, size_t *size) {
    int file = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (file < 0) {
        return file_problem(errno);
    }
    const char *problem = NULL;
    for (size_t done = 0; done < *size && !problem;) {
        ssize_t count = read(file, bytes + done, *size - done);
        if (count > 0) {
            done += (size_t)count;
        } else if (count == 0) {
            *size = done;
        } else if (errno != EINTR) {
            problem = file_problem(errno);
        }
    }
    close(file);
    return problem;
}

char *source_read_bytes(Arena *arena, const char *path, size_t *length, const char **problem) {
    *length = 0;
    *problem = measure(arena, path, length);
    if (*problem) {
        return NULL;
    }
    char *bytes = arena_take(arena, *length + 1); /* first, so that no open file can leak */
    *problem = fill(path, bytes, length);
    bytes[*length] = '\0';
    return *problem ? NULL : bytes;
}

/* Decoding */

static bool starts_with(const char *bytes, size_t length, const char *prefix) {
    return length >= strlen(prefix) && memcmp(bytes, prefix, strlen(prefix)) == 0;
}

/* What follows `coding:` or `coding=` in a comment on one of the first two lines, or "". */
static const char *declared_coding(const char *text) {
    bool in_comment = false;
    for (int line = 0; *text && line < 2; text++) {
        line += *text == '\n';
        in_comment = *text == '%' || (in_comment && *text != '\n');
        if (in_comment && strncmp(text, "coding", strlen("coding")) == 0) {
            const char *sign = text + strlen("coding");
            sign += strspn(sign, " \t");
            if (*sign == ':' || *sign == '=') {
                return sign + 1 + strspn(sign + 1, " \t");
            }
        }
    }
    return "";
}

static bool declares(const char *text, const char *coding) {
    return strncasecmp(declared_coding(text), coding, strlen(coding)) == 0;
}

/* Without a byte-order mark, UTF-16 shows in the zero bytes of its first two characters. */
static Encoding marked_encoding(const char *bytes, size_t length) {
    bool even = length >= 4 && length % 2 == 0;
    if (starts_with(bytes, length, "\xEF\xBB\xBF")) {
        return ENCODING_UTF8_BOM;
    }
    if (starts_with(bytes, length, "\xFF\xFE") || (even && bytes[0] && !bytes[1] && !bytes[3])) {
        return ENCODING_UTF16_LE;
    }
    if (starts_with(bytes, length, "\xFE\xFF") || (even && bytes[1] && !bytes[0] && !bytes[2])) {
        return ENCODING_UTF16_BE;
    }
    return ENCODING_UTF8;
}

static uint32_t utf16_unit(const char *bytes, Encoding encoding) {
    bool big = encoding == ENCODING_UTF16_BE;
    return (uint32_t)(uint8_t)bytes[!big] << 8 | (uint8_t)bytes[big];
}

static const char *from_utf16(Text *text, Encoding encoding) {
    Text out = {.arena = text->arena};
    text_append(&out, "");
    if (text->length % 2) {
        return "the file is UTF-16, but ends in the middle of a character";
    }
    for (size_t at = 0; at < text->length; at += 2) {
        uint32_t value = utf16_unit(text->bytes + at, encoding);
        uint32_t low = at + 2 < text->length ? utf16_unit(text->bytes + at + 2, encoding) : 0;
        if (value >> 10 == 0xD800 >> 10 && low >> 10 == 0xDC00 >> 10) {
            value = 0x10000 + ((value & 0x3FF) << 10) + (low & 0x3FF);
            at += 2;
        }
        if (!value || !is_code_point(value)) {
            return "the file starts like UTF-16 text, but is not valid UTF-16";
        }
        if (at || value != 0xFEFF) {
            text_append_char(&out, value);
        }
    }
    *text = out;
    return NULL;
}

static const char *from_latin1(Text *text) {
    if (memchr(text->bytes, '\0', text->length)) {
        return "the file holds binary data, not text";
    }
    Text out = {.arena = text->arena};
    for (size_t at = 0; at < text->length; at++) {
        text_append_char(&out, (uint8_t)text->bytes[at]);
    }
    *text = out;
    return NULL;
}

static const char *describe_bad_utf8(const Text *text, size_t offset) {
    unsigned line = 1;
    for (size_t at = 0; at < offset; at++) {
        line += text->bytes[at] == '\n';
    }
    return text_format(text->arena, "the file is marked as UTF-8, but line %u is not valid UTF-8",
                       line);
}

/* Replaces the text by its UTF-8, or returns a problem. */
static const char *transcode(Text *text, Encoding *encoding) {
    *encoding = marked_encoding(text->bytes, text->length);
    if (*encoding == ENCODING_UTF16_LE || *encoding == ENCODING_UTF16_BE) {
        return from_utf16(text, *encoding);
    }
    bool marked = *encoding == ENCODING_UTF8_BOM;
    text->bytes += marked ? 3 : 0;
    text->length -= marked ? 3 : 0;
    if (marked || !(declares(text->bytes, "latin-1") || declares(text->bytes, "latin1"))) {
        size_t valid = utf8_valid_length((const uint8_t *)text->bytes, text->length);
        if (valid == text->length) {
            return NULL;
        }
        if (marked || declares(text->bytes, "utf-8") || declares(text->bytes, "utf8")) {
            return describe_bad_utf8(text, valid);
        }
    }
    *encoding = ENCODING_LATIN1;
    return from_latin1(text);
}

/* A file with only carriage returns gets newlines, or its first comment would never end. */
static void mend_line_endings(char *text, size_t length) {
    if (!memchr(text, '\n', length)) {
        for (size_t at = 0; at < length; at++) {
            text[at] = (char)(text[at] == '\r' ? '\n' : text[at]);
        }
    }
}

static Source *index_lines(Arena *arena, const char *path, const char *text, size_t length) {
    enum { SHORT_LINE = 28 }; /* so that the first guess is nearly always enough */
    VEC(uint32_t) starts = {.capacity = (uint32_t)(length / SHORT_LINE + 1)};
    starts.items = arena_take(arena, starts.capacity * sizeof *starts.items);
    for (const char *line = text; line;) {
        VEC_PUSH(arena, &starts, (uint32_t)(line - text));
        const char *end = memchr(line, '\n', length - (size_t)(line - text));
        line = end ? end + 1 : NULL;
    }
    Source *source = NEW(arena, Source);
    *source = (Source){.path = arena_string(arena, path, strlen(path)),
                       .text = text,
                       .length = (uint32_t)length,
                       .line_starts = starts.items,
                       .line_count = starts.count};
    return source;
}

static const Source *decode_in_place(Text text, const char *path, const char **problem) {
    Encoding encoding = ENCODING_UTF8;
    *problem = transcode(&text, &encoding);
    if (*problem) {
        return NULL;
    }
    mend_line_endings(text.bytes, text.length);
    Source *source = index_lines(text.arena, path, text_string(&text), text.length);
    source->encoding = encoding;
    return source;
}

const Source *source_read(Arena *arena, const char *path, const char **problem) {
    Text text = {.arena = arena};
    text.bytes = source_read_bytes(arena, path, &text.length, problem);
    return text.bytes ? decode_in_place(text, path, problem) : NULL;
}

const Source *source_decode(Arena *arena, const char *path, const char *bytes, size_t length,
                            const char **problem) {
    *problem = check_size(arena, length);
    if (*problem) {
        return NULL;
    }
    Text text = {.arena = arena, .bytes = arena_string(arena, bytes, length), .length = length};
    return decode_in_place(text, path, problem);
}

const Source *source_of_text(Arena *arena, const char *path, const char *text) {
    return index_lines(arena, path, text, strlen(text));
}

/* Places */

uint32_t source_line_number(const Source *source, uint32_t offset) {
    uint32_t low = 1;
    uint32_t high = source->line_count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (source->line_starts[middle] <= offset) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

Position source_position(const Source *source, uint32_t offset) {
    Position position = {source_line_number(source, offset), 1};
    for (uint32_t at = source->line_starts[position.line - 1]; at < offset && at < source->length;
         at++) {
        position.column += !utf8_is_continuation((uint8_t)source->text[at]);
    }
    return position;
}

Span source_line(const Source *source, uint32_t line) {
    if (line == 0 || line > source->line_count) {
        return (Span){source, source->length, source->length};
    }
    uint32_t start = source->line_starts[line - 1];
    uint32_t end = line < source->line_count ? source->line_starts[line] - 1 : source->length;
    return (Span){source, start, end - (end > start && source->text[end - 1] == '\r')};
}

bool span_is_side_car(Span span) {
    const char *dot = span.source ? strrchr(span.source->path, '.') : NULL;
    return dot && strcmp(dot, ".spec") == 0;
}
