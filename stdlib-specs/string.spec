-module(string).

-public_type grapheme_cluster() = char() + [char()].

-type text() = unicode:chardata().
-type some_text() = erlang:unsure(text()).
-type direction() = leading + trailing.
-type clusters() = [grapheme_cluster()].
%% Several code points make a cluster only in text that combines them.
-type graphemes() = [char() + erlang:unsure([char()])].

%% Asking

is_empty(text()) -> boolean().
length(text()) -> non_neg_integer().
equal(text(), text()) -> boolean().
equal(text(), text(), boolean()) -> boolean().
equal(text(), text(), boolean(), none + nfc + nfd + nfkc + nfkd) -> boolean().

%% A flat string gives flat strings, and a binary gives binaries.

casefold(string()) -> string();
        (binary()) -> binary();
        (text()) -> some_text().
lowercase(string()) -> string();
         (binary()) -> binary();
         (text()) -> some_text().
titlecase(string()) -> string();
         (binary()) -> binary();
         (text()) -> some_text().
uppercase(string()) -> string();
         (binary()) -> binary();
         (text()) -> some_text().
chomp(string()) -> string();
     (binary()) -> binary();
     (text()) -> some_text().
trim(string()) -> string();
    (binary()) -> binary();
    (text()) -> some_text().
trim(string(), direction() + both) -> string();
    (binary(), direction() + both) -> binary();
    (text(), direction() + both) -> some_text().
trim(string(), direction() + both, clusters()) -> string();
    (binary(), direction() + both, clusters()) -> binary();
    (text(), direction() + both, clusters()) -> some_text().
slice(string(), non_neg_integer()) -> string();
     (binary(), non_neg_integer()) -> binary();
     (text(), non_neg_integer()) -> some_text().
slice(string(), non_neg_integer(), non_neg_integer() + infinity) -> string();
     (binary(), non_neg_integer(), non_neg_integer() + infinity) -> binary();
     (text(), non_neg_integer(), non_neg_integer() + infinity) -> some_text().
prefix(string(), text()) -> string() + nomatch;
      (binary(), text()) -> binary() + nomatch;
      (text(), text()) -> some_text() + nomatch.
find(string(), text()) -> string() + nomatch;
    (binary(), text()) -> binary() + nomatch;
    (text(), text()) -> some_text() + nomatch.
find(string(), text(), direction()) -> string() + nomatch;
    (binary(), text(), direction()) -> binary() + nomatch;
    (text(), text(), direction()) -> some_text() + nomatch.
split(string(), text()) -> [string(), ...];
     (binary(), text()) -> [binary(), ...];
     (text(), text()) -> [some_text(), ...].
split(string(), text(), direction() + all) -> [string(), ...];
     (binary(), text(), direction() + all) -> [binary(), ...];
     (text(), text(), direction() + all) -> [some_text(), ...].
lexemes(string(), clusters()) -> [string()];
       (binary(), clusters()) -> [binary()];
       (text(), clusters()) -> [some_text()].
nth_lexeme(string(), non_neg_integer(), clusters()) -> string();
          (binary(), non_neg_integer(), clusters()) -> binary();
          (text(), non_neg_integer(), clusters()) -> some_text().
take(string(), clusters()) -> {string(), string()};
    (binary(), clusters()) -> {binary(), binary()};
    (text(), clusters()) -> {some_text(), some_text()}.
take(string(), clusters(), boolean()) -> {string(), string()};
    (binary(), clusters(), boolean()) -> {binary(), binary()};
    (text(), clusters(), boolean()) -> {some_text(), some_text()}.
take(string(), clusters(), boolean(), direction()) -> {string(), string()};
    (binary(), clusters(), boolean(), direction()) -> {binary(), binary()};
    (text(), clusters(), boolean(), direction()) -> {some_text(), some_text()}.
to_integer(string()) -> {integer(), string()} + {error, no_integer + erlang:unsure(badarg)};
          (binary()) -> {integer(), binary()} + {error, no_integer + erlang:unsure(badarg)};
          (text()) -> {integer(), some_text()} + {error, no_integer + erlang:unsure(badarg)}.
to_float(string()) -> {float(), string()} + {error, no_float + erlang:unsure(badarg)};
        (binary()) -> {float(), binary()} + {error, no_float + erlang:unsure(badarg)};
        (text()) -> {float(), some_text()} + {error, no_float + erlang:unsure(badarg)}.

%% These give nested text.

pad(text(), integer()) -> [some_text() + erlang:unsure(char())].
pad(text(), integer(), direction() + both) -> [some_text() + erlang:unsure(char())].
pad(text(), integer(), direction() + both, char() + text()) -> [some_text() + erlang:unsure(char())].
replace(text(), text(), Replacement) -> [some_text() + Replacement] when Replacement :: char() + text().
replace(text(), text(), Replacement, direction() + all) -> [some_text() + Replacement]
    when Replacement :: char() + text().
reverse(text()) -> graphemes().
to_graphemes(text()) -> graphemes().
next_codepoint(text()) -> [] + [char() | some_text()] + erlang:unsure({error, text()}).
next_grapheme(text()) ->
    [] + [char() + erlang:unsure([char()]) | some_text()] + erlang:unsure({error, text()}).

%% The older functions, which work on lists. Those that only count or compare do so for any elements.

len([any()]) -> non_neg_integer().
chr(string(), char()) -> non_neg_integer().
rchr(string(), char()) -> non_neg_integer().
str([any()], [any()]) -> non_neg_integer().
rstr([any()], [any()]) -> non_neg_integer().
span(string(), string()) -> non_neg_integer().
cspan(string(), string()) -> non_neg_integer().
words(string()) -> pos_integer().
words(string(), char()) -> pos_integer().
chars(char(), non_neg_integer()) -> string().
chars(char(), non_neg_integer(), [T]) -> [char() + T].
concat([T], [T]) -> [T].
copies([T], non_neg_integer()) -> [T].
join([[T]], [T]) -> [T].
tokens(string(), string()) -> [nonempty_string()].
substr([T], pos_integer()) -> [T].
substr([T], pos_integer(), non_neg_integer()) -> [T].
sub_string([T], pos_integer()) -> [T].
sub_string([T], pos_integer(), pos_integer()) -> [T].
sub_word(string(), integer()) -> string().
sub_word(string(), integer(), char()) -> string().
strip(string()) -> string().
strip(string(), left + right + both) -> string().
strip(string(), left + right + both, char()) -> string().
left(string(), non_neg_integer()) -> string().
left(string(), non_neg_integer(), char()) -> string().
right(string(), non_neg_integer()) -> string().
right(string(), non_neg_integer(), char()) -> string().
centre(string(), non_neg_integer()) -> string().
centre(string(), non_neg_integer(), char()) -> string().
to_lower(char()) -> char(); (string()) -> string().
to_upper(char()) -> char(); (string()) -> string().
