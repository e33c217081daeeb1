#include "beam/recorded.h"

#include "beam/container.h"
#include "syntax/token.h"

#include <inttypes.h>
#include <string.h>

enum { MOST_OPTIONS = 1000, DEEPEST_VALUE = 20, LONGEST_VALUE = 100000 };

typedef struct Writer {
    const AtomTable *atoms;
    Text text;
    unsigned depth;
} Writer;

/* Values of macros, written back as source */

static bool write_term(Writer *writer, const Etf *term);

static bool write_items(Writer *writer, const Etf *term, const char *open, const char *close) {
    text_append(&writer->text, open);
    bool is_map = term->kind == ETF_MAP;
    bool is_written = true;
    for (uint32_t i = 0; is_written && i < term->count; i++) {
        const char *separator = is_map && i % 2 ? " => " : ", ";
        text_append(&writer->text, i ? separator : "");
        is_written = write_term(writer, &term->items[i]);
    }
    text_append(&writer->text, close);
    return is_written;
}

static bool write_list(Writer *writer, const Etf *list) {
    const char *characters = list->count ? etf_text(writer->text.arena, list) : NULL;
    if (!characters) {
        return write_items(writer, list, "[", "]");
    }
    Token token = {.kind = TOKEN_STRING,
                   .string = string_of_utf8(writer->text.arena, characters, strlen(characters))};
    token_print(writer->atoms, &token, &writer->text);
    return true;
}

static bool write_by_kind(Writer *writer, const Etf *term) {
    switch (term->kind) {
    case ETF_ATOM:
        atom_print(writer->atoms, term->atom, &writer->text);
        return true;
    case ETF_INTEGER:
        text_printf(&writer->text, "%" PRId64, term->integer);
        return true;
    case ETF_FLOAT:
        text_printf(&writer->text, "%.17e", term->real);
        return true;
    case ETF_TUPLE:
        return write_items(writer, term, "{", "}");
    case ETF_MAP:
        return write_items(writer, term, "#{", "}");
    case ETF_LIST:
        return write_list(writer, term);
    default:
        return false;
    }
}

static bool write_term(Writer *writer, const Etf *term) {
    bool is_written = writer->depth++ < DEEPEST_VALUE && writer->text.length < LONGEST_VALUE &&
                      write_by_kind(writer, term);
    writer->depth--;
    return is_written;
}

/* A value that cannot be written back becomes a call, whose result is not known. */
static const char *macro_value(const AtomTable *atoms, Arena *arena, const Etf *value) {
    Writer writer = {atoms, {.arena = arena}, 0};
    return write_term(&writer, value) ? text_string(&writer.text) : "erlang:binary_to_term(<<>>)";
}

/* Options */

static void add_option(AtomTable *atoms, Arena *arena, const Etf *option, ParseOptions *options) {
    if (option->kind != ETF_TUPLE || option->count < 2 || option->items[0].kind != ETF_ATOM) {
        return;
    }
    const char *key = atom_name(atoms, option->items[0].atom);
    const Etf *value = &option->items[1];
    const char *name = value->kind == ETF_ATOM ? atom_name(atoms, value->atom) : NULL;
    const char *folder = strcmp(key, "i") == 0 ? etf_text(arena, value) : NULL;
    if (folder) {
        VEC_PUSH(arena, &options->include_dirs, folder);
    } else if (name && strcmp(key, "d") == 0) {
        const char *text = option->count > 2 ? macro_value(atoms, arena, &value[1]) : NULL;
        VEC_PUSH(arena, &options->macros, (MacroDefinition){name, text});
    } else if (name && strcmp(key, "parse_transform") == 0) {
        VEC_PUSH(arena, &options->transforms, name);
    }
}

void recorded_options_add(AtomTable *atoms, Arena *arena, const Etf *list, ParseOptions *options) {
    for (uint32_t i = 0; list && list->kind == ETF_LIST && i < list->count && i < MOST_OPTIONS;
         i++) {
        add_option(atoms, arena, &list->items[i], options);
    }
}

bool recorded_options_read(AtomTable *atoms, Arena *arena, const char *path,
                           ParseOptions *options) {
    size_t length = 0;
    const char *problem = NULL;
    const char *bytes = source_read_bytes(arena, path, &length, &problem);
    const Etf *list =
        bytes ? container_options(atoms, arena, (Bytes){(const uint8_t *)bytes, length, false})
              : NULL;
    recorded_options_add(atoms, arena, list, options);
    return list;
}
