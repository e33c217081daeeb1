+cast = add.
