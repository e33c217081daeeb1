/* The values of literals and of patterns' shapes. */
#ifndef SOFTCHECK_ENGINE_STATE_SHAPE_H
#define SOFTCHECK_ENGINE_STATE_SHAPE_H

#include "core/core.h"
#include "value/domain.h"

/* For an atom, a number, a literal binary or `[]`. */
Value scalar_value(Domain *d, const Core *node);

/* Everything that a shape matches. */
Value shape_value(Domain *d, const Core *shape);
/* Any record of the kind that the node reads or updates. */
Value shape_of_record(Domain *d, const Core *node);
Value shape_of_tuple(Domain *d, uint32_t size);
Value shape_of_fun(Domain *d, uint32_t arity);
/* For is_atom/1 and the like; NULL for any other name. */
Value shape_of_type_test(Domain *d, Atom name);

#endif
