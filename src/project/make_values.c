#include "project/make_values.h"

#include "base/path.h"

#include <string.h>

enum { DEEPEST_REFERENCE = 30, MOST_WORK = 1 << 22 };

const char *make_value(const MakeValues *values, const char *name) {
    return intmap_get_pointer(values->table, atom_of(values->atoms, values->arena, name));
}

void make_assign(MakeValues *values, const char *name, const char *text) {
    values->work += strlen(text);
    intmap_put_pointer(values->table, atom_of(values->atoms, values->arena, name),
                       values->work > MOST_WORK ? MAKE_UNKNOWN : text);
}

Names make_words(Arena *arena, const char *text) {
    Names words = {0};
    while (*(text += strspn(text, " \t"))) {
        size_t length = strcspn(text, " \t");
        VEC_PUSH(arena, &words, arena_string(arena, text, length));
        text += length;
    }
    return words;
}

size_t make_span_to(const char *text, char stop) {
    size_t length = 0;
    for (int depth = 0; text[length] && (depth > 0 || text[length] != stop); length++) {
        depth += (text[length] == '(' || text[length] == '{') -
                 (text[length] == ')' || text[length] == '}');
    }
    return length;
}

/* Functions */

static bool is_among(MakeValues *values, const Names *patterns, const char *word) {
    values->work += patterns->count;
    for (uint32_t i = 0; i < patterns->count && values->work <= MOST_WORK; i++) {
        if (strcmp(patterns->items[i], word) == 0) {
            return true;
        }
    }
    return false;
}

static const char *filter(MakeValues *values, const char *arguments) {
    size_t length = make_span_to(arguments, ',');
    const char *wanted = make_expand(values, arena_string(values->arena, arguments, length));
    const char *text = make_expand(values, arguments + length + (arguments[length] == ','));
    if (strpbrk(wanted, "%" MAKE_UNKNOWN) || strpbrk(text, MAKE_UNKNOWN)) {
        return MAKE_UNKNOWN;
    }
    Names patterns = make_words(values->arena, wanted);
    Names words = make_words(values->arena, text);
    Text out = {.arena = values->arena};
    VEC_EACH (word, &words) {
        if (is_among(values, &patterns, *word)) {
            text_printf(&out, out.length ? " %s" : "%s", *word);
        }
    }
    return text_string(&out);
}

/* What a function makes of one of its words: NULL to drop it. */
static const char *apply_to_word(const MakeValues *values, const char *function, const char *word,
                                 bool is_last) {
    if (strcmp(function, "dir") == 0) {
        return text_format(values->arena, "%s/", path_parent(values->arena, word));
    }
    if (strcmp(function, "notdir") == 0) {
        return path_file_name(word);
    }
    if (strcmp(function, "abspath") == 0 || strcmp(function, "realpath") == 0) {
        return path_resolve(values->arena, path_join(values->arena, values->folder, word));
    }
    if (strcmp(function, "lastword") == 0) {
        return is_last ? word : NULL;
    }
    return strcmp(function, "strip") == 0 ? word : MAKE_UNKNOWN;
}

static const char *call(MakeValues *values, const char *function, const char *arguments) {
    if (strcmp(function, "filter") == 0) {
        return filter(values, arguments);
    }
    Names words = make_words(values->arena, make_expand(values, arguments));
    Text out = {.arena = values->arena};
    VEC_EACH (word, &words) {
        const char *result = apply_to_word(values, function, *word, word == &VEC_LAST(&words));
        if (result) {
            text_printf(&out, out.length ? " %s" : "%s", result);
        }
    }
    return text_string(&out);
}

/* Expansion */

static const char *expand_reference(MakeValues *values, const char *inside) {
    size_t length = make_span_to(inside, ' ');
    if (inside[length]) {
        return call(values, arena_string(values->arena, inside, length), inside + length + 1);
    }
    const char *name = make_expand(values, inside);
    if (strpbrk(name, ":" MAKE_UNKNOWN)) {
        return MAKE_UNKNOWN;
    }
    const char *value = make_value(values, name);
    return value ? make_expand(values, value) : "";
}

/* Appends what the `$` at the start of the text stands for. Returns the text after it. */
static const char *expand_dollar(MakeValues *values, const char *text, Text *out) {
    if (text[1] != '(' && text[1] != '{') {
        text_append(out, MAKE_UNKNOWN);
        return text + 1 + (text[1] != '\0');
    }
    size_t length = make_span_to(text + 2, text[1] == '(' ? ')' : '}');
    text_append(out, expand_reference(values, arena_string(values->arena, text + 2, length)));
    return text + 2 + length + (text[2 + length] != '\0');
}

const char *make_expand(MakeValues *values, const char *text) {
    values->work += strlen(text) + 1;
    if (values->work > MOST_WORK || values->depth == DEEPEST_REFERENCE) {
        return MAKE_UNKNOWN;
    }
    values->depth++;
    Text out = {.arena = values->arena};
    while (*text) {
        size_t plain = strcspn(text, "$");
        text_append_bytes(&out, text, plain);
        text = text[plain] ? expand_dollar(values, text + plain, &out) : text + plain;
    }
    values->depth--;
    return text_string(&out);
}
