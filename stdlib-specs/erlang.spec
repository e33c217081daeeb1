-module(erlang).

%% Messages that the runtime sends, for a +mbox to name

%% After monitor(process, Pid).
-public_type down_message() = down_message(process, pid()).
%% After any monitor. A process or port monitored by name is reported as {Name, Node}.
-public_type down_message(Kind, Object) = {'DOWN', reference(), Kind, Object, any()}.
%% From a linked process, under trap_exit.
-public_type exit_message() = exit_message(pid()).
-public_type exit_message(From) = {'EXIT', From, any()}.
%% After start_timer(Time, Destination, Message).
-public_type timeout_message(Message) = {timeout, reference(), Message}.
%% After monitor_node(Node, true).
-public_type nodedown_message() = {nodedown, node()}.

%% Other types

%% A result within T that depends on something no spec can see, such as how a file was opened or
%% what a callback returns. The caller usually knows, so the engine reads T as approximate.
-public_type unsure(T) = T.

-public_type timestamp() = {non_neg_integer(), non_neg_integer(), non_neg_integer()}.
-public_type time_unit() = second + millisecond + microsecond + nanosecond + native + perf_counter
                         + pos_integer() + deprecated_time_unit().
-public_type deprecated_time_unit() = seconds + milli_seconds + micro_seconds + nano_seconds.
-public_type iovec() = [binary()].
-public_type ext_binary() = binary().
-public_type ext_iovec() = iovec().
-public_type send_destination() = pid() + port() + reference() + atom() + {atom(), node()}.
-public_type priority_level() = low + normal + high + max.
-public_type message_queue_data() = on_heap + off_heap.
-public_type max_heap_size() = non_neg_integer()
                             + #{size => non_neg_integer(), kill => boolean(),
                                 error_logger => boolean(), include_shared_binaries => boolean()}.
-public_type monitor_option() = {alias, explicit_unalias + demonitor + reply_demonitor}
                              + {tag, any()} + priority.
-public_type spawn_opt_option() = monitoring() + plain_spawn_option().
-public_type stacktrace() = [{module(), atom(), arity() + [any()], [{atom(), any()}]}
                             + {function(), arity() + [any()], [{atom(), any()}]}].

-type monitoring() = monitor + {monitor, [monitor_option()]}.
-public_type plain_spawn_option() =
    link + {link, [priority]} + {priority, priority_level()}
    + {fullsweep_after + min_heap_size + min_bin_vheap_size, non_neg_integer()}
    + {max_heap_size, max_heap_size()}
    + {message_queue_data, message_queue_data()} + {async_dist, boolean()}.
-type thunk() = fun() -> any() end.
-type encoding() = latin1 + unicode + utf8.
-type float_format() = {decimals, 0..253} + {scientific, 0..249} + compact + short.
-type external_option() = compressed + {compressed, 0..9} + deterministic + local
                        + {minor_version, non_neg_integer()}.
-type bit_list() = maybe_improper_list(byte() + bitstring() + bit_list(), bitstring()).
-type port_name() = port() + atom().
-type node_kind() = visible + hidden + connected + this + known.
-type monitored() = pid() + atom() + {atom(), node()}.
-type counted_item() = catchlevel + heap_size + memory + message_queue_len + min_heap_size
                     + min_bin_vheap_size + reductions + stack_size + total_heap_size + trace.
-type other_item() = async_dist + backtrace + binary + current_function + current_location
                   + current_stacktrace + error_handler + fullsweep_after + garbage_collection
                   + garbage_collection_info + initial_call + label + last_calls + links
                   + max_heap_size + message_queue_data + monitored_by + monitors + parent + priority
                   + priority_messages + sequential_trace_token + status + suspending
                   + {dictionary, any()}.
%% What is said of a process or port that has ended, as the caller's own have not.
-type dead() = unsure(undefined).
-type process_item() = counted_item() + other_item() + dictionary + group_leader + messages
                     + registered_name + trap_exit.

%% Operators

