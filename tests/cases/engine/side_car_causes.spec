-module(side_car_causes).

double(any()) -> number().
size_of(any()) -> int().
same(any()) -> int().
run(any()) -> any().
tested(any()) -> int().
never(none()) -> atom().
