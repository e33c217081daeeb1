-module(lobby).

-type request() = {enter, string()} + who + {whisper, string(), string(), string()}.
-type notice() = {shout, string(), string()} + {kick, string()}.

+mbox = {call, {pid(), reference()}, request()} + {cast, notice()} + {'EXIT', pid(), any()}.

shout(pid(), string(), string()) -> ok.
kick(pid(), string()) -> ok.
