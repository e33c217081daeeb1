#include "interface/transforms.h"

#include "interface/layers.h"

#include <string.h>

/* Which transforms there are */

static bool is_called(const AtomTable *atoms, Atom atom, const char *name) {
    return strcmp(atom_name(atoms, atom), name) == 0;
}

static void add_from_option(const AtomTable *atoms, Arena *arena, const Ast *option,
                            Transforms *found) {
    if (option->kind == AST_TUPLE && option->count == 2 && option->kids[0]->kind == AST_ATOM &&
        is_called(atoms, option->kids[0]->atom, "parse_transform")) {
        VEC_PUSH(arena, found, option->kids[1]->kind == AST_ATOM ? option->kids[1]->atom : NO_ATOM);
    }
    for (uint32_t i = 0; option->kind == AST_LIST && i < option->count; i++) {
        if (option->kids[i]) {
            add_from_option(atoms, arena, option->kids[i], found);
        }
    }
}

static Transforms all_transforms(const AtomTable *atoms, Arena *arena, const AstFile *file) {
    Transforms found = {0};
    VEC_EACH (transform, &file->transforms) {
        VEC_PUSH(arena, &found, *transform);
    }
    VEC_EACH (each, &file->forms) {
        const Ast *form = *each;
        if (form->kind == AST_ATTRIBUTE && form->atom == ATOM_compile && form->count) {
            add_from_option(atoms, arena, form->kids[form->count - 1], &found);
        }
    }
    return found;
}

static bool is_known(const AtomTable *atoms, Atom transform) {
    static const char *const names[] = {"ms_transform", "qlc", "erl_id_trans", "eunit_striptests",
                                        "eunit_autoexport"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (is_called(atoms, transform, names[i])) {
            return true;
        }
    }
    return false;
}

Transforms transforms_of(const AtomTable *atoms, Arena *arena, const AstFile *file) {
    Transforms all = all_transforms(atoms, arena, file);
    Transforms unknown = {0};
    VEC_EACH (transform, &all) {
        if (!is_known(atoms, *transform)) {
            VEC_PUSH(arena, &unknown, *transform);
        }
    }
    return unknown;
}

bool transforms_export_tests(const AtomTable *atoms, Arena *arena, const AstFile *file) {
    Transforms all = all_transforms(atoms, arena, file);
    VEC_EACH (transform, &all) {
        if (is_called(atoms, *transform, "eunit_autoexport")) {
            return true;
        }
    }
    return false;
}

/* What they may add */

typedef struct Vocabulary {
    bool has_forms, has_export;
} Vocabulary;

static void listen_to(const AtomTable *atoms, const Ast *node, Vocabulary *heard) {
    if (node->kind == AST_ATOM) {
        const char *word = atom_name(atoms, node->atom);
        heard->has_forms |= strcmp(word, "function") == 0 || strcmp(word, "call") == 0;
        heard->has_export |= strstr(word, "export") != NULL;
    }
    for (uint32_t i = 0; i < node->count; i++) {
        if (node->kids[i]) {
            listen_to(atoms, node->kids[i], heard);
        }
    }
}

static bool may_export(Library *library, Arena *job, Atom transform) {
    const AstFile *code = transform ? read_whole_module(library, job, transform) : NULL;
    Vocabulary heard = {0};
    for (uint32_t i = 0; code && !code->has_errors && i < code->forms.count; i++) {
        if (code->forms.items[i]->kind == AST_FUNCTION) {
            listen_to(library->atoms, code->forms.items[i], &heard);
        }
    }
    return heard.has_export || !heard.has_forms;
}

bool transforms_may_export(Library *library, Arena *job, const Transforms *transforms) {
    VEC_EACH (transform, transforms) {
        if (may_export(library, job, *transform)) {
            return true;
        }
    }
    return false;
}

/* What they may rewrite */

typedef struct Hider {
    Library *library;
    Arena *job;
    Transforms transforms;
    IntMap *mentioned; /* the atoms in their code */
    bool has_unread, has_hidden;
} Hider;

static void note_atoms(Hider *hider, const Ast *node) {
    if (node->kind == AST_ATOM) {
        intmap_put(hider->mentioned, node->atom, true);
    }
    for (uint32_t i = 0; i < node->count; i++) {
        const Ast *kid = node->kids[i];
        /* The functions that a transform itself calls say nothing about what it rewrites. */
        bool is_callee = node->kind == AST_CALL && i == 0;
        if (kid && !is_callee) {
            note_atoms(hider, kid);
        }
    }
}

