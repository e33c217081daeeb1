+call = (wait -> done; count -> int()).
+cast = go.
+state = [gen_server:from()].
