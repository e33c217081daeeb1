-module(edlin_expand).

%% Since OTP 26

expand(string(), [{legacy_output, boolean()}]) -> {yes + no, string(), [any()]}.
