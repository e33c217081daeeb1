-module(calendar).

-public_type year() = integer().
-public_type month() = 1..12.
-public_type day() = 1..31.
-public_type date() = {year(), month(), day()}.
-public_type time() = {0..23, 0..59, 0..59}.
-public_type datetime() = {date(), time()}.
-public_type datetime1970() = {{1970..10000, month(), day()}, time()}.

local_time() -> datetime().
universal_time() -> datetime().
now_to_datetime(erlang:timestamp()) -> datetime().
now_to_local_time(erlang:timestamp()) -> datetime().
now_to_universal_time(erlang:timestamp()) -> datetime().
system_time_to_local_time(integer(), erlang:time_unit()) -> datetime().
system_time_to_universal_time(integer(), erlang:time_unit()) -> datetime().
universal_time_to_local_time(datetime()) -> datetime().

date_to_gregorian_days(date()) -> integer().
date_to_gregorian_days(year(), month(), day()) -> integer().
datetime_to_gregorian_seconds(datetime()) -> integer().
gregorian_days_to_date(integer()) -> date().
gregorian_seconds_to_datetime(integer()) -> datetime().
day_of_the_week(date()) -> 1..7.
day_of_the_week(year(), month(), day()) -> 1..7.
is_leap_year(year()) -> boolean().
last_day_of_the_month(year(), month()) -> 28..31.
valid_date({integer(), integer(), integer()}) -> boolean().
valid_date(integer(), integer(), integer()) -> boolean().

rfc3339_to_system_time(string() + binary()) -> integer().
rfc3339_to_system_time(string() + binary(), [{unit, erlang:time_unit()}]) -> integer().
system_time_to_rfc3339(integer()) -> [byte(), ...].
system_time_to_rfc3339(integer(), [{offset + time_designator + unit, any()} + {return, string}]) -> [byte(), ...];
                      (integer(), [{offset + time_designator + unit, any()} + {return, binary}]) -> binary().
