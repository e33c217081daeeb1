#include "beam/spans.h"

#include "base/intmap.h"
#include "base/path.h"
#include "beam/counterpart.h"
#include "syntax/scanner.h"

#include <string.h>

enum { BUDGET = 50000000, MAX_BLANK_SIZE = 16 << 20, MAX_BLANK_COLUMN = 4096 };

/* A file that the debug information names. */
typedef struct File {
    const char *name;
    const Source *source;
    bool blank;
    VEC(uint32_t) widths; /* of the blank text's lines */
} File;

typedef struct SpanFinder {
    AtomTable *atoms;
    Arena *arena;
    const AstFile *parsed;
    IntMap *files;        /* by the atom of the name */
    IntMap *sources;      /* that were parsed, by the atom of the name without its folder */
    IntMap *parsed_forms; /* that atom and a line, to a form's index plus one */
    uint32_t next_form;   /* where the next counterpart most likely is */
    size_t blank_size;
    Comparison comparison;
    Tokens tokens;
} SpanFinder;

static Atom short_name(SpanFinder *finder, const char *path) {
    return atom_of(finder->atoms, finder->arena, path_file_name(path));
}

/* Finding counterparts */

static void index_parsed(SpanFinder *finder) {
    for (uint32_t i = finder->parsed->forms.count; i--;) {
        Span span = finder->parsed->forms.items[i]->span;
        Atom name = short_name(finder, span.source->path);
        intmap_put_pointer(finder->sources, name, span.source);
        intmap_put(finder->parsed_forms,
                   intmap_pair(name, source_line_number(span.source, span.start)), i + 1);
    }
}

static bool is_parsed_form(SpanFinder *finder, const AnchoredForm *form, uint32_t index) {
    if (index >= finder->parsed->forms.count) {
        return false;
    }
    const Ast *parsed = finder->parsed->forms.items[index];
    return parsed->kind == form->tree->kind && parsed->atom == form->tree->atom &&
           strcmp(path_file_name(parsed->span.source->path), path_file_name(form->file)) == 0 &&
           holds_anchor(&finder->comparison, parsed, anchor_of(form->tree));
}

/* The parsed form of the same name in the same position, though a transform may have changed it. */
static Ast *parsed_form(SpanFinder *finder, const AnchoredForm *form) {
    if (!finder->parsed) {
        return NULL;
    }
    uint32_t index = finder->next_form;
    if (!is_parsed_form(finder, form, index)) {
        uint64_t key = intmap_pair(short_name(finder, form->file), anchor_of(form->tree).line);
        index = (uint32_t)intmap_get(finder->parsed_forms, key) - 1;
    }
    if (!is_parsed_form(finder, form, index)) {
        return NULL;
    }
    finder->next_form = index + 1;
    return finder->parsed->forms.items[index];
}

static bool is_current(SpanFinder *finder, const AnchoredForms *forms) {
    int64_t balance = 0;
    VEC_EACH (form, forms) {
        balance += parsed_form(finder, form) && form->tree->kind == AST_FUNCTION ? 2 : 0;
    }
    VEC_EACH (form, &finder->parsed->forms) {
        balance -= (*form)->kind == AST_FUNCTION;
    }
    finder->next_form = 0;
    return balance >= 0;
}

static Ast *kid_holding(SpanFinder *finder, const Ast *parsed, Position anchor) {
    for (uint32_t i = 0; i < parsed->count && finder->comparison.budget-- > 0; i++) {
        if (parsed->kids[i] && holds_anchor(&finder->comparison, parsed->kids[i], anchor)) {
            return parsed->kids[i];
        }
    }
    return NULL;
}

/* Files */

static void measure(SpanFinder *finder, File *file, const Ast *node) {
    Position anchor = anchor_of(node);
    while (file->widths.count < anchor.line && finder->blank_size < MAX_BLANK_SIZE) {
        VEC_PUSH(finder->arena, &file->widths, 0);
        finder->blank_size++;
    }
    if (anchor.line && anchor.line <= file->widths.count && anchor.column <= MAX_BLANK_COLUMN &&
        anchor.column > file->widths.items[anchor.line - 1] &&
        finder->blank_size < MAX_BLANK_SIZE) {
        finder->blank_size += anchor.column - file->widths.items[anchor.line - 1];
        file->widths.items[anchor.line - 1] = anchor.column;
    }
    for (uint32_t i = 0; i < node->count; i++) {
        if (node->kids[i]) {
            measure(finder, file, node->kids[i]);
        }
    }
}

