-module(door_bolt).

set(atom(), engaged + released) -> ok.
