#include "check/baseline.h"

#include "base/files.h"
#include "base/path.h"
#include "report/escape.h"

#include <string.h>

#define TITLE "softcheck baseline, version "
#define VERSION "1"

typedef VEC(const char *) Lines;

struct Baseline {
    Arena *arena;
    const char *path, *folder;
    Lines lines; /* sorted */
    /* Entries come file by file, so the last answer of file_field() is nearly always the next. */
    const char *last_file, *last_field;
};

static Baseline *new_baseline(Arena *arena, const char *path) {
    Baseline *baseline = NEW(arena, Baseline);
    const char *folder = path_resolve(arena, path_parent(arena, path_tidy(arena, path)));
    *baseline = (Baseline){.arena = arena, .path = path, .folder = folder, .last_file = ""};
    return baseline;
}

/* Lines */

static int compare_lines(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

/* The start of each line about a file, its tab included. */
static const char *file_field(Baseline *baseline, const char *file) {
    Arena *arena = baseline->arena;
    if (strcmp(file, baseline->last_file) != 0) {
        Text field = {.arena = arena};
        escape_plain(&field, path_relative(arena, baseline->folder, path_resolve(arena, file)));
        text_append(&field, "\t");
        baseline->last_file = file;
        baseline->last_field = text_string(&field);
    }
    return baseline->last_field;
}

static bool can_be_accepted(const Entry *entry) {
    return entry->severity != SEVERITY_NOTE && !entry->blocks_check;
}

static const char *line_of(Baseline *baseline, const Entry *entry) {
    Text line = {.arena = baseline->arena};
    text_append(&line, file_field(baseline, entry->place.file));
    escape_plain(&line, entry->function ? entry->function : "-");
    text_printf(&line, "\t%s\t", finding_code_name(entry->code));
    escape_plain(&line, entry->message);
    return text_string(&line);
}

/* Reading and writing */

static const char *trimmed_line(Arena *arena, const Source *source, uint32_t number) {
    Span line = source_line(source, number);
    while (line.end > line.start && strchr(" \t", source->text[line.end - 1])) {
        line.end--;
    }
    return arena_string(arena, source->text + line.start, line.end - line.start);
}

static bool has_title(const Source *source) {
    return strncmp(source->text, TITLE, strlen(TITLE)) == 0;
}

static bool has_four_fields(const char *line) {
    int tabs = 0;
    for (; *line; line++) {
        tabs += *line == '\t';
    }
    return tabs == 3;
}

static const char *read_lines(Baseline *baseline, const Source *source) {
    Arena *arena = baseline->arena;
    if (!has_title(source)) {
        return text_format(arena, "%s is not a softcheck baseline", baseline->path);
    }
    const char *version = trimmed_line(arena, source, 1) + strlen(TITLE) - 1;
    if (strcmp(version, " " VERSION) != 0) {
        return text_format(
            arena,
            "%s is a baseline of version%s, and this softcheck reads version " VERSION
            "; write it again with --write-baseline",
            baseline->path, version);
    }
    for (uint32_t number = 2; number <= source->line_count; number++) {
        const char *line = trimmed_line(arena, source, number);
        if (has_four_fields(line)) {
            VEC_PUSH(arena, &baseline->lines, line);
        } else if (*line) {
            return text_format(
                arena,
                "%s:%u: expected a file, a function, a code and a message, with tabs between",
                baseline->path, number);
        }
    }
    VEC_SORT(&baseline->lines, compare_lines);
    return NULL;
}

Baseline *baseline_read(Arena *arena, const char *path, const char **problem) {
    const Source *source = source_read(arena, path, problem);
    if (!source) {
        *problem =
            text_format(arena, "cannot read the baseline %s: %s%s", path, *problem,
                        source_is_missing(*problem) ? "; make it with --write-baseline" : "");
        return NULL;
    }
    Baseline *baseline = new_baseline(arena, path);
    *problem = read_lines(baseline, source);
    return *problem ? NULL : baseline;
}

Baseline *baseline_of(Arena *arena, const char *path, const Entries *entries) {
    Baseline *baseline = new_baseline(arena, path);
    VEC_EACH (entry, entries) {
        if (can_be_accepted(*entry)) {
            VEC_PUSH(arena, &baseline->lines, line_of(baseline, *entry));
        }
    }
    VEC_SORT(&baseline->lines, compare_lines);
    return baseline;
}

const char *baseline_save(const Baseline *baseline) {
    Arena *arena = baseline->arena;
    Text text = {.arena = arena};
    text_append(&text, TITLE VERSION "\n");
    VEC_EACH (line, &baseline->lines) {
        text_printf(&text, "%s\n", *line);
    }
    const char *problem = NULL;
    const Source *old = source_read(arena, baseline->path, &problem);
    if (old && old->length && !has_title(old)) {
        problem = "that file exists, and is not a baseline";
    } else if (old || source_is_missing(problem)) {
        problem = file_replace(arena, baseline->path, text.bytes, text.length);
    }
    return problem ? text_format(arena, "cannot write the baseline %s: %s", baseline->path, problem)
                   : NULL;
}

/* Applying */

static uint32_t first_line_from(const Baseline *baseline, const char *text) {
    uint32_t low = 0;
    for (uint32_t high = baseline->lines.count; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (strcmp(baseline->lines.items[middle], text) < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/* Uses up a line equal to `text`, if one is left. `spent` keeps the count for each run of equal
 * lines at the first of them. */
static bool spend_line(const Baseline *baseline, uint32_t *spent, const char *text) {
    uint32_t first = first_line_from(baseline, text);
    uint32_t next = first + spent[first];
    bool is_left = next < baseline->lines.count && strcmp(baseline->lines.items[next], text) == 0;
    spent[first] += is_left;
    return is_left;
}

static uint32_t count_unspent(Baseline *baseline, const uint32_t *spent, const char *file) {
    const char *field = file_field(baseline, file);
    uint32_t count = 0;
    for (uint32_t i = first_line_from(baseline, field);
         i < baseline->lines.count && strncmp(baseline->lines.items[i], field, strlen(field)) == 0;
         i++) {
        count += 1 - spent[i];
    }
    return count;
}

BaselineCounts baseline_apply(Baseline *baseline, Batch *batch) {
    BaselineCounts counts = {0};
    uint32_t *spent = NEW_ARRAY(baseline->arena, uint32_t, baseline->lines.count + 1);
    uint32_t kept = 0;
    VEC_EACH (entry, &batch->entries) {
        if (can_be_accepted(*entry) && spend_line(baseline, spent, line_of(baseline, *entry))) {
            counts.accepted++;
        } else {
            batch->entries.items[kept++] = *entry;
        }
    }
    batch->entries.count = kept;
    VEC_EACH (outcome, &batch->outcomes) {
        counts.fixed += count_unspent(baseline, spent, target_path(outcome->target));
    }
    return counts;
}
