%% Since OTP 28

local_time_to_system_time(datetime()) -> erlang:unsure(integer()).
local_time_to_system_time(datetime(), [{unit, erlang:time_unit()}]) -> erlang:unsure(integer()).
universal_time_to_system_time(datetime()) -> erlang:unsure(integer()).
universal_time_to_system_time(datetime(), [{unit, erlang:time_unit()}]) -> erlang:unsure(integer()).
