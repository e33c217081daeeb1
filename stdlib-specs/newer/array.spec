%% Since OTP 29

append(T, array(T)) -> array(T).
prepend(T, array(T)) -> array(T).
concat([array(T)]) -> array(T).
concat(array(T), array(T)) -> array(T).
shift(integer(), array(T)) -> array(T).
slice(array_indx(), non_neg_integer(), array(T)) -> array(T).
