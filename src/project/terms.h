/* Looking into the Erlang terms of a configuration file.
 *
 * The files belong to other tools, so nothing here fails: a term of the wrong shape has no items,
 * no key and no text. */
#ifndef SOFTCHECK_PROJECT_TERMS_H
#define SOFTCHECK_PROJECT_TERMS_H

#include "syntax/ast.h"

typedef VEC(const Ast *) Terms;

typedef struct TermReader {
    AtomTable *atoms;
    Arena *arena;
} TermReader;

Terms terms_of_file(Arena *arena, const AstFile *file);

/* The items of a list. `list` may be NULL. */
Terms term_items(const TermReader *reader, const Ast *list);

/* An atom, a string, a literal binary or a list of these and of characters, as text; NULL for any
 * other term. */
const char *term_text(const TermReader *reader, const Ast *term);

/* The term as it is written. */
const char *term_source(const TermReader *reader, const Ast *term);

bool term_is_word(const TermReader *reader, const Ast *term, const char *word);

/* The key of `{key, Value, ...}`, or "". */
const char *term_key(const TermReader *reader, const Ast *term);
bool term_has_key(const TermReader *reader, const Ast *term, const char *key);

/* The value of the first entry with this key, or NULL. */
const Ast *terms_look_up(const TermReader *reader, const Terms *entries, const char *key);

/* The items of that value. */
Terms terms_list_of(const TermReader *reader, const Terms *entries, const char *key);

Terms terms_join(const TermReader *reader, Terms first, Terms second);

/* Those of `terms` that equal none of `unwanted`. */
Terms terms_without(const TermReader *reader, Terms terms, Terms unwanted);

#endif
