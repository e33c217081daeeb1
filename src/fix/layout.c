/* Writing as the file does: its separators, line breaks, width, quotes and line endings. */
#include "base/utf8.h"
#include "fix/proposing.h"
#include "syntax/scanner.h"

#include <string.h>

enum {
    NARROW = 80,
    WIDE = 100,
    SHORT_REST = 5,
    TAB_WIDTH = 8,
    INDENT = 4,
    LINES_FOR_EACH_LONG_ONE = 50
};

/* What a whole file shows of its author's taste. */
typedef struct Habits {
    uint32_t width;
    bool leads_with_bar, says_any;
} Habits;

const Tokens *tokens_of(Proposer *p, Span declaration) {
    uint64_t key = (uintptr_t)(declaration.source->text + declaration.start);
    Tokens *tokens = intmap_get_pointer(p->tokens, key);
    if (tokens) {
        return tokens;
    }
    tokens = NEW(p->arena, Tokens);
    Scanner scanner = scanner_open(p->d->atoms, p->arena, declaration.source);
    scanner.cursor = scanner.text + declaration.start;
    const Token *token = NULL;
    do {
        token = scan_token(&scanner, tokens);
    } while (token->kind != TOKEN_END_OF_FILE && token->end < declaration.end);
    intmap_put_pointer(p->tokens, key, tokens);
    return tokens;
}

int token_nesting(const Token *token) {
    TokenKind kind = token->kind;
    return (kind == TOKEN_LPAREN || kind == TOKEN_LBRACKET || kind == TOKEN_LBRACE ||
            kind == TOKEN_LBITS) -
           (kind == TOKEN_RPAREN || kind == TOKEN_RBRACKET || kind == TOKEN_RBRACE ||
            kind == TOKEN_RBITS);
}

static uint32_t count_occurrences(const char *text, const char *word) {
    uint32_t count = 0;
    for (; (text = strstr(text, word)); text++) {
        count++;
    }
    return count;
}

static const Habits *habits_of(Proposer *p, const Source *source) {
    Habits *habits = intmap_get_pointer(p->habits, (uintptr_t)source);
    if (habits) {
        return habits;
    }
    uint32_t long_lines = 0;
    int leading_bars = 0;
    for (uint32_t number = 1; number <= source->line_count; number++) {
        Span line = source_line(source, number);
        const char *first = source->text + line.start + strspn(source->text + line.start, " \t");
        const char *end = source->text + line.end;
        long_lines += line.end - line.start > NARROW;
        leading_bars += first[0] == '|' && first[1] != '|';
        leading_bars -= end - first > 1 && end[-1] == '|' && end[-2] != '|';
    }
    habits = NEW(p->arena, Habits);
    *habits = (Habits){
        long_lines * LINES_FOR_EACH_LONG_ONE > source->line_count ? WIDE : NARROW, leading_bars > 0,
        count_occurrences(source->text, "any()") > count_occurrences(source->text, "term()")};
    intmap_put_pointer(p->habits, (uintptr_t)source, habits);
    return habits;
}

/* Words */

const char *layout_unknown(Proposer *p, const Holder *holder) {
    if (holder->is_side_car) {
        return "dynamic()";
    }
    return habits_of(p, holder->span.source)->says_any ? "any()" : "term()";
}

static const char *show_atom(Proposer *p, Atom atom) {
    Text text = {.arena = p->arena};
    atom_print(p->d->atoms, atom, &text);
    return text_string(&text);
}

/* Some authors quote every atom in a type, to tell it from a type's name. */
static bool quotes_atoms(Proposer *p, const Holder *holder) {
    const Tokens *tokens = tokens_of(p, holder->span);
    int quoted = 0;
    for (uint32_t i = 2; i < tokens->count; i++) {
        const Token *token = &tokens->items[i];
        TokenKind next = i + 1 < tokens->count ? token[1].kind : TOKEN_FULL_STOP;
        bool is_name = next == TOKEN_LPAREN || next == TOKEN_COLON || next == TOKEN_LBRACE;
        if (token->kind == TOKEN_ATOM && !is_name && *show_atom(p, token->atom) != '\'') {
            quoted += holder->span.source->text[token->start] == '\'' ? 1 : -1;
        }
    }
    return quoted > 0;
}

