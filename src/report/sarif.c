/* The Static Analysis Results Interchange Format, version 2.1.0 (OASIS). */
#include "report/escape.h"
#include "report/explanation.h"
#include "report/report.h"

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

static void put_physical_location(Text *out, const Place *place) {
    text_append(out, "\"physicalLocation\":{\"artifactLocation\":{\"uri\":\"");
    escape_uri(out, place->file);
    text_printf(out,
                "\"%s},\"region\":{\"startLine\":%u,\"startColumn\":%u,\"endLine\":%u,"
                "\"endColumn\":%u}}",
                *place->file == '/' ? "" : ",\"uriBaseId\":\"%SRCROOT%\"", place->start.line,
                place->start.column, place->end.line, place->end.column);
}

static void put_location(Text *out, const Entry *entry) {
    text_append(out, "\"locations\":[{");
    put_physical_location(out, &entry->place);
    if (entry->module && entry->function) {
        text_append(out, ",\"logicalLocations\":[{\"kind\":\"function\",\"fullyQualifiedName\":");
        escape_json(out, text_format(out->arena, "%s:%s", entry->module, entry->function));
        text_append(out, "}]");
    }
    text_append(out, "}]");
}

static void put_related_locations(Text *out, const Entry *entry) {
    text_append(out, "\"relatedLocations\":[");
    for (uint32_t i = 0; i < entry->notes.count; i++) {
        const EntryNote *note = &entry->notes.items[i];
        text_printf(out, "%s{\"id\":%u,", i ? "," : "", i);
        put_physical_location(out, note->place.file ? &note->place : &entry->place);
        text_append(out, ",");
        put_message(out, "message", note->message);
        text_append(out, "}");
    }
    text_append(out, "]");
}

static void put_results(Text *out, const Entries *entries) {
    text_append(out, "\"results\":[");
    VEC_EACH (each, entries) {
        const Entry *entry = *each;
        text_printf(out, "%s\n{\"ruleId\":\"%s\",\"ruleIndex\":%d,\"level\":\"%s\",",
                    each == entries->items ? "" : ",", finding_code_name(entry->code), entry->code,
                    severity_name(entry->severity));
        put_message(out, "message", entry_full_message(out->arena, entry));
        text_append(out, ",");
        put_location(out, entry);
        text_append(out, ",");
        put_related_locations(out, entry);
        if (entry->effect) {
            text_printf(out, ",\"properties\":{\"effect\":\"%s\"}", effect_name(entry->effect));
        }
        text_append(out, "}");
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
    put_results(out, report->entries);
    text_append(out, "}]}\n");
}
