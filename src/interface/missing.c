/* Whether a module that was not found exists nowhere. Any doubt counts in favour of the code. */
#include "interface/layers.h"

#include "base/files.h"
#include "base/path.h"
#include "interface/otp_modules.h"

#include <ctype.h>
#include <string.h>

/* Names */

static bool starts_with(const char *name, const char *prefix) {
    return strncmp(name, prefix, strlen(prefix)) == 0;
}

/* Whether the name is `family`, or starts with that and an underscore. */
static bool is_in_family(const char *name, const char *family) {
    return starts_with(name, family) && (!name[strlen(family)] || name[strlen(family)] == '_');
}

static bool is_name_character(char c) {
    return isalnum((unsigned char)c) || c == '_' || c == '@';
}

/* A word before `:` or `(` is a call or a type, which says nothing about where a module comes from.
 */
static bool mentions(const char *text, const char *name) {
    for (const char *at = text; (at = strstr(at, name)); at++) {
        char next = at[strlen(name)];
        if ((at == text || !is_name_character(at[-1])) && !is_name_character(next) && next != ':' &&
            next != '(') {
            return true;
        }
    }
    return false;
}

/* Generators add words to a stem, as in `shop_pb`, and some change its case. */
static bool is_built_on(const char *name, const char *stem) {
    for (const char *at = name; (at = strcasestr(at, stem)); at++) {
        if ((at == name || !isalnum((unsigned char)at[-1])) &&
            !isalnum((unsigned char)at[strlen(stem)])) {
            return true;
        }
    }
    return false;
}

/* Applications */

static void ask_for_needs(void *data) {
    Library *library = data;
    const BuildHooks *build = &library->options.build;
    if (!library->needs) {
        Needs needs = build->needs(build->data, &library->arena);
        library->needs = arena_copy(&library->arena, &needs, sizeof needs);
    }
}

/* A distribution may install an application's headers without its code. */
static bool has_application(Library *library, Arena *job, const char *name) {
    const char *folder = locate_application(library, job, name);
    return folder && (folder_exists(path_join(job, folder, "ebin")) ||
                      folder_exists(path_join(job, folder, "src")));
}

static bool may_be_in_absent_application(Library *library, Arena *job, const char *name) {
    run_locked(&library->lock, &library->arena, job, ask_for_needs, library);
    const Needs *needs = library->needs;
    VEC_EACH (application, &needs->required) {
        if (!has_application(library, job, *application)) {
            return true;
        }
    }
    VEC_EACH (application, &needs->optional) {
        if (is_in_family(name, *application) && !has_application(library, job, *application)) {
            return true;
        }
    }
    return !needs->is_known;
}

/* A plugin runs inside its build tool, and calls the tool's modules without declaring them. */
static bool may_be_in_build_tool(Library *library, Arena *job, const char *name) {
    static const struct {
        const char *family, *application;
    } lent[] = {{"rebar", "rebar"},
                {"providers", "providers"},
                {"ec", "erlware_commons"},
                {"cf", "cf"},
                {"bbmustache", "bbmustache"},
                {"getopt", "getopt"},
                {"relx", "relx"},
                {"rlx", "relx"},
                {"elixir", "elixir"}};
    for (size_t i = 0; i < COUNT_OF(lent); i++) {
        if (is_in_family(name, lent[i].family)) {
            return !has_application(library, job, lent[i].application);
        }
    }
    return starts_with(name, "Elixir.");
}

/* Generated modules */

static void ask_for_traces(void *data) {
    Library *library = data;
    const BuildHooks *build = &library->options.build;
    if (!library->traces) {
        Traces traces = build->traces(build->data, &library->arena);
        library->traces = arena_copy(&library->arena, &traces, sizeof traces);
    }
}

static bool is_named_like_service(const char *name) {
    const char *suffix = strrchr(name, '_');
    return suffix && (strcmp(suffix, "_client") == 0 || strcmp(suffix, "_bhvr") == 0);
}

static bool may_be_generated(Library *library, Arena *job, const char *name) {
    run_locked(&library->lock, &library->arena, job, ask_for_traces, library);
    const Traces *traces = library->traces;
    VEC_EACH (stem, &traces->stems) {
        if (strcmp(name, *stem) == 0) {
            return true;
        }
    }
    VEC_EACH (stem, &traces->generator_stems) {
        if (is_built_on(name, *stem)) {
            return true;
        }
    }
    return (traces->has_services && is_named_like_service(name)) ||
           mentions(traces->mentions, name);
}

bool library_knows_every_module(Library *library, Arena *job, Atom missing) {
    const char *name = atom_name(library->atoms, missing);
    return *name && library->options.otp && library->options.build.needs &&
           !otp_may_have_module(name) && !may_be_in_absent_application(library, job, name) &&
           !may_be_in_build_tool(library, job, name) && !may_be_generated(library, job, name);
}
