/* Workflow commands, which GitHub Actions shows as annotations. */
#include "report/escape.h"
#include "report/report.h"
#include "report/repository.h"

/* GitHub's columns are inclusive, and it takes them only for an annotation on one line. */
static void put_properties(Text *out, const char *root, const Entry *entry) {
    const Location *location = &entry->location;
    text_append(out, "file=");
    escape_workflow(out, repository_path(out->arena, root, location->file), true);
    text_printf(out, ",line=%u,endLine=%u", location->start.line, location->end.line);
    if (location->start.line == location->end.line) {
        text_printf(out, ",col=%u,endColumn=%u", location->start.column,
                    location->end.column - (location->end.column > location->start.column));
    }
    text_printf(out, ",title=%s", finding_code_name(entry->code));
}

static void put_note(Text *out, const char *root, const EntryNote *note) {
    escape_workflow(out, "\n", false);
    if (note->location.file) {
        escape_workflow(out, repository_path(out->arena, root, note->location.file), false);
        text_printf(out, ":%u:%u: ", note->location.start.line, note->location.start.column);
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
