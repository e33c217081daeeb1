+mbox = ping.
+state = int().
