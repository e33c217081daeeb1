/* How this room plugs in: its built-ins, its behaviours and its hooks. */
#include "engine/process/processes.h"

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
     .traits = BUILTIN_NAMES_SERVER | BUILTIN_STARTS_BEHAVIOUR},
    {ATOM_gen_server, ATOM_start_link, 3, 4, SPEC_FIRST, .call = builtin_server_start,
     .traits = BUILTIN_NAMES_SERVER | BUILTIN_STARTS_BEHAVIOUR},
    {ATOM_gen_server, ATOM_start_monitor, 3, 4, SPEC_FIRST, .call = builtin_server_start,
     .traits = BUILTIN_NAMES_SERVER | BUILTIN_STARTS_BEHAVIOUR},
    {ATOM_gen_server, ATOM_call, 2, 3, SPEC_FIRST, .call = builtin_server_request},
    {ATOM_gen_server, ATOM_cast, 2, 2, SPEC_FIRST, .call = builtin_server_request},
    {ATOM_gen_server, ATOM_reply, 2, 2, SPEC_FIRST, .call = builtin_server_reply},
    {ATOM_gen_server, ATOM_enter_loop, 3, 5, SPEC_FIRST, .call = builtin_server_enter},

    {ATOM_ets, ATOM_insert, 2, 2, SPEC_BEHIND, .call = builtin_ets_insert},
    {ATOM_ets, ATOM_insert_new, 2, 2, SPEC_BEHIND, .call = builtin_ets_insert},
    {ATOM_ets, ATOM_lookup, 2, 2, SPEC_BEHIND, .call = builtin_ets_lookup},

    {ATOM_gen_statem, ATOM_call, 2, 3, SPEC_FIRST, .call = builtin_statem_event},
    {ATOM_gen_statem, ATOM_cast, 2, 2, SPEC_FIRST, .call = builtin_statem_event},
    {ATOM_gen_statem, ATOM_start, 3, 4, SPEC_BEHIND, .traits = BUILTIN_STARTS_BEHAVIOUR},
    {ATOM_gen_statem, ATOM_start_link, 3, 4, SPEC_BEHIND, .traits = BUILTIN_STARTS_BEHAVIOUR},
    {ATOM_gen_statem, ATOM_start_monitor, 3, 4, SPEC_BEHIND, .traits = BUILTIN_STARTS_BEHAVIOUR},
};

const BuiltinTable process_builtins = {rows, COUNT_OF(rows), .is_for_own_code = true};

const Behaviour *const known_behaviours[] = {&gen_server_behaviour, &gen_statem_behaviour,
                                             &supervisor_behaviour, NULL};

const ProcessHooks process_hooks = {
    .before_local_call = check_forgery_under,
    .before_remote_call = check_forgery_in_callee,
    .before_receive = check_forgery_at_receive,
    .after_clause_match = note_taken,
    .after_return = check_callback_return,
    .callback_of = callback_of,
};
