/* The types of Hindley-Milner inference (Valliappan, "Static typing of Erlang programs using
 * partial evaluation"), as a graph that unification merges in place.
 *
 * Two kinds of node merge where plain unification would fail, which takes the place of the report's
 * deferred predicates. A variant is a set of constructors (atoms, tuples and records), and two
 * unify to their union; which data type that is, if any, is decided when the function has been seen
 * whole. So constructors may be overloaded at no cost. A number is the class Num; it lists the sums
 * that it is the result of, so whether it is an integer or a float can be worked out for mixed
 * operands.
 *
 * There is no occurs check: a cycle is right if it turns out to be a data type, and otherwise just
 * cannot be written. Generalisation goes by levels, and a type scheme is a graph of GENERIC nodes.
 */
#ifndef SOFTCHECK_INFER_POLYMORPHIC_MONO_H
#define SOFTCHECK_INFER_POLYMORPHIC_MONO_H

#include "value/domain.h"

/* Each comment gives the node's own data and, after `;`, its parts. */
typedef enum MonoKind {
    MONO_VARIABLE, /* allowed */
    MONO_NUMBER,   /* allowed, seen; sum... */
    MONO_BASE,     /* allowed: the one kind of a pid, port, reference or bit string */
    MONO_LIST,     /* ; element */
    MONO_MAP,      /* ; key, value */
    MONO_FUN,      /* ; parameter..., result */
    MONO_NAMED,    /* definition; argument... */
    MONO_VARIANT,  /* ; constructor..., and a MONO_NAMED if it is a data type */
    /* These are only parts. */
    MONO_SUM,    /* ; operand...: a float if any of them is */
    MONO_ATOM,   /* tag, or NO_ATOM for all */
    MONO_TUPLE,  /* tag, if it has one; element... */
    MONO_RECORD, /* record */
} MonoKind;

typedef enum MonoFlag {
    MONO_IS_UNKNOWN = 1 << 0,    /* a value of unknown type flows here */
    MONO_IS_PASSED_ON = 1 << 1,  /* to code of unknown type */
    MONO_IS_MATCHED = 1 << 2,    /* a constructor that is taken apart, not only built */
    MONO_IS_OPEN = 1 << 3,       /* a variant whose other values a catch-all takes */
    MONO_IS_CHARACTER = 1 << 4,  /* a number from a string */
    MONO_IS_UNWRITABLE = 1 << 5, /* such as a map that is used as a record */
} MonoFlag;

#define GENERIC UINT32_MAX

typedef struct Mono Mono;
struct Mono {
    MonoKind kind;
    unsigned flags;
    Kinds allowed, seen;
    uint32_t level;
    Atom tag;
    const TypeDefinition *definition;
    const RecordDefinition *record;
    uint32_t count;
    Mono **parts;
    Mono *link; /* to the node that it has been merged into */
    /* For whatever is walking the graph. */
    uint32_t visit;
    Mono *copy;
};

typedef struct Change {
    Mono *node;
    Mono before;
} Change;

typedef struct Unifier {
    Domain *d;
    uint32_t level, visits;
    uint32_t budget; /* of nodes that may still be made; without any, inference fails */
    bool has_failed;
    bool is_trying;
    VEC(Change) trail;
} Unifier;

/* mono.c */

Mono *mono_new(Unifier *u, MonoKind kind, Mono *const *parts, uint32_t count);
Mono *mono_variable(Unifier *u, unsigned flags);
Mono *mono_number(Unifier *u, Kinds allowed, Kinds seen);
Mono *mono_base(Unifier *u, Kinds kind);
Mono *mono_list(Unifier *u, Mono *element);
Mono *mono_boolean(Unifier *u);
/* These give a variant with one constructor. */
Mono *mono_atom(Unifier *u, Atom atom, unsigned flags);
Mono *mono_tuple(Unifier *u, Atom tag, Mono *const *elements, uint32_t count, unsigned flags);
Mono *mono_record(Unifier *u, const RecordDefinition *record, unsigned flags);

static inline Mono *mono_find(Mono *type) {
    while (type->link) {
        type = type->link;
    }
    return type;
}

/* Whether the two constructors build the same values, or the first builds all that the second does.
 */
bool constructor_covers(const Mono *wide, const Mono *narrow);

/* Returns the type that both now are. If there is none, inference has failed. */
Mono *mono_unify(Unifier *u, Mono *a, Mono *b);
/* Leaves everything as it was if they do not unify. */
bool mono_try_unify(Unifier *u, Mono *a, Mono *b);

/* Makes generic whatever is deeper than the level in hand. */
void mono_generalise(Unifier *u, Mono *type);
Mono *mono_instantiate(Unifier *u, Mono *scheme);

/* data_types.c */

/* A declared type that the code either takes (`is_taken`) or is given. */
Mono *mono_of_type(Unifier *u, const Type *type, Mono *const *variables, bool is_taken);
/* The fun type of a spec, with fresh variables. `spec` may be NULL. */
Mono *mono_of_spec(Unifier *u, const Spec *spec, uint32_t arity);
/* Gives the variants inside the type the names of the module's data types that they must be. */
void resolve_data_types(Unifier *u, Mono *type);

#endif
