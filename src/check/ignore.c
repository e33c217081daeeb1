#include "check/ignore.h"

#include "base/intmap.h"
#include "syntax/scanner.h"

#include <string.h>

static const char marker[] = "softcheck:ignore";

typedef struct Ignore {
    const char *word; /* the code as written; "" if there is none */
    FindingCode code; /* CODE_COUNT if the word is not one */
    Span comment;
    uint32_t start, end; /* of the text that it covers */
    bool is_used;
} Ignore;

/* In the order of their comments. */
typedef VEC(Ignore) Ignores;

/* Finding the comments: they are in the gaps between tokens, so no string is mistaken for one. */

typedef struct Search {
    Arena *arena;
    const Source *source;
    Tokens tokens;
    Ignores *ignores;
} Search;

static bool belongs_to_next_form(const Token *form) {
    return form[0].kind == TOKEN_MINUS && form[1].kind == TOKEN_ATOM &&
           (form[1].atom == ATOM_spec || form[1].atom == ATOM_doc);
}

static uint32_t end_of_function(const Token *form) {
    for (const Token *last = form;; form = ++last) {
        while (!token_ends_form(last)) {
            last++;
        }
        if (last->kind == TOKEN_END_OF_FILE || !belongs_to_next_form(form)) {
            return last->end;
        }
    }
}

static Span line_around(const Source *source, uint32_t offset) {
    return source_line(source, source_line_number(source, offset));
}

/* What a comment covers, given the first token after it. */
static Span scope_of(const Search *search, Span comment, const Token *next) {
    bool is_first = next == search->tokens.items;
    Span line = line_around(search->source, comment.start);
    if (!is_first && next[-1].end > line.start) {
        return line;
    }
    if (next->kind == TOKEN_END_OF_FILE) {
        return (Span){search->source, next->start, next->start};
    }
    if (is_first || next[-1].kind == TOKEN_FULL_STOP) {
        return (Span){search->source, next->start, end_of_function(next)};
    }
    return line_around(search->source, next->start);
}

/* The first word must be a code. From the first later one that is not, the rest is a reason. */
static void add_codes(Search *search, const char *text, Span comment, Span scope) {
    for (bool is_first = true;; is_first = false) {
        text += strspn(text, ", \t");
        size_t length = strspn(text, "abcdefghijklmnopqrstuvwxyz-_");
        Ignore ignore = {.word = arena_string(search->arena, text, length),
                         .code = CODE_COUNT,
                         .comment = comment,
                         .start = scope.start,
                         .end = scope.end};
        if (!finding_code_from_name(ignore.word, &ignore.code) && !is_first) {
            return;
        }
        VEC_PUSH(search->arena, search->ignores, ignore);
        text += length;
    }
}

static void read_gap(Search *search, uint32_t start, const Token *next) {
    const char *text = search->source->text;
    for (const char *at = text + start;
         at < text + next->start && (at = memchr(at, '%', (size_t)(text + next->start - at)));) {
        uint32_t offset = (uint32_t)(at - text);
        Span comment = {search->source, offset, line_around(search->source, offset).end};
        at += strspn(at, "% \t");
        if (strncmp(at, marker, strlen(marker)) == 0) {
            add_codes(search, at + strlen(marker), comment, scope_of(search, comment, next));
        }
        at = text + comment.end;
    }
}

static Ignores *find_ignores(AtomTable *atoms, Arena *arena, const Source *source) {
    Search search = {.arena = arena, .source = source, .ignores = NEW(arena, Ignores)};
    if (!memmem(source->text, source->length, marker, strlen(marker))) {
        return search.ignores;
    }
    Scanner scanner = scanner_open(atoms, arena, source);
    while (scan_token(&scanner, &search.tokens)->kind != TOKEN_END_OF_FILE) {
    }
    uint32_t gap = 0;
    VEC_EACH (token, &search.tokens) {
        read_gap(&search, gap, token);
        gap = token->end;
    }
    return search.ignores;
}

/* Applying them */

struct IgnoreFilter {
    AtomTable *atoms;
    Arena *arena;
    IntMap *by_source;
};

IgnoreFilter *ignore_filter_new(AtomTable *atoms, Arena *arena) {
    IgnoreFilter *filter = NEW(arena, IgnoreFilter);
    *filter = (IgnoreFilter){atoms, arena, intmap_new(arena)};
    return filter;
}

