#include "engine/builtin.h"

typedef enum SpecUse {
    NO_SPEC,     /* it checks its own arguments, and always has an answer */
    SPEC_BEHIND, /* the spec is there to fall back on */
    SPEC_FIRST,  /* the arguments are held to the spec before it runs */
} SpecUse;

struct Builtin {
    Atom module, name;
    uint8_t fewest, most; /* arguments */
    SpecUse spec_use;
    BuiltinFunction *call;
};

static const Builtin builtins[] = {
    {ATOM_erlang, ATOM_op_plus, 1, 2, NO_SPEC, builtin_arithmetic},
    {ATOM_erlang, ATOM_op_minus, 1, 2, NO_SPEC, builtin_arithmetic},
    {ATOM_erlang, ATOM_op_times, 2, 2, NO_SPEC, builtin_arithmetic},
    {ATOM_erlang, ATOM_op_divide, 2, 2, NO_SPEC, builtin_arithmetic},
    {ATOM_erlang, ATOM_div, 2, 2, NO_SPEC, builtin_bitwise},
    {ATOM_erlang, ATOM_rem, 2, 2, NO_SPEC, builtin_bitwise},
    {ATOM_erlang, ATOM_band, 2, 2, NO_SPEC, builtin_bitwise},
    {ATOM_erlang, ATOM_bor, 2, 2, NO_SPEC, builtin_bitwise},
    {ATOM_erlang, ATOM_bxor, 2, 2, NO_SPEC, builtin_bitwise},
    {ATOM_erlang, ATOM_bsl, 2, 2, NO_SPEC, builtin_bitwise},
    {ATOM_erlang, ATOM_bsr, 2, 2, NO_SPEC, builtin_bitwise},
    {ATOM_erlang, ATOM_bnot, 1, 1, NO_SPEC, builtin_bitwise},
    {ATOM_erlang, ATOM_abs, 1, 1, NO_SPEC, builtin_abs},
    {ATOM_erlang, ATOM_min, 2, 2, NO_SPEC, builtin_min_max},
    {ATOM_erlang, ATOM_max, 2, 2, NO_SPEC, builtin_min_max},
    {ATOM_rand, ATOM_uniform, 1, 1, SPEC_FIRST, builtin_uniform},
    {ATOM_random, ATOM_uniform, 1, 1, SPEC_FIRST, builtin_uniform},

    {ATOM_erlang, ATOM_element, 2, 2, NO_SPEC, builtin_element},
    {ATOM_erlang, ATOM_setelement, 3, 3, NO_SPEC, builtin_setelement},
    {ATOM_erlang, ATOM_tuple_size, 1, 1, NO_SPEC, builtin_tuple_size},
    {ATOM_erlang, ATOM_list_to_tuple, 1, 1, NO_SPEC, builtin_list_to_tuple},
    {ATOM_erlang, ATOM_tuple_to_list, 1, 1, NO_SPEC, builtin_tuple_to_list},
    {ATOM_erlang, ATOM_append_element, 2, 2, SPEC_FIRST, builtin_resize_tuple},
    {ATOM_erlang, ATOM_insert_element, 3, 3, SPEC_FIRST, builtin_resize_tuple},
    {ATOM_erlang, ATOM_delete_element, 2, 2, SPEC_FIRST, builtin_resize_tuple},

    {ATOM_erlang, ATOM_op_append, 2, 2, NO_SPEC, builtin_append},
    {ATOM_erlang, ATOM_length, 1, 1, NO_SPEC, builtin_length},
    {ATOM_erlang, ATOM_hd, 1, 1, NO_SPEC, builtin_hd_tl},
    {ATOM_erlang, ATOM_tl, 1, 1, NO_SPEC, builtin_hd_tl},
    {ATOM_lists, ATOM_keyfind, 3, 3, SPEC_BEHIND, builtin_keyfind},
    {ATOM_lists, ATOM_keysearch, 3, 3, SPEC_BEHIND, builtin_keyfind},
    {ATOM_lists, ATOM_keytake, 3, 3, SPEC_BEHIND, builtin_keyfind},
    {ATOM_lists, ATOM_filter, 2, 2, SPEC_BEHIND, builtin_filter},
    {ATOM_lists, ATOM_takewhile, 2, 2, SPEC_BEHIND, builtin_filter},
    {ATOM_lists, ATOM_partition, 2, 2, SPEC_BEHIND, builtin_filter},
    {ATOM_lists, ATOM_splitwith, 2, 2, SPEC_BEHIND, builtin_filter},
    {ATOM_lists, ATOM_dropwhile, 2, 2, SPEC_BEHIND, builtin_filter},
    {ATOM_lists, ATOM_search, 2, 2, SPEC_BEHIND, builtin_filter},
    {ATOM_lists, ATOM_foldl, 3, 3, SPEC_BEHIND, builtin_fold},
    {ATOM_lists, ATOM_foldr, 3, 3, SPEC_BEHIND, builtin_fold},
    {ATOM_lists, ATOM_delete, 2, 2, SPEC_FIRST, builtin_subtract},
    {ATOM_erlang, ATOM_op_subtract, 2, 2, SPEC_FIRST, builtin_subtract},

    {ATOM_erlang, ATOM_binary_part, 2, 3, SPEC_BEHIND, builtin_partial},

    {ATOM_erlang, ATOM_map_get, 2, 2, NO_SPEC, builtin_map_get},
    {ATOM_maps, ATOM_get, 2, 3, NO_SPEC, builtin_map_get},
    {ATOM_maps, ATOM_find, 2, 2, NO_SPEC, builtin_map_find},
    {ATOM_maps, ATOM_take, 2, 2, NO_SPEC, builtin_map_find},
    {ATOM_maps, ATOM_put, 3, 3, NO_SPEC, builtin_map_put},
    {ATOM_maps, ATOM_update, 3, 3, NO_SPEC, builtin_map_put},
    {ATOM_maps, ATOM_update_with, 3, 4, SPEC_FIRST, builtin_map_update_with},
    {ATOM_maps, ATOM_remove, 2, 2, NO_SPEC, builtin_map_remove},
    {ATOM_maps, ATOM_merge, 2, 2, NO_SPEC, builtin_map_merge},
    {ATOM_maps, ATOM_with, 2, 2, SPEC_FIRST, builtin_map_select},
    {ATOM_maps, ATOM_without, 2, 2, SPEC_FIRST, builtin_map_select},
    {ATOM_maps, ATOM_from_list, 1, 1, SPEC_FIRST, builtin_map_from_list},

    {ATOM_erlang, ATOM_apply, 2, 3, SPEC_FIRST, builtin_apply},
    {ATOM_erlang, ATOM_error, 1, 3, NO_SPEC, builtin_raise},
    {ATOM_erlang, ATOM_exit, 1, 1, NO_SPEC, builtin_raise},
    {ATOM_erlang, ATOM_throw, 1, 1, NO_SPEC, builtin_raise},
    {ATOM_erlang, ATOM_raise, 3, 3, NO_SPEC, builtin_raise},
    {ATOM_erlang, ATOM_nif_error, 1, 2, NO_SPEC, builtin_nif_error},

    {ATOM_erlang, ATOM_spawn, 1, 4, SPEC_FIRST, builtin_spawn},
    {ATOM_erlang, ATOM_spawn_link, 1, 4, SPEC_FIRST, builtin_spawn},
    {ATOM_erlang, ATOM_spawn_monitor, 1, 4, SPEC_FIRST, builtin_spawn},
    {ATOM_erlang, ATOM_spawn_opt, 2, 5, SPEC_FIRST, builtin_spawn},
    {ATOM_proc_lib, ATOM_spawn, 1, 4, SPEC_FIRST, builtin_spawn},
    {ATOM_proc_lib, ATOM_spawn_link, 1, 4, SPEC_FIRST, builtin_spawn},
    {ATOM_proc_lib, ATOM_spawn_opt, 2, 5, SPEC_FIRST, builtin_spawn},
    {ATOM_proc_lib, ATOM_start, 3, 5, SPEC_FIRST, builtin_run_elsewhere},
    {ATOM_proc_lib, ATOM_start_link, 3, 5, SPEC_FIRST, builtin_run_elsewhere},
    {ATOM_proc_lib, ATOM_start_monitor, 3, 5, SPEC_FIRST, builtin_run_elsewhere},
    {ATOM_proc_lib, ATOM_hibernate, 3, 3, SPEC_FIRST, builtin_run_elsewhere},
    {ATOM_erlang, ATOM_hibernate, 3, 3, SPEC_FIRST, builtin_run_elsewhere},

    {ATOM_erlang, ATOM_self, 0, 0, NO_SPEC, builtin_self},
    {ATOM_erlang, ATOM_is_process_alive, 1, 1, SPEC_BEHIND, builtin_is_alive},
    {ATOM_erlang, ATOM_process_info, 1, 2, SPEC_BEHIND, builtin_process_info},
    {ATOM_erlang, ATOM_op_send, 2, 2, SPEC_FIRST, builtin_send},
    {ATOM_erlang, ATOM_send, 2, 3, SPEC_FIRST, builtin_send},
    {ATOM_erlang, ATOM_send_nosuspend, 2, 3, SPEC_FIRST, builtin_send},
    {ATOM_erlang, ATOM_send_after, 3, 4, SPEC_FIRST, builtin_send},
    {ATOM_erlang, ATOM_start_timer, 3, 4, SPEC_FIRST, builtin_send},
    {ATOM_timer, ATOM_send_after, 3, 3, SPEC_FIRST, builtin_send},
    {ATOM_timer, ATOM_send_interval, 3, 3, SPEC_FIRST, builtin_send},
    {ATOM_erlang, ATOM_register, 2, 2, SPEC_FIRST, builtin_register},
    {ATOM_erlang, ATOM_whereis, 1, 1, SPEC_FIRST, builtin_whereis},

    {ATOM_erlang, ATOM_get, 1, 1, SPEC_BEHIND, builtin_get},
    {ATOM_erlang, ATOM_erase, 1, 1, SPEC_BEHIND, builtin_get},
    {ATOM_erlang, ATOM_put, 2, 2, SPEC_BEHIND, builtin_put},
    {ATOM_erlang, ATOM_get, 0, 0, SPEC_BEHIND, builtin_whole_dictionary},
    {ATOM_erlang, ATOM_erase, 0, 0, SPEC_BEHIND, builtin_whole_dictionary},
    {ATOM_erlang, ATOM_get_keys, 0, 1, SPEC_BEHIND, builtin_whole_dictionary},

    {ATOM_gen_server, ATOM_start, 3, 4, SPEC_FIRST, builtin_server_start},
    {ATOM_gen_server, ATOM_start_link, 3, 4, SPEC_FIRST, builtin_server_start},
    {ATOM_gen_server, ATOM_start_monitor, 3, 4, SPEC_FIRST, builtin_server_start},
    {ATOM_gen_server, ATOM_call, 2, 3, SPEC_FIRST, builtin_server_request},
    {ATOM_gen_server, ATOM_cast, 2, 2, SPEC_FIRST, builtin_server_request},
    {ATOM_gen_server, ATOM_reply, 2, 2, SPEC_FIRST, builtin_server_reply},
    {ATOM_gen_server, ATOM_enter_loop, 3, 5, SPEC_FIRST, builtin_server_enter},
};

const Builtin *builtin_find(FunctionName name) {
    for (size_t i = 0; name.name < KNOWN_ATOM_END && i < COUNT_OF(builtins); i++) {
        const Builtin *builtin = &builtins[i];
        if (builtin->name == name.name && builtin->module == name.module &&
            name.arity >= builtin->fewest && name.arity <= builtin->most) {
            return builtin;
        }
    }
    return NULL;
}

bool builtin_needs_spec(const Builtin *builtin) {
    return builtin->spec_use != NO_SPEC;
}

Value builtin_call(Frame *f, const Target *target, Call *call) {
    bool is_checked = target->builtin->spec_use == SPEC_FIRST && target->spec;
    if (is_checked && !check_arguments(f, target->spec, call)) {
        return f->d->none;
    }
    return target->builtin->call(f, target, call);
}

bool demand_argument(Frame *f, const Target *target, Call *call, uint32_t index, Value expected) {
    Demand demand = demand_on(call, index, COMPLAINT_OPERAND, expected);
    demand.callee = target->name;
    call->arguments[index] = demand_value(f, &demand, call->arguments[index], call->state);
    return call->arguments[index]->count > 0;
}
