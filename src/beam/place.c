#include "beam/place.h"

#include "base/intmap.h"
#include "base/path.h"
#include "beam/twin.h"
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

typedef struct Placer {
    AtomTable *atoms;
    Arena *arena;
    const AstFile *parsed;
    IntMap *files;        /* by the atom of the name */
    IntMap *sources;      /* that were parsed, by the atom of the name without its folder */
    IntMap *parsed_forms; /* that atom and a line, to a form's index plus one */
    uint32_t next_form;   /* where the next twin most likely is */
    size_t blank_size;
    Comparison comparison;
    Tokens tokens;
} Placer;

static Atom short_name(Placer *placer, const char *path) {
    return atom_of(placer->atoms, placer->arena, path_file_name(path));
}

/* Finding twins */

static void index_parsed(Placer *placer) {
    for (uint32_t i = placer->parsed->forms.count; i--;) {
        Span span = placer->parsed->forms.items[i]->span;
        Atom name = short_name(placer, span.source->path);
        intmap_put_pointer(placer->sources, name, span.source);
        intmap_put(placer->parsed_forms,
                   intmap_pair(name, source_line_number(span.source, span.start)), i + 1);
    }
}

static bool is_counterpart(Placer *placer, const AnchoredForm *form, uint32_t index) {
    if (index >= placer->parsed->forms.count) {
        return false;
    }
    const Ast *parsed = placer->parsed->forms.items[index];
    return parsed->kind == form->tree->kind && parsed->atom == form->tree->atom &&
           strcmp(path_file_name(parsed->span.source->path), path_file_name(form->file)) == 0 &&
           twin_holds(&placer->comparison, parsed, anchor_of(form->tree));
}

/* The parsed form of the same name in the same place, though a transform may have changed it. */
static Ast *counterpart(Placer *placer, const AnchoredForm *form) {
    if (!placer->parsed) {
        return NULL;
    }
    uint32_t index = placer->next_form;
    if (!is_counterpart(placer, form, index)) {
        uint64_t key = intmap_pair(short_name(placer, form->file), anchor_of(form->tree).line);
        index = (uint32_t)intmap_get(placer->parsed_forms, key) - 1;
    }
    if (!is_counterpart(placer, form, index)) {
        return NULL;
    }
    placer->next_form = index + 1;
    return placer->parsed->forms.items[index];
}

static bool is_current(Placer *placer, const AnchoredForms *forms) {
    int64_t balance = 0;
    VEC_EACH (form, forms) {
        balance += counterpart(placer, form) && form->tree->kind == AST_FUNCTION ? 2 : 0;
    }
    VEC_EACH (form, &placer->parsed->forms) {
        balance -= (*form)->kind == AST_FUNCTION;
    }
    placer->next_form = 0;
    return balance >= 0;
}

static Ast *kid_holding(Placer *placer, const Ast *parsed, Position anchor) {
    for (uint32_t i = 0; i < parsed->count && placer->comparison.budget-- > 0; i++) {
        if (parsed->kids[i] && twin_holds(&placer->comparison, parsed->kids[i], anchor)) {
            return parsed->kids[i];
        }
    }
    return NULL;
}

/* Files */

static void measure(Placer *placer, File *file, const Ast *node) {
    Position anchor = anchor_of(node);
    while (file->widths.count < anchor.line && placer->blank_size < MAX_BLANK_SIZE) {
        VEC_PUSH(placer->arena, &file->widths, 0);
        placer->blank_size++;
    }
    if (anchor.line && anchor.line <= file->widths.count && anchor.column <= MAX_BLANK_COLUMN &&
        anchor.column > file->widths.items[anchor.line - 1] &&
        placer->blank_size < MAX_BLANK_SIZE) {
        placer->blank_size += anchor.column - file->widths.items[anchor.line - 1];
        file->widths.items[anchor.line - 1] = anchor.column;
    }
    for (uint32_t i = 0; i < node->count; i++) {
        if (node->kids[i]) {
            measure(placer, file, node->kids[i]);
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

static File *file_named(Placer *placer, const char *name) {
    Atom key = atom_of(placer->atoms, placer->arena, name);
    File *file = intmap_get_pointer(placer->files, key);
    if (!file) {
        file = NEW(placer->arena, File);
        file->name = name;
        file->source =
            placer->parsed ? intmap_get_pointer(placer->sources, short_name(placer, name)) : NULL;
        file->blank = !file->source;
        intmap_put_pointer(placer->files, key, file);
    }
    return file;
}

/* Spans */

static Span token_at(Placer *placer, const File *file, Position anchor) {
    uint32_t start = twin_offset(&placer->comparison, file->source, anchor);
    if (file->blank || placer->comparison.budget <= 0) {
        return (Span){file->source, start, start + (file->source->text[start] == ' ')};
    }
    Scanner scanner = scanner_open(placer->atoms, placer->arena, file->source);
    scanner.cursor = scanner.text + start;
    placer->tokens.count = 0;
    const Token *token = scan_token(&scanner, &placer->tokens);
    placer->comparison.budget -=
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

static Ast *place(Placer *placer, const File *file, Ast *node, Ast *context) {
    Position anchor = anchor_of(node);
    const Ast *innermost = NULL;
    for (Ast *at = anchor.line ? context : NULL; at; at = kid_holding(placer, at, anchor)) {
        if (!twin_difference(&placer->comparison, node, at)) {
            return at;
        }
        innermost = at;
    }
    node->span = anchor.line ? token_at(placer, file, anchor) : (Span){0};
    if (innermost && innermost->flags & AST_FROM_MACRO && anchor.column && !node->count) {
        node->flags |= AST_FROM_MACRO;
        node->span = innermost->span;
    } else if (node->span.start && file->source->text[node->span.start - 1] == '?') {
        node->flags |= AST_FROM_MACRO;
        node->span.start--;
    }
    for (uint32_t i = 0; i < node->count; i++) {
        if (node->kids[i]) {
            ast_set_kid(node, i, place(placer, file, node->kids[i], context));
            widen(&node->span, node->kids[i]->span);
        }
    }
    for (uint32_t i = 0; i < node->count && node->span.source; i++) {
        inherit(node->kids[i], node->span);
    }
    return node;
}

const Source *place_forms(AtomTable *atoms, Arena *arena, AnchoredForms *forms,
                          const AstFile *parsed) {
    Placer placer = {atoms,
                     arena,
                     parsed,
                     intmap_new(arena),
                     intmap_new(arena),
                     intmap_new(arena),
                     .comparison = {.any_path = true, .budget = BUDGET}};
    if (parsed) {
        index_parsed(&placer);
        placer.parsed = is_current(&placer, forms) ? parsed : NULL;
    }
    VEC_EACH (form, forms) {
        File *file = file_named(&placer, form->file);
        if (file->blank) {
            measure(&placer, file, form->tree);
        }
    }
    const Source *module = placer.parsed ? parsed->source : NULL;
    VEC_EACH (form, forms) {
        File *file = file_named(&placer, form->file);
        file->source = file->source ? file->source : blank_source(arena, file);
        module = module ? module : file->source;
        form->tree = place(&placer, file, form->tree, counterpart(&placer, form));
        inherit(form->tree, (Span){file->source, 0, 0});
    }
    return module;
}
