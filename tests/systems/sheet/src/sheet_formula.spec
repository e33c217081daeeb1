-module(sheet_formula).

+dict = (visiting -> [atom()]; cells -> #{atom() => formula()}).

compute(formula()) -> number().
