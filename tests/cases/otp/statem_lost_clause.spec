+cast = flip + kick.
