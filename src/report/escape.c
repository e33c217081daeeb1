#include "report/escape.h"

#include "base/utf8.h"
#include "base/vec.h"

#include <string.h>

enum { TAB_STOP = 8, REPLACEMENT_CHARACTER = 0xFFFD };

typedef struct Character {
    uint32_t value; /* the byte itself if it is stray */
    bool is_stray;  /* not part of valid UTF-8 */
} Character;

static Character next_character(const char **text) {
    const uint8_t *bytes = (const uint8_t *)*text;
    bool is_stray = *bytes >= 0x80 && !utf8_valid_length(bytes, strnlen(*text, 4));
    Character character = {is_stray ? *bytes++ : utf8_next(&bytes), is_stray};
    *text = (const char *)bytes;
    return character;
}

typedef struct Range {
    uint32_t first, last;
} Range;

static bool is_among(uint32_t value, const Range *ranges, size_t count) {
    for (size_t i = 0; i < count && value >= ranges[i].first; i++) {
        if (value <= ranges[i].last) {
            return true;
        }
    }
    return false;
}

/* Control characters, line separators, and those that change the direction of writing. */
static bool is_unsafe(Character character) {
    static const Range unsafe[] = {{0x00, 0x1F},     {0x7F, 0x9F},     {0x061C, 0x061C},
                                   {0x200E, 0x200F}, {0x2028, 0x202E}, {0x2066, 0x2069}};
    return character.is_stray || is_among(character.value, unsafe, COUNT_OF(unsafe));
}

/* The main blocks of combining and of wide characters. wcwidth would depend on the locale. */
static size_t width_of(uint32_t value) {
    static const Range combining[] = {{0x0300, 0x036F}, {0x1AB0, 0x1AFF}, {0x200B, 0x200D},
                                      {0x20D0, 0x20FF}, {0xFE00, 0xFE0F}, {0xFEFF, 0xFEFF}};
    static const Range wide[] = {{0x1100, 0x115F},   {0x2E80, 0xA4CF},  {0xAC00, 0xD7A3},
                                 {0xF900, 0xFAFF},   {0xFF00, 0xFF60},  {0x1F300, 0x1F6FF},
                                 {0x1F900, 0x1FAFF}, {0x20000, 0x3FFFD}};
    return 1 + is_among(value, wide, COUNT_OF(wide)) -
           is_among(value, combining, COUNT_OF(combining));
}

/* Returns the width of what it wrote. */
static size_t append_visibly(Text *out, Character character) {
    if (!is_unsafe(character)) {
        text_append_char(out, character.value);
        return width_of(character.value);
    }
    size_t before = out->length;
    text_printf(out, "\\x{%02X}", character.value);
    return out->length - before;
}

void escape_plain(Text *out, const char *text) {
    while (*text) {
        append_visibly(out, next_character(&text));
    }
}

size_t escape_source(Text *out, const char *text, size_t column) {
    while (*text) {
        Character character = next_character(&text);
        if (character.value == '\t') {
            size_t spaces = TAB_STOP - column % TAB_STOP;
            text_printf(out, "%*s", (int)spaces, "");
            column += spaces;
        } else {
            column += append_visibly(out, character);
        }
    }
    return column;
}

void escape_json(Text *out, const char *text) {
    if (!text) {
        text_append(out, "null");
        return;
    }
    text_append(out, "\"");
    while (*text) {
        Character character = next_character(&text);
        if (is_unsafe(character)) {
            text_printf(out, "\\u%04x",
                        character.is_stray ? REPLACEMENT_CHARACTER : character.value);
        } else {
            text_append(out, character.value == '"' || character.value == '\\' ? "\\" : "");
            text_append_char(out, character.value);
        }
    }
    text_append(out, "\"");
}

void escape_workflow(Text *out, const char *text, bool is_property) {
    while (*text) {
        if (strchr(is_property ? "%\r\n:," : "%\r\n", *text)) {
            text_printf(out, "%%%02X", (unsigned)*text++);
        } else {
            append_visibly(out, next_character(&text));
        }
    }
}

void escape_uri(Text *out, const char *path) {
    static const char unreserved[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-._~/";
    text_append(out, *path == '/' ? "file://" : "");
    for (; *path; path++) {
        text_printf(out, strchr(unreserved, *path) ? "%c" : "%%%02X", (unsigned char)*path);
    }
}