'+'(N) -> N when N :: number().
'-'(integer()) -> integer(); (float()) -> float().
'+'(integer(), integer()) -> integer(); (number(), number()) -> float().
'-'(integer(), integer()) -> integer(); (number(), number()) -> float().
'*'(integer(), integer()) -> integer(); (number(), number()) -> float().
'/'(number(), number()) -> float().
'div'(integer(), integer()) -> integer().
'rem'(integer(), integer()) -> integer().
'band'(integer(), integer()) -> integer().
'bor'(integer(), integer()) -> integer().
'bxor'(integer(), integer()) -> integer().
'bsl'(integer(), integer()) -> integer().
'bsr'(integer(), integer()) -> integer().
'bnot'(integer()) -> integer().
'not'(true) -> false; (false) -> true.
'and'(true, true) -> true; (boolean(), boolean()) -> false.
'or'(false, false) -> false; (boolean(), boolean()) -> true.
'xor'(boolean(), boolean()) -> boolean().
'=='(any(), any()) -> boolean().
'/='(any(), any()) -> boolean().
'=:='(any(), any()) -> boolean().
'=/='(any(), any()) -> boolean().
'<'(any(), any()) -> boolean().
'=<'(any(), any()) -> boolean().
'>'(any(), any()) -> boolean().
'>='(any(), any()) -> boolean().
'++'([T], [T]) -> [T]; ([any()], any()) -> any().
'--'([T], [any()]) -> [T].
'!'(send_destination(), Message) -> Message.

%% Type tests

is_atom(any()) -> boolean().
is_binary(any()) -> boolean().
is_bitstring(any()) -> boolean().
is_boolean(any()) -> boolean().
is_float(any()) -> boolean().
is_function(any()) -> boolean().
is_function(any(), non_neg_integer()) -> boolean().
is_integer(any()) -> boolean().
is_list(any()) -> boolean().
is_map(any()) -> boolean().
is_number(any()) -> boolean().
is_pid(any()) -> boolean().
is_port(any()) -> boolean().
is_record(any(), atom()) -> boolean().
is_record(any(), atom(), non_neg_integer() + atom()) -> boolean().
is_reference(any()) -> boolean().
is_tuple(any()) -> boolean().

%% Numbers

abs(integer()) -> non_neg_integer(); (float()) -> float().
ceil(number()) -> unsure(integer()).
floor(number()) -> unsure(integer()).
round(number()) -> unsure(integer()).
trunc(number()) -> unsure(integer()).
float(number()) -> float().
max(T, T) -> T.
min(T, T) -> T.

%% Lists, tuples and maps

hd(nonempty_maybe_improper_list(T, any())) -> T.
tl([T, ...]) -> [T]; (nonempty_maybe_improper_list()) -> any().
length([any()]) -> non_neg_integer().
append([T], [T]) -> [T]; ([any()], any()) -> any().
subtract([T], [any()]) -> [T].

element(pos_integer(), tuple(list(T))) -> T.
setelement(pos_integer(), tuple(list(T)), T) -> tuple(list(T)).
append_element(tuple(), any()) -> tuple().
insert_element(pos_integer(), tuple(), any()) -> tuple().
delete_element(pos_integer(), tuple()) -> tuple().
make_tuple(non_neg_integer(), T) -> tuple(list(T)).
make_tuple(non_neg_integer(), T, [{pos_integer(), T}]) -> tuple(list(T)).
list_to_tuple([T]) -> tuple(list(T)).
tuple_to_list(tuple(list(T))) -> [T].
tuple_size(tuple()) -> non_neg_integer().
size(tuple() + bitstring()) -> non_neg_integer().

