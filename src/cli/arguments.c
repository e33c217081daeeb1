#include "cli/arguments.h"

#include "base/spelling.h"

#include <string.h>

typedef VEC(const Option *) Options;

static Options options_of(Arena *arena, const Command *command) {
    Options all = {0};
    for (size_t i = 0; i < COUNT_OF(command->options); i++) {
        for (const Option *option = command->options[i]; option && option->name; option++) {
            VEC_PUSH(arena, &all, option);
        }
    }
    return all;
}

/* Whether the word is this option. If it also holds the value, *value is set. */
static bool matches(const Option *option, const char *word, const char **value) {
    size_t length = strlen(option->name);
    bool is_long = option->name[1] == '-';
    if (strncmp(word, option->name, length) != 0 ||
        (word[length] && is_long && word[length] != '=')) {
        return false;
    }
    *value = word[length] ? word + length + is_long : NULL;
    return true;
}

static const char *describe_unknown(Arena *arena, const Options *options, const char *word) {
    const char *name = arena_string(arena, word, strcspn(word, "="));
    Speller speller = {.word = name};
    speller_offer(&speller, "--help");
    speller_offer(&speller, "--version");
    VEC_EACH (option, options) {
        speller_offer(&speller, (*option)->name);
    }
    VEC_EACH (option, options) {
        if (!speller.best && strlen(name) > 3 &&
            strncmp((*option)->name, name, strlen(name)) == 0) {
            speller.best = (*option)->name;
        }
    }
    /* All short options are spelt nearly alike, so a suggestion would be a guess. */
    return text_format(arena, "unknown option %s%s", name,
                       strlen(name) > 2 ? speller_hint(&speller, arena) : "");
}

static const char *take_option(Arguments *arguments, const Option *option, const char *value,
                               char *const **words) {
    Arena *arena = arguments->arena;
    if (!option->value && value) {
        return text_format(arena, "%s takes no value", option->name);
    }
    if (option->value && !value && **words && strncmp(**words, "--", 2) != 0) {
        value = *(*words)++;
    }
    if (option->value && (!value || !*value)) {
        return text_format(arena, "%s needs a value: %s %s", option->name, option->name,
                           option->value);
    }
    const char *problem = option->take(arguments, value);
    return problem ? text_format(arena, "%s: %s", option->name, problem) : NULL;
}

/* Takes the option at *words, and its value. */
static const char *take_next_option(Arguments *arguments, const Options *options,
                                    char *const **words) {
    const char *word = *(*words)++;
    const char *value = NULL;
    VEC_EACH (option, options) {
        if (matches(*option, word, &value)) {
            return take_option(arguments, *option, value, words);
        }
    }
    return describe_unknown(arguments->arena, options, word);
}

const char *arguments_parse(Arguments *arguments, const Command *command, char *const *words) {
    Options options = options_of(arguments->arena, command);
    const char *problem = NULL;
    for (bool options_ended = false; *words && !problem;) {
        if (!**words) {
            problem = "an argument is empty";
        } else if (options_ended || **words != '-') {
            VEC_PUSH(arguments->arena, &arguments->paths, *words++);
        } else if (strcmp(*words, "--") == 0) {
            options_ended = true;
            words++;
        } else {
            problem = take_next_option(arguments, &options, &words);
        }
    }
    return problem;
}

const char *arguments_choose(Arena *arena, const char *value, const char *const *names,
                             int *index) {
    Text list = {.arena = arena};
    for (int i = 0; names[i]; i++) {
        if (strcmp(value, names[i]) == 0) {
            *index = i;
            return NULL;
        }
        const char *separator = names[i + 1] ? ", " : " or ";
        text_printf(&list, "%s%s", i ? separator : "", names[i]);
    }
    return text_format(arena, "expected %s, not %s", text_string(&list), value);
}

uint32_t arguments_number(const char **text, uint32_t most) {
    uint64_t number = 0;
    for (; **text >= '0' && **text <= '9' && number <= most; ++*text) {
        number = number * 10 + (uint64_t)(**text - '0');
    }
    return number <= most ? (uint32_t)number : 0;
}
