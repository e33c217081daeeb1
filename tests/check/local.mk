unit_tests_SOURCES += tests/check/pool_test.c