const char *layout_atom(Proposer *p, const Holder *holder, Atom atom) {
    const char *text = show_atom(p, atom);
    return *text != '\'' && quotes_atoms(p, holder) ? text_format(p->arena, "'%s'", text) : text;
}

/* Between square brackets a .spec reads `|` as the cons bar, so it is used only where it is. */
char layout_bar(Proposer *p, const Site *site) {
    int depth = 0;
    VEC_EACH (token, tokens_of(p, site->holder->span)) {
        if (token->start >= site->span.start && token->end <= site->span.end) {
            depth += token_nesting(token);
            if (!depth && token->kind == TOKEN_BAR) {
                return '|';
            }
        }
    }
    return site->holder->is_spec_syntax ? '+' : '|';
}

/* Lines */

static Span line_at(const Source *source, uint32_t offset) {
    return source_line(source, source_line_number(source, offset));
}

static uint32_t column_at(const Source *source, uint32_t offset) {
    uint32_t column = 0;
    for (uint32_t at = line_at(source, offset).start; at < offset; at++) {
        column += source->text[at] == '\t' ? TAB_WIDTH - column % TAB_WIDTH
                                           : !utf8_is_continuation((uint8_t)source->text[at]);
    }
    return column;
}

/* A line ending, and blanks as wide as what stands before `offset` on its line. */
static const char *new_line_to(Proposer *p, const Source *source, uint32_t offset) {
    Text text = {.arena = p->arena};
    Span line = line_at(source, offset);
    Span ended = line.end < source->length ? line : source_line(source, 1);
    text_append(&text, source->text[ended.end] == '\r' ? "\r\n" : "\n");
    for (uint32_t at = line.start; at < offset; at++) {
        if (!utf8_is_continuation((uint8_t)source->text[at])) {
            text_append(&text, source->text[at] == '\t' ? "\t" : " ");
        }
    }
    return text_string(&text);
}

static uint32_t indentation_end(const Source *source, uint32_t offset) {
    uint32_t start = line_at(source, offset).start;
    return start + (uint32_t)strspn(source->text + start, " \t");
}

static bool is_line_broken(const Source *source, const Token *before) {
    return memchr(source->text + before->end, '\n', before[1].start - before->end) != NULL;
}

/* Additions */

/* How the items that are there already are set apart. */
typedef struct Gaps {
    const char *in_line, *across_lines; /* the latter is NULL if they share a line */
    uint32_t last_start;
    bool is_last_alone; /* on its line */
} Gaps;

static void learn_gap(Proposer *p, const Addition *addition, const Token *separator, Gaps *gaps) {
    const Source *source = addition->span.source;
    const Token *next = separator + 1;
    gaps->last_start = next->start;
    gaps->is_last_alone = true;
    if (is_line_broken(source, separator - 1)) {
        uint32_t end = is_line_broken(source, separator) ? separator->end : next->start;
        gaps->across_lines =
            text_format(p->arena, "%s%s", new_line_to(p, source, separator->start),
                        span_text(p->arena, (Span){source, separator->start, end}));
    } else if (is_line_broken(source, separator)) {
        gaps->across_lines = text_format(p->arena, "%s%c%s", addition->separator == ',' ? "" : " ",
                                         addition->separator, new_line_to(p, source, next->start));
    } else {
        gaps->in_line = span_text(p->arena, (Span){source, separator[-1].end, next->start});
        gaps->is_last_alone = false;
    }
}

static Gaps gaps_of(Proposer *p, const Addition *addition) {
    Span span = addition->span;
    Gaps gaps = {addition->separator == ',' ? ", "
                                            : text_format(p->arena, " %c ", addition->separator),
                 .last_start = span.start};
    int depth = 0;
    VEC_EACH (token, tokens_of(p, addition->holder->span)) {
        if (token->start >= span.start && token->end < span.end) {
            depth += token_nesting(token);
            if (!depth && token->start > span.start && token->end == token->start + 1 &&
                span.source->text[token->start] == addition->separator) {
                learn_gap(p, addition, token, &gaps);
            }
        }
    }
    return gaps;
}

