-module(shell).

%% Since OTP 26

start_interactive() -> ok + {error, already_started}.
start_interactive(any()) -> ok + {error, any()}.
whereis() -> pid() + undefined.

%% Since OTP 27

default_multiline_prompt(unicode:chardata()) -> erlang:unsure(unicode:chardata()).
inverted_space_prompt(unicode:chardata()) -> erlang:unsure(unicode:chardata()).
multiline_prompt_func(default + {module(), atom()}) -> default + {module(), atom()}.
prompt_width(unicode:chardata()) -> non_neg_integer().
prompt_width(unicode:chardata(), unicode + latin1) -> non_neg_integer().
erl_pp_format_func(string()) -> string().
format_shell_func(any()) -> any().
help() -> true.

%% Since OTP 28

hints(boolean()) -> boolean().
