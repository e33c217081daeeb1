%% Since OTP 26

lookup_element(table(), any(), pos_integer(), any()) -> any().

%% Since OTP 27

first_lookup(table()) -> {any(), [tuple()]} + '$end_of_table'.
last_lookup(table()) -> {any(), [tuple()]} + '$end_of_table'.
next_lookup(table(), any()) -> {any(), [tuple()]} + '$end_of_table'.
prev_lookup(table(), any()) -> {any(), [tuple()]} + '$end_of_table'.
update_element(table(), any(), change() + [change()], tuple()) -> boolean().
