-module(unicode_util).

-type text() = unicode:chardata().
%% Nothing, or a first item and then the rest of the text in whatever form. Only invalid UTF-8 fails.
-type step() = [] + [any() | any()] + erlang:unsure({error, text()}).

cp(text()) -> step().
gc(text()) -> step().
nfc(text()) -> step().
nfd(text()) -> step().
nfkc(text()) -> step().
nfkd(text()) -> step().
casefold(text()) -> [] + [any() | any()].
lowercase(text()) -> [] + [any() | any()].
titlecase(text()) -> [] + [any() | any()].
uppercase(text()) -> [] + [any() | any()].
