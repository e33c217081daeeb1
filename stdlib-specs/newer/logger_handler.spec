-module(logger_handler).

%% Since OTP 27

-public_type id() = atom().
-public_type config() = #{atom() => any()}.
