#include "project/erlc_flags.h"

#include "project/make_values.h"

#include <string.h>

/* Splits off one word as the shell would, and moves *text past it. "" at the end. */
static const char *next_word(Arena *arena, const char **text) {
    Text word = {.arena = arena};
    char quote = '\0';
    const char *at = *text + strspn(*text, " \t");
    for (; *at && (quote || !strchr(" \t", *at)); at++) {
        if (*at == quote) {
            quote = '\0';
        } else if (!quote && (*at == '\'' || *at == '"')) {
            quote = *at;
        } else {
            at += *at == '\\' && quote != '\'' && at[1];
            text_append_bytes(&word, at, 1);
        }
    }
    *text = at;
    return text_string(&word);
}

static void add_macro(Arena *arena, Recipe *recipe, const char *definition) {
    size_t length = strcspn(definition, "=");
    bool has_value = definition[length] && definition[length + 1];
    VEC_PUSH(arena, &recipe->macros,
             (MacroDefinition){arena_string(arena, definition, length),
                               has_value ? definition + length + 1 : NULL});
}

static void add_term(const RecipeRequest *request, Recipe *recipe, const char *text) {
    Arena *arena = request->reader.arena;
    Findings ignored = {.arena = arena};
    const Source *source = source_of_text(arena, "Makefile", text_format(arena, "%s.", text));
    Terms options = terms_of_file(arena, parse_terms(request->reader.atoms, source, &ignored));
    recipe_add_options(request, recipe, &options);
}

void erlc_flags_add(const RecipeRequest *request, Recipe *recipe, const char *flags) {
    Arena *arena = request->reader.arena;
    while (*flags) {
        const char *word = next_word(arena, &flags);
        bool takes_value = word[0] == '-' && (word[1] == 'I' || word[1] == 'D');
        const char *value = takes_value ? word + 2 : word;
        value = takes_value && !*value ? next_word(arena, &flags) : value;
        if (!*value || strpbrk(value, MAKE_UNKNOWN)) {
            continue;
        }
        if (takes_value && word[1] == 'I') {
            VEC_PUSH(arena, &recipe->include_dirs, value);
        } else if (takes_value) {
            add_macro(arena, recipe, value);
        } else if (word[0] == '+') {
            add_term(request, recipe, word + 1);
        }
    }
}
