-module(farm_hand).

+cast = go.
+state = farm_queue:job().

start_link(farm_queue:job()) -> gen_server:start_ret().