static void read_transform(Hider *hider, Atom name) {
    const AstFile *code = name ? read_whole_module(hider->library, hider->job, name) : NULL;
    hider->has_unread |= !code || code->has_errors;
    for (uint32_t i = 0; code && i < code->forms.count; i++) {
        if (code->forms.items[i]->kind == AST_FUNCTION) {
            note_atoms(hider, code->forms.items[i]);
        }
    }
}

/* A transform may leave the matching to a helper, but it is then usually named after its module. */
static bool is_mentioned(const Hider *hider, Atom module) {
    const AtomTable *atoms = hider->library->atoms;
    VEC_EACH (transform, &hider->transforms) {
        if (!strncmp(atom_name(atoms, *transform), atom_name(atoms, module),
                     atom_length(atoms, module))) {
            return true;
        }
    }
    return intmap_get(hider->mentioned, module);
}

static bool is_undefined(const Hider *hider, Atom module, Atom name, uint32_t arity) {
    Existence existence =
        library_function(hider->library, hider->job, module, name, arity).existence;
    return existence == FUNCTION_MISSING || existence == FUNCTION_NOT_EXPORTED;
}

/* A type is written like a call, so only a transform can give it a meaning in code. */
static bool names_type(const Hider *hider, Atom module, Atom name, uint32_t arity) {
    return is_undefined(hider, module, name, arity) &&
           library_type(hider->library, hider->job, module, name, arity);
}

static bool may_rewrite(const Hider *hider, Atom module, Atom name, uint32_t arity) {
    if (hider->transforms.count && names_type(hider, module, name, arity)) {
        return true;
    }
    bool is_suspect = is_mentioned(hider, module);
    if (!is_suspect && !hider->has_unread) {
        return false;
    }
    bool is_marked = is_suspect && intmap_get(hider->mentioned, name);
    if (locate_module(hider->library, hider->job, module)->files.is_in_project) {
        return is_marked || is_undefined(hider, module, name, arity);
    }
    return is_marked && is_undefined(hider, module, name, arity);
}

static Ast *unknown_at(Hider *hider, const Ast *old) {
    hider->has_hidden = true;
    Ast *unknown = ast_new(hider->job, AST_UNKNOWN, old->span, 0);
    unknown->flags = old->flags;
    return unknown;
}

static void hide_call(Hider *hider, Ast *call) {
    const Ast *callee = call->kids[0];
    if (!callee || callee->kind != AST_REMOTE || callee->kids[0]->kind != AST_ATOM ||
        callee->kids[1]->kind != AST_ATOM) {
        return;
    }
    Atom module = callee->kids[0]->atom;
    Atom name = callee->kids[1]->atom;
    if (may_rewrite(hider, module, name, call->count - 1) ||
        (call->flags & AST_GENERATED && is_undefined(hider, module, name, call->count - 1))) {
        call->kids[0] = unknown_at(hider, callee);
    }
}

/* A transform that looks for `!` lets other things than processes stand before it. */
static Ast *hidden_send(Hider *hider, const Ast *send) {
    Ast *call = ast_new(hider->job, AST_CALL, send->span, 3);
    call->flags = send->flags;
    ast_set_kid(call, 0, unknown_at(hider, send));
    ast_set_kid(call, 1, send->kids[0]);
    ast_set_kid(call, 2, send->kids[1]);
    return call;
}

static Ast *hide_in(Hider *hider, Ast *node) {
    for (uint32_t i = 0; i < node->count; i++) {
        node->kids[i] = node->kids[i] ? hide_in(hider, node->kids[i]) : NULL;
    }
    if (node->kind == AST_CALL) {
        hide_call(hider, node);
    }
    bool is_send = node->kind == AST_BINARY_OP && node->atom == ATOM_op_send;
    return is_send && intmap_get(hider->mentioned, ATOM_op_send) ? hidden_send(hider, node) : node;
}

const AstFile *transforms_hide_calls(Library *library, Arena *job, const AstFile *file) {
    Hider hider = {
        .library = library, .job = job, .transforms = transforms_of(library->atoms, job, file)};
    if (!hider.transforms.count && !file->has_guesses) {
        return file;
    }
    hider.mentioned = intmap_new(job);
    VEC_EACH (transform, &hider.transforms) {
        read_transform(&hider, *transform);
    }
    VEC_EACH (form, &file->forms) {
        if ((*form)->kind == AST_FUNCTION) {
            hide_in(&hider, *form);
        }
    }
    /* The real build may have other code where a call was hidden, so the module is incomplete. */
    AstFile *result = arena_copy(job, file, sizeof *file);
    result->has_errors |= hider.has_hidden && !hider.transforms.count;
    return result;
}
