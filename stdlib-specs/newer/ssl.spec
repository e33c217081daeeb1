%% Since OTP 27

export_key_materials(any(), [binary()], [binary() + no_context], [non_neg_integer()]) ->
    {ok, [binary()]} + {error, any()}.
export_key_materials(any(), [binary()], [binary() + no_context], [non_neg_integer()], boolean()) ->
    {ok, [binary()]} + {error, any()}.
