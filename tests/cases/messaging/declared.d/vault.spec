-module(vault).

+call = (balance -> int();
         {take, int()} -> ok + refused;
         close -> ok). % expect warning: unhandled-message
+cast = {give, int()}
      + freeze. % expect warning: unhandled-message
+mbox = interest.
