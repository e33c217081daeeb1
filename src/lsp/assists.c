#include "lsp/assists.h"

#include "infer/output/annotate.h"
#include "lsp/diagnostics.h"
#include "lsp/protocol.h"

#include <string.h>

json_t *assist_hover(Arena *arena, Workspace *workspace, const Document *document,
                     const json_t *parameters, bool as_markdown) {
    const CheckRequest *code = reading_code(arena, workspace, document);
    if (!code) {
        return json_null();
    }
    uint32_t offset = protocol_offset(code->file->source, json_object_get(parameters, "position"));
    Span name = {0};
    const char *type = engine_describe(code, arena, offset, &name);
    if (!type) {
        return json_null();
    }
    json_t *text =
        protocol_string(arena, as_markdown ? text_format(arena, "```erlang\n%s\n```", type) : type);
    return json_pack("{s{ss so} so}", "contents", "kind", as_markdown ? "markdown" : "plaintext",
                     "value", text, "range", protocol_range(name));
}

/* A client may ask for some kinds of action only, such as those to run on saving. */
static bool wants_kind(const json_t *parameters, const char *offered) {
    const json_t *kinds = json_object_get(json_object_get(parameters, "context"), "only");
    for (size_t i = 0; i < json_array_size(kinds); i++) {
        const char *kind = json_string_value(json_array_get(kinds, i));
        size_t length = kind ? strlen(kind) : 0;
        if (length && strncmp(kind, offered, length) == 0 &&
            (!offered[length] || offered[length] == '.')) {
            return true;
        }
    }
    return !json_is_array(kinds);
}

static const Ast *function_at(const AstFile *file, uint32_t offset) {
    VEC_EACH (each, &file->forms) {
        const Ast *form = *each;
        if (form->kind == AST_FUNCTION && form->span.source == file->source &&
            form->span.start <= offset && offset <= form->span.end) {
            return form;
        }
    }
    return NULL;
}

static json_t *insertion_above(Arena *arena, const Ast *function, const char *lines) {
    const Source *source = function->span.source;
    bool has_crlf = strstr(source->text, "\r\n") != NULL;
    Text text = {.arena = arena};
    for (; *lines; lines++) {
        text_printf(&text, has_crlf && *lines == '\n' ? "\r%c" : "%c", *lines);
    }
    uint32_t place = annotate_place(source, function->span.start);
    json_t *new_text = protocol_string(arena, text_string(&text));
    return json_pack("{so so}", "range", protocol_range((Span){source, place, place}), "newText",
                     new_text);
}

static json_t *spec_insertion(Arena *arena, Workspace *workspace, const Document *document,
                              const json_t *parameters) {
    const CheckRequest *code = reading_code(arena, workspace, document);
    const json_t *start = json_object_get(json_object_get(parameters, "range"), "start");
    const Ast *function =
        code ? function_at(code->file, protocol_offset(code->file->source, start)) : NULL;
    if (!function) {
        return NULL;
    }
    uint32_t arity = function->kids[0]->kids[0]->count;
    const char *spec = interface_spec(code->interface, function->atom, arity)
                           ? NULL
                           : infer_spec_text(code, arena, function->atom, arity);
    if (!spec) {
        return NULL;
    }
    Text title = {.arena = arena};
    text_append(&title, "Insert the inferred spec of ");
    atom_print(code->atoms, function->atom, &title);
    text_printf(&title, "/%u", arity);
    return json_pack("{ss ss s{s{s[o]}}}", "title", text_string(&title), "kind", REWRITE_KIND,
                     "edit", "changes", document->uri, insertion_above(arena, function, spec));
}

static json_int_t line_of(const json_t *ranged, const char *end) {
    const json_t *position = json_object_get(json_object_get(ranged, "range"), end);
    return json_integer_value(json_object_get(position, "line"));
}

/* Findings on one line may share their edit, and it is offered once. */
static void add_quick_fixes(Arena *arena, const Document *document, const json_t *parameters,
                            json_t *actions) {
    for (size_t i = 0; i < json_array_size(document->fixes); i++) {
        json_t *fix = json_array_get(document->fixes, i);
        const json_t *diagnostic = json_array_get(json_object_get(fix, "diagnostics"), 0);
        bool is_wanted = line_of(diagnostic, "start") <= line_of(parameters, "end") &&
                         line_of(diagnostic, "end") >= line_of(parameters, "start");
        for (size_t k = 0; is_wanted && k < json_array_size(actions); k++) {
            is_wanted = !json_equal(json_object_get(json_array_get(actions, k), "edit"),
                                    json_object_get(fix, "edit"));
        }
        if (is_wanted) {
            protocol_append(arena, actions, json_incref(fix));
        }
    }
}

json_t *assist_code_actions(Arena *arena, Workspace *workspace, Document *document,
                            const json_t *parameters) {
    json_t *actions = protocol_hold(arena, json_array());
    if (document && document_has_code(document) && wants_kind(parameters, FIX_KIND)) {
        if (document->is_stale) { /* an edit for an older text would land in the wrong place */
            diagnostics_check(arena, workspace, document, (Pulse){0});
        }
        add_quick_fixes(arena, document, parameters, actions);
    }
    json_t *insertion = document && wants_kind(parameters, REWRITE_KIND)
                            ? spec_insertion(arena, workspace, document, parameters)
                            : NULL;
    if (insertion) {
        protocol_append(arena, actions, insertion);
    }
    return json_incref(actions);
}
