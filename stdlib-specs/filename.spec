-module(filename).

%% The result is a binary if any argument is one, and otherwise a flat string.

-type name() = file:name().
-type any_name() = file:name_all().

absname(name()) -> string(); (binary()) -> binary().
absname(name(), name()) -> string(); (any_name(), any_name()) -> binary().
absname_join(name(), name()) -> string(); (any_name(), any_name()) -> binary().
append(string(), string()) -> string(); (name(), name()) -> [any() | any()]; (any_name(), any_name()) -> binary().
basename(name()) -> string(); (binary()) -> binary().
basename(name(), name()) -> string();
        (binary(), any_name()) -> binary();
        (name(), binary()) -> erlang:unsure(file:filename_all()).
dirname(name()) -> string(); (binary()) -> binary().
extension(name()) -> string(); (binary()) -> binary().
flatten(name()) -> string(); (binary()) -> binary().
join([name(), ...]) -> string(); ([any_name()]) -> binary().
join(name(), name()) -> string(); (any_name(), any_name()) -> binary().
nativename(name()) -> string(); (binary()) -> binary().
rootname(name()) -> string(); (binary()) -> binary().
rootname(name(), name()) -> string();
        (binary(), any_name()) -> binary();
        (name(), binary()) -> erlang:unsure(file:filename_all()).
split(name()) -> [string()]; (binary()) -> [binary()].

pathtype(any_name()) -> absolute + relative + erlang:unsure(volumerelative).
