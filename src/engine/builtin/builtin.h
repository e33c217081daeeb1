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

/* The elements for which the fun in the call's first argument may give this answer. */
Value elements_answering(Frame *f, const Call *call, Value elements, bool outcome);

/* maps.c */
BuiltinFunction builtin_map_get, builtin_map_find, builtin_map_put, builtin_map_update_with,
    builtin_map_remove, builtin_map_merge, builtin_map_select, builtin_map_from_list;

/* control.c */
BuiltinFunction builtin_apply, builtin_raise, builtin_partial, builtin_nif_error;
/* Calls the fun that is argument `first`, or else the module and function from there on, with the
 * list that follows them. A fun with no list after it gets no arguments. */
Value apply_arguments(Frame *f, const Call *call, uint32_t first, uint32_t count);

/* indirect.c */
BuiltinFunction builtin_call_on_node, builtin_call_later;

/* absent.c */
BuiltinFunction builtin_may_miss;

/* format.c */
BuiltinFunction builtin_format;

/* Which arguments of a function are a format string and the list that goes with it. */
typedef struct Formatter {
    bool is_known;
    uint32_t format, list; /* `list` is past the last argument if there is none */
    bool is_lenient;       /* it need not format what it is given, so a fault is only a warning */
} Formatter;

void check_format(Frame *f, FunctionName callee, Formatter formatter, const Call *call);
/* The characters of a value that is one literal string or binary; NULL for any other. */
const char *literal_text(Frame *f, Value value);

/* format_wrappers.c */
void check_format_wrapper(Frame *f, const CoreFunction *local, const Target *target, Call *call);
/* Whether the call only hands on its function's own format and list. */
bool hands_on_format(const Core *format, const Core *list);

/* tests.c */
BuiltinTest builtin_test_member, builtin_test_each, builtin_test_lookup;

#endif
