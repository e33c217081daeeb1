#include "project/recipe.h"

#include "project/platform.h"

#include <string.h>

/* Settings */

static Terms configured(const RecipeRequest *request, const Config *config, const char *key) {
    Terms items = {0};
    for (uint32_t i = 0; config && i < config->entries.count; i++) {
        const Ast *entry = config->entries.items[i];
        if (term_has_key(&request->reader, entry, key)) {
            items = term_items(&request->reader, entry->kids[1]); /* the last one counts */
        }
    }
    return items;
}

/* What `{Verb, Entries}` or `{Verb, Application, Entries}` gives for the key; NULL if nothing. */
static const Ast *overridden(const RecipeRequest *request, const Ast *override, const char *key) {
    const TermReader *reader = &request->reader;
    if (override->count == 3 && !term_is_word(reader, override->kids[1], request->name)) {
        return NULL;
    }
    Terms entries = term_items(reader, override->kids[override->count - 1]);
    return terms_look_up(reader, &entries, key);
}

static Terms apply_verb(const TermReader *reader, const char *verb, Terms given, Terms items) {
    if (strcmp(verb, "add") == 0) {
        return terms_join(reader, given, items);
    }
    return strcmp(verb, "del") == 0 ? terms_without(reader, items, given) : given;
}

/* Those for all applications come before those for one, and each kind goes verb by verb. */
static Terms apply_overrides(const RecipeRequest *request, const char *key, Terms items) {
    static const struct {
        const char *verb;
        uint32_t size;
    } steps[] = {{"override", 2}, {"add", 2}, {"del", 2}, {"override", 3}, {"add", 3}, {"del", 3}};
    const TermReader *reader = &request->reader;
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        VEC_EACH (override, &request->overrides) {
            bool is_due = term_has_key(reader, *override, steps[i].verb) &&
                          (*override)->count == steps[i].size;
            const Ast *given = is_due ? overridden(request, *override, key) : NULL;
            if (given) {
                items = apply_verb(reader, steps[i].verb, term_items(reader, given), items);
            }
        }
    }
    return items;
}

static Terms before_profile(const RecipeRequest *request, const char *key) {
    Terms items = terms_join(&request->reader, configured(request, request->own, key),
                             configured(request, request->inherited, key));
    return apply_overrides(request, key, items);
}

static Terms from_profile(const RecipeRequest *request, const char *key) {
    const TermReader *reader = &request->reader;
    Terms profiles = before_profile(request, "profiles");
    Terms items = {0};
    VEC_EACH (profile, &profiles) {
        if (term_has_key(reader, *profile, request->profile == PROFILE_TEST ? "test" : "prod")) {
            Terms entries = term_items(reader, (*profile)->kids[1]);
            items = terms_join(reader, items, terms_list_of(reader, &entries, key));
        }
    }
    return items;
}

Terms recipe_setting(const RecipeRequest *request, const char *key) {
    Terms items = before_profile(request, key);
    return request->profile == PROFILE_DEFAULT
               ? items
               : terms_join(&request->reader, from_profile(request, key), items);
}

/* Options of the compiler */

static void add_text(const TermReader *reader, Names *names, const Ast *term) {
    const char *text = term_text(reader, term);
    if (text) {
        VEC_PUSH(reader->arena, names, text);
    }
}

/* The option's name for the macro stands at `index`, and its value, if any, after that. */
static void add_macro(const TermReader *reader, Recipe *recipe, const Ast *option, uint32_t index) {
    const char *name = index < option->count ? term_text(reader, option->kids[index]) : NULL;
    if (name) {
        const char *value =
            index + 1 < option->count ? term_source(reader, option->kids[index + 1]) : NULL;
        VEC_PUSH(reader->arena, &recipe->macros, (MacroDefinition){name, value});
    }
}

static bool is_this_platform(const RecipeRequest *request, const Ast *pattern) {
    Arena *arena = request->reader.arena;
    const char *text = term_text(&request->reader, pattern);
    PlatformMatch match =
        text ? platform_match(arena, platform_name(arena, request->otp), text) : PLATFORM_DIFFERS;
    if (match == PLATFORM_UNDECIDED) {
        finding_add(request->findings, CODE_SYNTAX, SEVERITY_NOTE, pattern->span,
                    "softcheck cannot match this pattern, so its macro is left undefined")
            ->help = "if the macro applies here, define it with -D";
    }
    return match == PLATFORM_MATCHES;
}

