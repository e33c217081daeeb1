/* How this room plugs in: its built-ins, its behaviours and its hooks. */
#include "engine/process/ets.h"
#include "engine/process/server.h"

enum {
    STARTS_SERVER = BUILTIN_NAMES_SERVER | BUILTIN_STARTS_BEHAVIOUR | BUILTIN_IN_ANY_CODE,
    REQUESTS = BUILTIN_REQUESTS | BUILTIN_IN_ANY_CODE,
};

/* For builtin_send, `argument` is the message, and the one before it is the receiver. */
static const Builtin rows[] = {
    {ATOM_erlang, ATOM_spawn, 1, 4, SPEC_FIRST, .call = builtin_spawn},
    {ATOM_erlang, ATOM_spawn_link, 1, 4, SPEC_FIRST, .call = builtin_spawn},
    {ATOM_erlang, ATOM_spawn_monitor, 1, 4, SPEC_FIRST, .call = builtin_spawn},
    {ATOM_erlang, ATOM_spawn_opt, 2, 5, SPEC_FIRST, .call = builtin_spawn},
    {ATOM_proc_lib, ATOM_spawn, 1, 4, SPEC_FIRST, .call = builtin_spawn},
    {ATOM_proc_lib, ATOM_spawn_link, 1, 4, SPEC_FIRST, .call = builtin_spawn},
    {ATOM_proc_lib, ATOM_spawn_opt, 2, 5, SPEC_FIRST, .call = builtin_spawn},
    {ATOM_proc_lib, ATOM_start, 3, 5, SPEC_FIRST, .call = builtin_run_elsewhere},
    {ATOM_proc_lib, ATOM_start_link, 3, 5, SPEC_FIRST, .call = builtin_run_elsewhere},
    {ATOM_proc_lib, ATOM_start_monitor, 3, 5, SPEC_FIRST, .call = builtin_run_elsewhere},
    {ATOM_proc_lib, ATOM_hibernate, 3, 3, SPEC_FIRST, .call = builtin_run_elsewhere},
    {ATOM_erlang, ATOM_hibernate, 3, 3, SPEC_FIRST, .call = builtin_run_elsewhere},

    {ATOM_erlang, ATOM_self, 0, 0, NO_SPEC, .call = builtin_self, .traits = BUILTIN_IS_SELF},
    {ATOM_erlang, ATOM_is_process_alive, 1, 1, SPEC_BEHIND, .call = builtin_is_alive},
    {ATOM_erlang, ATOM_process_info, 1, 2, SPEC_BEHIND, .call = builtin_process_info},
    {ATOM_erlang, ATOM_op_send, 2, 2, SPEC_FIRST, .call = builtin_send,
     .traits = BUILTIN_RETURNS_MESSAGE, .argument = 1},
    {ATOM_erlang, ATOM_send, 2, 3, SPEC_FIRST, .call = builtin_send,
     .traits = BUILTIN_RETURNS_MESSAGE, .argument = 1},
    {ATOM_erlang, ATOM_send_nosuspend, 2, 3, SPEC_FIRST, .call = builtin_send, .argument = 1},
    {ATOM_erlang, ATOM_send_after, 3, 4, SPEC_FIRST, .call = builtin_send, .argument = 2},
    {ATOM_erlang, ATOM_start_timer, 3, 4, SPEC_FIRST, .call = builtin_send,
     .traits = BUILTIN_WRAPS_TIMEOUT, .argument = 2},
    {ATOM_timer, ATOM_send_after, 3, 3, SPEC_FIRST, .call = builtin_send, .argument = 2},
    {ATOM_timer, ATOM_send_interval, 3, 3, SPEC_FIRST, .call = builtin_send, .argument = 2},
    {ATOM_timer, ATOM_send_after, 2, 2, SPEC_FIRST, .call = builtin_send_to_self, .argument = 1},
    {ATOM_timer, ATOM_send_interval, 2, 2, SPEC_FIRST, .call = builtin_send_to_self, .argument = 1},
    {ATOM_erlang, ATOM_register, 2, 2, SPEC_FIRST, .call = builtin_register,
     .traits = BUILTIN_REGISTERS},
    {ATOM_erlang, ATOM_whereis, 1, 1, SPEC_FIRST, .call = builtin_whereis},

    {ATOM_erlang, ATOM_get, 1, 1, SPEC_BEHIND, .call = builtin_get, .traits = BUILTIN_MAY_MISS},
    {ATOM_erlang, ATOM_erase, 1, 1, SPEC_BEHIND, .call = builtin_get, .traits = BUILTIN_MAY_MISS},
    {ATOM_erlang, ATOM_put, 2, 2, SPEC_BEHIND, .call = builtin_put},
    {ATOM_erlang, ATOM_get, 0, 0, SPEC_BEHIND, .call = builtin_whole_dictionary},
    {ATOM_erlang, ATOM_erase, 0, 0, SPEC_BEHIND, .call = builtin_whole_dictionary},
    {ATOM_erlang, ATOM_get_keys, 0, 1, SPEC_BEHIND, .call = builtin_whole_dictionary},

    {ATOM_gen_server, ATOM_start, 3, 4, SPEC_FIRST, .call = builtin_server_start,
     .traits = STARTS_SERVER, .argument = 3},
    {ATOM_gen_server, ATOM_start_link, 3, 4, SPEC_FIRST, .call = builtin_server_start,
     .traits = STARTS_SERVER, .argument = 3},
    {ATOM_gen_server, ATOM_start_monitor, 3, 4, SPEC_FIRST, .call = builtin_server_start,
     .traits = STARTS_SERVER, .argument = 3},
    {ATOM_gen_server, ATOM_call, 2, 3, SPEC_FIRST, .call = builtin_request, .traits = REQUESTS},
    {ATOM_gen_server, ATOM_cast, 2, 2, SPEC_FIRST, .call = builtin_request, .traits = REQUESTS},
    {ATOM_gen_server, ATOM_send_request, 2, 4, SPEC_FIRST, .call = builtin_request,
     .traits = REQUESTS},
    {ATOM_gen_server, ATOM_wait_response, 2, 2, SPEC_BEHIND, .call = builtin_response},
    {ATOM_gen_server, ATOM_receive_response, 2, 2, SPEC_BEHIND, .call = builtin_response},
    {ATOM_gen_server, ATOM_check_response, 2, 2, SPEC_BEHIND, .call = builtin_response,
     .argument = 1},
    {ATOM_gen_server, ATOM_abcast, 2, 3, SPEC_FIRST, .call = builtin_request},
    {ATOM_gen_server, ATOM_multi_call, 2, 4, SPEC_FIRST, .call = builtin_multi_call},
    {ATOM_gen_server, ATOM_reply, 2, 2, SPEC_FIRST, .call = builtin_reply},
    {ATOM_gen_server, ATOM_enter_loop, 3, 5, SPEC_FIRST, .call = builtin_server_enter},

    {ATOM_gen_statem, ATOM_start, 3, 4, SPEC_FIRST, .call = builtin_server_start,
     .traits = STARTS_SERVER, .argument = 3},
    {ATOM_gen_statem, ATOM_start_link, 3, 4, SPEC_FIRST, .call = builtin_server_start,
     .traits = STARTS_SERVER, .argument = 3},
    {ATOM_gen_statem, ATOM_start_monitor, 3, 4, SPEC_FIRST, .call = builtin_server_start,
     .traits = STARTS_SERVER, .argument = 3},
    {ATOM_gen_statem, ATOM_call, 2, 3, SPEC_FIRST, .call = builtin_request, .traits = REQUESTS},
    {ATOM_gen_statem, ATOM_cast, 2, 2, SPEC_FIRST, .call = builtin_request, .traits = REQUESTS},
    {ATOM_gen_statem, ATOM_send_request, 2, 4, SPEC_FIRST, .call = builtin_request,
     .traits = REQUESTS},
    {ATOM_gen_statem, ATOM_reply, 2, 2, SPEC_FIRST, .call = builtin_reply},
    {ATOM_gen_statem, ATOM_enter_loop, 4, 6, SPEC_FIRST, .call = builtin_server_enter},

    {ATOM_gen_event, ATOM_add_handler, 3, 3, SPEC_FIRST, .call = builtin_add_handler},
    {ATOM_gen_event, ATOM_add_sup_handler, 3, 3, SPEC_FIRST, .call = builtin_add_handler},
    {ATOM_gen_event, ATOM_notify, 2, 2, SPEC_FIRST, .call = builtin_notify},
    {ATOM_gen_event, ATOM_sync_notify, 2, 2, SPEC_FIRST, .call = builtin_notify},
    {ATOM_gen_event, ATOM_call, 3, 4, SPEC_FIRST, .call = builtin_event_call},

    {ATOM_supervisor, ATOM_start_link, 2, 3, SPEC_FIRST, .call = builtin_server_start,
     .traits = BUILTIN_STARTS_BEHAVIOUR, .argument = 2},
    {ATOM_supervisor, ATOM_start_child, 2, 2, SPEC_FIRST, .call = builtin_start_child},

    {ATOM_ets, ATOM_new, 2, 2, SPEC_BEHIND, .call = builtin_ets_new, .traits = BUILTIN_ECHOES},
    {ATOM_ets, ATOM_insert, 2, 2, SPEC_BEHIND, .call = builtin_ets_insert},
    {ATOM_ets, ATOM_insert_new, 2, 2, SPEC_BEHIND, .call = builtin_ets_insert},
    {ATOM_ets, ATOM_lookup, 2, 2, SPEC_FIRST, .call = builtin_ets_by_key},
    {ATOM_ets, ATOM_take, 2, 2, SPEC_FIRST, .call = builtin_ets_by_key},
    {ATOM_ets, ATOM_member, 2, 2, SPEC_FIRST, .call = builtin_ets_by_key},
    {ATOM_ets, ATOM_delete, 2, 2, SPEC_FIRST, .call = builtin_ets_by_key},
    {ATOM_ets, ATOM_lookup_element, 3, 4, SPEC_FIRST, .call = builtin_ets_element},
    {ATOM_ets, ATOM_update_counter, 3, 4, SPEC_BEHIND, .call = builtin_ets_counter},
    {ATOM_ets, ATOM_update_element, 3, 4, SPEC_BEHIND, .call = builtin_ets_update},
    {ATOM_ets, ATOM_select_replace, 2, 2, SPEC_BEHIND, .call = builtin_ets_rewrite},
    {ATOM_ets, ATOM_init_table, 2, 2, SPEC_BEHIND, .call = builtin_ets_rewrite},
    {ATOM_ets, ATOM_from_dets, 2, 2, SPEC_BEHIND, .call = builtin_ets_rewrite},
    {ATOM_ets, ATOM_give_away, 3, 3, SPEC_BEHIND, .call = builtin_ets_rewrite},
    {ATOM_ets, ATOM_setopts, 2, 2, SPEC_BEHIND, .call = builtin_ets_rewrite},
    {ATOM_ets, ATOM_tab2list, 1, 1, SPEC_FIRST, .call = builtin_ets_whole},
    {ATOM_ets, ATOM_first, 1, 1, SPEC_FIRST, .call = builtin_ets_whole},
    {ATOM_ets, ATOM_last, 1, 1, SPEC_FIRST, .call = builtin_ets_whole},
    {ATOM_ets, ATOM_next, 2, 2, SPEC_FIRST, .call = builtin_ets_whole},
    {ATOM_ets, ATOM_prev, 2, 2, SPEC_FIRST, .call = builtin_ets_whole},
    {ATOM_ets, ATOM_foldl, 3, 3, SPEC_BEHIND, .call = builtin_ets_fold},
    {ATOM_ets, ATOM_foldr, 3, 3, SPEC_BEHIND, .call = builtin_ets_fold},
    {ATOM_ets, ATOM_match, 2, 3, SPEC_FIRST, .call = builtin_ets_match},
    {ATOM_ets, ATOM_match_object, 2, 3, SPEC_FIRST, .call = builtin_ets_match},
    {ATOM_ets, ATOM_match_delete, 2, 2, SPEC_FIRST, .call = builtin_ets_match},
    {ATOM_ets, ATOM_delete_object, 2, 2, SPEC_FIRST, .call = builtin_ets_match},
    {ATOM_ets, ATOM_select, 2, 3, SPEC_BEHIND, .call = builtin_ets_select},
    {ATOM_ets, ATOM_select_count, 2, 2, SPEC_BEHIND, .call = builtin_ets_select},
    {ATOM_ets, ATOM_select_delete, 2, 2, SPEC_BEHIND, .call = builtin_ets_select},
};

const BuiltinTable process_builtins = {rows, COUNT_OF(rows), .is_for_own_code = true};

const Behaviour *const known_behaviours[] = {&gen_server_behaviour, &gen_statem_behaviour,
                                             &gen_event_behaviour, &supervisor_behaviour, NULL};

static void before_remote_call(Frame *f, const Target *callee, const Call *call) {
    check_forgery_in_callee(f, call->state, callee->name);
    if (is_own_code(f) && (callee->is_in_project || callee->existence != FUNCTION_EXISTS)) {
        let_tables_escape(f, call);
    }
}

const ProcessHooks process_hooks = {
    .calls_received = calls_received,
    .call_helper = call_helper,
    .before_local_call = check_forgery_under,
    .before_remote_call = before_remote_call,
    .before_receive = check_forgery_at_receive,
    .after_receive = note_left,
    .after_clause_match = note_taken,
    .after_return = check_callback_return,
    .callback_of = callback_of,
};
