#include "project/terms.h"

#include "base/utf8.h"
#include "syntax/token.h"

#include <string.h>

Terms terms_of_file(Arena *arena, const AstFile *file) {
    Terms terms = {0};
    VEC_EACH (form, &file->forms) {
        VEC_PUSH(arena, &terms, *form);
    }
    return terms;
}

Terms term_items(const TermReader *reader, const Ast *list) {
    Terms items = {0};
    for (uint32_t i = 0; list && list->kind == AST_LIST && i + 1 < list->count; i++) {
        VEC_PUSH(reader->arena, &items, list->kids[i]);
    }
    return items;
}

static bool append_text(const TermReader *reader, const Ast *term, Text *out) {
    switch (term->kind) {
    case AST_ATOM:
        text_append(out, atom_name(reader->atoms, term->atom));
        return true;
    case AST_STRING:
        text_append(out, string_to_utf8(reader->arena, term->string));
        return true;
    case AST_INTEGER:
        if (term->integer > UINT32_MAX || !is_code_point((uint32_t)term->integer)) {
            return false;
        }
        text_append_char(out, (uint32_t)term->integer);
        return true;
    case AST_SEGMENT:
        return append_text(reader, term->kids[0], out);
    case AST_BINARY:
    case AST_LIST:
        for (uint32_t i = 0; i < term->count; i++) {
            if (term->kids[i] && !append_text(reader, term->kids[i], out)) {
                return false;
            }
        }
        return true;
    default:
        return false;
    }
}

const char *term_text(const TermReader *reader, const Ast *term) {
    Text text = {.arena = reader->arena};
    return term && term->kind != AST_INTEGER && append_text(reader, term, &text)
               ? text_string(&text)
               : NULL;
}

const char *term_source(const TermReader *reader, const Ast *term) {
    Span span = term->span;
    return arena_string(reader->arena, span.source->text + span.start, span.end - span.start);
}

bool term_is_word(const TermReader *reader, const Ast *term, const char *word) {
    return term && term->kind == AST_ATOM &&
           strcmp(atom_name(reader->atoms, term->atom), word) == 0;
}

const char *term_key(const TermReader *reader, const Ast *term) {
    bool is_entry = term->kind == AST_TUPLE && term->count >= 2 && term->kids[0]->kind == AST_ATOM;
    return is_entry ? atom_name(reader->atoms, term->kids[0]->atom) : "";
}

bool term_has_key(const TermReader *reader, const Ast *term, const char *key) {
    return strcmp(term_key(reader, term), key) == 0;
}

const Ast *terms_look_up(const TermReader *reader, const Terms *entries, const char *key) {
    VEC_EACH (entry, entries) {
        if (term_has_key(reader, *entry, key)) {
            return (*entry)->kids[1];
        }
    }
    return NULL;
}

Terms terms_list_of(const TermReader *reader, const Terms *entries, const char *key) {
    return term_items(reader, terms_look_up(reader, entries, key));
}

Terms terms_join(const TermReader *reader, Terms first, Terms second) {
    first.capacity = first.count; /* so that a push copies it */
    VEC_EACH (term, &second) {
        VEC_PUSH(reader->arena, &first, *term);
    }
    return first;
}

static bool same_literal(const Ast *a, const Ast *b) {
    switch (a->kind) {
    case AST_STRING:
        return a->string->length == b->string->length &&
               !memcmp(a->string->chars, b->string->chars, a->string->length * sizeof(uint32_t));
    case AST_INTEGER:
    case AST_FLOAT:
        return a->integer == b->integer;
    default:
        return a->atom == b->atom;
    }
}

static bool same_term(const Ast *a, const Ast *b) {
    if (!a || !b) {
        return a == b;
    }
    bool is_same = a->kind == b->kind && a->count == b->count && same_literal(a, b);
    for (uint32_t i = 0; is_same && i < a->count; i++) {
        is_same = same_term(a->kids[i], b->kids[i]);
    }
    return is_same;
}

Terms terms_without(const TermReader *reader, Terms terms, Terms unwanted) {
    Terms kept = {0};
    VEC_EACH (term, &terms) {
        bool is_wanted = true;
        for (uint32_t i = 0; is_wanted && i < unwanted.count; i++) {
            is_wanted = !same_term(*term, unwanted.items[i]);
        }
        if (is_wanted) {
            VEC_PUSH(reader->arena, &kept, *term);
        }
    }
    return kept;
}
