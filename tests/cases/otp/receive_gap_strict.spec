+mbox = {set, 0..2}. % expect warning: unhandled-message
