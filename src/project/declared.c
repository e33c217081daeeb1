#include "project/declared.h"

#include "base/files.h"
#include "base/path.h"
#include "project/application.h"
#include "project/application_recipe.h"
#include "project/makefile.h"

#include <string.h>

typedef struct Declarations {
    const Survey *survey;
    const Application *application;
    TermReader reader;
    Arena *arena;
    Needs needs;
} Declarations;

/* The text of one of the application's files; "" if it cannot be read. */
static const char *text_of(const Declarations *d, const char *name) {
    const char *problem = NULL;
    const Source *source =
        source_read(d->arena, path_join(d->arena, d->application->folder, name), &problem);
    return source ? source->text : "";
}

/* The terms in one of its files. A file that does not parse may declare anything. */
static Terms terms_of(Declarations *d, const char *name) {
    const char *problem = NULL;
    const Source *source =
        source_read(d->arena, path_join(d->arena, d->application->folder, name), &problem);
    if (!source) {
        d->needs.is_known &= source_is_missing(problem);
        return (Terms){0};
    }
    Findings faults = {.arena = d->arena};
    const AstFile *file = parse_terms(d->reader.atoms, source, &faults);
    d->needs.is_known &= !faults.list.count;
    return terms_of_file(d->arena, file);
}

/* Each term is a name, or a tuple that starts with one. */
static void add_names(Declarations *d, Names *names, Terms terms) {
    VEC_EACH (term, &terms) {
        const char *name =
            (*term)->kind == AST_ATOM ? term_text(&d->reader, *term) : term_key(&d->reader, *term);
        VEC_PUSH(d->arena, names, name);
    }
}

/* The application's resource file */

static void read_resource(Declarations *d, const char *path) {
    static const char *const keys[] = {"applications", "included_applications",
                                       "optional_applications"};
    Terms terms = terms_of(d, path);
    VEC_EACH (term, &terms) {
        if (!term_has_key(&d->reader, *term, "application")) {
            continue;
        }
        Terms entries = term_items(&d->reader, (*term)->kids[(*term)->count - 1]);
        for (size_t i = 0; i < COUNT_OF(keys); i++) {
            add_names(d, &d->needs.required, terms_list_of(&d->reader, &entries, keys[i]));
        }
    }
}

static void read_resources(Declarations *d) {
    const char *name = application_declared_name(d->arena, d->application->folder);
    if (!name) {
        return;
    }
    const char *built = text_format(d->arena, "ebin/%s.app", name);
    read_resource(d, built);
    read_resource(d, text_format(d->arena, "src/%s.app.src", name));
    const char *script = text_of(d, text_format(d->arena, "src/%s.app.src.script", name));
    d->needs.is_known &= !strstr(script, "applications") || *text_of(d, built);
}

/* rebar3 */

/* A script can change the dependencies only by naming their key, or by taking terms or code from
 * elsewhere. */
static bool script_may_add_dependencies(const Declarations *d) {
    static const char *const signs[] = {"deps", "consult", "script(", "eval"};
    const char *path = d->application->unrun_script;
    const char *problem = NULL;
    const Source *script = path ? source_read(d->arena, path, &problem) : NULL;
    bool may_add = path && !script;
    for (size_t i = 0; script && i < COUNT_OF(signs); i++) {
        may_add |= strstr(script->text, signs[i]) != NULL;
    }
    return may_add;
}

static void add_optional(Declarations *d, const Terms *entries) {
    static const char *const keys[] = {"deps", "plugins", "project_plugins"};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        add_names(d, &d->needs.optional, terms_list_of(&d->reader, entries, keys[i]));
    }
}

static void read_rebar_config(Declarations *d) {
    add_names(d, &d->needs.required, application_setting(d->survey, d->application, "deps"));
    d->needs.is_known &= !script_may_add_dependencies(d);
    Terms entries = terms_of(d, "rebar.config");
    add_optional(d, &entries);
    Terms profiles = terms_list_of(&d->reader, &entries, "profiles");
    VEC_EACH (profile, &profiles) {
        if (*term_key(&d->reader, *profile)) {
            Terms settings = term_items(&d->reader, (*profile)->kids[1]);
            add_optional(d, &settings);
        }
    }
}

/* erlang.mk */

static void add_words(Declarations *d, Names *names, const char *text) {
    Names words = make_words(d->arena, text);
    VEC_EACH (word, &words) {
        VEC_PUSH(d->arena, names, *word);
    }
}

static void read_makefile(Declarations *d) {
    const Project *project = d->application->project;
    MakeValues values =
        makefile_cautious_values(d->reader.atoms, d->arena, project->root, d->application->folder);
    bool is_tested = project->original && d->application->role != ROLE_DEPENDENCY;
    const char *required = make_expand(
        &values,
        text_format(d->arena, "$(DEPS) $(LOCAL_DEPS) $(OTP_DEPS) $(BUILD_DEPS) $(OPTIONAL_DEPS) %s",
                    is_tested ? "$(TEST_DEPS)" : ""));
    d->needs.is_known &= !strpbrk(required, MAKE_UNKNOWN);
    add_words(d, &d->needs.required, required);
    add_words(d, &d->needs.optional,
              make_expand(&values, "$(TEST_DEPS) $(REL_DEPS) $(SHELL_DEPS) $(DOC_DEPS)"));
}

/* Mix */

static const char name_characters[] =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";

/* mix.exs is a program, but a dependency in it looks like `{:name, "~> 1.0"}` or `{:name, git:
 * ...}`. */
static void read_mix_project(Declarations *d) {
    for (const char *at = text_of(d, "mix.exs"); (at = strstr(at, "{:"));) {
        at += strlen("{:");
        size_t length = strspn(at, name_characters);
        const char *second = at + length + strspn(at + length, ", \t\r\n");
        size_t key = strspn(second, name_characters);
        if (at[length] == ',' && (*second == '"' || (key && second[key] == ':'))) {
            VEC_PUSH(d->arena, &d->needs.required, arena_string(d->arena, at, length));
        }
    }
}

/* The lock also has the dependencies of dependencies, each on a line such as `"name": {...}`. */
static void read_mix_lock(Declarations *d) {
    for (const char *at = text_of(d, "mix.lock"); (at = strchr(at, '"'));) {
        size_t length = strspn(++at, name_characters);
        if (length && strncmp(at + length, "\":", strlen("\":")) == 0) {
            VEC_PUSH(d->arena, &d->needs.required, arena_string(d->arena, at, length));
        }
    }
}

/* The whole */

/* erlang.mk and Mix can each build a dependency that is made for rebar3. */
static void read_build_file(Declarations *d) {
    const Application *application = d->application;
    BuildTool tool = application->project->tool;
    bool is_own = application->role != ROLE_DEPENDENCY;
    if (tool == TOOL_ERLANG_MK && (is_own || strstr(text_of(d, "Makefile"), "erlang.mk"))) {
        read_makefile(d);
    } else if (tool == TOOL_MIX && is_own) {
        read_mix_project(d);
        read_mix_lock(d);
    } else {
        read_rebar_config(d);
    }
}

Needs declared_needs(const Survey *survey, const Application *application) {
    Declarations d = {
        survey, application, {survey->atoms, survey->arena}, survey->arena, {.is_known = true}};
    read_resources(&d);
    read_build_file(&d);
    return d.needs;
}
