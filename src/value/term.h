/* Terms and values: the one representation of both "what may flow here" and "what is declared".
 *
 * A Value is a set of Terms, and a Term is a set of Erlang terms of one shape, with Values for its
 * parts. Both are interned and immutable, so equal ones are the same pointer.
 *
 * Two kinds of term are indirect, and are how a finite term describes a recursive shape. A
 * TERM_DECLARED is a named type that has not been unfolded. A TERM_VARIABLE refers to a variable in
 * the store, which may still grow. value_expand() replaces them with what they stand for.
 *
 * Every term has a Grade, which says how far it can be held against the program. */
#ifndef SOFTCHECK_VALUE_TERM_H
#define SOFTCHECK_VALUE_TERM_H

#include "base/vec.h"
#include "value/bits.h"
#include "value/integer.h"
#include "value/kinds.h"

typedef struct Term Term;
typedef const struct TermSet *Value;
typedef struct Variable Variable;

typedef enum Grade {
    /* A witness: the code builds it, or a declared type names it. */
    GRADE_EXACT,
    /* Its kind and its parts are witnesses. Its range, length or size, and which of its parts go
     * together, are not. */
    GRADE_LOOSE,
    /* Counts only if no part of its value fits. */
    GRADE_APPROXIMATE,
    /* Unknown, apart from what tests have shown. Counts like the above, even at `strict`. */
    GRADE_DYNAMIC,
} Grade;

static inline Grade grade_worse(Grade a, Grade b) {
    return a > b ? a : b;
}

/* Each comment gives the term's own datum and, after `;`, its parts. */
typedef enum TermKind {
    TERM_ANY,     /* any_kinds: every term of those kinds */
    TERM_INTEGER, /* range */
    TERM_FLOAT,   /* real */
    TERM_ATOM,    /* atom, or NO_ATOM for all */
    TERM_REFERENCE,
    TERM_PORT,
    TERM_PID,      /* atom: the module of a gen_server; the messages that it takes. If known */
    TERM_FUN,      /* fun.arity, or ANY_ARITY; parameter..., result */
    TERM_CLOSURE,  /* fun; what it captured, if it is not a named function */
    TERM_FUN_NAME, /* fun_name */
    TERM_TUPLE,    /* ; element... */
    TERM_ARRAY,    /* atom: its tag, if known; element: a tuple of any size */
    TERM_NATIVE,   /* record; name, field... */
    TERM_MAP,      /* ; see map.h */
    TERM_NIL,
    TERM_CONS,     /* ; head, tail */
    TERM_LIST,     /* text; element, end: a list that is not empty */
    TERM_BITS,     /* bits */
    TERM_ABSTRACT, /* definition; argument...: another module's closed type */
    TERM_META,     /* index: a variable of a spec that is being used */
    TERM_DECLARED, /* definition, or else record; argument... */
    TERM_VARIABLE, /* variable */
} TermKind;

#define ANY_ARITY UINT32_MAX

/* For the rare and long half of a hot function. Inlined, it would make every call save registers.
 */
#define OUT_OF_LINE __attribute__((noinline))

/* Where a compound term was built or declared: an index into the domain's origins, or 0. */
typedef uint32_t OriginId;

/* Everything that identifies a term, apart from its parts. Its datum is compared as `words`, so
 * a smaller one is assigned to a head that starts from zero. */
typedef struct TermHead {
    uint8_t kind;   /* TermKind */
    uint8_t grade;  /* Grade */
    uint16_t brand; /* the spec variable or nominal type that it belongs to, or 0 */
    OriginId origin;
    union {
        uint64_t words[2];
        Kinds any_kinds;
        Range range;
        struct {
            double value;
            uint64_t is_known;
        } real;
        Atom atom;
        struct {
            uint32_t arity, code; /* the engine's number for the function */
            uint32_t group;       /* and for the recursion that it was made in, or 0 */
        } fun;
        struct {
            uint32_t arity;
            Atom module, name;
        } fun_name;
        struct {
            const struct AstString *string; /* if the list is a literal, from `offset` on */
            uint64_t offset;
        } text;
        struct {
            BitSizes sizes;
            Atom literal;
        } bits;
        struct {
            const TypeDefinition *definition;
            const RecordDefinition *record;
        };
        uint32_t index;
        Variable *variable;
    };
} TermHead;

typedef enum ValueFlag {
    /* These say something of the value's own terms. */
    VALUE_INDIRECT = 1 << 0,
    VALUE_UNIVERSAL = 1 << 1, /* it holds every term */
    VALUE_INEXACT = 1 << 2,
    /* These say that something stands anywhere inside it. */
    VALUE_OPEN = 1 << 3, /* a store variable: what is known of it may change */
    VALUE_HAS_CODE = 1 << 4,
    VALUE_HAS_META = 1 << 5,
    VALUE_UNSETTLED = 1 << 6, /* something that widening might change */
    VALUE_DEEP_FLAGS = VALUE_OPEN | VALUE_HAS_CODE | VALUE_HAS_META | VALUE_UNSETTLED,
} ValueFlag;

typedef struct TermSet {
    uint32_t id, count;
    Kinds kinds;          /* all of them if it is indirect */
    uint8_t flags;        /* ValueFlag */
    uint8_t height;       /* of nested parts; saturates */
    uint32_t expanded_in; /* the epoch in which `expanded`, a cache, holds */
    Value expanded;
    const Term *const *terms; /* in an order that is the same on every run */
    struct MemoEntry *memo;   /* see memo.h */
    uint32_t memo_mask, memo_count;
} TermSet;

struct Term {
    TermSet alone; /* the value that holds just this term */
    const Term *self[2];
    TermHead head;
    Atom tag; /* of a tuple whose first element is one atom */
    uint32_t count;
    uint32_t visit, sorted_in; /* marks of the last walk and the last union that met it */
    Value unfolded;
    Value parts[];
};

/* Evaluates `value` once. The array of terms ends with NULL. */
#define EACH_TERM(term, value)                                                                     \
    for (const Term *const *term##_at = (value)->terms, *term = *term##_at; term;                  \
         term = *++term##_at)

static inline Value term_value(const Term *term) {
    return &term->alone;
}

/* The value's term if it has just one; else NULL. */
static inline const Term *value_term(Value value) {
    return value->count == 1 ? value->terms[0] : NULL;
}

static inline bool heads_are_same(const TermHead *a, const TermHead *b) {
    return a->kind == b->kind && a->grade == b->grade && a->brand == b->brand &&
           a->origin == b->origin && a->words[0] == b->words[0] && a->words[1] == b->words[1];
}

static inline bool term_is(const Term *term, TermKind kind) {
    return term->head.kind == kind;
}

static inline bool term_is_cell(const Term *term) {
    return term_is(term, TERM_CONS) || term_is(term, TERM_LIST);
}

/* The atom, if the value is one atom and nothing else. */
static inline Atom value_atom(Value value) {
    const Term *term = value_term(value);
    return term && term_is(term, TERM_ATOM) ? term->head.atom : NO_ATOM;
}

/* The atom that the term is, or that it is tagged with; NO_ATOM if there is none. */
static inline Atom term_leading_atom(const Term *term) {
    return term_is(term, TERM_ATOM) ? term->head.atom : term->tag;
}

/* Whether the term stands for one Erlang term. */
bool term_is_singleton(const Term *term);

#endif
