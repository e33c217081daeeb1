/* One JSON object a line. */
#include "report/escape.h"
#include "report/report.h"

static void put_field(Text *out, const char *key, const char *value) {
    text_printf(out, ",\"%s\":", key);
    escape_json(out, value);
}

static void open_with_start(Text *out, const Location *location) {
    text_append(out, "{\"file\":");
    escape_json(out, location->file);
    text_printf(out, ",\"line\":%u,\"column\":%u", location->start.line, location->start.column);
}

static void put_notes(Text *out, const Entry *entry) {
    text_append(out, ",\"notes\":[");
    VEC_EACH (note, &entry->notes) {
        text_append(out, note == entry->notes.items ? "" : ",");
        open_with_start(out, note->location.file ? &note->location : &entry->location);
        put_field(out, "message", note->message);
        text_append(out, "}");
    }
    text_append(out, "]");
}

void format_json(Text *out, const Report *report) {
    VEC_EACH (each, report->entries) {
        const Entry *entry = *each;
        open_with_start(out, &entry->location);
        text_printf(out, ",\"end_line\":%u,\"end_column\":%u", entry->location.end.line,
                    entry->location.end.column);
        put_field(out, "severity", severity_name(entry->severity));
        put_field(out, "code", finding_code_name(entry->code));
        put_field(out, "effect", effect_name(entry->effect));
        put_field(out, "module", entry->module);
        put_field(out, "function", entry->function);
        put_field(out, "message", entry->message);
        if (entry->label) {
            put_field(out, "label", entry->label);
        }
        if (entry->help) {
            put_field(out, "help", entry->help);
        }
        put_notes(out, entry);
        text_append(out, "}\n");
    }
}
