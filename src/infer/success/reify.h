/* From values back to declared types: the inverse of Gen.
 *
 * The type holds the value, and may hold more. It uses only what its audience can read: the names
 * that are visible there, and for Erlang source, the records declared above it. */
#ifndef SOFTCHECK_INFER_SUCCESS_REIFY_H
#define SOFTCHECK_INFER_SUCCESS_REIFY_H

#include "infer/success/solver.h"

typedef enum Audience { FOR_SIDE_CAR, FOR_SOURCE, FOR_CHECKER } Audience;

/* A record or a map that goes by one name throughout a draft, as a server's state does. */
typedef struct Model {
    const Term *term;
    const TypeDefinition *definition; /* NULL if it says no more than the record's declaration */
} Model;

/* A recursive union, such as a syntax tree. */
typedef struct Tree {
    Value alternatives;
    Value branches; /* those that hold the union again */
    const char *name;
    const TypeDefinition *definition;
} Tree;

typedef VEC(Tree) Trees;

typedef struct Models {
    VEC(Model) terms;
    Trees trees;
} Models;

/* A value that a draft will show, and what the code calls it, or NULL. */
typedef struct Example {
    Value value;
    const char *name;
} Example;

typedef VEC(Example) Examples;

typedef struct Reifier {
    Solver *s;
    Audience audience;
    const IntMap *records; /* if it is not NULL, only the records named in it may be used */
    const Models *models;  /* if it is not NULL, a record is its model or is left as declared */
    const IntMap *line_numbers; /* integers that change when the file is edited; may be NULL */
    uint32_t lost_levels;       /* of constructors, to make the type shorter */
    uint32_t size;              /* of the types made so far, in nodes */
    bool is_to_last;    /* the type goes into a file, so it leaves out a typed field's one number */
    bool is_definition; /* the type is the body of a -type, so it must not be given that name */
} Reifier;

/* reify.c */

extern const Type unknown_type;

Type *type_make(Arena *arena, TypeKind kind, const Type *const *kids, uint32_t count);
/* The copy shares the type's kids, and may be given others. */
Type *type_copy(Arena *arena, const Type *type);
const Type *type_named(Arena *arena, const TypeDefinition *definition,
                       const Type *const *arguments);

const Type *reify(Reifier *r, Value value);
/* Gives up detail, deepest first, to stay near `most` nodes. */
const Type *reify_within(Reifier *r, Value value, uint32_t most);

/* names.c */

/* The value of a type, with unknown arguments if it has any. */
Value definition_value(Domain *d, const TypeDefinition *definition);
/* One of the module's own types, or of the recursive ones found for it; NULL if none is equal. */
const TypeDefinition *definition_equal_to(Solver *s, Value value);
bool definition_is_visible(const Reifier *r, const TypeDefinition *definition);
/* The module's record with this name and number of fields; NULL if none is visible. */
const RecordDefinition *visible_record(const Reifier *r, Atom name, uint32_t count);
/* Whether a type of that name would hide one of the language's own. */
bool is_built_in_name(const char *name);

/* models.c */

/* One model for each record and each tree that the examples hold, and one for the state if that is
 * a map. `state` may be `none`; a record that it is has no other source. */
Models models_find(Reifier *r, const Examples *examples, Value state);
/* NULL unless the term is within a model that has a name. */
const TypeDefinition *model_of(const Reifier *r, const Term *term);
/* A new type of the module's for the value, named `stem` or much like it. */
const TypeDefinition *name_value(Solver *s, const char *stem, Value value);

/* trees.c */

Trees trees_find(Reifier *r, const Examples *examples);
/* NULL unless the value looks like one of the trees. */
const TypeDefinition *tree_of(const Reifier *r, Value value);

/* signature.c */

/* A spec with the one signature. */
Spec *spec_of_typing(Reifier *r, const CoreFunction *function, Typing typing);
/* The function's success typing, met with its contract, and in overloads where those are short. */
Spec *signature_of(Reifier *r, CoreFunction *function);

#endif
