/* What the files of the converter share. Children wait on a stack until their parent is made. */
#ifndef SOFTCHECK_BEAM_CONVERTER_H
#define SOFTCHECK_BEAM_CONVERTER_H

#include "base/intmap.h"
#include "beam/convert.h"

/* The kinds of syntax that a position accepts. The letters are those of the table in expressions.c.
 */
typedef enum Category {
    EXPRESSION = 'e',
    TYPE = 't',
    ATOM_NODE = 'a',
    VARIABLE_NODE = 'v',
    FUN_CLAUSE = 'f',
    CASE_CLAUSE = 'c',
    HANDLER = 'h',
    RECORD_NAME = 'r',
    GUARD = 'w',
    SPECIFIER = 'z',
} Category;

typedef struct Converter {
    AtomTable *atoms;
    Arena *arena;
    IntMap *shapes; /* a tag to its first row in the table */
    VEC(Ast *) stack;
    bool assignments; /* the feature compr_assign */
    /* What -file has said */
    int64_t line_shift;
    bool generated;
    unsigned depth;
    const char *problem;
    jmp_buf escape;
} Converter;

_Noreturn void convert_fail(Converter *converter);

/* Fails the form unless the condition holds. */
static inline void convert_require(Converter *converter, bool condition) {
    if (!condition) {
        convert_fail(converter);
    }
}

/* Each fails the form unless the term is of that kind. */
Atom convert_atom_of(Converter *converter, const Etf *term);
const Etf *convert_items(Converter *converter, const Etf *term, EtfKind kind, uint32_t count);
uint32_t convert_length(Converter *converter, const Etf *list);

/* Brackets a descent, to bound the recursion. */
void convert_enter(Converter *converter);
void convert_leave(Converter *converter);

/* The rest leave their node on the stack. */

void convert_absent(Converter *converter);

/* A node that adopts the stack from `base` up. The annotation may be NULL. */
Ast *convert_node(Converter *converter, AstKind kind, uint32_t base, const Etf *annotation);
void convert_name(Converter *converter, AstKind kind, const Etf *atom, const Etf *annotation);
void convert_number(Converter *converter, const Etf *number, const Etf *annotation);
void convert_string(Converter *converter, const Etf *list, const Etf *annotation);

/* A plain term as an expression. With `arities`, {f, 1} is written f/1. */
void convert_constant(Converter *converter, const Etf *term, bool arities);

void convert_index_shapes(Converter *converter);
void convert(Converter *converter, char category, const Etf *term);

/* One node for each item of the list, or one group of them. */
void convert_each(Converter *converter, char category, const Etf *list);
void convert_group(Converter *converter, char category, const Etf *list);

/* Fails the form unless the clauses or signatures from `from` on exist and agree in arity. */
void convert_check_arities(Converter *converter, const Ast *owner, uint32_t from);

/* These take the whole tuple of a {type, ...}, {remote_type, ...} or a spec's signature. */
void convert_built_in_type(Converter *converter, const Etf *term);
void convert_remote_type(Converter *converter, const Etf *term);
void convert_signature(Converter *converter, const Etf *term);

#endif
