-module(logger).

-public_type level() = emergency + alert + critical + error + warning + notice + info + debug.
-public_type report() = map() + [{atom(), any()}].
-public_type handler_id() = atom().

-type message() = unicode:chardata() + map() + [{any(), any()}].
-type template() = atom() + unicode:chardata().
-type lazy() = fun(any()) -> any() end.
-type threshold() = level() + all + none.
-type meta() = #{atom() => any()}.
-type outcome() = ok + {error, any()}.

%% Logging

log(level(), message()) -> ok.
log(level(), message(), meta()) -> ok; (level(), template(), [any()]) -> ok; (level(), lazy(), any()) -> ok.
log(level(), template(), [any()], meta()) -> ok; (level(), lazy(), any(), meta()) -> ok.

emergency(message()) -> ok.
emergency(message(), meta()) -> ok; (template(), [any()]) -> ok; (lazy(), any()) -> ok.
emergency(template(), [any()], meta()) -> ok; (lazy(), any(), meta()) -> ok.

alert(message()) -> ok.
alert(message(), meta()) -> ok; (template(), [any()]) -> ok; (lazy(), any()) -> ok.
alert(template(), [any()], meta()) -> ok; (lazy(), any(), meta()) -> ok.

critical(message()) -> ok.
critical(message(), meta()) -> ok; (template(), [any()]) -> ok; (lazy(), any()) -> ok.
critical(template(), [any()], meta()) -> ok; (lazy(), any(), meta()) -> ok.

error(message()) -> ok.
error(message(), meta()) -> ok; (template(), [any()]) -> ok; (lazy(), any()) -> ok.
error(template(), [any()], meta()) -> ok; (lazy(), any(), meta()) -> ok.

warning(message()) -> ok.
warning(message(), meta()) -> ok; (template(), [any()]) -> ok; (lazy(), any()) -> ok.
warning(template(), [any()], meta()) -> ok; (lazy(), any(), meta()) -> ok.

notice(message()) -> ok.
notice(message(), meta()) -> ok; (template(), [any()]) -> ok; (lazy(), any()) -> ok.
notice(template(), [any()], meta()) -> ok; (lazy(), any(), meta()) -> ok.

info(message()) -> ok.
info(message(), meta()) -> ok; (template(), [any()]) -> ok; (lazy(), any()) -> ok.
info(template(), [any()], meta()) -> ok; (lazy(), any(), meta()) -> ok.

debug(message()) -> ok.
debug(message(), meta()) -> ok; (template(), [any()]) -> ok; (lazy(), any()) -> ok.
debug(template(), [any()], meta()) -> ok; (lazy(), any(), meta()) -> ok.

%% What the ?LOG macros call

allow(level(), module()) -> boolean().
macro_log(map(), level(), message()) -> ok.
macro_log(map(), level(), message(), meta()) -> ok;
         (map(), level(), template(), [any()]) -> ok;
         (map(), level(), lazy(), any()) -> ok.
macro_log(map(), level(), template(), [any()], meta()) -> ok;
         (map(), level(), lazy(), any(), meta()) -> ok.

%% Configuration

add_handler(handler_id(), module(), map()) -> outcome().
remove_handler(handler_id()) -> outcome().
set_module_level(module() + [module()], threshold()) -> outcome().
unset_module_level(module() + [module()]) -> ok.
compare_levels(threshold(), threshold()) -> lt + eq + gt.
get_process_metadata() -> map() + undefined.
set_process_metadata(meta()) -> ok.
update_process_metadata(meta()) -> ok.
unset_process_metadata() -> ok.
timestamp() -> integer().
