%% Since OTP 26

enumerate(integer(), integer(), [T]) -> [{integer(), T}].
zip([A], [B], fail + trim + {pad, {A, B}}) -> [{A, B}].
zip3([A], [B], [C], fail + trim + {pad, {A, B, C}}) -> [{A, B, C}].
zipwith(fun(A, B) -> R end, [A], [B], fail + trim + {pad, {A, B}}) -> [R].
zipwith3(fun(A, B, C) -> R end, [A], [B], [C], fail + trim + {pad, {A, B, C}}) -> [R].
