/* Built-ins: the library functions whose result depends on their arguments in a way that no spec
 * can say, or that have an effect on the analysis. builtin.c holds the one table of them.
 *
 * Each takes the call with its arguments analysed. It may return NULL for a call that it can say
 * nothing special about, and the function's spec is then used. */
#ifndef SOFTCHECK_ENGINE_BUILTIN_H
#define SOFTCHECK_ENGINE_BUILTIN_H

#include "engine/analysis.h"

typedef Value BuiltinFunction(Frame *f, const Target *target, Call *call);

const Builtin *builtin_find(FunctionName name);
bool builtin_needs_spec(const Builtin *builtin);
Value builtin_call(Frame *f, const Target *target, Call *call);

/* Holds an argument to a type, and narrows it in the call. False if it cannot be right. */
bool demand_argument(Frame *f, const Target *target, Call *call, uint32_t index, Value expected);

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

/* spawn.c */
BuiltinFunction builtin_spawn, builtin_run_elsewhere;

/* send.c */
BuiltinFunction builtin_self, builtin_is_alive, builtin_process_info, builtin_send,
    builtin_register, builtin_whereis;

/* dictionary.c */
BuiltinFunction builtin_get, builtin_put, builtin_whole_dictionary;

/* server_client.c */
BuiltinFunction builtin_server_start, builtin_server_request, builtin_server_reply,
    builtin_server_enter;

#endif
