/* The core language: Erlang with its scoping, patterns and sugar taken out.
 *
 * Variables are gone. A function has numbered slots, with the row of its arguments in slot 0, and a
 * variable is a Place: a path from a slot, such as "the head of the second element of slot 0".
 * `#user{name = N} = U`, `U#user.name` and `element(2, U)` are all the same place. That is what
 * keeps values correlated: testing one part of a term narrows the whole, and so its other parts.
 *
 * Patterns and guards are gone too. Both are conditions, which test places. Every construct with
 * clauses is a CORE_SELECT. Funs are lifted out: a fun is a function whose row ends with a tuple of
 * what it captured. Every node keeps the span of the source that it came from. */
#ifndef SOFTCHECK_CORE_CORE_H
#define SOFTCHECK_CORE_CORE_H

#include "interface/library.h"
#include "value/kinds.h"

typedef struct Core Core;
typedef struct CoreFunction CoreFunction;
typedef struct CoreModule CoreModule;

/* One analysis may hold the code of several modules. Each lowering is a unit with a number of its
 * own: the module under check, a second copy of that, and the other modules, which threads share.
 */
enum { UNIT_CHECKED, UNIT_COPY, FIRST_SHARED_UNIT };

typedef enum PlaceKind { PLACE_SLOT, PLACE_ELEMENT, PLACE_HEAD, PLACE_TAIL, PLACE_KEY } PlaceKind;

typedef struct Place Place;
struct Place {
    PlaceKind kind;
    uint32_t slot;
    uint32_t index;        /* PLACE_ELEMENT: from 0 */
    const Core *key;       /* PLACE_KEY: a constant */
    const Core *source;    /* what filled the slot; NULL for the arguments */
    const struct Phi *phi; /* if the slot holds a phi's rows */
    Place *parent;
    Place *first_child, *next_sibling;
};

/* Each comment gives the node's own datum and, after `;`, its children. */
typedef enum CoreKind {
    /* Constants */
    CORE_UNKNOWN, /* a value that nothing is known about */
    CORE_DYNAMIC, /* stands in for faulty source, and fits anywhere at every level */
    CORE_ATOM,    /* atom */
    CORE_INTEGER, /* integer; saturates at the infinities */
    CORE_FLOAT,   /* real */
    CORE_NIL,
    CORE_STRING, /* string */
    CORE_BYTES,  /* bytes: a literal binary */

    /* Shapes are the constant part of a pattern. They are made of these, of constants, and of
     * CORE_TUPLE, CORE_LIST, CORE_MAP and CORE_RECORD with shapes for children. */
    CORE_KINDS,     /* kinds; KINDS_ALL is the wildcard */
    CORE_BIT_SIZES, /* bits */
    CORE_FUN_ARITY, /* index */
    CORE_BOTH,      /* ; shape, shape */
    CORE_EITHER,    /* ; shape, shape */

    /* Data */
    CORE_READ,     /* the node's place */
    CORE_TUPLE,    /* ; element... */
    CORE_LIST,     /* ; element..., tail */
    CORE_RECORD,   /* record; field... */
    CORE_UPDATE,   /* record; base, field... */
    CORE_FIELD,    /* index; value */
    CORE_ACCESS,   /* record; base. The field is the node's place */
    CORE_MAP,      /* ; base or NULL, entry... */
    CORE_ENTRY,    /* ; key, value. CORE_EXACT for `:=` */
    CORE_BINARY,   /* ; segment... */
    CORE_SEGMENT,  /* segment; value, size or NULL */
    CORE_UNPACKED, /* segment; binary, size or NULL: the value that a pattern's segment takes */
    CORE_CLOSURE,  /* function; the captured tuple, or no child for `fun f/1` */
    CORE_FUN_NAME, /* ; module, function, arity */

    /* Calls */
    CORE_CALL,      /* function; argument... */
    CORE_REMOTE,    /* target; argument... Operators are calls to `erlang` */
    CORE_META_CALL, /* ; module, function, argument... */
    CORE_APPLY,     /* ; fun, argument... */

    /* Control */
    CORE_LET,       /* ; value. Fills the slot that is the node's place */
    CORE_PHI,       /* phi; value */
    CORE_SEQUENCE,  /* ; expression... */
    CORE_SELECT,    /* select; the expressions that compute its subjects */
    CORE_TRY,       /* ; body, handler or NULL, after or NULL */
    CORE_EXCEPTION, /* {Class, Reason, Stack} */
    CORE_MESSAGE,   /* ; timeout or NULL */
    CORE_MAYBE,     /* ; body, else or NULL */
    CORE_ESCAPE,    /* ; value. Leaves the innermost `maybe` */
    CORE_ESCAPED,   /* in `else`: what left the body */
    CORE_COLLECT,   /* kinds: list, map or bits; qualifier..., a tuple of what a round yields */
    CORE_DRAW,      /* kinds; source: one item of a generator */

    /* Conditions. Any expression can be a condition, and each of these is a boolean expression. */
    CORE_AND,     /* ; condition...: stops early */
    CORE_OR,      /* ; condition... */
    CORE_NOT,     /* ; condition */
    CORE_LOGIC,   /* atom; condition, condition: `and`, `or` and `xor`, which evaluate both */
    CORE_GUARD,   /* ; condition. False where the condition raises */
    CORE_MATCH,   /* ; operand, shape. With CORE_PARTIAL the shape is needed but not enough */
    CORE_COMPARE, /* atom; left, right */
    CORE_LOOKUP,  /* ; map, key. If it has a place, the key's value goes there */
    CORE_BIND,    /* ; a CORE_LET. Always true */
} CoreKind;

