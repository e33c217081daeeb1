-module(stack_compile).

+dict = (next_label -> pos_integer()).

emit(tree()) -> [instruction()].
