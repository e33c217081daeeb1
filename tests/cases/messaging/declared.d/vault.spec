-module(vault).

+call = (balance -> int();
         {take, int()} -> ok + refused;
         close -> ok). % expect: unhandled-message
+cast = {give, int()}
      + freeze. % expect: unhandled-message
+mbox = interest.
