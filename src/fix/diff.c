/* Only lines near a revision can differ, so no general search for common lines is needed. */
#include "fix/diff.h"

#include "base/path.h"

#include <string.h>

enum { CONTEXT = 3, FARTHEST_MATCH = 200 };

typedef struct Line {
    char mark; /* ' ', '-' or '+' */
    const char *text;
    size_t length; /* with its line ending */
} Line;

typedef VEC(Line) Lines;

/* Marking the lines of a file */

static Lines split(Arena *arena, const char *text, size_t length) {
    Lines lines = {0};
    for (const char *end = text + length; text < end; text += VEC_LAST(&lines).length) {
        const char *newline = memchr(text, '\n', (size_t)(end - text));
        VEC_PUSH(arena, &lines, (Line){' ', text, (size_t)((newline ? newline + 1 : end) - text)});
    }
    return lines;
}

static void take_lines(Arena *arena, Lines *all, const Lines *from, uint32_t *at, uint32_t end,
                       char mark) {
    for (; *at < end; ++*at) {
        VEC_PUSH(arena, all, (Line){mark, from->items[*at].text, from->items[*at].length});
    }
}

static bool find_line(const Lines *lines, const Line *line, uint32_t *index) {
    for (uint32_t i = *index; i < lines->count && i < *index + FARTHEST_MATCH; i++) {
        if (lines->items[i].length == line->length &&
            memcmp(lines->items[i].text, line->text, line->length) == 0) {
            *index = i;
            return true;
        }
    }
    return false;
}

static void compare(Arena *arena, Lines *all, const Lines *old, const Lines *new) {
    uint32_t in_old = 0;
    uint32_t in_new = 0;
    for (uint32_t i = 0; i < old->count; i++) {
        uint32_t match = in_new;
        if (find_line(new, &old->items[i], &match)) {
            take_lines(arena, all, old, &in_old, i, '-');
            take_lines(arena, all, new, &in_new, match, '+');
            take_lines(arena, all, old, &in_old, i + 1, ' ');
            in_new++;
        }
    }
    take_lines(arena, all, old, &in_old, old->count, '-');
    take_lines(arena, all, new, &in_new, new->count, '+');
}

static uint32_t start_of_line(const Source *source, uint32_t offset) {
    return source->line_starts[source_line_number(source, offset) - 1];
}

static uint32_t start_of_next_line(const Source *source, uint32_t offset) {
    uint32_t number = source_line_number(source, offset);
    return number < source->line_count ? source->line_starts[number] : source->length;
}

static void keep_lines(Arena *arena, Lines *all, const Source *source, uint32_t start,
                       uint32_t end) {
    Lines lines = split(arena, source->text + start, end - start);
    take_lines(arena, all, &lines, &(uint32_t){0}, lines.count, ' ');
}

static Lines mark_lines(Arena *arena, const PatchFile *file) {
    const Source *source = file->original;
    const Revisions *revisions = &file->revisions;
    Lines all = {0};
    uint32_t end = 0;
    for (uint32_t i = 0; i < revisions->count;) {
        uint32_t start = start_of_line(source, revisions->items[i]->start);
        keep_lines(arena, &all, source, end, start);
        do { /* declarations may share a line */
            end = start_of_next_line(source, revisions->items[i++]->end);
        } while (i < revisions->count && revisions->items[i]->start < end);
        const char *text = patch_text(arena, file, start, end);
        Lines old = split(arena, source->text + start, end - start);
        Lines new = split(arena, text, strlen(text));
        compare(arena, &all, &old, &new);
    }
    keep_lines(arena, &all, source, end, source->length);
    return all;
}

/* Writing */

/* How many lines of the old file and of the new one have been passed. */
typedef struct Progress {
    uint32_t old, new;
} Progress;

static Progress pass(Progress progress, const Line *line, const Line *end) {
    for (; line < end; line++) {
        progress.old += line->mark != '+';
        progress.new += line->mark != '-';
    }
    return progress;
}

static void put_hunk(Text *out, const PatchFile *file, const Line *line, const Line *end,
                     Progress before) {
    Progress size = pass((Progress){0}, line, end);
    text_printf(out, "@@ -%u,%u +%u,%u @@\n", before.old + 1, size.old, before.new + 1, size.new);
    for (; line < end; before = pass(before, line, line + 1), line++) {
        text_append_bytes(out, &line->mark, 1);
        patch_encode(out, file, line->text, line->length,
                     line->mark == '+' ? !before.new : !before.old);
        text_append(out,
                    line->text[line->length - 1] == '\n' ? "" : "\n\\ No newline at end of file\n");
    }
}

/* One past the last change that is near enough to share a hunk with the one at `first`. */
static uint32_t end_of_changes(const Lines *lines, uint32_t first) {
    uint32_t end = first + 1;
    for (uint32_t i = end; i < lines->count && i <= end + 2 * CONTEXT; i++) {
        end = lines->items[i].mark == ' ' ? end : i + 1;
    }
    return end;
}

static void put_hunks(Text *out, const PatchFile *file) {
    Lines lines = mark_lines(out->arena, file);
    Progress progress = {0};
    uint32_t done = 0;
    for (uint32_t i = 0; i < lines.count; i = i < done ? done : i + 1) {
        if (lines.items[i].mark != ' ') {
            uint32_t start = i > CONTEXT ? i - CONTEXT : 0;
            uint32_t end = end_of_changes(&lines, i) + CONTEXT;
            end = end < lines.count ? end : lines.count;
            progress = pass(progress, lines.items + done, lines.items + start);
            put_hunk(out, file, lines.items + start, lines.items + end, progress);
            progress = pass(progress, lines.items + start, lines.items + end);
            done = end;
        }
    }
}

/* As Git writes it: in quotes if it needs escapes, and ended by a tab if it has a space. */
static void put_name(Text *out, const char *side, const char *path) {
    Text escaped = {.arena = out->arena};
    for (const char *at = path; *at; at++) {
        bool is_plain = (uint8_t)*at >= ' ' && *at != '"' && *at != '\\' && *at != '\x7F';
        text_printf(&escaped, is_plain ? "%c" : "\\%03o", (uint8_t)*at);
    }
    const char *quote = escaped.length > strlen(path) ? "\"" : "";
    text_printf(out, "%s%s/%s%s%s\n", quote, side, text_string(&escaped), quote,
                strchr(path, ' ') ? "\t" : "");
}

const char *diff_base(Arena *arena, const Patch *patch) {
    const char *base = path_resolve(arena, ".");
    VEC_EACH (file, &patch->files) {
        while (patch_count_changes(*file) && *base == '/' && base[1] &&
               !path_is_within(base, (*file)->path)) {
            base = path_parent(arena, base);
        }
    }
    return base;
}

static int compare_files(const void *left, const void *right) {
    return strcmp((*(PatchFile *const *)left)->path, (*(PatchFile *const *)right)->path);
}

void diff_write(Text *out, const Patch *patch, const char *base) {
    VEC(PatchFile *) changed = {0};
    VEC_EACH (file, &patch->files) {
        if (patch_count_changes(*file)) {
            VEC_PUSH(out->arena, &changed, *file);
        }
    }
    VEC_SORT(&changed, compare_files);
    VEC_EACH (file, &changed) {
        const char *path = path_relative(out->arena, base, (*file)->path);
        text_append(out, "--- ");
        put_name(out, "a", path);
        text_append(out, "+++ ");
        put_name(out, "b", path);
        put_hunks(out, *file);
    }
}
