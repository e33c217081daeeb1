-module(argparse).

%% Since OTP 26

-public_type args() = [text()].
-public_type argument_name() = atom() + string() + binary().
-public_type arg_map() = #{argument_name() => any()}.
-public_type cmd_path() = [string()].

%% A list beside a kind holds its choices or its bounds, and text beside one is a regular expression.
-public_type arg_type() = boolean + integer + float + string + binary + atom
                        + {integer + float + string + binary + atom, [any()]} + {binary, binary()}
                        + {string + binary, text(), [any()]} + {atom, unsafe}
                        + {custom, fun(string()) -> any() end}.
-public_type argument_help() = {text(), [type + default + char() + text()] + fun() -> text() end}.
-public_type argument() = #{name := argument_name(), short => char(), long => string(), required => boolean(),
                            type => arg_type(), default => any(), nargs => count(), action => action(),
                            help => hidden + text() + argument_help()}.

%% With a default beside it, a handler gets the arguments one by one instead of in a map.
-public_type handler() = optional + fun(any()) -> any() end + {module(), atom()}
                       + {function(), any()} + {module(), atom(), any()}.
-public_type command_help() = [usage + commands + arguments + options + char() + text()].
-public_type command() = #{arguments => [argument()], commands => #{string() => command()},
                           handler => handler(), help => hidden + text() + command_help()}.

-public_type parser_options() = #{progname => atom() + text(), prefixes => string(), default => any(),
                                  command => cmd_path(), columns => pos_integer()}.
-public_type parser_error() = {cmd_path(), argument() + undefined, string() + undefined, text()}.
-public_type parse_result() = {ok, arg_map(), cmd_path(), command()} + {error, parser_error()}.

-type text() = unicode:chardata().
-type count() = pos_integer() + all + list + nonempty_list + 'maybe' + {'maybe', any()}.
-type action() = store + append + count + extend + {store + append, any()}.
%% Which keys the maps have goes with the command, which the caller wrote.
-type parsed() = {ok, map(), cmd_path(), erlang:unsure(command())} + {error, erlang:unsure(parser_error())}.

run(args(), command(), parser_options()) -> any().
parse(args(), command()) -> parsed().
parse(args(), command(), parser_options()) -> parsed().
help(command()) -> erlang:unsure(text()).
help(command(), parser_options()) -> erlang:unsure(text()).
format_error(parser_error()) -> erlang:unsure(text()).