is_map_key(any(), map()) -> boolean().
map_get(any(), #{any() => V}) -> V.
map_size(map()) -> non_neg_integer().

%% Binaries

binary_part(binary(), {non_neg_integer(), integer()}) -> binary().
binary_part(binary(), non_neg_integer(), integer()) -> binary().
bit_size(bitstring()) -> non_neg_integer().
byte_size(bitstring()) -> non_neg_integer().
iolist_size(iodata()) -> non_neg_integer().
split_binary(binary(), non_neg_integer()) -> {binary(), binary()}.
decode_packet(atom() + 0..4, binary(), [{atom(), integer()}]) ->
    {ok, any(), binary()} + {more, non_neg_integer() + undefined} + {error, any()}.

%% Conversions

atom_to_binary(atom()) -> binary().
atom_to_binary(atom(), encoding()) -> binary().
atom_to_list(atom()) -> string().
binary_to_atom(binary()) -> atom().
binary_to_atom(binary(), encoding()) -> atom().
binary_to_existing_atom(binary()) -> atom().
binary_to_existing_atom(binary(), encoding()) -> atom().
binary_to_float(binary()) -> float().
binary_to_integer(binary()) -> integer().
binary_to_integer(binary(), 2..36) -> integer().
binary_to_list(binary()) -> [byte()].
binary_to_list(binary(), pos_integer(), pos_integer()) -> [byte()].
binary_to_term(binary()) -> any().
binary_to_term(binary(), [safe + used]) -> any().
bitstring_to_list(binary()) -> [byte()]; (bitstring()) -> [byte() + bitstring()].
float_to_binary(float()) -> binary().
float_to_binary(float(), [float_format()]) -> binary().
float_to_list(float()) -> [byte(), ...].
float_to_list(float(), [float_format()]) -> [byte(), ...].
fun_to_list(function()) -> nonempty_string().
integer_to_binary(integer()) -> binary().
integer_to_binary(integer(), 2..36) -> binary().
integer_to_list(integer()) -> [byte(), ...].
integer_to_list(integer(), 2..36) -> [byte(), ...].
iolist_to_binary(iodata()) -> binary().
iolist_to_iovec(iodata()) -> iovec().
list_to_atom(string()) -> atom().
list_to_binary(iolist()) -> binary().
list_to_bitstring(iolist()) -> binary(); (bit_list()) -> bitstring().
list_to_existing_atom(string()) -> atom().
list_to_float(string()) -> float().
list_to_integer(string()) -> integer().
list_to_integer(string(), 2..36) -> integer().
list_to_pid(string()) -> pid().
list_to_port(string()) -> port().
list_to_ref(string()) -> reference().
pid_to_list(pid()) -> [byte(), ...].
port_to_list(port()) -> [byte(), ...].
ref_to_list(reference()) -> [byte(), ...].
term_to_binary(any()) -> binary().
term_to_binary(any(), [external_option()]) -> binary().
term_to_iovec(any()) -> iovec().
term_to_iovec(any(), [external_option()]) -> iovec() + unsure(binary()).
external_size(any()) -> non_neg_integer().

%% Hashes

adler32(iodata()) -> non_neg_integer().
adler32(non_neg_integer(), iodata()) -> non_neg_integer().
crc32(iodata()) -> non_neg_integer().
crc32(non_neg_integer(), iodata()) -> non_neg_integer().
md5(iodata()) -> <<_:128>>.
phash2(any()) -> unsure(non_neg_integer()).
phash2(any(), pos_integer()) -> unsure(non_neg_integer()).

%% Exceptions

error(any()) -> none().
%% The second argument only goes into the stack trace.
error(any(), any()) -> none().
error(any(), any(), [{error_info, map()}]) -> none().
exit(any()) -> none().
throw(any()) -> none().
nif_error(any()) -> none().
nif_error(any(), [any()]) -> none().
%% It returns `badarg` instead of raising only when the class or the stack is malformed.
raise(error + exit + throw, any(), [tuple()]) -> none().
halt() -> none().
halt(non_neg_integer() + abort + string()) -> none().
halt(non_neg_integer() + abort + string(), [{flush, boolean()} + {flush_timeout, timeout()}]) -> none().

%% Funs and code

apply(function(), [any()]) -> any().
apply(module(), atom(), [any()]) -> any().
make_fun(module(), atom(), arity()) -> function().
fun_info(function()) -> [{atom(), any()}].
fun_info(function(), arity) -> {arity, arity()};
        (function(), Item) -> {Item, atom()} when Item :: module + name;
        (function(), type) -> {type, local + external};
        (function(), Item) -> {Item, any()} when Item :: env + index + new_index + new_uniq + pid + uniq.
function_exported(module(), atom(), arity()) -> boolean().
is_builtin(module(), atom(), arity()) -> boolean().
check_old_code(module()) -> boolean().
check_process_code(pid(), module()) -> boolean().
check_process_code(pid(), module(), [{async, any()} + {allow_gc, boolean()}]) ->
    unsure(boolean() + aborted + async).
delete_module(module()) -> true + undefined.
load_module(module(), binary()) -> {module, module()} + {error, any()}.
load_nif(file:filename_all(), any()) ->
    ok + {error, {load_failed + bad_lib + load + reload + upgrade + old_code, string()}}.
loaded() -> [module()].
module_loaded(module()) -> boolean().
pre_loaded() -> [module()].
purge_module(module()) -> true.

%% Starting processes. With the `monitor` option the result is {Pid, Reference}.

spawn(thunk()) -> pid().
spawn(node(), thunk()) -> pid().
spawn(module(), atom(), [any()]) -> pid().
spawn(node(), module(), atom(), [any()]) -> pid().
spawn_link(thunk()) -> pid().
spawn_link(node(), thunk()) -> pid().
spawn_link(module(), atom(), [any()]) -> pid().
spawn_link(node(), module(), atom(), [any()]) -> pid().
spawn_monitor(thunk()) -> {pid(), reference()}.
spawn_monitor(node(), thunk()) -> {pid(), reference()}.
spawn_monitor(module(), atom(), [any()]) -> {pid(), reference()}.
spawn_monitor(node(), module(), atom(), [any()]) -> {pid(), reference()}.
spawn_opt(thunk(), [plain_spawn_option()]) -> pid();
         (thunk(), [spawn_opt_option()]) -> {pid(), reference()}.
spawn_opt(node(), thunk(), [plain_spawn_option()]) -> pid();
         (node(), thunk(), [any()]) -> unsure(pid() + {pid(), reference()}).
spawn_opt(module(), atom(), [any()], [plain_spawn_option()]) -> pid();
         (module(), atom(), [any()], [spawn_opt_option()]) -> {pid(), reference()}.
spawn_opt(node(), module(), atom(), [any()], [plain_spawn_option()]) -> pid();
         (node(), module(), atom(), [any()], [any()]) -> unsure(pid() + {pid(), reference()}).
spawn_request(thunk()) -> reference().
spawn_request(thunk(), [any()]) -> reference();
             (node(), thunk()) -> reference().
spawn_request(node(), thunk(), [any()]) -> reference();
             (module(), atom(), [any()]) -> reference().
spawn_request(node(), module(), atom(), [any()]) -> reference();
             (module(), atom(), [any()], [any()]) -> reference().
spawn_request(node(), module(), atom(), [any()], [any()]) -> reference().
spawn_request_abandon(reference()) -> boolean().
hibernate(module(), atom(), [any()]) -> none().

%% Signals

self() -> pid().
make_ref() -> reference().
send(send_destination(), Message) -> Message.
send(send_destination(), any(), [priority]) -> ok;
    (send_destination(), any(), [priority + noconnect]) -> ok + noconnect;
    (send_destination(), any(), [priority + nosuspend]) -> ok + nosuspend;
    (send_destination(), any(), [priority + noconnect + nosuspend]) -> ok + noconnect + nosuspend.
send_nosuspend(send_destination(), any()) -> boolean().
send_nosuspend(send_destination(), any(), [noconnect]) -> boolean().
exit(pid() + port() + reference(), any()) -> true.
exit_signal(pid() + port() + reference(), any()) -> true.
link(pid() + port()) -> true.
unlink(pid() + port()) -> true.
monitor(process, monitored()) -> reference();
       (port, port_name() + {atom(), node()}) -> reference();
       (time_offset, clock_service) -> reference().
monitor(process, monitored(), [monitor_option()]) -> reference();
       (port, port_name() + {atom(), node()}, [monitor_option()]) -> reference();
       (time_offset, clock_service, [monitor_option()]) -> reference().
demonitor(reference()) -> true.
demonitor(reference(), [flush + info]) -> boolean().
alias() -> reference().
alias([explicit_unalias + reply + priority]) -> reference().
unalias(reference()) -> boolean().

%% Names

register(atom(), pid() + port()) -> true.
unregister(atom()) -> true.
registered() -> [atom()].
whereis(atom()) -> pid() + undefined + unsure(port()).

%% The process dictionary

get() -> [{any(), any()}].
get(any()) -> any().
get_keys() -> [any()].
get_keys(any()) -> [any()].
put(any(), any()) -> any().
erase() -> [{any(), any()}].
erase(any()) -> any().

%% The state of a process

is_process_alive(pid()) -> boolean().
processes() -> [pid()].
group_leader() -> pid().
group_leader(pid(), pid()) -> true.
garbage_collect() -> true.
garbage_collect(pid()) -> boolean().
garbage_collect(pid(), [{type, major + minor}]) -> boolean();
               (pid(), [{type, major + minor} + {async, any()}]) -> unsure(boolean() + async).
yield() -> true.
process_flag(trap_exit + sensitive + async_dist, boolean()) -> boolean();
            (priority, priority_level()) -> priority_level();
            (error_handler, module()) -> module();
            (fullsweep_after + min_heap_size + min_bin_vheap_size + save_calls, non_neg_integer()) ->
                non_neg_integer();
            (max_heap_size, max_heap_size()) -> #{atom() => any()};
            (message_queue_data, message_queue_data()) -> message_queue_data();
            (scheduler, non_neg_integer()) -> non_neg_integer();
            (monitor_nodes + {monitor_nodes, any()}, any()) -> any().
process_flag(pid(), save_calls, non_neg_integer()) -> non_neg_integer().
process_info(pid()) -> [{atom(), any()}] + dead().
process_info(pid(), registered_name) -> {registered_name, atom()} + [] + dead();
            (pid(), dictionary) -> {dictionary, [{any(), any()}]} + dead();
            (pid(), messages) -> {messages, [any()]} + dead();
            (pid(), group_leader) -> {group_leader, pid()} + dead();
            (pid(), trap_exit) -> {trap_exit, boolean()} + dead();
            (pid(), Item) -> {Item, non_neg_integer()} + dead() when Item :: counted_item();
            (pid(), Item) -> {Item, any()} + dead() when Item :: other_item();
            (pid(), [process_item()]) -> [{any(), any()}] + dead().

%% Time

date() -> calendar:date().
time() -> calendar:time().
localtime() -> calendar:datetime().
universaltime() -> calendar:datetime().
now() -> timestamp().
timestamp() -> timestamp().
monotonic_time() -> integer().
monotonic_time(time_unit()) -> integer().
system_time() -> unsure(integer()).
system_time(time_unit()) -> unsure(integer()).
time_offset() -> integer().
time_offset(time_unit()) -> integer().
convert_time_unit(integer(), time_unit(), time_unit()) -> integer().
unique_integer() -> unsure(integer()).
unique_integer([positive + monotonic]) -> unsure(integer()).

send_after(non_neg_integer(), pid() + atom(), any()) -> reference().
send_after(integer(), pid() + atom(), any(), [{abs, boolean()}]) -> reference().
start_timer(non_neg_integer(), pid() + atom(), any()) -> reference().
start_timer(integer(), pid() + atom(), any(), [{abs, boolean()}]) -> reference().
cancel_timer(reference()) -> non_neg_integer() + false.
cancel_timer(reference(), [{async, false} + {info, true}]) -> non_neg_integer() + false;
            (reference(), [{async + info, boolean()}]) -> unsure(non_neg_integer() + false + ok).
read_timer(reference()) -> non_neg_integer() + false.
read_timer(reference(), [{async, false}]) -> non_neg_integer() + false;
          (reference(), [{async, boolean()}]) -> unsure(non_neg_integer() + false + ok).

%% Nodes

node() -> node().
node(identifier()) -> node().
nodes() -> [node()].
nodes(node_kind() + [node_kind()]) -> [node()].
nodes(node_kind() + [node_kind()], #{connection_id => boolean(), node_type => boolean()}) ->
    [{node(), map()}].
is_alive() -> boolean().
disconnect_node(node()) -> boolean() + ignored.
monitor_node(node(), boolean()) -> true.
get_cookie() -> atom().
set_cookie(node(), atom()) -> true.

%% Ports

open_port({spawn + spawn_driver + spawn_executable, file:name_all()} + string() + atom()
          + {fd, non_neg_integer(), non_neg_integer()}, [atom() + {atom(), any()}]) -> port().
ports() -> [port()].
port_close(port_name()) -> true.
port_command(port_name(), iodata()) -> true.
port_command(port_name(), iodata(), [force + nosuspend]) -> boolean().
port_connect(port_name(), pid()) -> true.
port_info(port_name()) -> [{atom(), any()}] + dead().
port_info(port_name(), Item) -> {Item, any()} + dead() + unsure([])
    when Item :: connected + id + input + links + locking + memory + monitors + monitored_by + name + os_pid
               + output + parallelism + queue_size + registered_name.
port_control(port_name(), integer(), iodata()) -> unsure([byte()] + binary()).

%% The system

display(any()) -> true.
trace_info(any(), atom()) -> {any(), any()} + dead().
memory() -> [{atom(), non_neg_integer()}].
memory(atom()) -> non_neg_integer(); ([atom()]) -> [{atom(), non_neg_integer()}].
statistics(context_switches + exact_reductions + reductions + runtime + wall_clock) ->
              {non_neg_integer(), non_neg_integer()};
          (run_queue + total_active_tasks + total_active_tasks_all + total_run_queue_lengths
           + total_run_queue_lengths_all) -> non_neg_integer();
          (active_tasks + active_tasks_all + run_queue_lengths + run_queue_lengths_all) ->
              [non_neg_integer()];
          (garbage_collection) -> {non_neg_integer(), non_neg_integer(), 0};
          (io) -> {{input, non_neg_integer()}, {output, non_neg_integer()}};
          (microstate_accounting + scheduler_wall_time + scheduler_wall_time_all) ->
              unsure([any()] + undefined).
system_info(otp_release + version + machine + system_architecture + system_version) -> string();
           (wordsize) -> 4 + 8;
           (schedulers + schedulers_online + process_count + process_limit + port_limit + atom_count
            + atom_limit) -> pos_integer();
           (atom() + tuple()) -> any().
