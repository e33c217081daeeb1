-module(compile).

%% The options choose among some ten shapes.
-type outcome() = any().

file(file:name_all()) -> outcome().
file(file:name_all(), any()) -> outcome().
forms(any()) -> outcome().
forms(any(), any()) -> outcome().
noenv_file(file:name_all(), any()) -> outcome().
noenv_forms(any(), any()) -> outcome().
