-module(edlin).

%% Since OTP 26

keymap() -> map().
