unit_tests_SOURCES += \
	tests/value/algebra_test.c \
	tests/value/bits_test.c \
	tests/value/dice.h \
	tests/value/integer_test.c \
	tests/value/model.c \
	tests/value/model.h \
	tests/value/print_test.c \
	tests/value/random_value.c
