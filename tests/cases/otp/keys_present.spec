+dict = (n -> int(); depth := int()).
through_calls() -> int().
one_branch(boolean()) -> int().
erased() -> int().
required() -> ok.
