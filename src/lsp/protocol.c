#include "lsp/protocol.h"

#include "base/text.h"
#include "base/utf8.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char *after_prefix(const char *text, const char *prefix) {
    return strncasecmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

/* Editors write file:///a, file://localhost/a and file:/a. */
static const char *escaped_path(const char *uri) {
    const char *path = after_prefix(uri, "file://localhost");
    path = path ? path : after_prefix(uri, "file://");
    path = path ? path : after_prefix(uri, "file:");
    return path && *path == '/' ? path : NULL;
}

const char *protocol_path(Arena *arena, const char *uri) {
    const char *at = escaped_path(uri);
    if (!at) {
        return NULL;
    }
    Text path = {.arena = arena};
    for (; *at; at++) {
        char byte = *at;
        if (byte == '%' && isxdigit((uint8_t)at[1]) && isxdigit((uint8_t)at[2])) {
            byte = (char)strtol((char[]){at[1], at[2], '\0'}, NULL, 16);
            at += 2;
        }
        if (!byte) {
            return NULL;
        }
        text_append_bytes(&path, &byte, 1);
    }
    return text_string(&path);
}

/* A character's code units are all counted at its first byte. */
static uint32_t utf16_units(char byte) {
    return utf8_is_continuation((uint8_t)byte) ? 0 : 1 + ((uint8_t)byte >= 0xF0);
}

uint32_t protocol_offset(const Source *source, const json_t *position) {
    json_int_t number = json_integer_value(json_object_get(position, "line"));
    json_int_t column = json_integer_value(json_object_get(position, "character"));
    if (number < 0 || number >= source->line_count) {
        return number < 0 ? 0 : source->length;
    }
    Span line = source_line(source, (uint32_t)number + 1);
    uint32_t at = line.start;
    for (; at < line.end && utf16_units(source->text[at]) <= column; at++) {
        column -= utf16_units(source->text[at]);
    }
    return at;
}

static json_t *position_of(const Source *source, uint32_t offset) {
    uint32_t number = source_line_number(source, offset);
    Span line = source_line(source, number);
    json_int_t column = 0;
    for (uint32_t at = line.start; at < offset && at < line.end; at++) {
        column += utf16_units(source->text[at]);
    }
    return json_pack("{sI sI}", "line", (json_int_t)number - 1, "character", column);
}

json_t *protocol_range(Span span) {
    return json_pack("{so so}", "start", position_of(span.source, span.start), "end",
                     position_of(span.source, span.end));
}

json_t *protocol_string(Arena *arena, const char *text) {
    Text clean = {.arena = arena};
    for (const char *end = text + strlen(text); text < end;) {
        size_t valid = utf8_valid_length((const uint8_t *)text, (size_t)(end - text));
        text_append_bytes(&clean, text, valid);
        text += valid;
        if (text < end) {
            text_append_char(&clean, 0xFFFD);
            text++;
        }
    }
    return json_string(text_string(&clean));
}

static void release(void *value) {
    json_decref(value);
}

json_t *protocol_hold(Arena *arena, json_t *value) {
    if (!value) {
        arena_exhausted(arena);
    }
    arena_on_free(arena, release, value);
    return value;
}

void protocol_append(Arena *arena, json_t *array, json_t *item) {
    if (json_array_append_new(array, item) != 0) {
        arena_exhausted(arena);
    }
}

json_t *protocol_array_at(Arena *arena, json_t *object, const char *key) {
    if (!json_object_get(object, key) &&
        json_object_set_new_nocheck(object, key, json_array()) != 0) {
        arena_exhausted(arena);
    }
    return json_object_get(object, key);
}