static const Source *blank_source(Arena *arena, const File *file) {
    size_t size = 0;
    VEC_EACH (width, &file->widths) {
        size += *width + 1;
    }
    char *text = memset(arena_take(arena, size + 1), ' ', size);
    size_t at = 0;
    VEC_EACH (width, &file->widths) {
        at += *width;
        text[at++] = '\n';
    }
    text[size] = '\0';
    return source_of_text(arena, file->name, text);
}

static File *file_named(SpanFinder *finder, const char *name) {
    Atom key = atom_of(finder->atoms, finder->arena, name);
    File *file = intmap_get_pointer(finder->files, key);
    if (!file) {
        file = NEW(finder->arena, File);
        file->name = name;
        file->source =
            finder->parsed ? intmap_get_pointer(finder->sources, short_name(finder, name)) : NULL;
        file->blank = !file->source;
        intmap_put_pointer(finder->files, key, file);
    }
    return file;
}

/* Spans */

static Span token_at(SpanFinder *finder, const File *file, Position anchor) {
    uint32_t start = anchor_offset(&finder->comparison, file->source, anchor);
    if (file->blank || finder->comparison.budget <= 0) {
        return (Span){file->source, start, start + (file->source->text[start] == ' ')};
    }
    Scanner scanner = scanner_open(finder->atoms, finder->arena, file->source);
    scanner.cursor = scanner.text + start;
    finder->tokens.count = 0;
    const Token *token = scan_token(&scanner, &finder->tokens);
    finder->comparison.budget -=
        token->kind == TOKEN_INVALID ? file->source->length : token->end - start;
    return token_span(file->source, token);
}

static void widen(Span *span, Span part) {
    if (!span->source) {
        *span = part;
    } else if (part.source == span->source) {
        span->start = part.start < span->start ? part.start : span->start;
        span->end = part.end > span->end ? part.end : span->end;
    }
}

/* Nodes with no anchor anywhere in them take their parent's span. */
static void inherit(Ast *node, Span span) {
    if (node && !node->span.source) {
        node->span = span;
        for (uint32_t i = 0; i < node->count; i++) {
            inherit(node->kids[i], span);
        }
    }
}

static Ast *assign_spans(SpanFinder *finder, const File *file, Ast *node, Ast *context) {
    Position anchor = anchor_of(node);
    const Ast *innermost = NULL;
    for (Ast *at = anchor.line ? context : NULL; at; at = kid_holding(finder, at, anchor)) {
        if (!counterpart_difference(&finder->comparison, node, at)) {
            return at;
        }
        innermost = at;
    }
    node->span = anchor.line ? token_at(finder, file, anchor) : (Span){0};
    if (innermost && innermost->flags & AST_FROM_MACRO && anchor.column && !node->count) {
        node->flags |= AST_FROM_MACRO;
        node->span = innermost->span;
    } else if (node->span.start && file->source->text[node->span.start - 1] == '?') {
        node->flags |= AST_FROM_MACRO;
        node->span.start--;
    }
    for (uint32_t i = 0; i < node->count; i++) {
        if (node->kids[i]) {
            ast_set_kid(node, i, assign_spans(finder, file, node->kids[i], context));
            widen(&node->span, node->kids[i]->span);
        }
    }
    for (uint32_t i = 0; i < node->count && node->span.source; i++) {
        inherit(node->kids[i], node->span);
    }
    return node;
}

const Source *spans_assign(AtomTable *atoms, Arena *arena, AnchoredForms *forms,
                           const AstFile *parsed) {
    SpanFinder finder = {atoms,
                         arena,
                         parsed,
                         intmap_new(arena),
                         intmap_new(arena),
                         intmap_new(arena),
                         .comparison = {.any_path = true, .budget = BUDGET}};
    if (parsed) {
        index_parsed(&finder);
        finder.parsed = is_current(&finder, forms) ? parsed : NULL;
    }
    VEC_EACH (form, forms) {
        File *file = file_named(&finder, form->file);
        if (file->blank) {
            measure(&finder, file, form->tree);
        }
    }
    const Source *module = finder.parsed ? parsed->source : NULL;
    VEC_EACH (form, forms) {
        File *file = file_named(&finder, form->file);
        file->source = file->source ? file->source : blank_source(arena, file);
        module = module ? module : file->source;
        form->tree = assign_spans(&finder, file, form->tree, parsed_form(&finder, form));
        inherit(form->tree, (Span){file->source, 0, 0});
    }
    return module;
}
