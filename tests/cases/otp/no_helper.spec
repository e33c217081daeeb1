+call(ask/2) = (ping -> ok). % expect warning: bad-spec
