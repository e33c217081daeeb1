/* The builtin room: library functions whose result depends on their arguments in a way that no
 * spec can say. Whatever a spec can say belongs in stdlib-specs/ instead.
 *
 * To add one, write a BuiltinFunction (program/plugin.h), declare it here, and give it a row in
 * table.c. The room may touch policy, state, program and eval, and never sees a context. Built-ins
 * that start or address processes are in the process room. */
#ifndef SOFTCHECK_ENGINE_BUILTIN_BUILTIN_H
#define SOFTCHECK_ENGINE_BUILTIN_BUILTIN_H

#include "engine/eval/eval.h"

extern const BuiltinTable data_builtins;

/* arithmetic.c */
BuiltinFunction builtin_arithmetic, builtin_bitwise, builtin_abs, builtin_min_max, builtin_uniform;

/* tuples.c */
BuiltinFunction builtin_element, builtin_setelement, builtin_tuple_size, builtin_list_to_tuple,
    builtin_tuple_to_list, builtin_resize_tuple;

/* lists.c */
BuiltinFunction builtin_append, builtin_length, builtin_hd_tl, builtin_keyfind, builtin_filter,
    builtin_fold, builtin_subtract;

/* maps.c */
BuiltinFunction builtin_map_get, builtin_map_find, builtin_map_put, builtin_map_update_with,
    builtin_map_remove, builtin_map_merge, builtin_map_select, builtin_map_from_list;

/* control.c */
BuiltinFunction builtin_apply, builtin_raise, builtin_partial, builtin_nif_error;
/* Calls the fun that is argument `first`, or else the module and function from there on, with the
 * list that follows them. A fun with no list after it gets no arguments. */
Value apply_arguments(Frame *f, const Call *call, uint32_t first, uint32_t count);

/* tests.c */
BuiltinTest builtin_test_member, builtin_test_lookup;

#endif
