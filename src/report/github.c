/* Workflow commands, which GitHub Actions shows as annotations. */
#include "report/escape.h"
#include "report/report.h"
#include "report/repository.h"

/* GitHub's columns are inclusive, and it takes them only for an annotation on one line. */
static void put_properties(Text *out, const char *root, const Entry *entry) {
    const Place *place = &entry->place;
    text_append(out, "file=");
    escape_workflow(out, repository_path(out->arena, root, place->file), true);
    text_printf(out, ",line=%u,endLine=%u", place->start.line, place->end.line);
    if (place->start.line == place->end.line) {
        text_printf(out, ",col=%u,endColumn=%u", place->start.column,
                    place->end.column - (place->end.column > place->start.column));
    }
    text_printf(out, ",title=%s", finding_code_name(entry->code));
}

static void put_note(Text *out, const char *root, const EntryNote *note) {
    escape_workflow(out, "\n", false);
    if (note->place.file) {
        escape_workflow(out, repository_path(out->arena, root, note->place.file), false);
        text_printf(out, ":%u:%u: ", note->place.start.line, note->place.start.column);
    }
    escape_workflow(out, note->message, false);
}

void format_github(Text *out, const Report *report) {
    VEC_EACH (each, report->entries) {
        const Entry *entry = *each;
        text_printf(out, "::%s ",
                    entry->severity == SEVERITY_NOTE ? "notice" : severity_name(entry->severity));
        put_properties(out, report->root, entry);
        text_append(out, "::");
        escape_workflow(out, entry_full_message(out->arena, entry), false);
        VEC_EACH (note, &entry->notes) {
            put_note(out, report->root, note);
        }
        text_append(out, "\n");
    }
}
