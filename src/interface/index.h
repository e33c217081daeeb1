/* What an interface holds beyond its public lists. Private to this folder. */
#ifndef SOFTCHECK_INTERFACE_INDEX_H
#define SOFTCHECK_INTERFACE_INDEX_H

#include "base/intmap.h"
#include "interface/interface.h"

typedef enum FunctionMark { MARK_DEFINED = 1, MARK_EXPORTED = 2 } FunctionMark;

typedef VEC(Atom) Transforms;

/* Records are keyed by name, and everything else by intmap_pair(name, arity). */
struct InterfaceIndex {
    IntMap *specs, *callbacks, *records;
    IntMap *types;         /* those that other modules may name */
    IntMap *private_types; /* the plain -types of a .spec */
    IntMap *processes[ASPECT_STATE + 1];
    IntMap *functions; /* to FunctionMarks */
    bool has_source, side_car_has_errors;
    bool has_all_exports; /* no function is exported but those marked so */
    bool exports_all;
    Transforms doubts; /* the parse transforms, if nothing else keeps that from being known */
};

/* Whether the compiler adds the function to the module. */
bool function_is_implicit(const Interface *interface, Atom name, uint32_t arity);

#endif
