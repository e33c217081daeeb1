-define(INNER, inner).
included() -> {?FILE, ?LINE}.
