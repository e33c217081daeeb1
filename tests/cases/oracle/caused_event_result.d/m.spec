+cast = flip.
+state = #{any() => a}.
