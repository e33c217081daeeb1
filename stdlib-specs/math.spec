-module(math).

pi() -> float().
acos(number()) -> float().
acosh(number()) -> float().
asin(number()) -> float().
asinh(number()) -> float().
atan(number()) -> float().
atanh(number()) -> float().
ceil(number()) -> float().
cos(number()) -> float().
cosh(number()) -> float().
erf(number()) -> float().
erfc(number()) -> float().
exp(number()) -> float().
floor(number()) -> float().
log(number()) -> float().
log10(number()) -> float().
log2(number()) -> float().
sin(number()) -> float().
sinh(number()) -> float().
sqrt(number()) -> float().
tan(number()) -> float().
tanh(number()) -> float().
atan2(number(), number()) -> float().
fmod(number(), number()) -> float().
pow(number(), number()) -> float().
