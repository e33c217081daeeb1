#include "project/config.h"

#include "base/files.h"
#include "base/path.h"
#include "base/spelling.h"
#include "project/platform.h"
#include "syntax/token.h"

#include <string.h>

typedef struct ConfigReader {
    AtomTable *atoms;
    Arena *arena;
    Findings *findings;
    const Otp *otp;
    Config *config;
} ConfigReader;

/* Terms */

static uint32_t list_length(const Ast *term) {
    return term->kind == AST_LIST ? term->count - 1 : 0;
}

/* An atom or a string as text; NULL for any other term. */
static const char *text_of(const ConfigReader *reader, const Ast *term) {
    if (term->kind == AST_STRING) {
        return string_to_utf8(reader->arena, term->string);
    }
    return term->kind == AST_ATOM ? atom_name(reader->atoms, term->atom) : NULL;
}

/* The key of `{key, Value, ...}`, or "". */
static const char *key_of(const ConfigReader *reader, const Ast *term) {
    bool is_entry = term->kind == AST_TUPLE && term->count >= 2 && term->kids[0]->kind == AST_ATOM;
    return is_entry ? text_of(reader, term->kids[0]) : "";
}

static bool has_key(const ConfigReader *reader, const Ast *term, const char *key) {
    return strcmp(key_of(reader, term), key) == 0;
}

/* A folder is a string, or a string with options: `{"src", [{recursive, true}]}`. */
static void add_folder(const ConfigReader *reader, Paths *folders, const Ast *term) {
    const char *folder =
        text_of(reader, term->kind == AST_TUPLE && term->count ? term->kids[0] : term);
    if (folder) {
        VEC_PUSH(reader->arena, folders, folder);
    }
}

static void add_folders(const ConfigReader *reader, Paths *folders, const Ast *list) {
    for (uint32_t i = 0; i < list_length(list); i++) {
        add_folder(reader, folders, list->kids[i]);
    }
}

/* erl_opts */

/* The option's name for the macro stands at `index`, and its value, if any, after that. */
static void add_macro(const ConfigReader *reader, CompilerOptions *options, const Ast *option,
                      uint32_t index) {
    MacroDefinition macro = {index < option->count ? text_of(reader, option->kids[index]) : NULL,
                             NULL};
    if (index + 1 < option->count) {
        Span span = option->kids[index + 1]->span;
        macro.value =
            arena_string(reader->arena, span.source->text + span.start, span.end - span.start);
    }
    if (macro.name) {
        VEC_PUSH(reader->arena, &options->macros, macro);
    }
}

static bool is_this_platform(const ConfigReader *reader, const Ast *pattern) {
    const char *text = text_of(reader, pattern);
    const char *platform = platform_name(reader->arena, reader->otp);
    PlatformMatch match = text ? platform_match(reader->arena, platform, text) : PLATFORM_DIFFERS;
    if (match == PLATFORM_UNDECIDED) {
        finding_add(reader->findings, CODE_SYNTAX, SEVERITY_NOTE, pattern->span,
                    "softcheck cannot match this pattern, so its macro is left undefined")
            ->help = "if the macro applies here, define it with -D";
    }
    return match == PLATFORM_MATCHES;
}

static void read_erl_opts(const ConfigReader *reader, CompilerOptions *options, const Ast *list) {
    for (uint32_t i = 0; i < list_length(list); i++) {
        const Ast *option = list->kids[i];
        if (has_key(reader, option, "i")) {
            add_folder(reader, &options->include_dirs, option->kids[1]);
        } else if (has_key(reader, option, "d")) {
            add_macro(reader, options, option, 1);
        } else if (has_key(reader, option, "platform_define") &&
                   is_this_platform(reader, option->kids[1])) {
            add_macro(reader, options, option, 2);
        } else if (has_key(reader, option, "src_dirs") && options == &reader->config->compiler) {
            add_folders(reader, &reader->config->source_dirs, option->kids[1]);
        }
    }
}

/* The value under `key` in a list of entries; NULL if there is none, or no list. */
static const Ast *look_up(const ConfigReader *reader, const Ast *list, const char *key) {
    for (uint32_t i = 0; list && i < list_length(list); i++) {
        if (has_key(reader, list->kids[i], key)) {
            return list->kids[i]->kids[1];
        }
    }
    return NULL;
}

static void read_profiles(const ConfigReader *reader, const Ast *profiles) {
    const Ast *erl_opts = look_up(reader, look_up(reader, profiles, "test"), "erl_opts");
    if (erl_opts) {
        read_erl_opts(reader, &reader->config->test_compiler, erl_opts);
    }
}

