/* Declared types: what a -type, a -spec or a .spec file says, with the notation taken out.
 *
 * Both type grammars end up here. Built-in types that can be defined from others (string(),
 * iodata(), timeout()) are ordinary definitions, so they keep their names in messages. Types of
 * other modules stay names until the engine looks inside. All of it is immutable once built. */
#ifndef SOFTCHECK_INTERFACE_TYPE_H
#define SOFTCHECK_INTERFACE_TYPE_H

#include "base/atom.h"
#include "base/source.h"

/* The bounds of an unbounded range. A bound too large to hold rounds outward to these. */
#define MINUS_INFINITY INT64_MIN
#define PLUS_INFINITY INT64_MAX

typedef enum TypeKind {
    TYPE_NONE,
    TYPE_ANY,     /* every value: any() in a user's .spec */
    TYPE_UNKNOWN, /* "don't know": any() inline or in a shipped spec. Dynamic, except at `strict` */
    TYPE_DYNAMIC, /* a written dynamic(): fits anywhere at every level */
    TYPE_ATOM,    /* `name`, or every atom if that is NO_ATOM */
    TYPE_INTEGER, /* `range` */
    TYPE_FLOAT,
    TYPE_FLOAT_LITERAL, /* `real` */
    TYPE_BITS,          /* `bits`: base + k * unit bits */
    TYPE_PID,           /* no child, or the messages it may be sent */
    TYPE_PORT,
    TYPE_REFERENCE,
    TYPE_NIL,
    TYPE_CONS,          /* element..., tail: at least one element */
    TYPE_LIST,          /* element, end: a list that is not empty; a proper one ends in TYPE_NIL */
    TYPE_TUPLE,         /* element... */
    TYPE_ARRAY,         /* element: a tuple of any size */
    TYPE_MAP,           /* TYPE_MAP_ENTRY...; there are no other keys */
    TYPE_MAP_ENTRY,     /* key, value; `required` */
    TYPE_FUN,           /* parameter..., result */
    TYPE_FUN_ANY_ARITY, /* result */
    TYPE_UNION,         /* alternative... */
    TYPE_VARIABLE,      /* `name`, and its `index` in the definition's or signature's variables */
    TYPE_NAMED,         /* argument...; `module`:`name`, and `definition` unless it is remote */
    TYPE_RECORD,        /* TYPE_FIELD..., the refinements; `module`:`name`, and `record` unless it
                           is another module's native record */
    TYPE_FIELD,         /* type; the field's `name` and `index` */
    TYPE_NATIVE_RECORD, /* any native record */
} TypeKind;

typedef struct TypeDefinition TypeDefinition;
typedef struct RecordDefinition RecordDefinition;

typedef struct Type Type;
struct Type {
    TypeKind kind;
    uint32_t count;
    Span span;
    Atom module, name;
    bool has_variables; /* a TYPE_VARIABLE stands somewhere in it */
    union {
        struct {
            int64_t low, high;
        } range;
        struct {
            uint32_t base, unit;
        } bits;
        double real;
        bool required;
        uint32_t index;
        const TypeDefinition *definition;
        const RecordDefinition *record;
    };
    const Type *kids[];
};

typedef enum TypeNature {
    NATURE_PLAIN,
    NATURE_BUILT_IN, /* printed without a module */
    NATURE_ALIAS,    /* a recursive `when` constraint; takes all of its signature's variables */
    NATURE_ABSTRACT, /* -abstype and -opaque: closed outside its module */
    NATURE_NOMINAL,
} TypeNature;

struct TypeDefinition {
    Atom module, name;
    uint32_t arity;
    TypeNature nature;
    bool is_public;
    /* Reaches itself only through a constructor, or through the types of another module. */
    const Type *body;
    Span span;
};

typedef struct RecordField {
    Atom name;
    const Type *type; /* NULL if the field has none */
    Span span;
} RecordField;

struct RecordDefinition {
    Atom module, name;
    bool is_native, is_exported;
    uint32_t count;
    const RecordField *fields;
    Span span;
};

typedef struct TypeVariable {
    Atom name;
    const Type *bound; /* NULL if it stands for every type; holds no variables */
} TypeVariable;

/* One overload. Aliases (`when L :: [T]`) are already replaced by what they stand for. */
typedef struct Signature {
    const Type *const *parameters; /* as many as the spec's arity */
    const Type *result;
    uint32_t variable_count;
    const TypeVariable *variables;
    Span span;
} Signature;

typedef enum SpecSource { SPEC_INLINE, SPEC_SIDE_CAR, SPEC_SHIPPED, SPEC_INFERRED } SpecSource;

/* A function's spec, or a behaviour's callback. */
typedef struct Spec {
    Atom module, name;
    uint32_t arity;
    SpecSource source;
    uint32_t count;
    const Signature *signatures;
    uint32_t since; /* the release that added the function, if a .spec says so; else 0 */
    Span span;
} Spec;

#endif
