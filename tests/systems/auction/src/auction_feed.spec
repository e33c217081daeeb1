-module(auction_feed).

-type event() = {opened, auction_house:lot_id(), binary()}
              + {bid, auction_house:lot_id(), auction_lot:bidder(), int()}
              + {closed, auction_house:lot_id(), auction_house:result()}.

+cast = event().
+call = (turnover -> int();
         {bids_by, auction_lot:bidder()} -> int()).
+state = #{titles := [binary()], bids := #{auction_lot:bidder() => int()}, turnover := int()}.

publish(event()) -> ok.
turnover() -> int().
bids_by(auction_lot:bidder()) -> int().
