%% The rules of Reversi, on a board that is a tuple of 64 squares.
-module(reversi).
-export([new/0, play/3, moves/2, score/2]).

new() ->
    Empty = erlang:make_tuple(64, empty),
    place(white, [{4, 4}, {5, 5}], place(black, [{4, 5}, {5, 4}], Empty)).

play(Player, Square, Board) ->
    case flips(Player, Square, Board) of
        [] -> illegal;
        Flips -> {ok, place(Player, [Square | Flips], Board)}
    end.

moves(Player, Board) ->
    Line = [1, 2, 3, 4, 5, 6, 7, 8],
    [{Row, Column} || Row <- Line, Column <- Line, flips(Player, {Row, Column}, Board) =/= []].

score(Player, Board) ->
    length([Disc || Disc <- tuple_to_list(Board), Disc =:= Player]).

flips(Player, Square, Board) ->
    case element(index(Square), Board) of
        empty ->
            Directions = [{Down, Right} || Down <- [-1, 0, 1], Right <- [-1, 0, 1]] -- [{0, 0}],
            lists:append([enclosed(Player, Square, Direction, Board, []) || Direction <- Directions]);
        _Taken ->
            []
    end.

%% The opponent's discs from here up to the player's next one.
enclosed(Player, {Row, Column}, {Down, Right} = Direction, Board, Passed) ->
    case square(Row + Down, Column + Right) of
        outside ->
            [];
        Next ->
            case element(index(Next), Board) of
                empty -> [];
                Player -> Passed;
                _Opponent -> enclosed(Player, Next, Direction, Board, [Next | Passed])
            end
    end.

square(Row, Column) when Row >= 1, Row =< 8, Column >= 1, Column =< 8 -> {Row, Column};
square(_, _) -> outside.

place(Player, Squares, Board) ->
    lists:foldl(fun(Square, Acc) -> setelement(index(Square), Acc, Player) end, Board, Squares).

index({Row, Column}) -> (Row - 1) * 8 + Column.
