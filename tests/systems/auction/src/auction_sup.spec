-module(auction_sup).

start_lot(auction_house:lot_id(), auction_lot:terms()) -> supervisor:startchild_ret().