static Ignores *ignores_of(IgnoreFilter *filter, const Source *source) {
    Ignores *ignores = intmap_get_pointer(filter->by_source, (uintptr_t)source);
    if (!ignores) {
        ignores = find_ignores(filter->atoms, filter->arena, source);
        intmap_put_pointer(filter->by_source, (uintptr_t)source, ignores);
    }
    return ignores;
}

/* Marks the comments that cover a place as used, and returns one of them or NULL. */
static const Ignore *use_comments(IgnoreFilter *filter, FindingCode code, Span span) {
    if (!span.source) {
        return NULL;
    }
    const Ignore *found = NULL;
    Ignores *ignores = ignores_of(filter, span.source);
    VEC_EACH (ignore, ignores) {
        if (ignore->code == code && span.start >= ignore->start && span.start < ignore->end) {
            ignore->is_used = true;
            found = ignore;
        }
    }
    return found;
}

static bool is_ignored(IgnoreFilter *filter, const Finding *finding, Findings *excuses) {
    if (finding->blocks_check) {
        return false;
    }
    const Ignore *at_start = use_comments(filter, finding->code, finding->span);
    const Ignore *at_focus = use_comments(filter, finding->code, finding->focus);
    const Ignore *at_declaration = use_comments(filter, finding->code, finding->stale);
    if (at_declaration) {
        finding_add(excuses, finding->code, SEVERITY_NOTE, at_declaration->comment, "ignored")
            ->stale = finding->stale;
    }
    return at_start || at_focus || at_declaration;
}

void ignore_drop(IgnoreFilter *filter, Findings *findings, Findings *excuses) {
    uint32_t kept = 0;
    VEC_EACH (finding, &findings->list) {
        if (!is_ignored(filter, *finding, excuses)) {
            findings->list.items[kept++] = *finding;
        }
    }
    findings->list.count = kept;
}

/* Comments that do nothing */

/* Code in a branch of -ifdef that was not taken may need its comment in another build. */
static bool was_checked(const AstFile *file, const Ignore *ignore) {
    VEC_EACH (form, &file->forms) {
        Span span = (*form)->span;
        if (span.source == file->source && span.start < ignore->end && span.end > ignore->start) {
            return !file->has_errors;
        }
    }
    return ignore->start == ignore->end;
}

static const char *complaint(Arena *arena, const AstFile *file, const Ignore *ignore) {
    if (!*ignore->word) {
        return "softcheck:ignore must be followed by the code of a finding, such as bad-return";
    }
    if (ignore->code == CODE_COUNT) {
        return text_format(arena, "no finding has the code %s%s", ignore->word,
                           finding_code_hint(arena, ignore->word));
    }
    return was_checked(file, ignore)
               ? text_format(arena, "there is no %s finding here to ignore", ignore->word)
               : NULL;
}

/* A comment that is needed only in some runs says so by ending with `unused-ignore`. */
static bool may_be_unused(const Ignores *ignores, const Ignore *ignore) {
    for (const Ignore *other = ignore;
         other < ignores->items + ignores->count && other->comment.start == ignore->comment.start;
         other++) {
        if (other->code == CODE_UNUSED_IGNORE) {
            return true;
        }
    }
    return false;
}

static bool is_idle(const Ignores *ignores, const Ignore *ignore) {
    return !ignore->is_used && !may_be_unused(ignores, ignore);
}

bool ignore_has_unused(IgnoreFilter *filter, const AstFile *file) {
    if (!file) {
        return false;
    }
    const Ignores *ignores = ignores_of(filter, file->source);
    VEC_EACH (ignore, ignores) {
        if (is_idle(ignores, ignore) && ignore->code != CODE_COUNT && was_checked(file, ignore)) {
            return true;
        }
    }
    return false;
}

void ignore_report_unused(IgnoreFilter *filter, const AstFile *file, Findings *findings) {
    if (!file) {
        return;
    }
    const Ignores *ignores = ignores_of(filter, file->source);
    VEC_EACH (ignore, ignores) {
        const char *message =
            is_idle(ignores, ignore) ? complaint(filter->arena, file, ignore) : NULL;
        if (message) {
            finding_add(findings, CODE_UNUSED_IGNORE, SEVERITY_NOTE, ignore->comment, "%s",
                        message);
        }
    }
}
