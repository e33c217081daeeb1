-module(crypto).

%% The last argument says whether to encrypt.
crypto_one_time_aead(atom(), iodata(), iodata(), iodata(), iodata(), non_neg_integer() + iodata(), true) ->
                        {binary(), binary()};
                    (atom(), iodata(), iodata(), iodata(), iodata(), non_neg_integer() + iodata(), false) ->
                        binary() + error.
