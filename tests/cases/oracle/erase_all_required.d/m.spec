-module(m).
+dict = (a := int()).
f() -> int().
