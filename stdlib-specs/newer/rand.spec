%% Since OTP 29

shuffle([T]) -> [T].
shuffle_s([T], state()) -> {[T], state()}.
