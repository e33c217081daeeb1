/* The syntax tree of Erlang source and of .spec files, after preprocessing.
 *
 * Every node has one shape: a kind, a span, at most one literal, and children. The list below gives
 * each kind's literal (after `=`) and children. `x...` is any number of children, `x?` is a child
 * that may be NULL, and `[x]` is an AST_GROUP of them. Patterns and guards are expressions;
 * lowering rejects what may not stand there. Parentheses leave no node.
 *
 * Long sequences are flat (lists, bodies, unions), so depth is real nesting, and the parser refuses
 * a form nested deeper than AST_MAX_DEPTH. Later stages may therefore recurse over a tree. */
#ifndef SOFTCHECK_SYNTAX_AST_H
#define SOFTCHECK_SYNTAX_AST_H

#include "base/atom.h"
#include "base/source.h"
#include "base/vec.h"

enum { AST_MAX_DEPTH = 2000 };

#define AST_KINDS(X)                                                                               \
    X(GROUP) /* item... */                                                                         \
    /* Expressions and patterns */                                                                 \
    X(ATOM)         /* = atom */                                                                   \
    X(VARIABLE)     /* = atom; `_` is ATOM_underscore */                                           \
    X(INTEGER)      /* = integer; also a character. Never negative: a sign is an AST_UNARY */      \
    X(FLOAT)        /* = real */                                                                   \
    X(STRING)       /* = string; adjacent literals are joined; a binary sigil is an AST_BINARY */  \
    X(TUPLE)        /* element... */                                                               \
    X(LIST)         /* element..., tail?  (the tail's slot is always there: `[]` has one child) */ \
    X(BINARY)       /* segment... */                                                               \
    X(SEGMENT)      /* value, size?, specifier... */                                               \
    X(SPECIFIER)    /* = atom; integer?  (`unit:8` has the integer) */                             \
    X(MAP)          /* base?, (MAP_PUT or MAP_EXACT)... */                                         \
    X(MAP_PUT)      /* key, value: `=>`; in types too */                                           \
    X(MAP_EXACT)    /* key, value: `:=`; in types too */                                           \
    X(RECORD)       /* base?, record name, field...: creation, update or pattern */                \
    X(RECORD_NAME)  /* = atom, NO_ATOM for `#_`; module atom? */                                   \
    X(FIELD)        /* = atom, NO_ATOM for `_ = V`; value. In a record type the value is a type */ \
    X(RECORD_GET)   /* base, record name, field atom */                                            \
    X(RECORD_INDEX) /* record name, field atom */                                                  \
    X(MATCH)        /* pattern, value */                                                           \
    X(UNARY)        /* = operator atom; operand. In types too */                                   \
    X(BINARY_OP)    /* = operator atom, `!`, `andalso` and `orelse` included; left, right */       \
    X(CALL)         /* callee, argument... */                                                      \
    X(REMOTE)       /* module, function */                                                         \
    X(FUN_LOCAL)    /* = atom; arity */                                                            \
    X(FUN_REMOTE)   /* module, function, arity */                                                  \
    X(FUN)          /* = its own name or NO_ATOM; clause... */                                     \
    X(CLAUSE)       /* [pattern], [[guard test]], [expression] */                                  \
    X(BLOCK)        /* expression... */                                                            \
    X(CASE)         /* subject, [clause] */                                                        \
    X(IF)           /* clause... */                                                                \
    X(RECEIVE)      /* [clause], timeout?, [expression]? */                                        \
    X(TRY)   /* [expression], [clause], [handler], [after expression]; a handler is a clause with  \
                the patterns class?, reason, stack? */                                             \
    X(CATCH) /* expression */                                                                      \
    X(MAYBE) /* [expression], [clause]?; the span of that group starts at `else` */                \
    X(MAYBE_MATCH)          /* pattern, value */                                                   \
    X(LIST_COMPREHENSION)   /* [element], qualifier... */                                          \
    X(BINARY_COMPREHENSION) /* [element], qualifier... */                                          \
    X(MAP_COMPREHENSION)    /* [MAP_PUT], qualifier... */                                          \
    X(LIST_GENERATOR)       /* pattern, source; AST_STRICT for `<:-` */                            \
    X(BINARY_GENERATOR)     /* pattern, source; AST_STRICT for `<:=` */                            \
    X(MAP_GENERATOR)        /* MAP_EXACT, source; AST_STRICT for `<:-` */                          \
    X(ZIP)                  /* generator... */                                                     \
    X(ASSIGNMENT)           /* pattern, value: a qualifier under the feature compr_assign */       \
    X(UNKNOWN)              /* variable...: what an absent macro or a parse transform would put    \
                               here. As a pattern it may match anything, and bind the variables */ \
    /* Types; also ATOM, VARIABLE, INTEGER, FLOAT, UNARY and BINARY_OP */                          \
    X(TYPE_UNION)        /* alternative... */                                                      \
    X(TYPE_ANNOTATED)    /* = variable name; type */                                               \
    X(TYPE_RANGE)        /* low, high */                                                           \
    X(TYPE_NAME)         /* = atom; module atom?, argument...: built-in or declared */             \
    X(TYPE_TUPLE)        /* element... */                                                          \
    X(TYPE_LIST)         /* element: `[T]`, or `[T, ...]` with AST_NONEMPTY */                     \
    X(TYPE_CONS)         /* element..., tail?: `[]`, and in a .spec `[A, B]` and `[H | T]` */      \
    X(TYPE_MAP)          /* (MAP_PUT or MAP_EXACT)... */                                           \
    X(TYPE_RECORD)       /* record name, field... */                                               \
    X(TYPE_BITS)         /* base size?, unit? */                                                   \
    X(TYPE_FUN)          /* [parameter]?, result?; no parameters: `(...)`; neither: `fun()` */     \
    X(SIGNATURE)         /* [parameter], result, constraint... */                                  \
    X(CONSTRAINT)        /* = variable name; type */                                               \
    X(FIELD_DECLARATION) /* = atom; default?, type? */                                             \
    X(ARROW)             /* key type, value type: an entry of +dict or +call */                    \
    /* Forms */                                                                                    \
    X(FUNCTION)  /* = atom; clause... */                                                           \
    X(BROKEN)    /* = atom: a function of that name, and unknown arity, that did not parse */      \
    X(ATTRIBUTE) /* = atom; argument expression...  (`f/1` is a BINARY_OP) */                      \
    X(RECORD_DECLARATION)  /* = atom; field declaration...; AST_NATIVE for `-record #name{}` */    \
    X(TYPE_DECLARATION)    /* = atom; keyword atom (type, opaque, nominal, abstype, public_type),  \
                              [variable], type */                                                  \
    X(SPEC)                /* = atom; module atom?, signature... */                                \
    X(CALLBACK)            /* as SPEC */                                                           \
    X(PROCESS_DECLARATION) /* = atom (mbox, dict, call, cast); FUN_LOCAL?, a type or [arrow] */