typedef enum CoreFlag {
    CORE_FROM_MACRO = 1 << 0,
    CORE_GENERATED = 1 << 1,
    CORE_MEANT_TO_FAIL = 1 << 2, /* inside a macro's `try`, as in ?assertError */
    CORE_TAIL = 1 << 3,          /* yields the function's result, and has no clauses of its own */
    CORE_SHAPE = 1 << 4,
    CORE_EXACT = 1 << 5,
    CORE_PARTIAL = 1 << 6,
    CORE_DEFAULTED = 1 << 7,   /* a field that the source left out */
    CORE_UNQUALIFIED = 1 << 8, /* a remote call written with no module */
    CORE_FILTERED = 1 << 9,    /* a comprehension that may skip items */
    CORE_TRIED = 1 << 10, /* an argument of the one call in a `catch` or `try` that takes errors */
    CORE_PROTECTED = 1 << 11,     /* anywhere inside such a `catch` or `try` */
    CORE_EXPECTS_UNDEF = 1 << 12, /* inside a `try` with a handler for `error:undef` */
} CoreFlag;

typedef enum SegmentType { SEGMENT_INTEGER, SEGMENT_FLOAT, SEGMENT_BITS, SEGMENT_UTF } SegmentType;

typedef struct Segment {
    SegmentType type;
    bool is_signed;
    bool is_rest;    /* in a pattern: takes what is left, after `before` bits of known size */
    bool has_size;   /* the size is the constant `size`; for SEGMENT_UTF, the least it can be */
    uint32_t size;   /* in bits */
    uint32_t unit;   /* otherwise the size is a multiple of this */
    uint32_t before; /* UINT32_MAX if unknown */
} Segment;

/* A phi joins the branches of a `case`, as in SSA form, but remembers which branch gave what. After
 * `X = case P of a -> 1; b -> "b" end`, its slot holds the rows {1, a} and {"b", b}: the value, and
 * then the columns. A column is a variable that the clauses bind, or an alias, which is a copy of a
 * place that they tested. A later test of P also tests its alias, and so drops the other row. */
typedef struct PhiColumn {
    const Place *tested;
    const Place **bound; /* by clause, if `tested` is NULL */
    bool is_used;
    bool is_variable; /* `tested` is one, so it is there whichever clause ran */
} PhiColumn;

typedef struct Phi {
    const Place *row;
    VEC(PhiColumn *) columns;
    /* A condition that no alias can follow, such as `A > B`, is asked again. Which rows go with
     * which answer is then unknown, so they are approximate. */
    bool is_asked_again;
} Phi;

/* A place to narrow along with a tested one. Where that is in a phi's row, it works the other way
 * round: `place` was tested to make the phi, and keeps only what is left in `column`. */
typedef struct Alias {
    const Place *place, *column;
    const struct Alias *next;
} Alias;

typedef enum SelectKind {
    SELECT_HEAD,
    SELECT_CASE,
    SELECT_IF,
    SELECT_TRY,
    SELECT_ELSE,
    SELECT_MATCH, /* `=`, and strict generators */
    SELECT_GENERATOR,
    SELECT_FILTER,
    SELECT_MAYBE, /* `?=`: the second clause escapes */
    SELECT_HANDLER,
    SELECT_RECEIVE,
} SelectKind;

typedef struct Clause {
    Core *test;  /* NULL for a catch-all */
    Core *body;  /* NULL where the clause only binds */
    uint32_t id; /* numbered along with the nodes */
    uint16_t flags;
    bool is_timeout; /* the `after` of a receive */
    Span span;       /* of its patterns and guard */
} Clause;

typedef struct Select {
    SelectKind kind;
    VEC(const Place *) subjects; /* several for `case {A, B} of`, none for `if` */
    bool subject_is_tuple;
    bool looks_at_elements; /* some pattern tests the element of a list */
    VEC(Clause) clauses;
    uint32_t live_slots; /* the slots in use after it */
} Select;

