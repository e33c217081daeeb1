check_PROGRAMS += ask-library
ask_library_SOURCES = tests/interface/ask_library.c
