-module(pool).

+call = (checkout -> {ok, pid()}; info -> {int(), int(), int()}).
+cast = {checkin, pid()}.
+mbox = {'DOWN', reference(), process, pid(), any()}.
+state = #state{sup :: atom(), size :: pos_integer(), idle :: [pid()], busy :: #{pid() => reference()},
                waiting :: queue:queue(gen_server:from())}.

start_link(atom(), pos_integer()) -> {ok, pid()} + ignore + {error, any()}.
checkout(pid()) -> {ok, pid()}.
checkin(pid(), pid()) -> ok.
run(pid(), pool_worker:job()) -> {done, int()}.
