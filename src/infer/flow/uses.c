/* The library functions that a flow follows. */
#include "infer/flow/flowing.h"

/* Where something is sent, `argument` is the message, and the receiver comes before it. */
static const UseRow rows[] = {
    {ATOM_erlang, ATOM_self, 0, 0, use_self, 0},
    {ATOM_erlang, ATOM_spawn, 1, 4, use_spawn, 0},
    {ATOM_erlang, ATOM_spawn_link, 1, 4, use_spawn, 0},
    {ATOM_erlang, ATOM_spawn_monitor, 1, 4, use_spawn, 0},
    {ATOM_erlang, ATOM_spawn_opt, 2, 5, use_spawn, 0},
    {ATOM_proc_lib, ATOM_spawn, 1, 4, use_spawn, 0},
    {ATOM_proc_lib, ATOM_spawn_link, 1, 4, use_spawn, 0},
    {ATOM_proc_lib, ATOM_spawn_opt, 2, 5, use_spawn, 0},
    {ATOM_proc_lib, ATOM_start, 3, 5, use_run_elsewhere, 0},
    {ATOM_proc_lib, ATOM_start_link, 3, 5, use_run_elsewhere, 0},
    {ATOM_proc_lib, ATOM_start_monitor, 3, 5, use_run_elsewhere, 0},
    {ATOM_erlang, ATOM_monitor, 2, 3, use_monitor, 1},
    {ATOM_erlang, ATOM_op_send, 2, 2, use_send, 1},
    {ATOM_erlang, ATOM_send, 2, 3, use_send, 1},
    {ATOM_erlang, ATOM_send_nosuspend, 2, 3, use_send, 1},
    {ATOM_erlang, ATOM_send_after, 3, 4, use_send, 2},
    {ATOM_erlang, ATOM_start_timer, 3, 4, use_send, 2},
    {ATOM_timer, ATOM_send_after, 3, 3, use_send, 2},
    {ATOM_timer, ATOM_send_interval, 3, 3, use_send, 2},
    {ATOM_erlang, ATOM_get, 1, 1, use_get, 0},
    {ATOM_erlang, ATOM_erase, 1, 1, use_get, 0},
    {ATOM_erlang, ATOM_put, 2, 2, use_put, 0},

    {ATOM_gen_server, ATOM_start, 3, 4, use_start, 3},
    {ATOM_gen_server, ATOM_start_link, 3, 4, use_start, 3},
    {ATOM_gen_server, ATOM_start_monitor, 3, 4, use_start, 3},
    {ATOM_gen_server, ATOM_enter_loop, 3, 5, use_enter_loop, 2},
    {ATOM_gen_server, ATOM_call, 2, 3, use_call, 1},
    {ATOM_gen_server, ATOM_cast, 2, 2, use_cast, 1},
    {ATOM_gen_server, ATOM_reply, 2, 2, use_reply, 1},
    {ATOM_gen_statem, ATOM_start, 3, 4, use_start, 3},
    {ATOM_gen_statem, ATOM_start_link, 3, 4, use_start, 3},
    {ATOM_gen_statem, ATOM_start_monitor, 3, 4, use_start, 3},
    {ATOM_gen_statem, ATOM_enter_loop, 4, 6, use_enter_loop, 3},
    {ATOM_gen_statem, ATOM_call, 2, 3, use_call, 1},
    {ATOM_gen_statem, ATOM_cast, 2, 2, use_cast, 1},
    {ATOM_gen_statem, ATOM_reply, 2, 2, use_reply, 1},
    {ATOM_gen_event, ATOM_add_handler, 3, 3, use_start, 2},
    {ATOM_gen_event, ATOM_add_sup_handler, 3, 3, use_start, 2},
    {ATOM_gen_event, ATOM_call, 3, 4, use_call, 2},
    {ATOM_gen_event, ATOM_notify, 2, 2, use_cast, 1},
    {ATOM_gen_event, ATOM_sync_notify, 2, 2, use_cast, 1},
    {ATOM_supervisor, ATOM_start_link, 2, 3, use_start, 2},
    {ATOM_supervisor, ATOM_start_child, 2, 2, use_start_child, 1},

    {ATOM_ets, ATOM_new, 2, 2, use_new_table, 0},
    {ATOM_ets, ATOM_insert, 2, 2, use_insert, 1},
    {ATOM_ets, ATOM_insert_new, 2, 2, use_insert, 1},
    {ATOM_ets, ATOM_lookup, 2, 2, use_lookup, 0},
    {ATOM_ets, ATOM_take, 2, 2, use_lookup, 0},
    {ATOM_ets, ATOM_tab2list, 1, 1, use_lookup, 0},
    {ATOM_ets, ATOM_match_object, 2, 2, use_lookup, 0},
    {ATOM_ets, ATOM_lookup_element, 3, 3, use_lookup_element, 2},
    {ATOM_ets, ATOM_update_element, 3, 3, use_update_element, 2},
    {ATOM_ets, ATOM_update_counter, 3, 4, use_update_counter, 2},
};

const UseRow *use_row(FunctionName callee) {
    for (const UseRow *row = rows; row < rows + COUNT_OF(rows); row++) {
        if (row->name == callee.name && row->module == callee.module &&
            callee.arity >= row->fewest && callee.arity <= row->most) {
            return row;
        }
    }
    return NULL;
}

const UseRow *use_row_of(const Core *call) {
    return use_row((FunctionName){call->target.module, call->target.name, call->count});
}