static void add_option(const RecipeRequest *request, Recipe *recipe, const Ast *option) {
    const TermReader *reader = &request->reader;
    if (term_has_key(reader, option, "i")) {
        add_text(reader, &recipe->include_dirs, option->kids[1]);
    } else if (term_has_key(reader, option, "d")) {
        add_macro(reader, recipe, option, 1);
    } else if (term_has_key(reader, option, "platform_define") &&
               is_this_platform(request, option->kids[1])) {
        add_macro(reader, recipe, option, 2);
    } else if (term_has_key(reader, option, "parse_transform")) {
        add_text(reader, &recipe->transforms, option->kids[1]);
    } else if (term_has_key(reader, option, "feature") &&
               term_is_word(reader, option->kids[option->count - 1], "enable")) {
        add_text(reader, &recipe->features, option->kids[1]);
    } else if (term_is_word(reader, option, "export_all")) {
        recipe->exports_all = true;
    }
}

void recipe_add_options(const RecipeRequest *request, Recipe *recipe, const Terms *options) {
    VEC_EACH (option, options) {
        add_option(request, recipe, *option);
    }
}

/* Folders */

static bool is_flat(const TermReader *reader, const Terms *options, bool otherwise) {
    const Ast *recursive = terms_look_up(reader, options, "recursive");
    return recursive ? term_is_word(reader, recursive, "false") : otherwise;
}

/* A folder is a string, or a string with options: `{"src", [{recursive, false}]}`. */
static void add_folder(const TermReader *reader, SourceDirs *folders, const Ast *term,
                       bool flat_by_default) {
    bool has_options = term->kind == AST_TUPLE && term->count == 2;
    if (has_options && term->kids[1]->kind != AST_LIST) {
        return;
    }
    const char *path = term_text(reader, has_options ? term->kids[0] : term);
    Terms options = term_items(reader, has_options ? term->kids[1] : NULL);
    if (path) {
        VEC_PUSH(reader->arena, folders,
                 (SourceDir){path, is_flat(reader, &options, flat_by_default)});
    }
}

/* The same key may stand by itself and among the erl_opts. */
static SourceDirs folders_under(const RecipeRequest *request, const Terms *erl_opts,
                                const char *key, bool flat_by_default) {
    const TermReader *reader = &request->reader;
    Terms terms = recipe_setting(request, key);
    VEC_EACH (option, erl_opts) {
        if (term_has_key(reader, *option, key)) {
            terms = terms_join(reader, terms, term_items(reader, (*option)->kids[1]));
        }
    }
    SourceDirs folders = {0};
    VEC_EACH (term, &terms) {
        add_folder(reader, &folders, *term, flat_by_default);
    }
    return folders;
}

static void add_folders(const RecipeRequest *request, Recipe *recipe, const Terms *erl_opts) {
    Terms compiler = recipe_setting(request, "erlc_compiler");
    bool flat = is_flat(&request->reader, &compiler, false);
    recipe->source_dirs = folders_under(request, erl_opts, "src_dirs", flat);
    recipe->extra_dirs = folders_under(request, erl_opts, "extra_src_dirs", flat);
    if (!recipe->source_dirs.count) {
        VEC_PUSH(request->reader.arena, &recipe->source_dirs, (SourceDir){"src", flat});
    }
}

/* The whole */

/* A test is not known to be EUnit's or Common Test's, so it gets the options of both. */
static void add_test_options(const RecipeRequest *request, Recipe *recipe) {
    Terms options = terms_join(&request->reader, recipe_setting(request, "eunit_compile_opts"),
                               recipe_setting(request, "ct_compile_opts"));
    recipe_add_options(request, recipe, &options);
    Terms ct_opts = recipe_setting(request, "ct_opts");
    VEC_EACH (option, &ct_opts) {
        if (term_has_key(&request->reader, *option, "include")) {
            add_text(&request->reader, &recipe->include_dirs, (*option)->kids[1]);
        }
    }
}

Recipe recipe_make(const RecipeRequest *request) {
    Recipe recipe = {0};
    if (request->profile == PROFILE_TEST) {
        add_test_options(request, &recipe);
    }
    Terms erl_opts = recipe_setting(request, "erl_opts");
    recipe_add_options(request, &recipe, &erl_opts);
    add_folders(request, &recipe, &erl_opts);
    return recipe;
}