/* Where an addition goes on the page. */
typedef struct Page {
    const Source *source;
    size_t width;
    const char *margin; /* a line ending, and the blanks up to the first item */
    size_t column;      /* after the last item */
    size_t rest;        /* of its line */
    size_t longest;     /* of the new items */
} Page;

static uint32_t width_after_break(const char *gap) {
    uint32_t width = 0;
    for (const char *at = strrchr(gap, '\n') + 1; *at; at++) {
        width += *at == '\t' ? TAB_WIDTH - width % TAB_WIDTH : 1;
    }
    return width;
}

static bool has_room_below(const Page *page) {
    return width_after_break(page->margin) + page->longest + page->rest <= page->width;
}

static const char *indented_line(Proposer *p, const Source *source, uint32_t offset) {
    return text_format(p->arena, "%s%*s", new_line_to(p, source, indentation_end(source, offset)),
                       INDENT, "");
}

static Page page_of(Proposer *p, const Addition *addition) {
    Span span = addition->span;
    uint32_t line_end = line_at(span.source, span.end).end;
    Page page = {span.source,
                 habits_of(p, span.source)->width,
                 new_line_to(p, span.source, span.start),
                 column_at(span.source, span.end),
                 line_end > span.end ? line_end - span.end : 0,
                 0};
    for (uint32_t i = 0; i < addition->count; i++) {
        size_t length = strlen(addition->items[i]);
        page.longest = length > page.longest ? length : page.longest;
    }
    return page;
}

/* If the span lies in a spec's result whose line has no room for so many more characters, moves the
 * result to a line of its own. Otherwise the splice has no text. */
static Splice move_result(Proposer *p, const Holder *holder, Span span, size_t growth) {
    Span result = holder->signature ? holder->signature->result->span : (Span){0};
    if (!span_holds(result, span)) {
        return (Splice){0};
    }
    const Source *source = span.source;
    Span line = line_at(source, result.start);
    uint32_t blank = result.start;
    while (blank > line.start && strchr(" \t", source->text[blank - 1])) {
        blank--;
    }
    bool follows_arrow = blank > indentation_end(source, line.start) + 2 &&
                         strncmp(source->text + blank - 2, "->", 2) == 0;
    bool ends_line = result.end <= line.end && line.end - result.end <= SHORT_REST;
    if (!follows_arrow || !ends_line ||
        column_at(source, line.end) + growth <= habits_of(p, source)->width) {
        return (Splice){0};
    }
    return (Splice){
        {source, blank, result.start}, indented_line(p, source, holder->span.start), holder->span};
}

/* A whole result would rather grow downward where it is. */
static Splice make_room(Proposer *p, const Addition *addition, Page *page) {
    Span span = addition->span;
    size_t growth = 0;
    for (uint32_t i = 0; i < addition->count; i++) {
        growth += strlen(" | ") + strlen(addition->items[i]);
    }
    Splice room = addition->is_result && has_room_below(page)
                      ? (Splice){0}
                      : move_result(p, addition->holder, span, growth);
    if (room.text) {
        page->margin =
            text_format(p->arena, "%s%*s", room.text, (int)(span.start - room.span.end), "");
        page->column = width_after_break(page->margin) + span.end - span.start;
    }
    return room;
}

/* NULL where a break would read worse than a long line: far to the right, or in the middle of one.
 */
