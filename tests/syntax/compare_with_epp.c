/* Compares our trees with epp's: structure, literals and positions, form by form. It also checks
 * that skimming finds the same forms. Reads what epp_forms.escript prints; exits with 1 if any
 * module that epp accepts differs. */
#include "beam/counterpart.h"
#include "show_tree.h"
#include "syntax/parse.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct Module {
    AtomTable *atoms;
    Arena arena;
    char *line;
    int release;
    bool accepted, same;
} Module;

/* The installed OTP's applications lie beside the one that holds the module. */
static const char *application_dir(void *data, Arena *arena, const char *application) {
    const char *path = data;
    const char *src = strstr(path, "/src/");
    glob_t found;
    if (!src || glob(text_format(arena, "%.*s/../%s-*", (int)(src - path), path, application), 0,
                     NULL, &found)) {
        return NULL;
    }
    const char *folder = text_format(arena, "%s", found.gl_pathv[0]);
    globfree(&found);
    return folder;
}

static bool complain(Span span, const char *what, const char *detail) {
    Position position = source_position(span.source, span.start);
    printf("%s:%u:%u: %s%.300s\n", span.source->path, position.line, position.column, what, detail);
    return false;
}

static AnchoredForms read_forms(Module *module, const char *path) {
    const char *problem = NULL;
    Bytes bytes = {0};
    bytes.at = (const uint8_t *)source_read_bytes(&module->arena, path, &bytes.length, &problem);
    Compiled compiled = {.forms = etf_decode(module->atoms, &module->arena, bytes, &problem)};
    return convert_module(module->atoms, &module->arena, &compiled, false);
}

static uint32_t arity_of(const Ast *form) {
    return form->kind == AST_FUNCTION ? form->kids[0]->kids[0]->count : form->count;
}

static bool is_only_brackets(const Ast *node) {
    return !node ||
           ((node->kind == AST_LIST || node->kind == AST_TUPLE || node->kind == AST_BINARY) &&
            (!node->count || is_only_brackets(node->kids[0])));
}

/* Before OTP 28.4 epp's ?FUNCTION_ARITY is one too low if the first parameter is only brackets. */
static bool is_arity_bug(const Ast *form, const Ast *ours) {
    if (form->kind != AST_FUNCTION || ours->kind != AST_INTEGER ||
        !(ours->flags & AST_FROM_MACRO) || !arity_of(form) || ours->integer != arity_of(form)) {
        return false;
    }
    return is_only_brackets(form->kids[0]->kids[0]->kids[0]);
}

static bool has_map(const Ast *node) {
    bool found = node->kind == AST_MAP;
    for (uint32_t i = 0; !found && i < node->count; i++) {
        found = node->kids[i] && has_map(node->kids[i]);
    }
    return found;
}

/* epp gives an attribute as a term, in which "" is [] and the keys of a map have a new order. */
static bool is_lost_in_term(const Ast *form, const Ast *ours) {
    return form->kind == AST_ATTRIBUTE &&
           ((ours->kind == AST_STRING && !ours->string->length) || has_map(form));
}

static bool same_as_epp(Module *module, const AstFile *file, AnchoredForms theirs) {
    if (theirs.count != file->forms.count) {
        return complain((Span){file->source, 0, 0}, "epp finds another number of forms", "");
    }
    bool same = true;
    for (uint32_t i = 0; i < theirs.count; i++) {
        Comparison comparison = {.budget = INT64_MAX};
        const Ast *ours =
            counterpart_difference(&comparison, theirs.items[i].tree, file->forms.items[i]);
        if (ours && !is_arity_bug(file->forms.items[i], ours) &&
            !is_lost_in_term(file->forms.items[i], ours)) {
            same = complain(ours->span, "epp differs from ",
                            show_tree(module->atoms, &module->arena, ours));
        }
    }
    return same;
}

static bool is_documentation(const Ast *form) {
    return form->kind == AST_ATTRIBUTE && (form->atom == ATOM_doc || form->atom == ATOM_moduledoc);
}

static bool same_when_skimmed(const AstFile *file, const AstFile *skimmed) {
    uint32_t at = 0;
    VEC_EACH (each, &file->forms) {
        const Ast *form = *each;
        if (is_documentation(form)) {
            continue;
        }
        const Ast *other = at < skimmed->forms.count ? skimmed->forms.items[at++] : NULL;
        if (!other || other->kind != form->kind || other->atom != form->atom ||
            arity_of(other) != arity_of(form)) {
            return complain(form->span, "skimming misreads this form", "");
        }
    }
    return at == skimmed->forms.count;
}

static void compare(void *data) {
    Module *module = data;
    char *rest = NULL;
    char *path = strtok_r(module->line, "\t\n", &rest);
    const char *forms = strtok_r(NULL, "\t\n", &rest);
    ParseOptions options = {.files = {path, NULL, application_dir}, .otp_release = module->release};
    for (const char *option; (option = strtok_r(NULL, "\t\n", &rest));) {
        if (option[1] == 'D') {
            VEC_PUSH(&module->arena, &options.macros, (MacroDefinition){option + 2, NULL});
        } else {
            VEC_PUSH(&module->arena, &options.include_dirs, option + 2);
        }
    }
    const char *problem = NULL;
    const Source *source = source_read(&module->arena, path, &problem);
    if (!source) {
        return;
    }
    Findings findings = {.arena = &module->arena};
    const AstFile *file = parse_erlang(module->atoms, source, &options, &findings);
    options.skim = true;
    const AstFile *skimmed = parse_erlang(module->atoms, source, &options, &findings);
    module->accepted = strcmp(forms, "-") != 0;
    if (module->accepted && file->has_errors) {
        complain(findings.list.items[0]->span, findings.list.items[0]->message, "");
    } else {
        module->same = !module->accepted || (same_as_epp(module, file, read_forms(module, forms)) &&
                                             same_when_skimmed(file, skimmed));
    }
}

int main(void) {
    AtomTable *atoms = atom_table_new();
    char line[1 << 14];
    int release = fgets(line, sizeof line, stdin) ? (int)strtol(line, NULL, 10) : 0;
    unsigned modules = 0, accepted = 0, different = 0;
    while (fgets(line, sizeof line, stdin)) {
        Module module = {.atoms = atoms, .line = line, .release = release};
        arena_try(&module.arena, compare, &module);
        arena_free(&module.arena);
        modules++;
        accepted += module.accepted;
        different += !module.same;
    }
    atom_table_free(atoms);
    printf("%u modules, %u accepted by epp, %u different\n", modules, accepted, different);
    return different || !accepted;
}
