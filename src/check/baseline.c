/* Reading and writing the file. */
#include "check/baseline_lines.h"

#include "base/files.h"
#include "base/path.h"
#include "report/escape.h"

#include <string.h>

#define TITLE "softcheck baseline, version "

static Baseline *new_baseline(Arena *arena, const char *path) {
    Baseline *baseline = NEW(arena, Baseline);
    const char *folder = path_resolve(arena, path_parent(arena, path_tidy(arena, path)));
    *baseline = (Baseline){.arena = arena,
                           .path = path,
                           .folder = folder,
                           .version = BASELINE_BY_SOURCE,
                           .last_file = ""};
    return baseline;
}

/* Lines */

static int compare_lines(const void *left, const void *right) {
    const BaselineLine *a = left;
    const BaselineLine *b = right;
    int order = strcmp(a->file, b->file);
    order = order ? order : strcmp(a->function, b->function);
    order = order ? order : strcmp(a->code, b->code);
    return order ? order : strcmp(a->detail, b->detail);
}

static const char *field_of(Arena *arena, const char *text) {
    Text field = {.arena = arena};
    escape_plain(&field, text && *text ? text : "-");
    return text_string(&field);
}

const char *baseline_file(Baseline *baseline, const char *file) {
    Arena *arena = baseline->arena;
    if (strcmp(file, baseline->last_file) != 0) {
        baseline->last_file = file;
        baseline->last_field =
            field_of(arena, path_relative(arena, baseline->folder, path_resolve(arena, file)));
    }
    return baseline->last_field;
}

BaselineLine baseline_line(Baseline *baseline, const Entry *entry) {
    Arena *arena = baseline->arena;
    bool has_message = baseline->version == BASELINE_BY_MESSAGE;
    return (BaselineLine){
        .file = baseline_file(baseline, entry->location.file),
        .function = field_of(arena, entry->function),
        .code = finding_code_name(entry->code),
        .detail = field_of(arena, has_message ? entry->message : entry_source(arena, entry)),
        .capacity = 1};
}

/* Reading */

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

static const char *take_field(Arena *arena, const char **rest) {
    size_t length = strcspn(*rest, "\t");
    const char *field = arena_string(arena, *rest, length);
    *rest += length + 1;
    return field;
}

/* The N of a message that ends "(and N more like it)", or 0. */
static uint32_t count_folded(const char *message) {
    static const char opening[] = "(and ";
    const char *last = strrchr(message, '(');
    if (!last || strncmp(last, opening, strlen(opening)) != 0) {
        return 0;
    }
    char *rest = NULL;
    unsigned long count = strtoul(last + strlen(opening), &rest, 10);
    return strcmp(rest, " more like it)") == 0 && count < UINT32_MAX ? (uint32_t)count : 0;
}

static void add_line(Baseline *baseline, const char *text) {
    BaselineLine line = {.file = take_field(baseline->arena, &text)};
    line.function = take_field(baseline->arena, &text);
    line.code = take_field(baseline->arena, &text);
    line.detail = text;
    line.capacity = 1 + (baseline->version == BASELINE_BY_MESSAGE ? count_folded(text) : 0);
    VEC_PUSH(baseline->arena, &baseline->lines, line);
}

static const char *read_title(Baseline *baseline, const Source *source) {
    Arena *arena = baseline->arena;
    if (!has_title(source)) {
        return text_format(arena, "%s is not a softcheck baseline", baseline->path);
    }
    const char *version = trimmed_line(arena, source, 1) + strlen(TITLE) - 1;
    if (strcmp(version, " 1") == 0) {
        baseline->version = BASELINE_BY_MESSAGE;
    } else if (strcmp(version, " 2") != 0) {
        return text_format(arena,
                           "%s is a baseline of version%s, and this softcheck reads versions 1 and "
                           "2; write it again with --write-baseline",
                           baseline->path, version);
    }
    return NULL;
}

static const char *read_lines(Baseline *baseline, const Source *source) {
    for (uint32_t number = 2; number <= source->line_count; number++) {
        const char *line = trimmed_line(baseline->arena, source, number);
        if (has_four_fields(line)) {
            add_line(baseline, line);
        } else if (*line) {
            return text_format(
                baseline->arena,
                "%s:%u: expected a file, a function, a code and some text, with tabs between",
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
    *problem = read_title(baseline, source);
    *problem = *problem ? *problem : read_lines(baseline, source);
    return *problem ? NULL : baseline;
}

/* Writing */

Baseline *baseline_of(Arena *arena, const char *path, const Entries *entries) {
    Baseline *baseline = new_baseline(arena, path);
    VEC_EACH (entry, entries) {
        if (baseline_can_accept(*entry)) {
            VEC_PUSH(arena, &baseline->lines, baseline_line(baseline, *entry));
            VEC_EACH (like, &(*entry)->folded) {
                VEC_PUSH(arena, &baseline->lines, baseline_line(baseline, *like));
            }
        }
    }
    VEC_SORT(&baseline->lines, compare_lines);
    return baseline;
}

const char *baseline_save(const Baseline *baseline) {
    Arena *arena = baseline->arena;
    Text text = {.arena = arena};
    text_printf(&text, TITLE "%d\n", baseline->version);
    VEC_EACH (line, &baseline->lines) {
        text_printf(&text, "%s\t%s\t%s\t%s\n", line->file, line->function, line->code,
                    line->detail);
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
