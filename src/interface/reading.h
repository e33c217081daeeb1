/* Reading declarations into an interface: the state, and the steps. Private to this folder.
 *
 * Declarations may name each other in any order, so there are two passes. The first registers every
 * type and record by name; the second translates what they say. Another module is never needed: its
 * types stay names. That is why the library can load modules that depend on each other. */
#ifndef SOFTCHECK_INTERFACE_READING_H
#define SOFTCHECK_INTERFACE_READING_H

#include "base/spelling.h"
#include "interface/index.h"
#include "interface/library.h"

typedef struct BuiltIns BuiltIns;

/* A mention of another module's type or native record. */
typedef struct RemoteUse {
    const Type *type;
    const Ast *form;
    bool in_side_car;
} RemoteUse;

typedef struct TypeName {
    Atom name;
    uint32_t arity;
} TypeName;

/* The search for the name that was meant: the same with another arity, or else one spelt alike. */
typedef struct Guess {
    const AtomTable *atoms;
    Atom written;
    Speller speller;
    TypeName best; /* NO_ATOM while nothing is close */
} Guess;

typedef struct Variables Variables;

typedef struct Reading {
    /* Set by the caller */
    AtomTable *atoms;
    Arena *arena;
    Findings *findings;
    const BuiltIns *built_ins;
    const AstFile *file, *side_car; /* either may be NULL */
    SpecSource side_car_source;
    const Interface *base;     /* optional: has the inline types and records, in place of `file` */
    const Interface *earlier;  /* optional: its public types replace those of `file` */
    bool file_has_all_exports; /* even if it has errors, as a .beam with no debug information */
    bool defines_built_ins;

    /* Results */
    Interface *interface;
    VEC(RemoteUse) remote_uses;

    InterfaceIndex *index;
    IntMap *inline_types, *side_car_types; /* by name and arity */
    IntMap *declared;                      /* form to its definition, unless it is ignored */
    IntMap *imported_records;              /* name to module */
    IntMap *field_numbers;                 /* record and field name to position, from 1 */
    IntMap *exported_types, *exported_records;
    bool has_exports;
    VEC(TypeDefinition *) definitions; /* aliases and overridden ones too */
    VEC(Type *) unsized_tuples;        /* tuple(L), with L still in the place of the element */

    /* Where the reading is */
    const Ast *form;
    bool in_side_car;
    uint32_t since;       /* from the -doc before the form */
    Variables *variables; /* of the signature, if the form is a spec */
    IntMap *mentions;     /* of each variable in the form; NULL until they are needed */
    uint32_t depth;
    uint64_t size; /* nodes translated so far, a shared one at each use */
} Reading;

/* Deeper types, which only chains of names can make, are refused. */
enum { TYPE_MAX_DEPTH = 2 * AST_MAX_DEPTH };

/* read.c */

const Interface *read_interface(Reading *r, Atom module);

/* faults.c */

/* Reports a faulty declaration. The result is for adding help to. */
Finding *fault(Reading *r, Span span, const char *format, ...) PRINTF_LIKE(3);
void fault_duplicate(Reading *r, Span span, Span first, const char *what);
bool fault_deserves_help(const Reading *r);
/* Reports each child, from the one at `first`, that has the name of an earlier one. */
void check_distinct(Reading *r, const Ast *parent, uint32_t first, const char *what);
Guess guess_for(const Reading *r, Atom written);
void guess_offer(Guess *guess, Atom name, uint32_t arity);
/* Adds "did you mean", unless `meant` is NULL. */
void fault_suggest(const Reading *r, Finding *finding, const char *meant);
const char *spell_atom(const Reading *r, Atom atom);
const char *spell_function(const Reading *r, Atom name, uint32_t arity);
/* Whether an absent name might be declared by a form that was not read or is yet to be made. */
bool names_are_uncertain(const Reading *r);
/* Whether the module is known to have no such function. */
bool function_is_absent(const Reading *r, Atom name, uint32_t arity);
/* The same, and reports it if so. */
bool function_is_missing(Reading *r, Atom name, uint32_t arity, Span span);

/* attributes.c */

void read_attribute(Reading *r, const Ast *attribute);
/* Marks the functions of the source, and works out what the attributes imply. */
bool file_is_escript(const AstFile *file);
void read_functions(Reading *r);
/* Once every type is declared. */
void check_attribute(Reading *r, const Ast *attribute);
/* The release in `-doc #{since => Release}`; 0 for any other attribute. */
uint32_t attribute_since(const Reading *r, const Ast *attribute);

/* definitions.c */

void declare_type(Reading *r, const Ast *form);
void declare_record(Reading *r, const Ast *form);
void define_type(Reading *r, const Ast *form);
void define_record(Reading *r, const Ast *form);

/* recursion.c */

/* Reports each definition that reaches itself without passing a constructor, and mends it. */
void break_unguarded_recursion(Reading *r);

/* translate.c */

const Type *translate(Reading *r, const Ast *ast);
/* A node whose `count` children are to be set with type_set_kid. */
Type *type_new(Reading *r, TypeKind kind, Span span, uint32_t count);
void type_set_kid(Type *type, uint32_t index, const Type *kid);
const Type *type_of(Reading *r, TypeKind kind, Span span, const Type *first, const Type *second);
const Type *type_unknown(Reading *r, Span span);
/* What any() means in the file being read. */
const Type *type_top(Reading *r, Span span);
const Type *type_list(Reading *r, Span span, const Type *element, const Type *end, bool nonempty);

/* constants.c */

const Type *translate_number(Reading *r, const Ast *ast);
const Type *translate_range(Reading *r, const Ast *ast);
const Type *translate_bits(Reading *r, const Ast *ast);

/* names.c */

const Type *translate_name(Reading *r, const Ast *ast);
const Type *translate_record(Reading *r, const Ast *ast);
/* `closest` is the known type of the most similar name, if there is one. */
void fault_unknown_type(Reading *r, Span span, Atom module, TypeName written, TypeName closest);
void check_type_exists(Reading *r, Atom name, uint32_t arity, Span span);
/* Whether the type is any(), term() or `_`. */
bool names_top(const Reading *r, const Ast *ast);

/* remote.c */

/* Reports the remote uses that are known to name nothing. */
void check_remote_uses(Reading *r, Library *library);

/* signature.c */

Signature translate_signature(Reading *r, const Ast *ast);
const Type *translate_variable(Reading *r, const Ast *ast);

/* tuples.c */

/* tuple(L): the tuples whose elements, as a list, are of type L. */
const Type *type_tuple_of(Reading *r, Span span, const Type *list);
/* Finishes those whose L had to wait for the definitions that it names. */
void finish_tuples(Reading *r);

#endif
