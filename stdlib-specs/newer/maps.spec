%% Since OTP 26

iterator(#{K => V}, iterator_order(K)) -> iterator(K, V).
