#include "project/config.h"

#include "base/files.h"
#include "base/path.h"
#include "base/spelling.h"

typedef struct ConfigReader {
    TermReader terms;
    Arena *arena;
    Findings *findings;
    Config *config;
} ConfigReader;

static uint32_t list_length(const Ast *term) {
    return term->kind == AST_LIST ? term->count - 1 : 0;
}

/* The softcheck entry */

static void refuse(const ConfigReader *reader, const Ast *term, const char *message) {
    finding_add(reader->findings, CODE_SYNTAX, SEVERITY_ERROR, term->span, "%s", message);
}

static void read_level(const ConfigReader *reader, const Ast *value) {
    const char *name = term_text(&reader->terms, value);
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
        for (uint32_t i = 0; i < list_length(value); i++) {
            VEC_PUSH(reader->arena, strings, term_text(&reader->terms, value->kids[i]));
        }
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
        const char *name = term_text(&reader->terms, value->kids[i]);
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
    Speller speller = {.word = term_key(&reader->terms, option)};
    for (size_t i = 0; i < COUNT_OF(known); i++) {
        if (term_has_key(&reader->terms, option, known[i].key) && option->count == 2) {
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

Config *config_of_entries(AtomTable *atoms, const char *folder, Terms entries, Findings *findings) {
    Arena *arena = findings->arena;
    ConfigReader reader = {{atoms, arena}, arena, findings, NEW(arena, Config)};
    *reader.config = (Config){.folder = folder, .entries = entries};
    VEC_EACH (entry, &entries) {
        if (term_has_key(&reader.terms, *entry, "softcheck")) {
            read_own_options(&reader, (*entry)->kids[1]);
        }
    }
    return reader.config;
}

static Terms read_entries(AtomTable *atoms, const char *path, Findings *findings) {
    Terms entries = {0};
    const char *problem = NULL;
    const Source *source = source_read(findings->arena, path, &problem);
    if (source) {
        entries = terms_of_file(findings->arena, parse_terms(atoms, source, findings));
    } else if (!source_is_missing(problem)) {
        finding_add_unreadable(findings, path, problem);
    }
    return entries;
}

Config *config_read(AtomTable *atoms, const char *folder, Findings *findings) {
    Terms entries =
        read_entries(atoms, path_join(findings->arena, folder, "rebar.config"), findings);
    Config *config = config_of_entries(atoms, folder, entries, findings);
    const char *script = path_join(findings->arena, folder, "rebar.config.script");
    config->script = file_exists(script) ? script : NULL;
    return config;
}
