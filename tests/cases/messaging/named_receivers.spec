-module(named_receivers).

adopt(pid(on + off)) -> true.
dim() -> any().
start() -> any().
+mbox(echo/0) = string().
echo() -> string().
