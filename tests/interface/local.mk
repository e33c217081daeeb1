unit_tests_SOURCES += \
	tests/interface/faults_test.c \
	tests/interface/library_test.c \
	tests/interface/otp_test.c \
	tests/interface/show_type.c \
	tests/interface/types_test.c \
	tests/interface/workspace.c \
	tests/interface/workspace.h

check_PROGRAMS += ask-library
ask_library_SOURCES = tests/interface/ask_library.c
script_tests += tests/interface/test_against_otp.py
