%% Since OTP 27

-public_type compile_options() = [flag() + export].
-public_type options() = [option() + capture(groups() + all_names + none) + report_errors].

%% Since OTP 28

-public_type exported() = tuple().

import(exported()) -> mp().
