-module(zstd).

%% Since OTP 28

%% Older libraries have this name too, with other options and results, so little is said of either.

-public_type context() = any().
-public_type dict() = any().

compress(iodata()) -> any().
compress(iodata(), any()) -> any().
decompress(iodata()) -> any().
decompress(iodata(), any()) -> any().

context(compress + decompress) -> any().
context(compress + decompress, map()) -> any().
stream(context(), iodata()) -> any().
flush(context()) -> any().
finish(context(), iodata()) -> any().
reset(context()) -> any().
close(context()) -> any().
get_parameter(context(), atom()) -> any().
set_parameter(context(), atom(), any()) -> any().

dict(compress + decompress, binary()) -> any().
dict(compress + decompress, binary(), map()) -> any().
get_dict_id(any()) -> any().
get_frame_header(iodata()) -> any().
