+call = (count -> int(); state -> boolean()).
+cast = open + shut + reset
      + kick. % expect warning: unhandled-message
+state = int().
