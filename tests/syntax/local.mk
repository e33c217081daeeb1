unit_tests_SOURCES += \
	tests/syntax/errors_test.c \
	tests/syntax/limits_test.c \
	tests/syntax/preprocessor_test.c \
	tests/syntax/releases_test.c \
	tests/syntax/source_test.c \
	tests/syntax/spec_syntax_test.c \
	tests/syntax/reading.c \
	tests/syntax/reading.h \
	tests/syntax/show_tree.c \
	tests/syntax/show_tree.h

check_PROGRAMS += compare-with-epp
compare_with_epp_SOURCES = tests/syntax/compare_with_epp.c tests/syntax/show_tree.c
script_tests += tests/syntax/test_against_epp.py
EXTRA_DIST += tests/syntax/epp_forms.escript tests/syntax/samples
EXTRA_DIST += tests/fuzz
script_tests += tests/syntax/test_encodings.py tests/syntax/test_limits.py