struct Core {
    CoreKind kind : 16;
    uint16_t flags; /* CoreFlag */
    uint32_t id;    /* unique in the module */
    uint32_t unit;
    uint32_t count;
    Span span;
    Place *place;         /* where the value can be found afterwards, if anywhere */
    const Alias *aliases; /* of that place, on the operand of a test */
    union {
        Atom atom;
        int64_t integer;
        double real;
        const AstString *string;
        Kinds kinds;
        uint32_t index;
        struct {
            Atom text;
            uint32_t size;
        } bytes;
        struct {
            uint32_t base, unit;
        } bits;
        struct {
            Atom module, name;
        } target;
        const RecordDefinition *record;
        const Segment *segment;
        CoreFunction *function;
        Select *select;
        Phi *phi;
    };
    Core *kids[];
};

struct CoreFunction {
    Atom name;
    uint32_t arity;
    uint32_t index;
    Span span;
    const CoreModule *module;
    const CoreFunction *maker; /* of a fun: the function or fun that it stands in */
    const Core *closure;       /* of a fun: the node that makes it */
    CoreFunction *owner;       /* the named function that a fun stands in; a named one is its own */
    const Spec *spec;
    Core *body; /* a SELECT_HEAD */
    Place *row;
    uint32_t slot_count;
    uint32_t first_node, end_node; /* the ids in a named function, its funs included */
    uint32_t size;                 /* in nodes */
    uint32_t silenced;             /* a bit for each FindingCode that -dialyzer turns off here */
    bool is_entry;                 /* may be called from outside the module */
    bool is_stub;                  /* its body says nothing, as when a NIF replaces it */
    bool is_call_helper;           /* a +call describes it */
    bool is_predicate;             /* all its results are written as booleans or conditions */
    bool is_setting;               /* another build may give it another result, as under -ifdef */
    VEC(int64_t) constants;

    /* The call graph has the calls that are analysed, not those that go through a spec. */
    VEC(CoreFunction *) callees;
    bool is_recursive;
    uint32_t component; /* shared by functions that call each other */
    uint32_t component_size;
};

/* A pattern compares with a bound variable, where a new one was evidently meant. */
typedef struct Rebinding {
    Atom variable;
    Span span, first; /* in the pattern, and where it was bound */
    Span value;       /* what it is matched against, if it is the whole pattern of a match */
    const CoreFunction *function;
    uint16_t flags; /* CoreFlag */
} Rebinding;

typedef struct RemoteCall {
    const Core *call;
    const CoreFunction *caller;
} RemoteCall;

struct CoreModule {
    Atom name;
    uint32_t unit;
    VEC(CoreFunction *) functions; /* the named ones in source order, then the funs */
    VEC(RemoteCall) remote_calls;
    VEC(Rebinding) rebindings;
    uint32_t node_count;
    bool is_whole; /* no function is missing because of a syntax error or a parse transform */
    struct IntMap *by_name;
};

typedef struct LowerRequest {
    AtomTable *atoms;
    Library *library;
    const AstFile *file;
    const Interface *interface;
    bool skips_generated; /* functions, which become stubs: they are large, and never blamed */
    uint32_t unit;
} LowerRequest;

/* Whether a program wrote the file, as a comment at its top or an attribute says. */
bool core_is_generated_file(const AstFile *file);

/* Works in the arena of the findings, and adds to them what the compiler would refuse. */
const CoreModule *core_lower(const LowerRequest *request, Findings *findings);

CoreFunction *core_function(const CoreModule *module, Atom name, uint32_t arity);

/* What a test such as is_atom/1 holds for; 0 if that is not a matter of kind alone. */
Kinds core_tested_kinds(Atom test);

/* Visits a node and all below it, the tests and bodies of clauses included, but not the funs. */
void core_visit(const Core *node, void (*visit)(const Core *node, void *data), void *data);

/* Whether two expressions of one function are sure to have the same value: places, constants, and
 * guard functions of those. */
bool core_same_value(const Core *a, const Core *b);

/* The expression that gives a body its value. */
const Core *core_last_expression(const Core *node);
/* The expression that a variable was bound to, as far back as that shows; else the node itself. */
const Core *core_source(const Core *node);

static inline bool core_is_atom(const Core *node, Atom atom) {
    return node && node->kind == CORE_ATOM && node->atom == atom;
}

static inline bool core_is_fun(const CoreFunction *function) {
    return function->owner != function;
}

static inline bool core_is_condition(const Core *node) {
    return node->kind >= CORE_AND;
}

static inline bool core_is_remote(const Core *node, Atom module, Atom name) {
    return node->kind == CORE_REMOTE && node->target.module == module && node->target.name == name;
}

/* Whether the node is a `receive` with more than a timeout. */
static inline bool core_takes_messages(const Core *node) {
    return node->kind == CORE_SELECT && node->select->kind == SELECT_RECEIVE &&
           node->select->clauses.count && !node->select->clauses.items[0].is_timeout;
}

/* The function of its own module that the node calls, as `f()` or `?MODULE:f()`; or NULL. */
static inline CoreFunction *core_local_callee(const CoreModule *module, const Core *node) {
    if (node->kind == CORE_REMOTE && node->target.module == module->name) {
        return core_function(module, node->target.name, node->count);
    }
    return node->kind == CORE_CALL ? node->function : NULL;
}

#endif
