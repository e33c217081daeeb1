%% Every way to write a literal.
-module(literals).
-compile([export_all, nowarn_export_all]).
-custom({tag, f/1, [1, -2 | 3.5], "text", <<"bytes">>, #{key => []}}).

integers() -> [0, 1_000, 2#1010, 16#dead_BEEF, 36#zz, 9223372036854775807, 9223372036854775808].
floats() -> [0.0, 1.5e10, 1.0E-3, 1_0.2_5e+0_1, 5.0e-324, 1.7976931348623157e308].
characters() -> [$a, $ , $\s, $\n, $\\, $", $', $%, $., $~, $$, $\101, $\x41, $\x{1F600}, $\^a, $é, $世].
strings() -> ["", "a" "b"
              "c", "\b\d\e\f\n\r\s\t\v\"\'\z\0\18\777\^"", "% not a comment. ", "two
lines", "é世😀"].
atoms() -> [a, a@b, aB_1, 'A', '', 'it\'s', 'full. stop', 'end', été, ßeta, '世界', '\x{41}'].
variables(Éa, _é, X@1) -> {Éa, _é, X@1}.
	tabs(	X	) ->	X.% a comment straight after the full stop
last() -> 1.
