#include "lsp/abilities.h"

#include <string.h>

/* The formats come in the order of the client's preference. */
static bool prefers_markdown(const json_t *formats) {
    for (size_t i = 0; i < json_array_size(formats); i++) {
        const char *format = json_string_value(json_array_get(formats, i));
        if (format && (strcmp(format, "markdown") == 0 || strcmp(format, "plaintext") == 0)) {
            return strcmp(format, "markdown") == 0;
        }
    }
    return false;
}

static const json_t *ability(const json_t *parameters, const char *area, const char *feature,
                             const char *detail) {
    const json_t *all = json_object_get(parameters, "capabilities");
    return json_object_get(json_object_get(json_object_get(all, area), feature), detail);
}

ClientAbilities abilities_of(const json_t *parameters) {
    return (ClientAbilities){
        .watches_files = json_is_true(
            ability(parameters, "workspace", "didChangeWatchedFiles", "dynamicRegistration")),
        .shows_markdown =
            prefers_markdown(ability(parameters, "textDocument", "hover", "contentFormat")),
        .takes_code_actions = json_is_object(
            ability(parameters, "textDocument", "codeAction", "codeActionLiteralSupport"))};
}
