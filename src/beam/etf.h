/* Erlang's external term format, as far as debug information uses it.
 *
 * Decoding does not recurse, because a list in the abstract format is nested once per element. */
#ifndef SOFTCHECK_BEAM_ETF_H
#define SOFTCHECK_BEAM_ETF_H

#include "base/atom.h"
#include "base/utf8.h"
#include "beam/bytes.h"

typedef enum EtfKind {
    ETF_ATOM,
    ETF_INTEGER, /* too large ones are INT64_MAX or its negative */
    ETF_FLOAT,
    ETF_BINARY,
    ETF_TUPLE,
    ETF_LIST, /* items[count] is the tail, if count is not 0 */
    ETF_MAP,  /* keys and values in turn */
    ETF_FUN,  /* module, function, arity */
} EtfKind;

typedef struct Etf Etf;
struct Etf {
    uint8_t kind; /* EtfKind */
    bool huge;
    uint32_t count;
    union {
        Atom atom;
        int64_t integer;
        double real;
        const uint8_t *bytes;
        const Etf *items;
    };
};

/* The term, which may point into the bytes; or NULL, with the cause in *problem. */
const Etf *etf_decode(AtomTable *atoms, Arena *arena, Bytes bytes, const char **problem);

/* The atom with this UTF-8 or Latin-1 name. */
Atom etf_intern(AtomTable *atoms, Arena *arena, Bytes name, bool latin1);

static inline bool etf_is_atom(const Etf *term, Atom atom) {
    return term->kind == ETF_ATOM && term->atom == atom;
}

static inline bool etf_is_tuple(const Etf *term, uint32_t size) {
    return term->kind == ETF_TUPLE && term->count == size;
}

static inline bool etf_is_tagged(const Etf *term, Atom tag, uint32_t size) {
    return etf_is_tuple(term, size) && etf_is_atom(term->items, tag);
}

static inline bool etf_is_character(const Etf *term) {
    return term->kind == ETF_INTEGER && term->integer >= 0 && term->integer <= UINT32_MAX &&
           is_code_point((uint32_t)term->integer);
}

/* In a list of tuples, the second element of the first pair with this key; or NULL. */
const Etf *etf_property(const Etf *list, Atom key);

bool etf_has_atom(const Etf *list, Atom atom);

/* A list of characters as UTF-8; NULL for anything else, or for NULL. */
const char *etf_text(Arena *arena, const Etf *term);

#endif
