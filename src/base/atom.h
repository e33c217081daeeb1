/* Atoms: interned names, compared as integers. Variable names are atoms too.
 *
 * One table serves a whole run and all its threads. Looking a name up takes no lock, and a name
 * never changes once published. Which number a new name gets depends on thread timing, so nothing
 * that reaches the output may be ordered by atom number. The atoms in known_atoms.def have the same
 * number in every table and can be used in a `switch`. */
#ifndef SOFTCHECK_BASE_ATOM_H
#define SOFTCHECK_BASE_ATOM_H

#include "base/text.h"

typedef uint32_t Atom;

enum {
    NO_ATOM,
#define WORD(name) ATOM_##name,
#define SYMBOL(name, spelling) ATOM_##name,
#include "base/known_atoms.def"
#undef WORD
#undef SYMBOL
    KNOWN_ATOM_END
};

typedef struct AtomTable AtomTable;

/* NULL if memory is short. */
AtomTable *atom_table_new(void);
void atom_table_free(AtomTable *table);

/* The atom spelt by `length` bytes of UTF-8. Running out of memory leaves through `job`. */
Atom atom_intern(AtomTable *table, Arena *job, const char *name, size_t length);
Atom atom_of(AtomTable *table, Arena *job, const char *name);

/* NUL-terminated; "" for NO_ATOM. A name may hold NUL bytes of its own, hence the length. */
const char *atom_name(const AtomTable *table, Atom atom);
size_t atom_length(const AtomTable *table, Atom atom);

/* Appends the atom as Erlang source: quoted and escaped where it has to be. */
void atom_print(const AtomTable *table, Atom atom, Text *out);

#endif
