/* The Static Analysis Results Interchange Format, version 2.1.0 (OASIS). */
#include "base/intmap.h"
#include "report/escape.h"
#include "report/explanation.h"
#include "report/report.h"
#include "report/repository.h"

#include <inttypes.h>
#include <string.h>

/* In a message, braces are placeholders unless doubled (section 3.11.5), and square brackets
 * followed by a parenthesis are a link (3.11.6). */
static void put_message(Text *out, const char *key, const char *text) {
    Text literal = {.arena = out->arena};
    for (; *text; text++) {
        text_append_bytes(&literal, text, 1);
        if (*text == '{' || *text == '}') {
            text_append_bytes(&literal, text, 1);
        } else if (*text == ']' && text[1] == '(') {
            text_append(&literal, " ");
        }
    }
    text_printf(out, "\"%s\":{\"text\":", key);
    escape_json(out, text_string(&literal));
    text_append(out, "}");
}

static void put_artifact(Text *out, const char *root, const char *path) {
    const char *file = repository_path(out->arena, root, path);
    text_append(out, "\"artifactLocation\":{\"uri\":\"");
    escape_uri(out, file);
    text_printf(out, "\"%s}", *file == '/' ? "" : ",\"uriBaseId\":\"%SRCROOT%\"");
}

static void put_region(Text *out, const char *key, Position start, Position end) {
    text_printf(out, "\"%s\":{\"startLine\":%u,\"startColumn\":%u,\"endLine\":%u,\"endColumn\":%u}",
                key, start.line, start.column, end.line, end.column);
}

static void put_physical_location(Text *out, const char *root, const Location *location) {
    text_append(out, "\"physicalLocation\":{");
    put_artifact(out, root, location->file);
    text_append(out, ",");
    put_region(out, "region", location->start, location->end);
    text_append(out, "}");
}

static void put_location(Text *out, const char *root, const Entry *entry) {
    text_append(out, "\"locations\":[{");
    put_physical_location(out, root, &entry->location);
    if (entry->module && entry->function) {
        text_append(out, ",\"logicalLocations\":[{\"kind\":\"function\",\"fullyQualifiedName\":");
        escape_json(out, text_format(out->arena, "%s:%s", entry->module, entry->function));
        text_append(out, "}]");
    }
    text_append(out, "}]");
}

static void put_related_locations(Text *out, const char *root, const Entry *entry) {
    text_append(out, "\"relatedLocations\":[");
    for (uint32_t i = 0; i < entry->notes.count; i++) {
        const EntryNote *note = &entry->notes.items[i];
        text_printf(out, "%s{\"id\":%u,", i ? "," : "", i);
        put_physical_location(out, root, note->location.file ? &note->location : &entry->location);
        text_append(out, ",");
        put_message(out, "message", note->message);
        text_append(out, "}");
    }
    text_append(out, "]");
}

/* Each region is one of the file as it is before any of the replacements (section 3.57). */
static void put_fix(Text *out, const char *root, const Entry *entry) {
    text_append(out, ",\"fixes\":[{");
    put_message(out, "description", entry->help);
    text_append(out, ",\"artifactChanges\":[");
    const char *file = NULL;
    VEC_EACH (splice, &entry->edit) {
        if (!file || strcmp(file, splice->file) != 0) {
            text_append(out, file ? "]},{" : "{");
            put_artifact(out, root, splice->file);
            text_append(out, ",\"replacements\":[{");
        } else {
            text_append(out, ",{");
        }
        file = splice->file;
        put_region(out, "deletedRegion", splice->start, splice->end);
        text_append(out, ",\"insertedContent\":{\"text\":");
        escape_json(out, splice->text);
        text_append(out, "}}");
    }
    text_append(out, "]}]}]");
}

/* It is made of what a baseline knows a finding by. Those that agree in all of that are numbered.
 */
static void put_fingerprint(Text *out, const char *root, const Entry *entry, IntMap *counts) {
    Arena *arena = out->arena;
    uint64_t hash = text_hash(
        text_format(arena, "%s\t%s\t%s\t%s", repository_path(arena, root, entry->location.file),
                    entry->function ? entry->function : "", finding_code_name(entry->code),
                    entry_source(arena, entry)));
    uint64_t number = intmap_get(counts, hash) + 1;
    intmap_put(counts, hash, number);
    text_printf(out, "\"partialFingerprints\":{\"softcheck/v1\":\"%016" PRIx64 ":%" PRIu64 "\"}",
                hash, number);
}

static void put_result(Text *out, const char *root, const Entry *entry, IntMap *counts) {
    text_printf(out, "{\"ruleId\":\"%s\",\"ruleIndex\":%d,\"level\":\"%s\",",
                finding_code_name(entry->code), entry->code, severity_name(entry->severity));
    put_message(out, "message", entry_full_message(out->arena, entry));
    text_append(out, ",");
    put_location(out, root, entry);
    text_append(out, ",");
    put_related_locations(out, root, entry);
    text_append(out, ",");
    put_fingerprint(out, root, entry, counts);
    if (entry->edit.count) {
        put_fix(out, root, entry);
    }
    if (entry->effect) {
        text_printf(out, ",\"properties\":{\"effect\":\"%s\"}", effect_name(entry->effect));
    }
    text_append(out, "}");
}

static void put_results(Text *out, const Report *report) {
    IntMap *counts = intmap_new(out->arena);
    text_append(out, "\"results\":[");
    VEC_EACH (entry, report->entries) {
        text_append(out, entry == report->entries->items ? "\n" : ",\n");
        put_result(out, report->root, *entry, counts);
    }
    text_append(out, "]");
}

static void put_tool(Text *out) {
    text_append(out, "\"tool\":{\"driver\":{\"name\":\"softcheck\",\"version\":\"" SOFTCHECK_VERSION
                     "\",\"rules\":[");
    for (FindingCode code = 0; code < CODE_COUNT; code++) {
        Explanation explanation = explanation_of(out->arena, code);
        text_printf(out, "%s\n{\"id\":\"%s\",", code ? "," : "", finding_code_name(code));
        put_message(out, "shortDescription", explanation.summary);
        text_append(out, ",");
        put_message(out, "fullDescription", explanation.description);
        text_append(out, ",");
        put_message(out, "help", explanation.text);
        text_append(out, "}");
    }
    text_append(out, "]}}");
}

static void put_invocation(Text *out, const Report *report) {
    text_printf(out,
                "\"invocations\":[{\"executionSuccessful\":%s,\"toolExecutionNotifications\":[",
                report_is_complete(report) ? "true" : "false");
    for (uint32_t i = 0; i < report->problem_count; i++) {
        text_printf(out, "%s{\"level\":\"error\",", i ? "," : "");
        put_message(out, "message", report->problems[i]);
        text_append(out, "}");
    }
    text_append(out, "]}]");
}

void format_sarif(Text *out, const Report *report) {
    text_append(out, "{\"$schema\":\"https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/"
                     "schemas/sarif-schema-2.1.0.json\",\"version\":\"2.1.0\",\"runs\":[{\n");
    put_tool(out);
    text_append(out, ",\n\"columnKind\":\"unicodeCodePoints\",");
    put_invocation(out, report);
    text_append(out, ",\n");
    put_results(out, report);
    text_append(out, "}]}\n");
}