static const char *invent_break(Proposer *p, const Addition *addition, const Page *page) {
    bool has_room = has_room_below(page);
    bool is_near = has_room && width_after_break(page->margin) <= page->width / 2;
    if (page->rest > SHORT_REST || (!is_near && !addition->is_result)) {
        return NULL;
    }
    const char *line =
        has_room || addition->span.start == indentation_end(page->source, addition->span.start) ||
                width_after_break(page->margin) < NARROW / 2
            ? page->margin
            : indented_line(p, page->source, addition->span.start);
    if (addition->separator == ',' || !habits_of(p, page->source)->leads_with_bar) {
        return text_format(p->arena, "%s%c%s", addition->separator == ',' ? "" : " ",
                           addition->separator, line);
    }
    size_t kept = strlen(line);
    kept -= width_after_break(line) > INDENT && strcmp(line + kept - 2, "  ") == 0 ? 2 : 0;
    return text_format(p->arena, "%.*s%c ", (int)kept, line, addition->separator);
}

/* `line_break` may be NULL. */
static const char *append_items(Proposer *p, const Addition *addition, const Gaps *gaps, Page page,
                                const char *line_break) {
    Text text = {.arena = p->arena};
    for (uint32_t i = 0; i < addition->count; i++) {
        size_t length = strlen(addition->items[i]);
        const char *gap = gaps->in_line;
        page.column += strlen(gap) + length;
        if (line_break && (gaps->is_last_alone || page.column + page.rest > page.width)) {
            gap = line_break;
            page.column = width_after_break(gap) + length;
        }
        text_printf(&text, "%s%s", gap, addition->items[i]);
    }
    return text_string(&text);
}

static Splice insertion(const Addition *addition, uint32_t offset, const char *text) {
    return (Splice){{addition->span.source, offset, offset}, text, addition->holder->span};
}

Layout layout_addition(Proposer *p, const Addition *addition) {
    Span span = addition->span;
    Gaps gaps = gaps_of(p, addition);
    Page page = page_of(p, addition);
    Layout layout = {.last = {span.source, gaps.last_start, span.end}};
    /* A comment after the last item has to stay with it. */
    if (!memchr(span.source->text + span.end, '%', page.rest)) {
        layout.room = make_room(p, addition, &page);
        const char *gap = gaps.across_lines ? gaps.across_lines : invent_break(p, addition, &page);
        layout.items = insertion(addition, span.end, append_items(p, addition, &gaps, page, gap));
    } else if (gaps.is_last_alone && addition->separator != ',') {
        Text text = {.arena = p->arena};
        for (uint32_t i = 0; i < addition->count; i++) {
            text_printf(&text, "%s%s", addition->items[i], gaps.across_lines);
        }
        layout.items = insertion(addition, gaps.last_start, text_string(&text));
    } else {
        layout.items = insertion(addition, span.end, append_items(p, addition, &gaps, page, NULL));
    }
    return layout;
}

/* Whole results */

/* A break in place of each gap around a bar. */
static void stack_alternatives(Proposer *p, const Holder *holder, Span result, const char *margin,
                               Splices *splices) {
    Addition addition = {holder, result, '|', .is_result = true};
    Page page = {result.source, WIDE, .margin = margin};
    const Tokens *tokens = tokens_of(p, holder->span);
    int depth = 0;
    VEC_EACH (token, tokens) {
        bool is_inside = token->start >= result.start && token->end <= result.end;
        depth += is_inside ? token_nesting(token) : 0;
        if (is_inside && !depth && token->kind == TOKEN_BAR) {
            VEC_PUSH(p->arena, splices,
                     (Splice){{result.source, token[-1].end, token[1].start},
                              invent_break(p, &addition, &page),
                              holder->span});
        }
    }
}

Splices layout_result(Proposer *p, const Holder *holder, size_t growth) {
    Span result = holder->signature->result->span;
    const Source *source = result.source;
    Span line = line_at(source, result.start);
    Splices splices = {0};
    if (result.end > line.end || line.end - result.end > SHORT_REST) {
        return splices;
    }
    Splice room = move_result(p, holder, result, growth);
    const char *margin = room.text ? room.text : new_line_to(p, source, result.start);
    if (room.text) {
        VEC_PUSH(p->arena, &splices, room);
    }
    if (width_after_break(margin) + line.end - result.start + growth >
        habits_of(p, source)->width) {
        stack_alternatives(p, holder, result, margin, &splices);
    }
    return splices;
}
