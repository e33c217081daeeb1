#include "report/report.h"

const char *entry_full_message(Arena *arena, const Entry *entry) {
    Text text = {.arena = arena};
    text_append(&text, effect_headline(arena, entry->message, entry->effect));
    if (entry->label) {
        text_printf(&text, "\n%s", entry->label);
    }
    if (entry->help) {
        text_printf(&text, "\nhelp: %s", entry->help);
    }
    return text_string(&text);
}

bool report_is_complete(const Report *report) {
    VEC_EACH (entry, report->entries) {
        if ((*entry)->blocks_check) {
            return false;
        }
    }
    return !report->problem_count;
}
