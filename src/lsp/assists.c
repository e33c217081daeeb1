#include "lsp/assists.h"

#include "lsp/protocol.h"

json_t *assist_hover(Arena *arena, const Workspace *workspace, const Document *document,
                     const json_t *parameters) {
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
    json_t *text = protocol_string(arena, text_format(arena, "```erlang\n%s\n```", type));
    return json_pack("{s{ss so} so}", "contents", "kind", "markdown", "value", text, "range",
                     protocol_range(name));
}