/* The softcheck entry */

static void refuse(const ConfigReader *reader, const Ast *term, const char *message) {
    finding_add(reader->findings, CODE_SYNTAX, SEVERITY_ERROR, term->span, "%s", message);
}

static void read_level(const ConfigReader *reader, const Ast *value) {
    const char *name = text_of(reader, value);
    LevelChoice *choice = &reader->config->level;
    choice->is_made = name && level_from_name(name, &choice->level);
    if (!choice->is_made) {
        refuse(reader, value, "the level must be definite, likely, possible or strict");
    }
}

static bool read_strings(const ConfigReader *reader, Paths *strings, const Ast *value) {
    bool is_sound = value->kind == AST_LIST;
    for (uint32_t i = 0; i < list_length(value); i++) {
        is_sound = is_sound && value->kids[i]->kind == AST_STRING;
    }
    if (is_sound) {
        add_folders(reader, strings, value);
    } else {
        refuse(reader, value, "this must be a list of strings, such as [\"a\", \"b\"]");
    }
    return is_sound;
}

static void read_spec_dirs(const ConfigReader *reader, const Ast *value) {
    if (!read_strings(reader, &reader->config->spec_dirs, value)) {
        return;
    }
    for (uint32_t i = 0; i < list_length(value); i++) {
        const char *name = text_of(reader, value->kids[i]);
        if (!folder_exists(path_join(reader->arena, reader->config->folder, name))) {
            refuse(reader, value->kids[i],
                   text_format(reader->arena, "there is no folder called %s", name));
        }
    }
}

static void read_exclusions(const ConfigReader *reader, const Ast *value) {
    read_strings(reader, &reader->config->exclusions, value);
}

static void read_own_option(const ConfigReader *reader, const Ast *option) {
    static const struct {
        const char *key;
        void (*read)(const ConfigReader *, const Ast *);
    } known[] = {
        {"level", read_level}, {"spec_dirs", read_spec_dirs}, {"exclude", read_exclusions}};
    Speller speller = {.word = key_of(reader, option)};
    for (size_t i = 0; i < COUNT_OF(known); i++) {
        if (has_key(reader, option, known[i].key) && option->count == 2) {
            known[i].read(reader, option->kids[1]);
            return;
        }
        speller_offer(&speller, known[i].key);
    }
    refuse(reader, option,
           text_format(reader->arena,
                       "softcheck's options are {level, Level}, {spec_dirs, Folders} and "
                       "{exclude, Patterns}%s",
                       speller_hint(&speller, reader->arena)));
}

static void read_own_options(const ConfigReader *reader, const Ast *list) {
    if (list->kind != AST_LIST) {
        refuse(reader, list, "softcheck's options must be a list, such as [{level, strict}]");
    }
    for (uint32_t i = 0; i < list_length(list); i++) {
        read_own_option(reader, list->kids[i]);
    }
}

/* The file */

static void read_entry(const ConfigReader *reader, const Ast *entry) {
    Config *config = reader->config;
    if (has_key(reader, entry, "erl_opts")) {
        read_erl_opts(reader, &config->compiler, entry->kids[1]);
    } else if (has_key(reader, entry, "src_dirs")) {
        add_folders(reader, &config->source_dirs, entry->kids[1]);
    } else if (has_key(reader, entry, "project_app_dirs")) {
        add_folders(reader, &config->application_patterns, entry->kids[1]);
    } else if (has_key(reader, entry, "profiles")) {
        read_profiles(reader, entry->kids[1]);
    } else if (has_key(reader, entry, "softcheck")) {
        read_own_options(reader, entry->kids[1]);
    }
}

const Config *config_read(AtomTable *atoms, const char *folder, const Otp *otp,
                          Findings *findings) {
    Arena *arena = findings->arena;
    ConfigReader reader = {atoms, arena, findings, otp, NEW(arena, Config)};
    reader.config->folder = folder;
    const char *path = path_join(arena, folder, "rebar.config");
    const char *problem = NULL;
    const Source *source = source_read(arena, path, &problem);
    if (source) {
        const AstFile *file = parse_terms(atoms, source, findings);
        VEC_EACH (entry, &file->forms) {
            read_entry(&reader, *entry);
        }
    } else if (!source_is_missing(problem)) {
        finding_add_unreadable(findings, path, problem);
    }
    return reader.config;
}
