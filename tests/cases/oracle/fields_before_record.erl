%% The new fields are evaluated before the record is checked, so the clause for [] is entered.
-module(fields_before_record).
-export([update/1]).
-record(box, {item}).

update(Box) -> Box#box{item = label(Box)}.

label([]) -> empty;
label(_) -> full.
