/* The formats for people: `text`, which shows the source, and `short`. */
#include "report/escape.h"
#include "report/report.h"

#include <string.h>

/* Parameters of the terminal's Select Graphic Rendition. */
static const char plain[] = "0", bold[] = "0;1", frame[] = "0;1;34";

typedef struct Page {
    Text *out;
    bool has_color;
    int gutter; /* the width of the line numbers */
} Page;

static const char *severity_style(Severity severity) {
    static const char *const styles[] = {"0;1;36", "0;1;33", "0;1;31"};
    return styles[severity];
}

static void set_style(const Page *page, const char *style) {
    if (page->has_color) {
        text_printf(page->out, "\033[%sm", style);
    }
}

static void end_line(const Page *page) {
    set_style(page, plain);
    text_append(page->out, "\n");
}

static void put_location(const Page *page, const Location *location) {
    escape_plain(page->out, location->file);
    text_printf(page->out, ":%u:%u", location->start.line, location->start.column);
}

/* Excerpts */

static void put_margin(const Page *page, const char *sign) {
    set_style(page, frame);
    text_printf(page->out, "%*s%s", page->gutter, "", sign);
}

static void put_arrow(const Page *page, const Location *location) {
    put_margin(page, "--> ");
    set_style(page, plain);
    put_location(page, location);
    text_append(page->out, "\n");
}

static void put_bar(const Page *page) {
    put_margin(page, " |");
    end_line(page);
}

static void put_remark(const Page *page, const char *kind, const char *text) {
    put_margin(page, " = ");
    set_style(page, bold);
    text_printf(page->out, "%s: ", kind);
    set_style(page, plain);
    escape_plain(page->out, text);
    text_append(page->out, "\n");
}

static bool is_blank(const char *text) {
    return !text[strspn(text, " \t")];
}

/* There is nothing to show of an unreadable file, or of a .beam without its source. */
static bool has_excerpt(const Location *location) {
    return !is_blank(location->before) || !is_blank(location->marked) || !is_blank(location->after);
}

typedef struct Columns {
    size_t start, end;
} Columns;

static Columns put_source(const Page *page, const Location *location) {
    set_style(page, frame);
    text_printf(page->out, "%*u | ", page->gutter, location->start.line);
    set_style(page, plain);
    Columns marked = {.start = escape_source(page->out, location->before, 0)};
    marked.end = escape_source(page->out, location->marked, marked.start);
    escape_source(page->out, location->after, marked.end);
    text_append(page->out, "\n");
    return marked;
}

static void put_excerpt(const Page *page, const Location *location, const char *mark,
                        const char *style, const char *label) {
    Columns marked = put_source(page, location);
    put_margin(page, " | ");
    text_printf(page->out, "%*s", (int)marked.start, "");
    set_style(page, style);
    do {
        text_append(page->out, mark);
    } while (++marked.start < marked.end);
    if (label && *label) {
        text_append(page->out, " ");
        escape_plain(page->out, label);
    }
    end_line(page);
}

/* Findings */

static uint32_t count_shown_notes(const Entry *entry) {
    bool is_cut = entry->notes_in_text && entry->notes_in_text < entry->notes.count;
    return is_cut ? entry->notes_in_text : entry->notes.count;
}

static int gutter_for(const Entry *entry) {
    uint32_t last = entry->location.start.line;
    last = entry->focus.start.line > last ? entry->focus.start.line : last;
    for (uint32_t i = 0; i < count_shown_notes(entry); i++) {
        uint32_t line = entry->notes.items[i].location.start.line;
        last = line > last ? line : last;
    }
    int digits = 1;
    for (; last >= 10; last /= 10) {
        digits++;
    }
    return digits;
}

static void put_heading(const Page *page, const Entry *entry) {
    set_style(page, severity_style(entry->severity));
    text_printf(page->out, "%s[%s]", severity_name(entry->severity),
                finding_code_name(entry->code));
    set_style(page, bold);
    text_append(page->out, ": ");
    escape_plain(page->out, effect_headline(page->out->arena, entry->message, entry->effect));
    end_line(page);
}

static void put_main_location(const Page *page, const Entry *entry) {
    put_arrow(page, &entry->location);
    if (has_excerpt(&entry->focus)) {
        put_bar(page);
        if (entry->location.start.line < entry->focus.start.line) {
            put_source(page, &entry->location);
        }
        put_excerpt(page, &entry->focus, "^", severity_style(entry->severity), entry->label);
    } else if (entry->label) {
        put_remark(page, "note", entry->label);
    }
}

static void put_note(const Page *page, const EntryNote *note) {
    if (note->location.file) {
        put_bar(page);
        put_arrow(page, &note->location);
    }
    if (has_excerpt(&note->location)) {
        put_excerpt(page, &note->location, "-", frame, note->message);
    } else {
        put_remark(page, "note", note->message);
    }
}

static void put_notes(const Page *page, const Entry *entry) {
    uint32_t shown = count_shown_notes(entry);
    for (uint32_t i = 0; i < shown; i++) {
        put_note(page, &entry->notes.items[i]);
    }
    uint32_t rest = entry->notes.count - shown;
    if (rest) {
        put_remark(page, "note",
                   text_format(page->out->arena, "and %u more use%s, which `--format json` lists",
                               rest, plural_s(rest)));
    }
}

void format_text(Text *out, const Report *report) {
    VEC_EACH (each, report->entries) {
        const Entry *entry = *each;
        Page page = {out, report->has_color, gutter_for(entry)};
        put_heading(&page, entry);
        put_main_location(&page, entry);
        put_notes(&page, entry);
        if (entry->help) {
            put_remark(&page, "help", entry->help);
        }
        text_append(out, "\n");
    }
}

void format_short(Text *out, const Report *report) {
    Page page = {out, report->has_color, 0};
    VEC_EACH (each, report->entries) {
        const Entry *entry = *each;
        set_style(&page, bold);
        put_location(&page, &entry->location);
        text_append(out, ": ");
        set_style(&page, severity_style(entry->severity));
        text_printf(out, "%s: ", severity_name(entry->severity));
        set_style(&page, plain);
        escape_plain(out, effect_headline(out->arena, entry->message, entry->effect));
        text_printf(out, " [%s]\n", finding_code_name(entry->code));
    }
}
