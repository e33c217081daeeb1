-module(file).

-public_type filename() = string().
-public_type filename_all() = string() + binary().
-public_type name() = atom() + deep_list().
-public_type name_all() = name() + binary().
-public_type deep_list() = [char() + atom() + deep_list()].
-public_type fd() = {file_descriptor, module(), any()}.
-public_type io_device() = pid() + fd().
-public_type date_time() = calendar:datetime().
-public_type location() = integer() + bof + cur + eof + {bof + cur + eof, integer()}.
-public_type mode() = served_mode() + raw.
-public_type posix() =
    eacces + eagain + ebadf + ebadmsg + ebusy + edeadlk + edeadlock + edquot + eexist + efault + efbig
    + eftype + eintr + einval + eio + eisdir + eloop + emfile + emlink + emultihop + enametoolong
    + enfile + enobufs + enodev + enoent + enolck + enolink + enomem + enospc + enosr + enostr + enosys
    + enotblk + enotdir + enotsup + enxio + eopnotsupp + eoverflow + eperm + epipe + erange + erofs
    + espipe + esrch + estale + etxtbsy + exdev.
%% The #file_info{} record of file.hrl.
-public_type file_info() = {file_info, any(), any(), any(), any(), any(), any(), any(), any(), any(),
                            any(), any(), any(), any()}.

%% The same, as it is read from a file: no field is `undefined`.
-type filled_info(Time) = {file_info, non_neg_integer(), device + directory + other + regular + symlink,
                           read + write + read_write + none, Time, Time, Time, non_neg_integer(),
                           non_neg_integer(), non_neg_integer(), non_neg_integer(), non_neg_integer(),
                           non_neg_integer(), non_neg_integer()}.
-type dated() = raw + {time, local + universal}.
-type info_option() = dated() + {time, posix}.
-type served_mode() = read + write + append + exclusive + binary + sync + compressed + compressed_one
                    + delayed_write + {delayed_write, non_neg_integer(), non_neg_integer()}
                    + read_ahead + {read_ahead, pos_integer()} + {encoding, unicode:encoding()}
                    + {zstd, map()}.
%% The reasons beyond posix() come of misuse, of a dying node, or of a file system on a network.
-type failure() = {error, posix() + erlang:unsure(badarg + terminated + system_limit + tuple() + enotempty
                                                  + enotconn + etimedout)}.
%% From before modes were lists.
-type old_mode() = read + write + read_write + append.
-type device() = io_device() + atom().
-type data() = erlang:unsure(string() + binary()).

%% Whole files

read_file(name_all()) -> {ok, binary()} + failure().
write_file(name_all(), iodata()) -> ok + failure().
write_file(name_all(), iodata(), [mode()]) -> ok + failure().
consult(name_all()) -> {ok, [any()]} + failure() + {error, {any(), module(), any()}}.
delete(name_all()) -> ok + failure().
delete(name_all(), [raw]) -> ok + failure().
rename(name_all(), name_all()) -> ok + failure().
copy(name_all() + io_device() + {name_all(), [mode()]}, name_all() + io_device() + {name_all(), [mode()]}) ->
    {ok, non_neg_integer()} + failure().
change_mode(name_all(), integer()) -> ok + failure().
make_link(name_all(), name_all()) -> ok + failure().
make_symlink(name_all(), name_all()) -> ok + failure().
read_link(name_all()) -> {ok, filename()} + failure().
read_file_info(name_all() + io_device()) -> {ok, filled_info(date_time())} + failure().
read_file_info(name_all() + io_device(), [dated()]) -> {ok, filled_info(date_time())} + failure();
              (name_all() + io_device(), [info_option()]) -> {ok, filled_info(any())} + failure().
read_link_info(name_all()) -> {ok, filled_info(date_time())} + failure().
read_link_info(name_all(), [dated()]) -> {ok, filled_info(date_time())} + failure();
              (name_all(), [info_option()]) -> {ok, filled_info(any())} + failure().
write_file_info(name_all(), file_info()) -> ok + failure().
write_file_info(name_all(), file_info(), [info_option()]) -> ok + failure().

%% Folders

get_cwd() -> {ok, filename()} + failure().
set_cwd(name_all()) -> ok + failure() + erlang:unsure({error, no_translation}).
list_dir(name_all()) -> {ok, [filename()]} + failure().
list_dir_all(name_all()) -> {ok, [filename() + erlang:unsure(binary())]} + failure().
make_dir(name_all()) -> ok + failure().
del_dir(name_all()) -> ok + failure().
del_dir_r(name_all()) -> ok + failure().

%% Open files

open(name_all(), [served_mode()] + old_mode()) -> {ok, pid()} + failure();
    (name_all() + iodata() + io_device(), [mode() + ram + cooked + directory]) ->
        {ok, erlang:unsure(io_device())} + failure().
%% A file that may never have been opened is often closed all the same.
close(io_device()) -> ok + failure(); (undefined) -> erlang:unsure({error, badarg}).
read(device(), non_neg_integer()) -> {ok, data()} + eof + failure().
read_line(device()) -> {ok, data()} + eof + failure().
pread(io_device(), location(), non_neg_integer()) -> {ok, data()} + eof + failure().
write(device(), iodata()) -> ok + failure().
pwrite(io_device(), location(), iodata()) -> ok + failure().
position(io_device(), location()) -> {ok, non_neg_integer()} + failure().
truncate(io_device()) -> ok + failure().
sync(io_device()) -> ok + failure().
datasync(io_device()) -> ok + failure().

format_error(atom()) -> string(); (any()) -> erlang:unsure(io_lib:chars()).
native_name_encoding() -> latin1 + utf8.
