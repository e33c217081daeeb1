-module(calendar).

-public_type year() = non_neg_integer().
-public_type month() = 1..12.
-public_type day() = 1..31.
-public_type date() = {year(), month(), day()}.
-public_type time() = {0..23, 0..59, 0..59}.
-public_type datetime() = {date(), time()}.
-public_type datetime1970() = {{1970..10000, month(), day()}, time()}.

%% OTP 29 also takes the years before 0.
-type any_date() = {integer(), month(), day()}.
%% A time is only multiplied out, so 90 minutes or the hour 24 will do.
-type any_time() = {integer(), integer(), integer()}.
-type layout() = {offset, [byte()] + integer()} + {time_designator, byte()} + {unit, erlang:time_unit()}.

local_time() -> datetime().
universal_time() -> datetime().
now_to_datetime(erlang:timestamp()) -> datetime1970().
now_to_local_time(erlang:timestamp()) -> datetime1970().
now_to_universal_time(erlang:timestamp()) -> datetime1970().
system_time_to_local_time(integer(), erlang:time_unit()) -> datetime().
system_time_to_universal_time(integer(), erlang:time_unit()) -> datetime().
universal_time_to_local_time(datetime()) -> datetime().

date_to_gregorian_days(date()) -> non_neg_integer(); (any_date()) -> integer().
date_to_gregorian_days(year(), month(), day()) -> non_neg_integer(); (integer(), month(), day()) -> integer().
datetime_to_gregorian_seconds(datetime()) -> non_neg_integer(); ({any_date(), any_time()}) -> integer().
time_to_seconds(time()) -> 0..86399; (any_time()) -> integer().
gregorian_days_to_date(non_neg_integer()) -> date(); (integer()) -> any_date().
gregorian_seconds_to_datetime(non_neg_integer()) -> datetime(); (integer()) -> {any_date(), time()}.
day_of_the_week(any_date()) -> 1..7.
day_of_the_week(integer(), month(), day()) -> 1..7.
is_leap_year(integer()) -> boolean().
last_day_of_the_month(integer(), month()) -> 28..31.
valid_date({integer(), integer(), integer()}) -> boolean().
valid_date(integer(), integer(), integer()) -> boolean().

rfc3339_to_system_time(string() + binary()) -> integer().
rfc3339_to_system_time(string() + binary(), [{unit, erlang:time_unit()}]) -> integer().
system_time_to_rfc3339(integer()) -> [byte(), ...].
system_time_to_rfc3339(integer(), [layout() + {return, string}]) -> [byte(), ...];
                      (integer(), [layout() + {return, binary}]) -> binary().
