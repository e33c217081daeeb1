unit_tests_SOURCES += tests/check/pool_test.c tests/check/stale_test.c
script_tests += tests/check/test_threads.py
