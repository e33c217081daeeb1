#include "lsp/assists.h"

#include "infer/output/annotate.h"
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
static bool wants_rewrites(const json_t *parameters) {
    const json_t *kinds = json_object_get(json_object_get(parameters, "context"), "only");
    for (size_t i = 0; i < json_array_size(kinds); i++) {
        const char *kind = json_string_value(json_array_get(kinds, i));
        if (kind && (strcmp(kind, "refactor") == 0 || strcmp(kind, ACTION_KIND) == 0)) {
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

json_t *assist_code_actions(Arena *arena, Workspace *workspace, const Document *document,
                            const json_t *parameters) {
    const CheckRequest *code =
        wants_rewrites(parameters) ? reading_code(arena, workspace, document) : NULL;
    const json_t *start = json_object_get(json_object_get(parameters, "range"), "start");
    const Ast *function =
        code ? function_at(code->file, protocol_offset(code->file->source, start)) : NULL;
    if (!function) {
        return json_array();
    }
    uint32_t arity = function->kids[0]->kids[0]->count;
    const char *spec = interface_spec(code->interface, function->atom, arity)
                           ? NULL
                           : infer_spec_text(code, arena, function->atom, arity);
    if (!spec) {
        return json_array();
    }
    Text title = {.arena = arena};
    text_append(&title, "Insert the inferred spec of ");
    atom_print(code->atoms, function->atom, &title);
    text_printf(&title, "/%u", arity);
    return json_pack("[{ss ss s{s{s[o]}}}]", "title", text_string(&title), "kind", ACTION_KIND,
                     "edit", "changes", document->uri, insertion_above(arena, function, spec));
}