typedef enum AstKind {
#define X(kind) AST_##kind,
    AST_KINDS(X)
#undef X
} AstKind;

typedef enum AstFlag {
    /* The node's first token comes from a macro's body. Its span is then the macro's use. Tokens
     * passed as a macro's argument keep their own spans and do not have the flag. */
    AST_FROM_MACRO = 1 << 0,
    /* The node follows a -file attribute that names another file, or a compiler marked it so, or it
     * lies in a conditional that the real build may not take. */
    AST_GENERATED = 1 << 1,
    AST_STRICT = 1 << 2,
    AST_NONEMPTY = 1 << 3,
    AST_NATIVE = 1 << 4,
    /* An integer too large for 63 bits; its literal is INT64_MAX. */
    AST_HUGE = 1 << 5,
    /* A form of a .spec file written in Erlang's own syntax (`-spec`, `-type ... ::`). */
    AST_ERLANG_SYNTAX = 1 << 6,
    /* A constraint written `is_subtype(V, T)`. */
    AST_SUBTYPE = 1 << 7,
} AstFlag;

typedef struct AstString {
    uint32_t length;
    uint32_t chars[]; /* code points */
} AstString;

typedef struct Ast Ast;
struct Ast {
    uint8_t kind;   /* AstKind */
    uint8_t flags;  /* AstFlag */
    uint16_t depth; /* of the tree below, for the nesting limit */
    uint32_t count;
    Span span;
    union {
        Atom atom;
        int64_t integer;
        double real;
        const AstString *string;
    };
    Ast *kids[];
};

/* A node with no literal, whose `count` children are the caller's to set. */
static inline Ast *ast_new(Arena *arena, AstKind kind, Span span, uint32_t count) {
    Ast *node = arena_take(arena, sizeof(Ast) + count * sizeof(Ast *));
    *node = (Ast){.kind = (uint8_t)kind, .count = count, .span = span, .integer = 0};
    return node;
}

/* Sets a child and keeps the depth true. */
static inline void ast_set_kid(Ast *node, uint32_t index, Ast *kid) {
    node->kids[index] = kid;
    if (kid && kid->depth >= node->depth) {
        node->depth = (uint16_t)(kid->depth + 1);
    }
}

/* The forms of one file in order, those of included files in their place. */
typedef struct AstFile {
    const Source *source;
    VEC(Ast *) forms;
    VEC(const Ast *) conditional_forms; /* those of them that stand inside an -if or -ifdef */
    bool has_errors;  /* a form or an include is missing, so an absent name proves nothing */
    bool has_guesses; /* a conditional was taken that the real build may not take */
    /* What the compiler's options add to the file's own -compile attributes */
    VEC(Atom) transforms;
    bool exports_all;
} AstFile;

#endif
