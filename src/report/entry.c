#include "report/entry.h"

#include "base/utf8.h"

#include <string.h>

enum { MOST_CONTEXT = 100, MOST_MARKED = 160 }; /* bytes of an excerpt */

static const char *copy(Arena *arena, const char *text) {
    return text ? arena_string(arena, text, strlen(text)) : NULL;
}

static uint32_t clamp(uint32_t value, uint32_t low, uint32_t high) {
    if (value < low) {
        return low;
    }
    return value > high ? high : value;
}

static uint32_t character_start(const Source *source, uint32_t offset) {
    while (offset && utf8_is_continuation((uint8_t)source->text[offset])) {
        offset--;
    }
    return offset;
}

static const char *piece(Arena *arena, const Source *source, uint32_t start, uint32_t end,
                         const char *prefix, const char *suffix) {
    return text_format(arena, "%s%.*s%s", prefix, (int)(end - start), source->text + start, suffix);
}

static void cut_excerpt(Arena *arena, Location *location, Span span) {
    const Source *source = span.source;
    Span line = source_line(source, location->start.line);
    uint32_t start = clamp(span.start, line.start, line.end);
    uint32_t end = clamp(clamp(span.end, start, line.end), start, start + MOST_MARKED);
    end = character_start(source, end);
    uint32_t first = start - clamp(start - line.start, 0, MOST_CONTEXT);
    uint32_t last = clamp(end + MOST_CONTEXT, end, line.end);
    location->before = piece(arena, source, character_start(source, first), start,
                             first > line.start ? "..." : "", "");
    location->marked = piece(arena, source, start, end, "", "");
    location->after =
        piece(arena, source, end, character_start(source, last), "", last < line.end ? "..." : "");
}

static Location location_of(Arena *arena, Span span) {
    if (!span.source) {
        return (Location){NULL, {1, 1}, {1, 1}, "", "", ""};
    }
    Location location = {.file = copy(arena, span.source->path),
                         .start = source_position(span.source, span.start),
                         .end = source_position(span.source, span.end)};
    cut_excerpt(arena, &location, span);
    return location;
}

static const char *name_or_null(const AtomTable *atoms, Atom atom) {
    return atom ? atom_name(atoms, atom) : NULL;
}

static const char *function_name(Arena *arena, const AtomTable *atoms, const Finding *finding) {
    return finding->function
               ? text_format(arena, "%s/%u", atom_name(atoms, finding->function), finding->arity)
               : NULL;
}

static EntrySplice splice_of(Arena *arena, const Splice *splice) {
    const Source *source = splice->span.source;
    Span whole = splice->declaration;
    return (EntrySplice){copy(arena, source->path),
                         source_position(source, splice->span.start),
                         source_position(source, splice->span.end),
                         splice->span.start,
                         splice->span.end - splice->span.start,
                         copy(arena, splice->text),
                         whole.start,
                         arena_string(arena, source->text + whole.start, whole.end - whole.start)};
}

static const Entry *entry_of(Arena *arena, const Finding *finding, const EntryOrigin *origin) {
    Atom module = finding->module ? finding->module : origin->module;
    Entry *entry = NEW(arena, Entry);
    *entry = (Entry){.code = finding->code,
                     .severity = finding->severity,
                     .effect = finding->effect,
                     .blocks_check = finding->blocks_check,
                     .location = location_of(arena, finding->span),
                     .message = copy(arena, finding->message),
                     .label = copy(arena, finding->label),
                     .help = copy(arena, finding->help),
                     .module = name_or_null(origin->atoms, module),
                     .missing_module = name_or_null(origin->atoms, finding->missing_module),
                     .function = function_name(arena, origin->atoms, finding)};
    entry->location.file = entry->location.file ? entry->location.file : origin->file;
    entry->is_absence = finding->is_absence;
    bool has_focus = finding->focus.source && finding->focus.source == finding->span.source;
    entry->focus = has_focus ? location_of(arena, finding->focus) : entry->location;
    VEC_EACH (note, &finding->notes) {
        VEC_PUSH(arena, &entry->notes,
                 (EntryNote){location_of(arena, note->span), copy(arena, note->message)});
    }
    VEC_EACH (like, &finding->folded) {
        VEC_PUSH(arena, &entry->folded, entry_of(arena, *like, origin));
    }
    VEC_EACH (splice, &finding->edit) {
        VEC_PUSH(arena, &entry->edit, splice_of(arena, splice));
    }
    entry->why_no_edit = copy(arena, finding->why_no_edit);
    if (finding->stale.source) {
        entry->stale = location_of(arena, finding->stale);
        entry->stale_message = copy(arena, finding->stale_message);
        entry->folds_in_pairs = finding->folds_in_pairs;
    }
    return entry;
}

void entries_add(Arena *arena, Entries *entries, const Findings *findings,
                 const EntryOrigin *origin) {
    VEC_EACH (finding, &findings->list) {
        VEC_PUSH(arena, entries, entry_of(arena, *finding, origin));
    }
}

const char *entry_source(Arena *arena, const Entry *entry) {
    static const char blanks[] = " \t\r";
    Text source = {.arena = arena};
    for (const char *at = entry->location.marked; *(at += strspn(at, blanks));) {
        size_t length = strcspn(at, blanks);
        text_printf(&source, "%s%.*s", source.length ? " " : "", (int)length, at);
        at += length;
    }
    if (entry->location.end.line > entry->location.start.line) {
        text_append(&source, " " ENTRY_SOURCE_GOES_ON);
    }
    return text_string(&source);
}

/* Order */

static int compare_numbers(uint32_t a, uint32_t b) {
    return (a > b) - (a < b);
}

static int compare_positions(Position a, Position b) {
    return a.line != b.line ? compare_numbers(a.line, b.line) : compare_numbers(a.column, b.column);
}

/* Zero if the two tell the user the same thing. */
static int compare_content(const Entry *a, const Entry *b) {
    int order = strcmp(a->location.file, b->location.file);
    order = order ? order : compare_positions(a->location.start, b->location.start);
    order = order ? order : compare_positions(a->location.end, b->location.end);
    order = order ? order : compare_numbers(b->severity, a->severity);
    order = order ? order : compare_numbers(a->code, b->code);
    return order ? order : strcmp(a->message, b->message);
}

static const char *or_empty(const char *text) {
    return text ? text : "";
}

static int compare_entries(const void *left, const void *right) {
    const Entry *a = *(const Entry *const *)left;
    const Entry *b = *(const Entry *const *)right;
    int order = compare_content(a, b);
    order = order ? order : compare_numbers(b->blocks_check, a->blocks_check);
    order = order ? order : compare_numbers(a->effect, b->effect);
    return order ? order : strcmp(or_empty(a->module), or_empty(b->module));
}

void entries_sort(Entries *entries) {
    VEC_SORT(entries, compare_entries);
    uint32_t kept = 0;
    VEC_EACH (entry, entries) {
        if (!kept || compare_content(entries->items[kept - 1], *entry) != 0) {
            entries->items[kept++] = *entry;
        }
    }
    entries->count = kept;
}
