-module(beam_lib).

-type beam() = file:name_all().
%% What a chunk holds goes with its name.
-type chunks() = {ok, {module(), [{any(), any()}]}} + {error, beam_lib, any()}.

chunks(beam(), [atom() + string()]) -> chunks().
chunks(beam(), [atom() + string()], [allow_missing_chunks]) -> chunks().
