-module(trace).

%% Since OTP 27

-public_type session() = any().

-type count() = non_neg_integer().

session_create(atom(), pid() + port() + {module(), any()}, [any()]) -> session().
session_destroy(session()) -> boolean().
session_info(any()) -> erlang:unsure([session()] + undefined).
process(session(), pid() + all + existing + new, boolean(), [any()]) -> count().
port(session(), port() + all + existing + new, boolean(), [any()]) -> count().
function(session(), {atom(), atom(), arity() + '_'} + on_load, any(), [any()]) -> count().
send(session(), any(), [any()]) -> count().
recv(session(), any(), [any()]) -> count().
info(session(), any(), atom()) -> any().
delivered(session(), pid() + all) -> reference().

%% Since OTP 28

system(session(), atom(), any()) -> ok.
