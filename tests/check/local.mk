unit_tests_SOURCES += tests/check/pool_test.c tests/check/stale_test.c
