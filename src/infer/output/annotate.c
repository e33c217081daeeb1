#include "infer/output/annotate.h"

#include "base/intmap.h"
#include "base/utf8.h"

#include <string.h>

typedef struct Editor {
    const Source *source;
    const char *bytes, *end; /* what is still to be copied from the file */
    uint32_t offset;         /* the same place in the decoded text */
    const char *line_ending;
    Text out;
} Editor;

static size_t encoded_length(Encoding encoding, const char *text, uint32_t length) {
    if (encoding == ENCODING_UTF8 || encoding == ENCODING_UTF8_BOM) {
        return length;
    }
    size_t total = 0;
    for (const uint8_t *at = (const uint8_t *)text; at < (const uint8_t *)text + length;) {
        uint32_t code = utf8_next(&at);
        uint32_t in_utf16 = code > 0xFFFF ? 4 : 2;
        total += encoding == ENCODING_LATIN1 ? 1 : in_utf16;
    }
    return total;
}

static void put_unit(Editor *e, uint32_t unit) {
    bool is_big = e->source->encoding == ENCODING_UTF16_BE;
    char bytes[] = {(char)(is_big ? unit >> 8 : unit), (char)(is_big ? unit : unit >> 8)};
    text_append_bytes(&e->out, bytes, e->source->encoding == ENCODING_LATIN1 ? 1 : 2);
}

/* A character that Latin-1 lacks can only stand in a quoted atom, where it can be escaped. */
static void put_character(Editor *e, uint32_t code) {
    Encoding encoding = e->source->encoding;
    if (encoding == ENCODING_UTF8 || encoding == ENCODING_UTF8_BOM) {
        text_append_char(&e->out, code);
    } else if (encoding == ENCODING_LATIN1 && code > 0xFF) {
        text_printf(&e->out, "\\x{%X}", code);
    } else if (code > 0xFFFF) {
        put_unit(e, 0xD800 + ((code - 0x10000) >> 10));
        put_unit(e, 0xDC00 + (code & 0x3FF));
    } else {
        put_unit(e, code);
    }
}

static void insert(Editor *e, const char *lines) {
    for (const uint8_t *at = (const uint8_t *)lines; *at;) {
        uint32_t code = utf8_next(&at);
        for (const char *ending = e->line_ending; code == '\n' && *ending; ending++) {
            put_character(e, (uint8_t)*ending);
        }
        if (code != '\n') {
            put_character(e, code);
        }
    }
}

static void copy_bytes(Editor *e, size_t length) {
    text_append_bytes(&e->out, e->bytes, length);
    e->bytes += length;
}

static void copy_to(Editor *e, uint32_t offset) {
    const Source *source = e->source;
    copy_bytes(e, encoded_length(source->encoding, source->text + e->offset, offset - e->offset));
    e->offset = offset;
}

static const char *line_ending_of(const Source *source, const char *bytes, size_t length) {
    const char *newline = strchr(source->text, '\n');
    if (newline && !memchr(bytes, '\n', length)) {
        return "\r";
    }
    return newline && newline > source->text && newline[-1] == '\r' ? "\r\n" : "\n";
}

static const char *open_editor(Editor *e, Arena *arena, const Source *source) {
    const char *problem = NULL;
    size_t length = 0;
    const char *bytes = source_read_bytes(arena, source->path, &length, &problem);
    const Source *now = bytes ? source_decode(arena, source->path, bytes, length, &problem) : NULL;
    if (!now || now->encoding != source->encoding || strcmp(now->text, source->text) != 0) {
        return problem ? problem : "it has changed since it was read";
    }
    *e = (Editor){source,          bytes, bytes + length, 0, line_ending_of(source, bytes, length),
                  {.arena = arena}};
    size_t byte_order_mark =
        length - encoded_length(source->encoding, source->text, source->length);
    copy_bytes(e, byte_order_mark);
    return NULL;
}

static Edit finish(Editor *e) {
    copy_bytes(e, (size_t)(e->end - e->bytes));
    return (Edit){e->out.bytes, e->out.length, NULL};
}

uint32_t annotate_place(const Source *source, uint32_t function) {
    uint32_t start = source->line_starts[source_line_number(source, function) - 1];
    return strspn(source->text + start, " \t") >= function - start ? start : function;
}

Edit annotate_source(Arena *arena, const Source *source, const Draft *draft) {
    Editor editor;
    const char *problem = open_editor(&editor, arena, source);
    IntMap *given = intmap_new(arena);
    for (uint32_t i = 0; !problem && i < draft->specs.count; i++) {
        const DraftedSpec *spec = &draft->specs.items[i];
        uint32_t place = annotate_place(source, spec->start);
        Text lines = {.arena = arena};
        spec_text_append(&lines, &spec->forms[spec->form], given);
        copy_to(&editor, place > editor.offset ? place : editor.offset);
        insert(&editor, text_string(&lines));
    }
    return problem ? (Edit){.problem = problem} : finish(&editor);
}

Edit annotate_end(Arena *arena, const Source *source, const char *lines) {
    Editor editor;
    const char *problem = open_editor(&editor, arena, source);
    if (problem) {
        return (Edit){.problem = problem};
    }
    copy_to(&editor, source->length);
    insert(&editor, source->length && source->text[source->length - 1] != '\n' ? "\n\n" : "\n");
    insert(&editor, lines);
    return finish(&editor);
}
