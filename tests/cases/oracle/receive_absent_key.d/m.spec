+mbox(loop/0) = {set, #{a => 0}}. % expect warning: unhandled-message
