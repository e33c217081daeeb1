EXTRA_DIST += rebar3_softcheck/rebar.config rebar3_softcheck/src
