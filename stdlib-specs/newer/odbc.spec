-module(odbc).

%% Since OTP 27

-public_type connection_reference() = pid().
