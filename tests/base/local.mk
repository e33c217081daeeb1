unit_tests_SOURCES += \
	tests/base/atom_test.c \
	tests/base/memory_test.c \
	tests/base/path_test.c \
	tests/base/spelling_test.c \
	tests/base/text_test.c
