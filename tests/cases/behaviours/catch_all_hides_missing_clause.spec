+cast = bump
      + reset. % expect warning: unhandled-message
