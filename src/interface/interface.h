/* A module's interface: everything it declares, and none of its code.
 *
 * An interface is built from the attributes of a .erl file, from a .spec file, or from both, and
 * then the .spec wins. A faulty declaration gets a `bad-spec` finding, and its faulty part is read
 * as dynamic. An interface is immutable once built, so threads share it. */
#ifndef SOFTCHECK_INTERFACE_INTERFACE_H
#define SOFTCHECK_INTERFACE_INTERFACE_H

#include "base/finding.h"
#include "interface/type.h"
#include "syntax/ast.h"

/* `key -> value` in +dict, or `request -> reply` in +call. */
typedef struct Arrow {
    const Type *from, *to;
    bool is_required; /* `key := value` */
} Arrow;

typedef enum ProcessAspect {
    ASPECT_MBOX,
    ASPECT_DICT,
    ASPECT_ETS,
    ASPECT_CALL,
    ASPECT_CAST,
    ASPECT_STATE
} ProcessAspect;

typedef struct ProcessDeclaration {
    ProcessAspect aspect;
    Atom function; /* NO_ATOM if it is for the whole module; for +ets, the table */
    uint32_t arity;
    const Type *type;  /* +mbox, +ets, +cast and +state */
    VEC(Arrow) arrows; /* +dict and +call */
    Span span;
} ProcessDeclaration;

typedef struct InterfaceIndex InterfaceIndex;

typedef struct Interface {
    Atom module;
    VEC(const Spec *) specs;
    VEC(const Spec *) callbacks;
    VEC(const TypeDefinition *) types;
    VEC(const RecordDefinition *) records;
    VEC(const ProcessDeclaration *) process_declarations;
    VEC(Atom) behaviours;
    /* Its exports are all known: it has a source, which parsed, with no parse transform that might
     * add functions. Only then is a function that it lacks undefined. */
    bool is_complete;
    bool has_parse_transform; /* other than OTP's own, whose effects are known */
    const InterfaceIndex *index;
} Interface;

/* Each returns NULL if there is none. */
const Spec *interface_spec(const Interface *interface, Atom name, uint32_t arity);
const Spec *interface_callback(const Interface *interface, Atom name, uint32_t arity);
const TypeDefinition *interface_type(const Interface *interface, Atom name, uint32_t arity);
const RecordDefinition *interface_record(const Interface *interface, Atom name);
/* With NO_ATOM for `function`, the declaration for the whole module. */
const ProcessDeclaration *interface_process_declaration(const Interface *interface,
                                                        ProcessAspect aspect, Atom function,
                                                        uint32_t arity);

/* True for every function under export_all, or in a file with no -export. */
bool interface_exports(const Interface *interface, Atom name, uint32_t arity);

#endif
