-module(socket).

%% Since OTP 26

-public_type completion_handle() = reference().
-public_type completion_tag() = atom() + tuple().
-public_type completion_info() = {completion_info, completion_tag(), completion_handle()}.
-public_type eei() = map().

%% Since OTP 27

%% What sendv returns goes with the kind of socket, the timeout and the operating system.
sendv(socket:socket(), erlang:iovec()) -> any().
sendv(socket:socket(), erlang:iovec(), any()) -> any().
sendv(socket:socket(), erlang:iovec(), any(), any()) -> any().

%% Since OTP 28

rest_iov(non_neg_integer(), erlang:iovec()) -> erlang:iovec().
